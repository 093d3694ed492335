// The C API's column reader and stream decoder, which live in the caller's memory.
#include <array>
#include <cstring>

#include "leadbyte/reader.h"
#include "leadbyte/stream.h"
#include "lib/c_api/arguments.h"

using namespace leadbyte;
using namespace leadbyte::c_api;

namespace {

/// Returns `call(bounds)`, with the two elements side by side.
template <class Call>
leadbyte_result with_bounds(leadbyte_type type, const void* least, const void* greatest,
                            const Call& call) {
  return with_values(type, least, 1, [&](AnyConstValues first) -> Result {
    const std::size_t alignment = with_type(first.type, []<class T>(T) { return alignof(T); });
    if (!is_array(greatest, 1, alignment)) return {.error = Error::invalid_argument};
    const std::size_t size = size_of(first.type);
    alignas(std::uint64_t) std::array<std::uint8_t, 2 * sizeof(std::uint64_t)> bounds;
    std::memcpy(bounds.data(), least, size);
    std::memcpy(bounds.data() + size, greatest, size);
    return call({first.type, bounds.data(), 2});
  });
}

}  // namespace

leadbyte_error leadbyte_reader_init(leadbyte_reader* reader, const leadbyte_column* column,
                                    const leadbyte_seek_entry* from) {
  if (reader == nullptr) return kRefused.error;
  // A refused reader is still set up, and refuses each call in turn.
  const EncodedColumn encoded =
      is_column(column) ? to_column(*column) : EncodedColumn{to_format(-1), {}};
  return to_c((new (reader) ColumnReader{encoded, to_entry(from)})->skip(0).error);
}

leadbyte_result leadbyte_reader_read(leadbyte_reader* reader, leadbyte_type type, void* out,
                                     size_t out_count, const uint8_t* validity,
                                     size_t validity_size, size_t bit_offset) {
  if (reader == nullptr || !is_array(validity, validity_size)) return kRefused;
  return with_values(type, out, out_count, [=](AnyValues room) {
    return object_in<ColumnReader>(reader).read(room, {{validity, validity_size}, bit_offset});
  });
}

leadbyte_result leadbyte_reader_read_selected(leadbyte_reader* reader, size_t batch_rows,
                                              const uint32_t* rows, size_t row_count,
                                              leadbyte_type type, void* out, size_t out_count,
                                              const uint8_t* validity, size_t validity_size,
                                              size_t bit_offset) {
  if (reader == nullptr || !is_array(rows, row_count) || !is_array(validity, validity_size))
    return kRefused;
  return with_values(type, out, out_count, [=](AnyValues room) {
    return object_in<ColumnReader>(reader).read_selected(batch_rows, {rows, row_count}, room,
                                                         {{validity, validity_size}, bit_offset});
  });
}

leadbyte_result leadbyte_reader_filter(leadbyte_reader* reader, size_t batch_rows,
                                       leadbyte_type type, const void* least, const void* greatest,
                                       uint32_t* rows, size_t row_room, const uint8_t* validity,
                                       size_t validity_size, size_t bit_offset) {
  if (reader == nullptr || !is_array(rows, row_room) || !is_array(validity, validity_size))
    return kRefused;
  return with_bounds(type, least, greatest, [=](AnyConstValues bounds) {
    return object_in<ColumnReader>(reader).filter(batch_rows, bounds, {rows, row_room},
                                                  {{validity, validity_size}, bit_offset});
  });
}

leadbyte_result leadbyte_reader_filter_bitmap(leadbyte_reader* reader, size_t batch_rows,
                                              leadbyte_type type, const void* least,
                                              const void* greatest, uint8_t* selection,
                                              size_t selection_size, const uint8_t* validity,
                                              size_t validity_size, size_t bit_offset) {
  if (reader == nullptr || !is_array(selection, selection_size) ||
      !is_array(validity, validity_size))
    return kRefused;
  return with_bounds(type, least, greatest, [=](AnyConstValues bounds) {
    return object_in<ColumnReader>(reader).filter_bitmap(
        batch_rows, bounds, {selection, selection_size}, {{validity, validity_size}, bit_offset});
  });
}

leadbyte_result leadbyte_reader_skip(leadbyte_reader* reader, size_t batch_rows,
                                     const uint8_t* validity, size_t validity_size,
                                     size_t bit_offset) {
  if (reader == nullptr || !is_array(validity, validity_size)) return kRefused;
  return to_c(
      object_in<ColumnReader>(reader).skip(batch_rows, {{validity, validity_size}, bit_offset}));
}

leadbyte_seek_entry leadbyte_reader_position(const leadbyte_reader* reader) {
  return to_c(reader == nullptr ? SeekEntry{} : object_in<const ColumnReader>(reader).position());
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
    return object_in<StreamDecoder>(stream).feed({chunk, chunk_size}, room);
  });
}

leadbyte_result leadbyte_stream_skip(leadbyte_stream* stream, const uint8_t* chunk,
                                     size_t chunk_size, size_t values) {
  if (stream == nullptr || !is_array(chunk, chunk_size)) return kRefused;
  return to_c(object_in<StreamDecoder>(stream).skip({chunk, chunk_size}, values));
}

leadbyte_error leadbyte_stream_finish(const leadbyte_stream* stream) {
  return stream == nullptr ? kRefused.error : to_c(object_in<const StreamDecoder>(stream).finish());
}

uint64_t leadbyte_stream_offset(const leadbyte_stream* stream) {
  return stream == nullptr ? 0 : object_in<const StreamDecoder>(stream).offset();
}

uint64_t leadbyte_stream_index(const leadbyte_stream* stream) {
  return stream == nullptr ? 0 : object_in<const StreamDecoder>(stream).index();
}
