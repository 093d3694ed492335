// The numbers that instructions print: their digits as text, and text as digits.
#pragma once

#include <bit>

#include "scalar/zappy/instructions.h"

namespace leadbyte::zappy {

/// The five kinds of number differ only in their tables, so that no branch depends on the kind.
class Digits {
 public:
  /// Even as a digit after the first, this makes any number too great.
  static constexpr std::uint64_t kNotADigit = kGreatestNumber + 1;

  explicit constexpr Digits(Kind kind) {
    const std::string_view digits = instruction(kind).digits;
    const std::size_t base = digits.size();
    values_.fill(kNotADigit);
    for (std::size_t i = 0; i < base; ++i) values_[static_cast<std::uint8_t>(digits[i])] = i;
    for (std::size_t i = 0; i < base * base; ++i) {
      pairs_[i] = static_cast<std::uint16_t>(digits[i / base] | digits[i % base] << 8);
    }
    for (std::size_t i = 1; i < powers_.size(); ++i) powers_[i] = powers_[i - 1] * base;
    for (std::size_t width = 0; width < least_lengths_.size(); ++width) {
      std::uint8_t& length = least_lengths_[width] = 1;
      while (powers_[length] <= std::uint64_t{1} << width >> 1) ++length;
    }
    pair_reciprocal_ = (std::uint64_t{1} << kReciprocalBits) / powers_[2] + 1;
  }

  [[nodiscard]] constexpr std::uint64_t value_of(char character) const {
    return values_[static_cast<std::uint8_t>(character)];
  }

  /// The number whose digits are those of `number`, and then `character`.
  [[nodiscard]] constexpr std::uint64_t extend(std::uint64_t number, char character) const {
    return number * powers_[1] + value_of(character);
  }

  /// Returns the length, and may write up to ten characters. The last eight digits are put together
  /// in a word, the first in its low byte, so that one shift drops their leading zeros.
  std::size_t print(std::uint32_t number, char* out) const {
    std::size_t length = least_lengths_[static_cast<std::size_t>(std::bit_width(number))];
    length += number >= powers_[length] ? 1U : 0U;

    const auto four_digits = static_cast<std::uint32_t>(powers_[4]);
    const std::uint32_t high = number / four_digits;
    if (length > 8) [[unlikely]] {
      write_bytes(pairs_[high / four_digits] >> 8 * (kLongest - length), out);
      write_bytes(four(high % four_digits) | four(number % four_digits) << 32, out + length - 8);
    } else {
      write_bytes((four(high) | four(number % four_digits) << 32) >> 8 * (8 - length), out);
    }
    return length;
  }

 private:
  static constexpr std::size_t kLongest = 10;
  static constexpr std::size_t kGreatestBase = 27;
  /// Enough to divide any four digits exactly.
  static constexpr int kReciprocalBits = 40;

  static void write_bytes(std::uint64_t word, char* out) {
    for (int i = 0; i < 8; ++i) out[i] = static_cast<char>(word >> 8 * i);
  }

  [[nodiscard]] std::uint64_t four(std::uint64_t number) const {
    const std::uint64_t high = number * pair_reciprocal_ >> kReciprocalBits;
    return pairs_[high] | std::uint64_t{pairs_[number - high * powers_[2]]} << 16;
  }

  std::array<std::uint64_t, kLongest + 1> powers_{1};
  std::uint64_t pair_reciprocal_ = 0;
  /// By bit width, the length of the least number of that width. The others have at most one more.
  std::array<std::uint8_t, 33> least_lengths_{};
  std::array<std::uint16_t, kGreatestBase * kGreatestBase> pairs_{};
  std::array<std::uint64_t, 256> values_{};
};

inline constexpr std::array kDigits{Digits{Kind::upper_phrase}, Digits{Kind::lower_phrase},
                                    Digits{Kind::decimal}, Digits{Kind::upper_hex},
                                    Digits{Kind::lower_hex}};

constexpr bool is_number(Kind kind) {
  return kind >= Kind::upper_phrase && kind <= Kind::lower_hex;
}

constexpr const Digits& digits_of(Kind number) {
  return kDigits[static_cast<std::size_t>(number) - static_cast<std::size_t>(Kind::upper_phrase)];
}

}  // namespace leadbyte::zappy
