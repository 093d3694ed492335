// The calls that work on validity bitmaps, and decode nothing.
#include "lib/validity.h"

#include <numeric>
#include <utility>

#include "leadbyte/arrays.h"

namespace leadbyte {

std::size_t row_of_value(const Validity& validity, std::size_t index) {
  if (!has_bitmap(validity)) return index;
  // Even without nulls it would lie as many rows on as there are values still to pass.
  std::size_t row = 0;
  while (index != 0) {
    const std::size_t first = std::exchange(row, row + index);
    index -= stored_values(from_row(validity, first), index);
  }
  while (!is_valid(validity, row)) ++row;
  return row;
}

Result count_valid(Validity validity, std::size_t rows) noexcept {
  if (is_short(validity, rows)) return {.error = Error::invalid_argument};
  return {0, stored_values(validity, rows)};
}

Result spread(AnyValues values, Validity validity) noexcept {
  const Result valid = count_valid(validity, values.size);
  if (!valid || !is_known(values.type)) return {.error = Error::invalid_argument};
  if (has_bitmap(validity)) spread_values(values, valid.values, validity);
  return {0, values.size};
}

Result gather_validity(Validity validity, Rows rows, MutableBytes out) noexcept {
  if (out.size() < (rows.size() + 7) / 8) return {.error = Error::invalid_argument};
  if (!has_bitmap(validity)) {
    std::ranges::fill(out.first(rows.size() / 8), 0xFF);
    if (rows.size() % 8 != 0)
      out[rows.size() / 8] = static_cast<std::uint8_t>((1U << rows.size() % 8) - 1);
  } else if (!active_kernels().gather_validity(validity, rows, out.data())) {
    return {.error = Error::invalid_argument};
  }
  return {0, rows.size()};
}

Result list_valid(Validity validity, std::size_t batch_rows,
                  std::span<std::uint32_t> rows) noexcept {
  if (is_short(validity, batch_rows) || !can_list(batch_rows, rows.size()))
    return {.error = Error::invalid_argument};
  if (has_bitmap(validity))
    return {0, active_kernels().list_valid(validity, batch_rows, rows.data())};
  std::iota(rows.data(), rows.data() + batch_rows, 0U);
  return {0, batch_rows};
}

}  // namespace leadbyte
