// Finds the instructions that write a text in the fewest bits: a shortest path, in which positions
// are nodes and each instruction that matches at one is an edge. Edges only lead forwards, so one
// pass from the end of the text settles each position from those after it.
#pragma once

#include <algorithm>
#include <bit>
#include <span>

#include "scalar/zappy/digits.h"

namespace leadbyte::zappy {

/// An instruction's kind and the bytes that it covers, in one byte.
class Choice {
 public:
  Choice() = default;
  explicit constexpr Choice(std::uint8_t bits) : bits_(bits) {}
  constexpr Choice(Kind kind, std::size_t length)
      : bits_(static_cast<std::uint8_t>(static_cast<std::size_t>(kind) * kLongestYield + length -
                                        1)) {}

  [[nodiscard]] constexpr Kind kind() const { return static_cast<Kind>(bits_ / kLongestYield); }
  [[nodiscard]] constexpr std::size_t length() const { return bits_ % kLongestYield + 1; }
  [[nodiscard]] constexpr std::uint8_t bits() const { return bits_; }

 private:
  std::uint8_t bits_;
};

/// By place and character, one bit for each contraction that has it there, or has ended before.
inline constexpr auto kContractionsWith = [] {
  std::array<std::array<std::uint64_t, 256>, kLongestContraction> sets{};
  for (std::size_t place = 0; place < sets.size(); ++place) {
    std::uint64_t ended = 0;
    for (std::size_t i = 0; i < kContractions.size(); ++i) {
      const std::string_view text = kContractions[i];
      (place < text.size() ? sets[place][static_cast<std::uint8_t>(text[place])] : ended) |=
          std::uint64_t{1} << i;
    }
    for (std::uint64_t& set : sets[place]) set |= ended;
  }
  return sets;
}();

/// Calls `take(index)` for each contraction that starts `text`.
template <class Take>
void for_each_contraction(std::string_view text, const Take& take) {
  const auto fitting = [text](std::size_t place) {
    return kContractionsWith[place]
                            [place < text.size() ? static_cast<std::uint8_t>(text[place]) : 0];
  };
  std::uint64_t matches = fitting(0) & fitting(1);
  if (matches == 0) return;
  for (std::size_t place = 2; place < kLongestContraction; ++place) matches &= fitting(place);
  for (; matches != 0; matches &= matches - 1) {
    take(static_cast<std::size_t>(std::countr_zero(matches)));
  }
}

class ShortestPath {
 public:
  /// Returns the bits of the best instructions, without the end marker. Unless it is empty, `plan`
  /// gets the best first instruction for the text from each position on.
  static std::uint64_t find(std::string_view text, std::span<Choice> plan) {
    ShortestPath path;
    for (std::size_t at = text.size(); at-- > 0;) {
      const Choice choice = path.settle(at, {text.data() + at, text.size() - at});
      if (!plan.empty()) plan[at] = choice;
    }
    return path.bits_from_[0];
  }

 private:
  Choice settle(std::size_t at, std::string_view rest) {
    at_ = at;
    best_ = ~std::uint64_t{0};
    const std::string_view near = rest.substr(0, kLongestYield);
    if (is_printable(static_cast<std::uint8_t>(near[0]))) {
      offer(Kind::septet, 1);
      for_each_contraction(near,
                           [&](std::size_t i) { offer(Kind::septet, kContractions[i].size()); });
      for (std::size_t n = 1; n < near.size() && near[n] == near[0]; ++n) {
        offer(Kind::repeat, n + 1);
      }
      offer_numbers<Kind::upper_phrase, Kind::lower_phrase, Kind::decimal, Kind::upper_hex,
                    Kind::lower_hex>(near);
    } else {
      // A blob that starts with a printable character is no better than a septet and a blob.
      for (std::size_t n = 1; n <= near.size(); ++n) offer(Kind::blob, n, n);
    }
    bits_from_[at % bits_from_.size()] = best_ >> 8;
    return Choice{static_cast<std::uint8_t>(best_)};
  }

  template <Kind... kKinds>
  void offer_numbers(std::string_view near) {
    (offer_number<kKinds>(near), ...);
  }

  /// A number has no leading zero, and one digit alone costs more than a septet.
  template <Kind kKind>
  void offer_number(std::string_view near) {
    std::uint64_t number = add_digit(digits_of(kKind), 0, near[0]);
    if (number == 0 || number == kNotADigit) return;
    for (std::size_t n = 1; n < near.size(); ++n) {
      number = add_digit(digits_of(kKind), number, near[n]);
      if (number > kGreatestNumber) return;
      offer(kKind, n + 1, static_cast<std::size_t>(std::bit_width(number)));
    }
  }

  /// The cost lies above the choice in one word, so that keeping the better needs no branch.
  void offer(Kind kind, std::size_t length, std::size_t size = 0) {
    const std::uint64_t bits = bits_of(kind, size) + bits_from_[(at_ + length) % bits_from_.size()];
    best_ = std::min(best_, bits << 8 | Choice{kind, length}.bits());
  }

  /// A ring: no edge is longer than kLongestYield. The end of the text costs nothing.
  std::array<std::uint64_t, 2 * kLongestYield> bits_from_{};
  std::size_t at_ = 0;
  std::uint64_t best_ = 0;
};

}  // namespace leadbyte::zappy
