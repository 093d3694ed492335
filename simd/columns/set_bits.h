// For a few bits, which of them are set.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace leadbyte::simd {

/// Their positions: entry 0b0110 starts 1, 2. It is static, or GCC would export it.
template <std::size_t kBits>
alignas(64) static constexpr auto kSetBits = [] {
  std::array<std::array<std::uint32_t, kBits>, 1U << kBits> lists{};
  for (std::size_t bits = 0; bits < lists.size(); ++bits) {
    for (std::uint32_t bit = 0, listed = 0; bit < kBits; ++bit) {
      if ((bits >> bit & 1) != 0) lists[bits][listed++] = bit;
    }
  }
  return lists;
}();

/// The same for a byte's bits, as bytes.
inline constexpr auto kSetBitPlaces = [] {
  std::array<std::array<std::uint8_t, 8>, 256> places{};
  for (std::size_t i = 0; i < 8 * places.size(); ++i)
    places[i / 8][i % 8] = static_cast<std::uint8_t>(kSetBits<8>[i / 8][i % 8]);
  return places;
}();

/// The bytes of the slots that they stand for: with two bytes a slot, entry 0b101 starts 0, 1,
/// 4, 5.
template <std::size_t kSlotBytes, std::size_t kBits>
alignas(64) static constexpr auto kCompactShuffles = [] {
  std::array<std::array<std::uint8_t, kSlotBytes * kBits>, 1U << kBits> shuffles{};
  for (std::size_t bits = 0; bits < shuffles.size(); ++bits) {
    for (std::size_t i = 0, listed = 0; i < kSlotBytes * kBits; ++i) {
      if ((bits >> i / kSlotBytes & 1) != 0)
        shuffles[bits][listed++] = static_cast<std::uint8_t>(i);
    }
  }
  return shuffles;
}();

/// Their number, since not every target has an instruction for that.
inline constexpr auto kSetBitCounts = [] {
  std::array<std::uint8_t, 256> counts{};
  for (std::size_t bits = 0; bits < counts.size(); ++bits)
    counts[bits] = static_cast<std::uint8_t>(std::popcount(bits));
  return counts;
}();

}  // namespace leadbyte::simd
