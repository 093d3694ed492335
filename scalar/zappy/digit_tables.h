// Tables for the numbers that instructions print.
#pragma once

#include "scalar/zappy/instructions.h"

namespace leadbyte::zappy {

/// Even as a digit after the first, this makes any number too great.
inline constexpr std::uint64_t kNotADigit = kGreatestNumber + 1;
inline constexpr std::size_t kMostDigits = 10;
inline constexpr std::size_t kGreatestBase = 27;
/// Enough to divide any four digits exactly.
inline constexpr int kReciprocalBits = 40;

/// The five kinds of number differ only in these, so that no branch depends on the kind.
struct Digits {
  std::array<std::uint64_t, kMostDigits + 1> powers{1};
  std::uint64_t pair_reciprocal = 0;
  /// By bit width, the length of the least number of that width. The others have at most one more.
  std::array<std::uint8_t, 33> least_lengths{};
  /// Two characters, the first in the low byte.
  std::array<std::uint16_t, kGreatestBase * kGreatestBase> pairs{};
  /// By character.
  std::array<std::uint64_t, 256> values{};
};

constexpr Digits make_digits(Kind kind) {
  const std::string_view alphabet = instruction(kind).digits;
  const std::size_t base = alphabet.size();
  Digits digits;
  digits.values.fill(kNotADigit);
  for (std::size_t i = 0; i < base; ++i) digits.values[static_cast<std::uint8_t>(alphabet[i])] = i;
  for (std::size_t i = 0; i < base * base; ++i) {
    digits.pairs[i] = static_cast<std::uint16_t>(alphabet[i / base] | alphabet[i % base] << 8);
  }
  for (std::size_t i = 1; i <= kMostDigits; ++i) digits.powers[i] = digits.powers[i - 1] * base;
  for (std::size_t width = 0; width < digits.least_lengths.size(); ++width) {
    std::uint8_t& length = digits.least_lengths[width] = 1;
    while (digits.powers[length] <= std::uint64_t{1} << width >> 1) ++length;
  }
  digits.pair_reciprocal = (std::uint64_t{1} << kReciprocalBits) / digits.powers[2] + 1;
  return digits;
}

inline constexpr std::array kDigits{make_digits(Kind::upper_phrase),
                                    make_digits(Kind::lower_phrase), make_digits(Kind::decimal),
                                    make_digits(Kind::upper_hex), make_digits(Kind::lower_hex)};

}  // namespace leadbyte::zappy
