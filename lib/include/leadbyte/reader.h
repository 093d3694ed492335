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
/// integer type that has the format's signedness, or double for a real format.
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

  LEADBYTE_API Result skip(std::size_t batch_rows, Validity validity = {}) noexcept;

  /// The place of the next stored value, where a new reader can start. Its `row` counts stored
  /// values, as a seek index does.
  [[nodiscard]] SeekEntry position() const noexcept { return at_; }

  // For an element type that is known only at run time.
  LEADBYTE_API Result read(AnyValues out, Validity validity = {}) noexcept;
  LEADBYTE_API Result read_selected(std::size_t batch_rows, Rows rows, AnyValues out,
                                    Validity validity = {}) noexcept;

 private:
  [[nodiscard]] Result check_call(std::size_t rows, Validity validity, ElementType type) const;
  Result remember(Result result);

  EncodedColumn column_;
  SeekEntry at_;
  Error error_ = Error::none;
};

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
