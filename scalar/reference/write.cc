// The reference for the column writer.
#include "leadbyte/scalar/reference.h"
#include "leadbyte/scalar/ubinteger.h"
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

Choice choose_encoding(AnyConstValues values, Validity validity) noexcept {
  if (const Error error = check_choice(values, validity); error != Error::none)
    return {.error = error};
  std::optional<Choice> best;
  for (Choice choice : kChoices) {
    if (check_types(choice.format, values.type, choice.coding) != Error::none) continue;
    SeekEntry at;
    for (std::size_t row = 0; row < values.size; ++row) {
      std::array<std::uint8_t, UBInteger::kMaxLength> page{};
      at.offset = 0;
      choice.bytes += write_batch(choice.format, page, choice.coding, at, slice(values, row, 1),
                                  from_row(validity, row))
                          .bytes;
    }
    if (!best || choice.bytes < best->bytes) best = choice;
  }
  return *best;
}

}  // namespace leadbyte::scalar
