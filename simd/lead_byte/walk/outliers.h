#pragma once

#include <hwy/base.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace leadbyte::simd {

/// A value that a quick path passes over, and that is put in its place afterwards.
struct Outlier {
  std::uint16_t index;
  std::uint16_t offset;
  std::uint16_t length;
};

/// Those of a window, in order. The last few may lie past it.
struct OutlierList {
  static constexpr std::size_t kMost = 64;

  std::array<Outlier, kMost> entries;
  std::size_t count;

  void add(std::size_t index, std::size_t offset, std::size_t length) {
    HWY_DASSERT(count < kMost && offset <= 0xFFFF);
    entries[count++] = {static_cast<std::uint16_t>(index), static_cast<std::uint16_t>(offset),
                        static_cast<std::uint16_t>(length)};
  }

  [[nodiscard]] std::span<const Outlier> among_first(std::size_t values) const {
    std::size_t kept = count;
    while (kept != 0 && entries[kept - 1].index >= values) --kept;
    return {entries.data(), kept};
  }
};

}  // namespace leadbyte::simd
