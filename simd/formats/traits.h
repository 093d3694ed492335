// How each integer format is put together from a few parts, so that one kernel serves them all.
#pragma once

#include <tuple>
#include <type_traits>

#include "leadbyte/scalar/codecs.h"

namespace leadbyte::simd {

enum class Sign : std::uint8_t { none, zigzag, twos_complement };

/// How a lead byte gives its value's length.
enum class LeadRule : std::uint8_t {
  leading_ones,  ///< A one bit for each byte that follows.
  excess,        ///< A byte follows for each step that the lead lies above the last one-byte value.
  character,     ///< By the digit of a text, whose bytes must all become digits before use.
};

template <class Codec>
struct PlainTraits {
  /// The unsigned codec that has the same lengths.
  using Layout = Codec;
  /// The codec that reads the same bytes without the zigzag and infinity steps.
  using Code = Codec;
  /// The codec whose recipes give the most finished value of up to eight bytes. Past the first
  /// length, the step over the infinity codes is a constant, which a recipe can absorb. Formats
  /// that name the same codec here share their tables.
  using Folded = Codec;
  /// Likewise the codec whose recipes encode a code of up to eight bytes.
  using ShortCode = Codec;
  static constexpr LeadRule kLeadRule = LeadRule::leading_ones;
  /// A value of three bytes or more is overlong if its second byte is zero.
  static constexpr bool kHasOverlongForms = false;
  /// The greatest lead gives the length only if a zero follows it. Otherwise the value is longer.
  static constexpr bool kHasUnboundedLead = false;
  static constexpr Sign kSign = Sign::none;
  /// The infinities are this many consecutive one-byte codes, from the first.
  static constexpr std::uint8_t kInfinities = 0;
  static constexpr std::uint8_t kFirstInfinity = 0;
};

template <class Codec>
struct Traits : PlainTraits<Codec> {};

template <>
struct Traits<scalar::ILInt> : PlainTraits<scalar::ILInt> {
  static constexpr LeadRule kLeadRule = LeadRule::excess;
  static constexpr bool kHasOverlongForms = true;
};

template <>
struct Traits<scalar::ILIntSigned> : Traits<scalar::ILInt> {
  static constexpr Sign kSign = Sign::zigzag;
};

template <>
struct Traits<scalar::UBNatural> : PlainTraits<scalar::UBNatural> {
  using Folded = scalar::Varlen;
  using ShortCode = scalar::Varlen;
  static constexpr bool kHasUnboundedLead = true;
};

template <>
struct Traits<scalar::UBENatural> : Traits<scalar::UBNatural> {
  using Folded = scalar::UBENatural;
  static constexpr std::uint8_t kInfinities = 1;
  static constexpr std::uint8_t kFirstInfinity = scalar::UBENatural::kInfinityCode;
};

template <>
struct Traits<scalar::UBInteger> : PlainTraits<scalar::UBInteger> {
  using Layout = scalar::UBNatural;
  static constexpr bool kHasUnboundedLead = true;
  static constexpr Sign kSign = Sign::twos_complement;
};

template <>
struct Traits<scalar::UBEInteger> : Traits<scalar::UBInteger> {
  using Folded = scalar::UBEInteger;
  static constexpr std::uint8_t kInfinities = 2;
  static constexpr std::uint8_t kFirstInfinity = scalar::UBEInteger::kInfinityCode;
};

template <>
struct Traits<scalar::FlexDelta> : PlainTraits<scalar::FlexDelta> {
  static constexpr LeadRule kLeadRule = LeadRule::character;
};

template <class Codec>
using LayoutOf = typename Traits<Codec>::Layout;
template <class Codec>
using FoldedOf = typename Traits<Codec>::Folded;

template <class Codec>
inline constexpr bool kIsText = Traits<Codec>::kLeadRule == LeadRule::character;

template <class Codec>
inline constexpr bool kIsTwosComplement = Traits<Codec>::kSign == Sign::twos_complement;

template <class Codec>
inline constexpr bool kIsSigned = Traits<Codec>::kSign != Sign::none;

/// The codec that reads the same values from encodings of up to eight bytes, and so can lend its
/// kernels for those.
template <class Codec>
using ShortTwinOf = std::conditional_t<kIsSigned<Codec>, Codec, FoldedOf<Codec>>;

/// Likewise for finite values of one byte, which differ only by their sign.
template <class Codec>
using ByteTwinOf =
    std::conditional_t<kIsTwosComplement<Codec>, scalar::UBInteger,
                       std::conditional_t<kIsSigned<Codec>, scalar::ILIntSigned, scalar::Varlen>>;

/// Calls `visit(Codec{})` for each integer format.
template <class Visitor>
constexpr void for_each_integer_codec(const Visitor& visit) {
  std::apply(
      [&](auto... codecs) { (visit(codecs), ...); },
      std::tuple<scalar::ILInt, scalar::ILIntSigned, scalar::Varlen, scalar::UBNatural,
                 scalar::UBENatural, scalar::UBInteger, scalar::UBEInteger, scalar::FlexDelta>{});
}

}  // namespace leadbyte::simd
