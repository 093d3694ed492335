#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "simd/lead_byte/walk/outliers.h"
#include "simd/lead_byte/walk/overread.h"
#include "simd/tuning.h"

namespace leadbyte::simd {

/// Where the values of a window start, as one bit mask for each 64 bytes.
struct SmallWindow {
  static constexpr std::size_t kMostValues = in_block::kLargestQuickWindow;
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
    HWY_DASSERT(mask <= kMostMasks && values <= kMostValues + kMaskBytes);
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
