// The column reader, and the array calls that are one batch of it. They check their arguments here,
// once, and leave the work to cursor.cc, select.cc and filter.cc.
#include "leadbyte/reader.h"

#include "leadbyte/arrays.h"
#include "lib/filter.h"
#include "lib/select.h"
#include "lib/validity.h"
#include "scalar/overloads.h"

namespace leadbyte {
namespace {

bool can_deliver(Rows rows, const AnyValues& out) {
  return rows.size() <= out.size && active_kernels().strictly_ascends(rows);
}

}  // namespace

inline Result ColumnReader::check_call(std::size_t rows, Validity validity,
                                       ElementType type) const {
  if (error_ != Error::none) return done_at(at_, 0, error_);
  return check_batch(column_, at_, rows, validity, type);
}

inline Result ColumnReader::remember(Result result) {
  error_ = result.error;
  return result;
}

Result ColumnReader::read(AnyValues out, Validity validity) noexcept {
  if (const Result start = check_call(out.size, validity, out.type); !start) return start;
  return remember(read_rows(column_, at_, out, validity));
}

Result ColumnReader::read_selected(std::size_t batch_rows, Rows rows, AnyValues out,
                                   Validity validity) noexcept {
  if (const Result start = check_call(batch_rows, validity, out.type); !start) return start;
  if ((!rows.empty() && rows.back() >= batch_rows) || !can_deliver(rows, out)) {
    return done_at(at_, 0, Error::invalid_argument);
  }
  return remember(select_rows(column_, at_, batch_rows, rows, out, validity, failed_lane_bytes_));
}

Result ColumnReader::filter(std::size_t batch_rows, AnyConstValues bounds,
                            std::span<std::uint32_t> rows, Validity validity) noexcept {
  if (const Result start = check_call(batch_rows, validity, bounds.type); !start) return start;
  if (bounds.size != 2 || !can_list(batch_rows, rows.size()))
    return done_at(at_, 0, Error::invalid_argument);
  return remember(filter_rows(column_, at_, bounds, {batch_rows, rows.data(), nullptr}, validity,
                              failed_lane_bytes_));
}

Result ColumnReader::filter_bitmap(std::size_t batch_rows, AnyConstValues bounds,
                                   MutableBytes selection, Validity validity) noexcept {
  if (error_ != Error::none && covers({selection}, batch_rows))
    clear_bits(selection.data(), 0, batch_rows);
  if (const Result start = check_call(batch_rows, validity, bounds.type); !start) return start;
  if (bounds.size != 2 || !covers({selection}, batch_rows))
    return done_at(at_, 0, Error::invalid_argument);
  return remember(filter_rows(column_, at_, bounds, {batch_rows, nullptr, selection.data()},
                              validity, failed_lane_bytes_));
}

Result ColumnReader::skip(std::size_t batch_rows, Validity validity) noexcept {
  if (const Result start = check_call(batch_rows, validity, wide_type_of(column_.format)); !start)
    return start;
  const std::uint64_t first = at_.row;
  const Error error = pass_rows(column_, at_, batch_rows, validity);
  const auto passed = static_cast<std::size_t>(at_.row - first);
  return remember(
      done_at(at_, error == Error::none ? batch_rows : row_of_value(validity, passed), error));
}

Result decode_spaced(Format format, Bytes in, AnyValues out, Bytes validity,
                     std::size_t bit_offset) noexcept {
  // To the reader a null bitmap means no nulls, but here it is too short.
  if (validity.empty()) return scalar::decode_spaced(format, in, out, validity, bit_offset);
  return ColumnReader{{format, in}}.read(out, {validity, bit_offset});
}

Result decode_selected(Format format, Bytes in, Rows rows, AnyValues out) noexcept {
  if (const Error error = check_types(format, out.type); error != Error::none)
    return {.error = error};
  if (!can_deliver(rows, out)) return {.error = Error::invalid_argument};
  SeekEntry at;
  std::uint8_t failed_lane_bytes = 0;
  return select_rows({format, in}, at, rows_up_to_last(rows), rows, out, {}, failed_lane_bytes);
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_ROW_CALLS)

}  // namespace leadbyte
