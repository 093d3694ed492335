// What the tables of all formats are made with.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace leadbyte::simd {

/// The most bytes that a 64-bit value takes in any format.
inline constexpr std::size_t kLongest = 10;
/// A quad is four values that are short enough to share 16 bytes.
inline constexpr std::size_t kQuad = 4;
inline constexpr std::size_t kLongestInQuad = 4;

using Block = std::array<std::uint8_t, 16>;
/// A shuffle index that gives zero on every target.
inline constexpr std::uint8_t kZeroByte = 0x80;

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

constexpr std::size_t round_down(std::size_t count, std::size_t step) {
  return count / step * step;
}

}  // namespace leadbyte::simd
