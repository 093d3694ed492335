// The C API's array calls.
#include "leadbyte/arrays.h"
#include "lib/c_api/arguments.h"
#include "lib/decode.h"

using namespace leadbyte;
using namespace leadbyte::c_api;

leadbyte_result leadbyte_decode(leadbyte_format format, const uint8_t* in, size_t in_size,
                                leadbyte_type type, void* out, size_t out_count) {
  if (!is_array(in, in_size)) return kRefused;
  return with_values(type, out, out_count, [=](auto room) {
    return decode_any(to_format(format), {in, in_size}, room);
  });
}

leadbyte_result leadbyte_encode(leadbyte_format format, leadbyte_type type, const void* in,
                                size_t in_count, uint8_t* out, size_t out_size) {
  if (!is_array(out, out_size)) return kRefused;
  return with_values(type, in, in_count, [=](auto values) {
    return encode(to_format(format), values, {out, out_size});
  });
}

leadbyte_result leadbyte_encoded_size(leadbyte_format format, leadbyte_type type, const void* in,
                                      size_t in_count) {
  return with_values(type, in, in_count,
                     [=](auto values) { return encoded_size(to_format(format), values); });
}

size_t leadbyte_max_encoded_size(leadbyte_format format, size_t values) {
  return max_encoded_size(to_format(format), values);
}

leadbyte_result leadbyte_decode_delta(leadbyte_format format, const uint8_t* in, size_t in_size,
                                      leadbyte_type type, void* out, size_t out_count,
                                      uint64_t previous) {
  if (!is_array(in, in_size)) return kRefused;
  return with_values(type, out, out_count, [=](auto room) {
    return decode_any_delta(to_format(format), {in, in_size}, room, previous);
  });
}

leadbyte_result leadbyte_decode_packed(leadbyte_format format, const uint8_t* in, size_t in_size,
                                       size_t size, leadbyte_type type, void* out,
                                       size_t out_count) {
  if (!is_array(in, in_size)) return kRefused;
  return with_values(type, out, out_count, [=](AnyValues room) {
    return decode_packed(to_format(format), {in, in_size}, size, room);
  });
}

leadbyte_result leadbyte_decode_packed_delta(leadbyte_format format, const uint8_t* in,
                                             size_t in_size, size_t size, leadbyte_type type,
                                             void* out, size_t out_count, uint64_t previous) {
  if (!is_array(in, in_size)) return kRefused;
  return with_values(type, out, out_count, [=](AnyValues room) {
    return decode_packed_delta(to_format(format), {in, in_size}, size, room, previous);
  });
}

leadbyte_result leadbyte_encode_delta(leadbyte_format format, leadbyte_type type, const void* in,
                                      size_t in_count, uint8_t* out, size_t out_size,
                                      uint64_t previous) {
  if (!is_array(out, out_size)) return kRefused;
  return with_values(type, in, in_count, [=](auto values) {
    return encode_delta(to_format(format), values, {out, out_size}, previous);
  });
}

leadbyte_result leadbyte_encoded_size_delta(leadbyte_format format, leadbyte_type type,
                                            const void* in, size_t in_count, uint64_t previous) {
  return with_values(type, in, in_count, [=](auto values) {
    return encoded_size_delta(to_format(format), values, previous);
  });
}

leadbyte_result leadbyte_count(leadbyte_format format, const uint8_t* in, size_t in_size) {
  return is_array(in, in_size) ? to_c(count(to_format(format), {in, in_size})) : kRefused;
}

leadbyte_result leadbyte_skip(leadbyte_format format, const uint8_t* in, size_t in_size,
                              size_t values) {
  return is_array(in, in_size) ? to_c(skip(to_format(format), {in, in_size}, values)) : kRefused;
}

leadbyte_result leadbyte_validate(leadbyte_format format, const uint8_t* in, size_t in_size) {
  return is_array(in, in_size) ? to_c(validate(to_format(format), {in, in_size})) : kRefused;
}

leadbyte_result leadbyte_decode_spaced(leadbyte_format format, const uint8_t* in, size_t in_size,
                                       leadbyte_type type, void* out, size_t out_count,
                                       const uint8_t* validity, size_t validity_size,
                                       size_t bit_offset) {
  if (!is_array(in, in_size) || !is_array(validity, validity_size)) return kRefused;
  return with_values(type, out, out_count, [=](auto room) {
    return decode_spaced(to_format(format), {in, in_size}, room, {validity, validity_size},
                         bit_offset);
  });
}

leadbyte_result leadbyte_decode_selected(leadbyte_format format, const uint8_t* in, size_t in_size,
                                         const uint32_t* rows, size_t row_count, leadbyte_type type,
                                         void* out, size_t out_count) {
  if (!is_array(in, in_size) || !is_array(rows, row_count)) return kRefused;
  return with_values(type, out, out_count, [=](auto room) {
    return decode_selected(to_format(format), {in, in_size}, {rows, row_count}, room);
  });
}

leadbyte_result leadbyte_count_valid(const uint8_t* validity, size_t validity_size,
                                     size_t bit_offset, size_t rows) {
  if (!is_array(validity, validity_size)) return kRefused;
  return to_c(count_valid({{validity, validity_size}, bit_offset}, rows));
}

leadbyte_result leadbyte_spread(leadbyte_type type, void* values, size_t count,
                                const uint8_t* validity, size_t validity_size, size_t bit_offset) {
  if (!is_array(validity, validity_size)) return kRefused;
  return with_values(type, values, count, [=](AnyValues slots) {
    return spread(slots, {{validity, validity_size}, bit_offset});
  });
}

leadbyte_result leadbyte_gather_validity(const uint8_t* validity, size_t validity_size,
                                         size_t bit_offset, const uint32_t* rows, size_t row_count,
                                         uint8_t* out, size_t out_size) {
  if (!is_array(validity, validity_size) || !is_array(rows, row_count) || !is_array(out, out_size))
    return kRefused;
  return to_c(
      gather_validity({{validity, validity_size}, bit_offset}, {rows, row_count}, {out, out_size}));
}

leadbyte_result leadbyte_list_valid(const uint8_t* validity, size_t validity_size,
                                    size_t bit_offset, size_t batch_rows, uint32_t* rows,
                                    size_t row_room) {
  if (!is_array(validity, validity_size) || !is_array(rows, row_room)) return kRefused;
  return to_c(list_valid({{validity, validity_size}, bit_offset}, batch_rows, {rows, row_room}));
}
