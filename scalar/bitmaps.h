// Reading a validity bitmap, a row at a time.
#pragma once

#include "leadbyte/types.h"

namespace leadbyte {

constexpr bool has_bitmap(Validity validity) { return validity.bitmap.data() != nullptr; }

constexpr bool has_row(Validity validity, std::size_t row) {
  const std::size_t bit = validity.bit_offset + row;
  return bit >= row && bit / 8 < validity.bitmap.size();
}

constexpr bool covers(Validity validity, std::size_t rows) {
  return rows == 0 || has_row(validity, rows - 1);
}

constexpr bool is_valid(Validity validity, std::size_t row) {
  const std::size_t bit = validity.bit_offset + row;
  return !has_bitmap(validity) || (validity.bitmap[bit / 8] >> bit % 8 & 1) != 0;
}

constexpr void clear_bit(std::uint8_t* bitmap, std::size_t bit) {
  bitmap[bit / 8] &= static_cast<std::uint8_t>(~(1U << bit % 8));
}

/// Whether there is a bitmap, and it ends before `rows` rows do.
constexpr bool is_short(Validity validity, std::size_t rows) {
  return has_bitmap(validity) && !covers(validity, rows);
}

/// The validity of the rows from `first` on.
constexpr Validity from_row(Validity validity, std::size_t first) {
  return {validity.bitmap, validity.bit_offset + first};
}

}  // namespace leadbyte
