// The C API's seek index.
#include "lib/c_api/arguments.h"
#include "lib/seek_index.h"

using namespace leadbyte;
using namespace leadbyte::c_api;

namespace {

bool is_indexed_column(const leadbyte_column* column) {
  return is_column(column) && is_array(column->index, column->index_count);
}

IndexView index_of(const leadbyte_column& column) { return {column.index, column.index_count}; }

leadbyte_error deliver(SeekResult result, leadbyte_seek_entry* at) {
  *at = to_c(result.at);
  return to_c(result.error);
}

}  // namespace

leadbyte_result leadbyte_build_index_into(const leadbyte_column* column, uint64_t every,
                                          uint64_t previous, leadbyte_seek_entry* entries,
                                          size_t room, size_t* needed) {
  if (!is_column(column) || !is_array(entries, room) || needed == nullptr) return kRefused;
  size_t count = 0;
  const SeekResult end =
      for_each_seek_entry(to_column(*column), every, previous, [&](SeekEntry at) {
        if (count < room) entries[count] = to_c(at);
        ++count;
      });
  *needed = count;
  return {static_cast<size_t>(end.at.offset), static_cast<size_t>(end.at.row),
          to_c(count > room ? Error::output_full : end.error)};
}

leadbyte_result leadbyte_build_index(leadbyte_column* column, uint64_t every, uint64_t previous) {
  if (column == nullptr) return kRefused;
  return leadbyte_build_index_into(column, every, previous, column->index, column->index_count,
                                   &column->index_count);
}

leadbyte_error leadbyte_seek(const leadbyte_column* column, uint64_t row, leadbyte_seek_entry* at) {
  if (!is_indexed_column(column) || at == nullptr) return kRefused.error;
  return deliver(seek_row(to_column(*column), index_of(*column), row), at);
}

leadbyte_error leadbyte_find_not_less(const leadbyte_column* column, uint64_t key,
                                      leadbyte_seek_entry* at) {
  if (!is_indexed_column(column) || at == nullptr) return kRefused.error;
  const EncodedColumn encoded = to_column(*column);
  return deliver(info(encoded.format).kind == ValueKind::signed_integer
                     ? seek_key(encoded, index_of(*column), static_cast<int64_t>(key))
                     : seek_key(encoded, index_of(*column), key),
                 at);
}

leadbyte_error leadbyte_part_of(const leadbyte_column* column, size_t part, size_t parts,
                                leadbyte_seek_entry* start, leadbyte_seek_entry* end) {
  if (!is_indexed_column(column) || start == nullptr || end == nullptr) return kRefused.error;
  const ColumnPart found = seek_part(to_column(*column), index_of(*column), part, parts);
  *start = to_c(found.start);
  return deliver({found.end, found.error}, end);
}

leadbyte_error leadbyte_step_over(const leadbyte_column* column, const leadbyte_seek_entry* from,
                                  uint64_t rows, leadbyte_seek_entry* at) {
  if (!is_column(column) || at == nullptr) return kRefused.error;
  return deliver(step_over(to_column(*column), to_entry(from), rows), at);
}

leadbyte_result leadbyte_decode_from(const leadbyte_column* column, const leadbyte_seek_entry* from,
                                     leadbyte_type type, void* out, size_t out_count) {
  if (!is_column(column)) return kRefused;
  return with_values(type, out, out_count, [=](AnyValues room) {
    return with_type(room.type, [=]<class T>(T) {
      return decode_from(to_column(*column), to_entry(from), as_span<T>(room));
    });
  });
}
