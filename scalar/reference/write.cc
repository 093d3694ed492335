// The reference for the column writer.
#include "leadbyte/scalar/reference.h"
#include "scalar/checks.h"

namespace leadbyte::scalar {

Result write_batch(Format format, MutableBytes page, Coding coding, SeekEntry& at,
                   AnyConstValues values, Validity validity) noexcept {
  const Result start = check_batch({format, page, coding}, at, values.size, validity, values.type);
  if (!start) return start;
  for (std::size_t row = 0; row < values.size; ++row) {
    if (!is_valid(validity, row)) continue;
    const MutableBytes room = page.subspan(static_cast<std::size_t>(at.offset));
    const std::uint64_t sum = coding == Coding::delta ? bits_at(values, row) : at.sum;
    const std::uint64_t delta = sum - at.sum;
    const Result written =
        scalar::encode(format,
                       coding == Coding::delta ? AnyConstValues{wide_type_of(format), &delta, 1}
                                               : slice(values, row, 1),
                       room);
    if (!written) return {static_cast<std::size_t>(at.offset), row, written.error};
    at = {at.row + 1, at.offset + written.bytes, sum};
  }
  return {static_cast<std::size_t>(at.offset), values.size};
}

}  // namespace leadbyte::scalar
