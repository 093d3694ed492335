#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "simd/driver/outliers.h"
#include "simd/driver/overread.h"
#include "simd/tuning.h"

namespace leadbyte::simd {

/// The position of set bit number `rank`, counted from 0.
inline std::size_t find_set_bit(std::uint64_t bits, std::size_t rank) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  // The first byte of `sums` that exceeds `limit`, where the bytes ascend.
  const auto first_above = [](std::uint64_t sums, std::uint64_t limit) {
    return static_cast<std::size_t>(
               std::countr_zero((sums + (0x7F - limit) * kOnes) & 0x80 * kOnes)) /
           8;
  };
  std::uint64_t counts = bits - (bits >> 1 & 0x55 * kOnes);
  counts = (counts & 0x33 * kOnes) + (counts >> 2 & 0x33 * kOnes);
  const std::uint64_t up_to_byte = ((counts + (counts >> 4)) & 0x0F * kOnes) * kOnes;
  const std::size_t shift = 8 * first_above(up_to_byte, rank);
  // The same again within that byte, with each of its bits moved to a byte of its own.
  const std::uint64_t spread = (bits >> shift & 0xFF) * kOnes & 0x8040201008040201;
  const std::uint64_t up_to_bit = ((spread + 0x7F * kOnes) >> 7 & kOnes) * kOnes;
  return shift + first_above(up_to_bit, rank - (up_to_byte << 8 >> shift & 0xFF));
}

/// Where the values of a window start, as one bit mask for each 64 bytes.
struct SmallWindow {
  static constexpr std::size_t kMostValues = in_block::kShortcutWindow;
  /// The masks for two bytes a value, and for the outliers' other bytes.
  static constexpr std::size_t kNeededMasks =
      (2 * kMostValues + (kLongest - 2) * OutlierList::kMost) / kMaskBytes;
  /// With the entry after them, they fill whole vectors of `values_before`.
  static constexpr std::size_t kMostMasks = kNeededMasks | (in_block::kWidestVector / 2 - 1);

  /// One more of each than `mask_count`, for the start of the value after the window.
  std::array<std::uint64_t, kMostMasks + 1> starts;
  /// The entries after those are too great for any index.
  alignas(32) std::array<std::int16_t, kMostMasks + 1> values_before;
  std::size_t mask_count;

  OutlierList outliers;

  void clear() {
    values_before.fill(0x7FFF);
    outliers.count = 0;
  }

  void set(std::size_t mask, std::uint64_t mask_starts, std::size_t values) {
    starts[mask] = mask_starts;
    values_before[mask] = static_cast<std::int16_t>(values);
  }

  [[nodiscard]] std::size_t value_count() const {
    return static_cast<std::size_t>(values_before[mask_count]);
  }

  [[nodiscard]] std::size_t end() const {
    return mask_count * kMaskBytes + static_cast<std::size_t>(std::countr_zero(starts[mask_count]));
  }
};

}  // namespace leadbyte::simd
