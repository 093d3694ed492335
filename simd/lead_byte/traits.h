// What a description of a lead-byte format holds. A format is a layout and a sign, and the layout
// is the unsigned codec that has the same lengths. simd/registry/descriptions.h has the instances.
#pragma once

#include <cstddef>
#include <cstdint>

#include "simd/base/signs.h"

namespace leadbyte::simd {

/// How a lead byte gives its value's length.
enum class LeadRule : std::uint8_t {
  leading_ones,  ///< A one bit for each byte that follows.
  excess,        ///< A byte follows for each 1 by which the lead passes the one-byte values.
  character,     ///< By the digit of a text, whose bytes must all become digits before use.
};

/// Which values are bad for their second byte. No other value is, unless it passes 64 bits or is a
/// text.
struct SecondByteRule {
  /// The rule is for values of this length or more. 0 for none.
  std::size_t from_length = 0;
  /// If true, any other byte means a longer value than the lead says, so skipping must check it
  /// too. If false, a zero makes the value overlong.
  bool must_be_zero = false;
};

// A lead-byte format specialises Traits by deriving from one of these two.

/// An unsigned format, which is its own layout. Beside what every codec has, it needs
/// `length(lead)`, `least(length)` and `encoded_length(value)`.
template <class Codec, LeadRule kRule, SecondByteRule kSecond = SecondByteRule{}>
struct UnsignedFormat {
  using Layout = Codec;
  /// A format with the same encodings of up to four bytes, which lends its kernels for them.
  using MediumTwin = Codec;
  static constexpr Sign kSign = Sign::none;
  static constexpr LeadRule kLeadRule = kRule;
  static constexpr SecondByteRule kSecondByte = kSecond;
};

template <class Layout, Sign kHow>
struct SignedFormat : Traits<Layout> {
  static constexpr Sign kSign = kHow;
};

template <class Codec>
using LayoutOf = typename Traits<Codec>::Layout;
template <class Codec>
using MediumTwinOf = std::conditional_t<Traits<Codec>::kSign == Sign::none,
                                        typename Traits<Codec>::MediumTwin, Codec>;
template <class Codec>
inline constexpr bool kIsText = Traits<Codec>::kLeadRule == LeadRule::character;
template <class Codec>
inline constexpr bool kIsTwosComplement = Traits<Codec>::kSign == Sign::twos_complement;
template <class Codec>
inline constexpr bool kIsSigned = Traits<Codec>::kSign != Sign::none;

/// What a kernel is after. One that only passes over values lets an overlong one go.
enum class Wants : std::uint8_t { lengths, values };

template <class Layout, Wants kWants>
inline constexpr bool kChecksSecondByte = Traits<Layout>::kSecondByte.from_length != 0 &&
                                          (kWants == Wants::values ||
                                           Traits<Layout>::kSecondByte.must_be_zero);

/// The rule for one value. `where_bad` in walk-inl.h applies it to a vector.
template <class Layout, Wants kWants>
[[gnu::always_inline]] constexpr bool has_bad_second_byte(const std::uint8_t* value,
                                                          std::size_t length) {
  if constexpr (!kChecksSecondByte<Layout, kWants>) return false;
  constexpr SecondByteRule kRule = Traits<Layout>::kSecondByte;
  // No branch depends on the length. A shorter value, which may end the input, has its lead read.
  const bool applies = length >= kRule.from_length;
  return applies & ((value[applies ? 1 : 0] == 0) != kRule.must_be_zero);
}

}  // namespace leadbyte::simd
