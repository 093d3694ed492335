// Quick ways to read and write the commonest kinds of number.
#pragma once

#include <array>
#include <bit>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace leadbyte::tools {

/// parse_plain and a look at the character after its answer stay within this many.
inline constexpr std::size_t kPlainReach = 32;

/// Reads 1 to 23 digits, after a minus if T is signed, eight at a time. Returns where they end, or
/// null if there are none or too many, or their value does not fit.
template <std::integral T>
const char* parse_plain(const char* text, T& value) {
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

/// Reads a decimal without an exponent that is too short to have digits that a double would lose.
inline const char* parse_plain(const char* text, double& value) {
  const char first_digit = text[*text == '-' ? 1 : 0];
  if (first_digit < '0' || first_digit > '9') return nullptr;
  return std::from_chars(text, text + std::numeric_limits<double>::digits10, value,
                         std::chars_format::fixed)
      .ptr;
}

/// Returns where the digits end, and may write up to eight characters past that.
inline char* print_plain(std::uint64_t number, char* out) {
  constexpr std::uint64_t kEightDigits = 100000000;
  const bool is_first = number < kEightDigits;
  if (!is_first) out = print_plain(number / kEightDigits, out);
  // The reverse of parse_plain's steps. Each division is a multiplication by a reciprocal.
  std::uint64_t digits = number % kEightDigits / 10000 | number % 10000 << 32;
  const std::uint64_t hundreds = digits * 10486 >> 20 & 0x0000007F0000007F;
  digits = hundreds | (digits - 100 * hundreds) << 16;
  const std::uint64_t tens = digits * 103 >> 10 & 0x000F000F000F000F;
  digits = tens | (digits - 10 * tens) << 8;

  const int zeros = is_first ? std::countr_zero(digits | std::uint64_t{1} << 56) / 8 : 0;
  digits = (digits | '0' * 0x0101010101010101) >> 8 * zeros;
  for (int i = 0; i < 8; ++i) out[i] = static_cast<char>(digits >> 8 * i);
  return out + 8 - zeros;
}

}  // namespace leadbyte::tools
