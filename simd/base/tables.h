// What the tables of all formats are made with.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace leadbyte::simd {

/// The most bytes that a 64-bit value takes in any format.
inline constexpr std::size_t kLongest = 10;
/// A quad is four values that are handled together.
inline constexpr std::size_t kQuad = 4;
/// A medium value takes up to this many bytes, and a long one more.
inline constexpr std::size_t kLongestMedium = 4;

/// A step on a long input looks at a mask's worth of bytes, and may store as many values.
inline constexpr std::size_t kStep = 64;
/// Within blocks, the values that start in a group of this many bytes share a shuffle.
inline constexpr std::size_t kGroupBytes = 8;

using Block = std::array<std::uint8_t, 16>;
/// A shuffle index that gives zero on every target.
inline constexpr std::uint8_t kZeroByte = 0x80;

/// A group's shuffle. It is a type of our own, or GCC would export the tables of them.
template <std::size_t kBytes>
struct GroupShuffle : std::array<std::uint8_t, kBytes> {};

/// A table indexed by length, whose entry 0 is unused.
template <class MakeEntry>
constexpr auto by_length(MakeEntry make_entry) {
  std::array<decltype(make_entry(1)), kLongest + 1> table{};
  for (std::size_t length = 1; length <= kLongest; ++length) table[length] = make_entry(length);
  return table;
}

template <class MakeEntry>
constexpr auto by_byte(MakeEntry make_entry) {
  std::array<std::uint8_t, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = static_cast<std::uint8_t>(make_entry(static_cast<std::uint8_t>(byte)));
  }
  return table;
}

/// 0, 1, 2 and so on. A load from it gives each byte of a vector its place, counted from any start.
alignas(64) static constexpr auto kBytePlaces = by_byte([](std::uint8_t byte) { return byte; });

constexpr std::size_t round_down(std::size_t count, std::size_t unit) {
  return count / unit * unit;
}

// For a few bits, which of them are set.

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

/// How many bits each byte has set, since not every target can count them.
inline constexpr auto kSetBitCounts = [] {
  std::array<std::uint8_t, 256> counts{};
  for (std::size_t bits = 0; bits < counts.size(); ++bits)
    counts[bits] = static_cast<std::uint8_t>(std::popcount(bits));
  return counts;
}();

}  // namespace leadbyte::simd
