// The quick way to read the commonest kind of line.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace leadbyte::tools {

/// parse_plain_integer and a look at the character after its answer stay within this many.
inline constexpr std::size_t kPlainIntegerReach = 32;

/// Reads 1 to 23 digits, after a minus if T is signed, eight at a time. Returns where they end, or
/// null if there are none or too many, or their value does not fit.
template <class T>
const char* parse_plain_integer(const char* text, T& value) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  static constexpr std::array<std::uint64_t, 9> kPowers{1,      10,      100,      1000,     10000,
                                                        100000, 1000000, 10000000, 100000000};
  const bool has_minus = std::is_signed_v<T> && *text == '-';
  const char* const first = text + (has_minus ? 1 : 0);
  const char* next = first;
  std::uint64_t magnitude = 0;
  for (std::size_t count = 8; count == 8; next += count) {
    // Written out, so that compilers see one load.
    const auto byte = [next](int i) {
      return std::uint64_t{static_cast<std::uint8_t>(next[i])} << 8 * i;
    };
    std::uint64_t digits =
        (byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5) | byte(6) | byte(7)) ^
        '0' * kOnes;
    const std::uint64_t above_nine = ((digits + 0x76 * kOnes) | digits) & 0x80 * kOnes;
    count = static_cast<std::size_t>(std::countr_zero(above_nine)) / 8;
    if (count == 0) break;
    // Neighbours join in three steps: 0 0 1 2 3 4 5 6, then 00 12 34 56, then 0012 3456.
    digits <<= 64 - 8 * count;
    digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
    digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFF;
    digits = (digits * 10000 + (digits >> 32)) & 0xFFFFFFFF;
    if (next - first + static_cast<std::ptrdiff_t>(count) == 24 ||
        __builtin_mul_overflow(magnitude, kPowers[count], &magnitude) ||
        __builtin_add_overflow(magnitude, digits, &magnitude)) {
      return nullptr;
    }
  }
  if (next == first || magnitude > std::uint64_t{std::numeric_limits<T>::max()}) return nullptr;
  value = static_cast<T>(has_minus ? 0 - magnitude : magnitude);
  return next;
}

}  // namespace leadbyte::tools
