// The C API's seek index.
#include "leadbyte/seek.h"

#include <bit>

#include "lib/c_api/arguments.h"

using namespace leadbyte;
using namespace leadbyte::c_api;

namespace {

bool is_column(const leadbyte_column* column) {
  return column != nullptr && is_known(to_format(column->format)) && is_coding(column->coding) &&
         is_array(column->bytes, column->size) && is_array(column->index, column->index_count);
}

EncodedColumn bytes_of(const leadbyte_column& column) {
  return {
      to_format(column.format), {column.bytes, column.size}, static_cast<Coding>(column.coding)};
}

/// The two kinds of entry have one layout, as the casts in this file require.
SeekIndex index_of(const leadbyte_column& column) {
  return {reinterpret_cast<const SeekEntry*>(column.index), column.index_count};
}

leadbyte_error deliver(SeekResult result, leadbyte_seek_entry* at) {
  *at = std::bit_cast<leadbyte_seek_entry>(result.at);
  return to_c(result.error);
}

}  // namespace

leadbyte_result leadbyte_build_index(leadbyte_column* column, uint64_t every, uint64_t previous) {
  if (!is_column(column)) return kRefused;
  const size_t room = column->index_count;
  size_t count = 0;
  const SeekResult end = for_each_seek_entry(bytes_of(*column), every, previous, [&](SeekEntry at) {
    if (count < room) column->index[count] = std::bit_cast<leadbyte_seek_entry>(at);
    ++count;
  });
  column->index_count = count;
  return {static_cast<size_t>(end.at.offset), static_cast<size_t>(end.at.row),
          to_c(count > room ? Error::output_full : end.error)};
}

leadbyte_error leadbyte_seek(const leadbyte_column* column, uint64_t row, leadbyte_seek_entry* at) {
  if (!is_column(column) || at == nullptr) return kRefused.error;
  return deliver(seek(bytes_of(*column), index_of(*column), row), at);
}

leadbyte_error leadbyte_find_not_less(const leadbyte_column* column, uint64_t key,
                                      leadbyte_seek_entry* at) {
  if (!is_column(column) || at == nullptr) return kRefused.error;
  const EncodedColumn encoded = bytes_of(*column);
  return deliver(info(encoded.format).kind == ValueKind::signed_integer
                     ? find_not_less(encoded, index_of(*column), static_cast<int64_t>(key))
                     : find_not_less(encoded, index_of(*column), key),
                 at);
}

leadbyte_error leadbyte_part_of(const leadbyte_column* column, size_t part, size_t parts,
                                leadbyte_seek_entry* start, leadbyte_seek_entry* end) {
  if (!is_column(column) || start == nullptr || end == nullptr) return kRefused.error;
  const ColumnPart found = part_of(bytes_of(*column), index_of(*column), part, parts);
  deliver({found.start}, start);
  return deliver({found.end, found.error}, end);
}
