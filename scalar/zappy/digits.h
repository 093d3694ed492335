// The numbers that instructions print: their digits as text, and text as digits.
#pragma once

#include <bit>

#include "scalar/zappy/digit_tables.h"

namespace leadbyte::zappy {

constexpr bool is_number(Kind kind) {
  return kind >= Kind::upper_phrase && kind <= Kind::lower_hex;
}

constexpr const Digits& digits_of(Kind number) {
  return kDigits[static_cast<std::size_t>(number) - static_cast<std::size_t>(Kind::upper_phrase)];
}

/// The number whose digits are those of `number`, and then `character`.
constexpr std::uint64_t add_digit(const Digits& digits, std::uint64_t number, char character) {
  return number * digits.powers[1] + digits.values[static_cast<std::uint8_t>(character)];
}

/// Returns the length, and may write up to ten characters. The last eight digits are put together
/// in a word, the first in its low byte, so that one shift drops their leading zeros.
inline std::size_t print_digits(const Digits& digits, std::uint32_t number, char* out) {
  const auto four = [&digits](std::uint64_t part) {
    const auto high = static_cast<std::size_t>(part * digits.pair_reciprocal >> kReciprocalBits);
    const auto low = static_cast<std::size_t>(part - high * digits.powers[2]);
    return digits.pairs[high] | std::uint64_t{digits.pairs[low]} << 16;
  };
  const auto write = [](std::uint64_t word, char* to) {
    for (int i = 0; i < 8; ++i) to[i] = static_cast<char>(word >> 8 * i);
  };
  std::size_t length = digits.least_lengths[static_cast<std::size_t>(std::bit_width(number))];
  length += number >= digits.powers[length] ? 1U : 0U;

  const auto four_digits = static_cast<std::uint32_t>(digits.powers[4]);
  const std::uint32_t high = number / four_digits;
  const std::uint64_t last_four = four(number % four_digits) << 32;
  if (length > 8) [[unlikely]] {
    write(digits.pairs[high / four_digits] >> 8 * (kMostDigits - length), out);
    write(four(high % four_digits) | last_four, out + length - 8);
  } else {
    write((four(high) | last_four) >> 8 * (8 - length), out);
  }
  return length;
}

}  // namespace leadbyte::zappy
