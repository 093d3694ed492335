#pragma once

#include "leadbyte/detail/prologue.h"

#include <algorithm>
#include <array>

#include "leadbyte/scalar/codec.h"

namespace leadbyte::scalar {

/// Two to six base-36 characters, A to Z and then 0 to 9. The first gives the length and the top
/// digit. Either case is read, and upper case is written.
struct FlexDelta {
  using Value = std::uint64_t;
  static constexpr Format kFormat = Format::flexdelta;
  static constexpr std::size_t kMaxLength = 6;
  static constexpr std::uint8_t kBase = 36;
  static constexpr std::uint8_t kLetters = 26;
  static constexpr Value kMaxValue = 362797055;

  /// kBase for a byte outside the alphabet.
  static constexpr std::uint8_t digit(std::uint8_t character) noexcept {
    if (character >= 'A' && character <= 'Z') return static_cast<std::uint8_t>(character - 'A');
    if (character >= 'a' && character <= 'z') return static_cast<std::uint8_t>(character - 'a');
    if (character >= '0' && character <= '9') {
      return static_cast<std::uint8_t>(character - '0' + kLetters);
    }
    return kBase;
  }

  static constexpr std::uint8_t character(Value digit) noexcept {
    return static_cast<std::uint8_t>(digit < kLetters ? 'A' + digit : '0' + digit - kLetters);
  }

  /// The least first digit that announces `length`. Length 2 has twelve of them, the rest six.
  static constexpr std::size_t first_digit(std::size_t length) noexcept {
    return length == 2 ? 0 : 6 * (length - 1);
  }

  /// Zero for a byte outside the alphabet.
  static constexpr std::size_t length(std::uint8_t lead) noexcept {
    return digit(lead) == kBase ? 0 : std::max<std::size_t>(2, digit(lead) / 6 + 1);
  }

  /// The least value that takes `length` characters.
  static constexpr Value least(std::size_t length) noexcept {
    constexpr std::array<Value, kMaxLength + 1> kLeast{0, 0, 0, 432, 7776, 279936, 10077696};
    return kLeast[length];
  }

  static constexpr std::size_t encoded_length(Value value) noexcept {
    std::size_t length = 2;
    while (length < kMaxLength && value >= least(length + 1)) ++length;
    return length;
  }

  static constexpr Extent measure(Bytes in) noexcept {
    if (in.empty()) return {0, Error::truncated};
    if (length(in[0]) == 0) return {0, Error::invalid_character};
    return detail::extent_within(in, length(in[0]));
  }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const Extent extent = measure(in);
    if (!extent) return {.error = extent.error};
    Value value = digit(in[0]) - first_digit(extent.length);
    for (const std::uint8_t next : in.subspan(1, extent.length - 1)) {
      if (digit(next) == kBase) return {.error = Error::invalid_character};
      value = value * kBase + digit(next);
    }
    if (value < least(extent.length)) return {.error = Error::overlong};
    return {value, extent.length};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    if (value > kMaxValue) return {0, Error::out_of_range};
    const std::size_t length = encoded_length(value);
    if (length > out.size()) return {length, Error::output_full};
    for (std::size_t i = length - 1; i > 0; --i, value /= kBase) out[i] = character(value % kBase);
    out[0] = character(first_digit(length) + value);
    return {length};
  }
};

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
