#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/column.h"
#include "leadbyte/export.h"
#include "leadbyte/values.h"

namespace leadbyte {

/// Writes a column into one page, a batch of rows at a time: the mirror of ColumnReader. It views
/// the page, can be copied, and never allocates or throws.
///
/// - The bytes are those of `encode` or `encode_delta` on the values that are not null. A null
///   row's entry may hold anything: it is not judged, and leaves a running sum as it was.
/// - `values` counts the rows taken, and `bytes` counts from the start of the page. The rest of the
///   page is unspecified.
/// - It takes every row before the first value that does not fit whole (`output_full`) or that the
///   format lacks (`out_of_range`). Neither error sticks. The page is sound, and the caller goes on
///   from that row, on a new page whose `previous` is `position().sum`.
/// - A short bitmap is `invalid_argument`. That and `wrong_type` change nothing.
class ColumnWriter {
 public:
  /// `previous` is where a delta column's sum starts, in 64-bit two's complement.
  ColumnWriter(Format format, MutableBytes page, Coding coding = Coding::plain,
               std::uint64_t previous = 0) noexcept
      : page_(page), at_{.sum = previous}, format_(format), coding_(coding) {}

  /// `values` has an entry for each row, of any type that a reader could deliver.
  template <ElementRange In>
  Result write(In&& values, Validity validity = {}) noexcept {
    return write(AnyConstValues{values}, validity);
  }

  /// For an element type that is known only at run time.
  LEADBYTE_API Result write(AnyConstValues values, Validity validity = {}) noexcept;

  /// The place after the last stored value. It equals a reader's after the same batches, so one for
  /// each batch makes a seek index.
  [[nodiscard]] SeekEntry position() const noexcept { return at_; }

  /// All that has been written. It does not hold `previous`: a delta column's starting sum is the
  /// caller's to keep, and to give back as in `ColumnReader{column, {.sum = previous}}`.
  [[nodiscard]] EncodedColumn column() const noexcept {
    return {format_, page_.first(static_cast<std::size_t>(at_.offset)), coding_};
  }

 private:
  MutableBytes page_;
  SeekEntry at_;
  Format format_;
  Coding coding_;
};

/// Of `varlen`, `ubinteger`, `varlen` deltas and `ubinteger` deltas, the one that a ColumnWriter
/// which starts at 0 would write in the fewest bytes, and that size. It considers those that take
/// the element type, and the earlier wins a tie. Doubles are `wrong_type`, and a short bitmap is
/// `invalid_argument`.
LEADBYTE_API Choice choose_encoding(AnyConstValues values, Validity validity = {}) noexcept;

template <ElementRange In>
Choice choose_encoding(In&& values, Validity validity = {}) noexcept {
  return (choose_encoding)(AnyConstValues{values}, validity);
}

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
