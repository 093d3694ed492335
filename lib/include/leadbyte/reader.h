#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/column.h"
#include "leadbyte/export.h"
#include "leadbyte/values.h"

namespace leadbyte {

/// Reads a column a batch of rows at a time, with nulls, deltas, selection and skipping in any
/// combination. It views the column's bytes, can be copied, and never allocates or throws.
///
/// `out` is a span, vector, array or other contiguous range. Its elements are of any standard
/// integer type that has the format's signedness, or double for a real format. A signed format's
/// deltas also take the unsigned types.
///
/// - Each call takes the next batch of rows, whole. Bit `bit_offset` of the validity is that of the
///   batch's first row. A null row has no bytes, leaves a running sum as it was, and reads as 0.
/// - `values` counts the entries of `out` that were filled, or for `skip` the rows passed. `bytes`
///   counts from the start of the column.
/// - A value that is delivered must fit the element type, or is `overflow`. One that is passed over
///   is judged by its length in a plain column, and as a 64-bit decode would in a delta one.
/// - Bytes that end before the batch does are `truncated`. After an error in the data, `position()`
///   is the bad value's, the entries before it stand, and every later call repeats the error.
/// - A short bitmap, too little room, or rows that are unsorted or outside the batch are
///   `invalid_argument`. That and `wrong_type` leave the reader where it was.
class ColumnReader {
 public:
  explicit ColumnReader(const EncodedColumn& column, SeekEntry from = {}) noexcept
      : column_(column), at_(from) {}

  /// Reads a batch of as many rows as `out` has entries.
  template <ElementRange Out>
  Result read(Out&& out, Validity validity = {}) noexcept {
    return read(AnyValues{out}, validity);
  }

  /// Delivers only `rows`, which strictly ascend and count from the batch's first row.
  template <ElementRange Out>
  Result read_selected(std::size_t batch_rows, Rows rows, Out&& out,
                       Validity validity = {}) noexcept {
    return read_selected(batch_rows, rows, AnyValues{out}, validity);
  }

  /// Lists the rows whose value lies from `least` to `greatest`, both included, ready for
  /// `read_selected` on another column. `values` counts them. T pairs with the format as `out`'s
  /// type does, but values are judged and compared at 64 bits, so one that T cannot hold is no
  /// error. A null never matches, and nothing matches a NaN. `rows` needs room for the whole batch,
  /// and is unspecified past the count.
  template <Element T>
  Result filter(std::size_t batch_rows, T least, T greatest, std::span<std::uint32_t> rows,
                Validity validity = {}) noexcept {
    const std::array bounds{least, greatest};
    return filter(batch_rows, AnyConstValues{bounds}, rows, validity);
  }

  /// As `filter`, but clears bit i of `selection` unless row i matches, so calls on several columns
  /// combine. `values` counts the batch's bits that stay set, and later bits stay as they are.
  /// Every value is judged, whatever the selection holds; from a bad one on, no row matches. Too
  /// short a selection is `invalid_argument`.
  template <Element T>
  Result filter_bitmap(std::size_t batch_rows, T least, T greatest, MutableBytes selection,
                       Validity validity = {}) noexcept {
    const std::array bounds{least, greatest};
    return filter_bitmap(batch_rows, AnyConstValues{bounds}, selection, validity);
  }

  LEADBYTE_API Result skip(std::size_t batch_rows, Validity validity = {}) noexcept;

  /// The place of the next stored value, where a new reader can start. Its `row` counts stored
  /// values, as a seek index does.
  [[nodiscard]] SeekEntry position() const noexcept { return at_; }

  // For an element type that is known only at run time.
  LEADBYTE_API Result read(AnyValues out, Validity validity = {}) noexcept;
  LEADBYTE_API Result read_selected(std::size_t batch_rows, Rows rows, AnyValues out,
                                    Validity validity = {}) noexcept;
  /// `bounds` has two elements: the least and the greatest.
  LEADBYTE_API Result filter(std::size_t batch_rows, AnyConstValues bounds,
                             std::span<std::uint32_t> rows, Validity validity = {}) noexcept;
  LEADBYTE_API Result filter_bitmap(std::size_t batch_rows, AnyConstValues bounds,
                                    MutableBytes selection, Validity validity = {}) noexcept;

 private:
  [[nodiscard]] Result check_call(std::size_t rows, Validity validity, ElementType type) const;
  Result remember(Result result);

  EncodedColumn column_;
  SeekEntry at_;
  Error error_ = Error::none;
  /// The widest lanes that a selection or a filter has found too narrow. It changes no result.
  std::uint8_t failed_lane_bytes_ = 0;
};

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
