// The C API's array calls and streams.
#include <new>

#include "leadbyte/arrays.h"
#include "leadbyte/stream.h"
#include "lib/c_api/arguments.h"

using namespace leadbyte;
using namespace leadbyte::c_api;

namespace {

/// Returns `call(span, previous)` if `previous` fits the array's type.
template <class Void, class Call>
leadbyte_result with_deltas(leadbyte_type type, Void* data, size_t count, uint64_t previous,
                            const Call& call) {
  return with_values(type, data, count, [&]<class Element>(std::span<Element> values) {
    using T = std::remove_const_t<Element>;
    if constexpr (std::is_integral_v<T>) {
      const auto start = static_cast<T>(previous);
      if (static_cast<uint64_t>(start) != previous) return Result{.error = Error::invalid_argument};
      return call(values, start);
    } else {
      return call(values, T{});
    }
  });
}

static_assert(sizeof(StreamDecoder) <= sizeof(leadbyte_stream) &&
              std::is_trivially_copyable_v<StreamDecoder>);

StreamDecoder& decoder_in(leadbyte_stream* stream) {
  return *std::launder(reinterpret_cast<StreamDecoder*>(stream));
}

const StreamDecoder& decoder_in(const leadbyte_stream* stream) {
  return *std::launder(reinterpret_cast<const StreamDecoder*>(stream));
}

}  // namespace

leadbyte_result leadbyte_decode(leadbyte_format format, const uint8_t* in, size_t in_size,
                                leadbyte_type type, void* out, size_t out_count) {
  if (!is_array(in, in_size)) return kRefused;
  return with_values(type, out, out_count, [=](auto room) {
    return decode(to_format(format), {in, in_size}, room);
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
  return with_deltas(type, out, out_count, previous, [=](auto room, auto start) {
    return decode_delta(to_format(format), {in, in_size}, room, start);
  });
}

leadbyte_result leadbyte_encode_delta(leadbyte_format format, leadbyte_type type, const void* in,
                                      size_t in_count, uint8_t* out, size_t out_size,
                                      uint64_t previous) {
  if (!is_array(out, out_size)) return kRefused;
  return with_deltas(type, in, in_count, previous, [=](auto values, auto start) {
    return encode_delta(to_format(format), values, {out, out_size}, start);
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

leadbyte_error leadbyte_stream_init(leadbyte_stream* stream, leadbyte_format format,
                                    leadbyte_coding coding, uint64_t previous) {
  if (stream == nullptr) return kRefused.error;
  // A refused stream is still set up, and refuses each call in turn.
  const Format known = to_format(is_coding(coding) ? format : -1);
  new (stream)
      StreamDecoder{known, coding == LEADBYTE_DELTA ? Coding::delta : Coding::plain, previous};
  if (!is_known(known)) return kRefused.error;
  return coding == LEADBYTE_DELTA && !has_deltas(known) ? LEADBYTE_ERROR_WRONG_TYPE : LEADBYTE_OK;
}

leadbyte_result leadbyte_stream_feed(leadbyte_stream* stream, const uint8_t* chunk,
                                     size_t chunk_size, leadbyte_type type, void* out,
                                     size_t out_count) {
  if (stream == nullptr || !is_array(chunk, chunk_size)) return kRefused;
  return with_values(type, out, out_count, [=](auto room) {
    return decoder_in(stream).feed({chunk, chunk_size}, room);
  });
}

leadbyte_error leadbyte_stream_finish(const leadbyte_stream* stream) {
  return stream == nullptr ? kRefused.error : to_c(decoder_in(stream).finish());
}

uint64_t leadbyte_stream_offset(const leadbyte_stream* stream) {
  return stream == nullptr ? 0 : decoder_in(stream).offset();
}

uint64_t leadbyte_stream_index(const leadbyte_stream* stream) {
  return stream == nullptr ? 0 : decoder_in(stream).index();
}
