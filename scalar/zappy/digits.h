// The numbers that instructions print: their digits as text, and text as digits.
#pragma once

#include <bit>
#include <cstring>

#include "scalar/zappy/instructions.h"

namespace leadbyte::zappy {

template <Kind kKind>
class Digits {
 public:
  static constexpr std::string_view kDigits = instruction(kKind).digits;
  static constexpr std::uint64_t kBase = kDigits.size();
  /// Even as a digit after the first, this makes any number too great.
  static constexpr std::uint64_t kNotADigit = kGreatestNumber + 1;

  static constexpr std::uint64_t value_of(char character) {
    return kValues[static_cast<std::uint8_t>(character)];
  }

  /// Returns the length, and may write up to ten characters. Zeros are put after the number to make
  /// it the longest, so that no branch depends on its length.
  static std::size_t print(std::uint32_t number, char* out) {
    std::size_t length = kLeastLengths[static_cast<std::size_t>(std::bit_width(number))];
    length += number >= kPowers[length] ? 1U : 0U;
    print_pairs<kPairs>(number * kPowers[2 * kPairs - length], out);
    return length;
  }

 private:
  static constexpr auto kValues = [] {
    std::array<std::uint64_t, 256> values{};
    values.fill(kNotADigit);
    for (std::size_t i = 0; i < kBase; ++i) values[static_cast<std::uint8_t>(kDigits[i])] = i;
    return values;
  }();

  static constexpr auto kPowers = [] {
    std::array<std::uint64_t, 11> powers{1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * kBase;
    return powers;
  }();

  /// By bit width, the length of the least number of that width. The others have at most one more.
  static constexpr auto kLeastLengths = [] {
    std::array<std::uint8_t, 33> lengths{};
    for (std::size_t width = 0; width < lengths.size(); ++width) {
      lengths[width] = 1;
      while (kPowers[lengths[width]] <= std::uint64_t{1} << width >> 1) ++lengths[width];
    }
    return lengths;
  }();

  static constexpr std::size_t kPairs = kPowers[8] > kGreatestNumber ? 4 : 5;

  static constexpr auto kPairTexts = [] {
    std::array<std::array<char, 2>, kBase * kBase> texts{};
    for (std::size_t i = 0; i < texts.size(); ++i)
      texts[i] = {kDigits[i / kBase], kDigits[i % kBase]};
    return texts;
  }();

  template <std::size_t kCount>
  static void print_pairs(std::uint64_t number, char* out) {
    if constexpr (kCount == 1) {
      std::memcpy(out, kPairTexts[number].data(), 2);
    } else {
      constexpr std::size_t kLow = kCount / 2;
      print_pairs<kCount - kLow>(number / kPowers[2 * kLow], out);
      print_pairs<kLow>(number % kPowers[2 * kLow], out + 2 * (kCount - kLow));
    }
  }
};

}  // namespace leadbyte::zappy
