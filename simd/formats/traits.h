// How each integer format is put together from a few parts, so that one kernel serves them all.
#pragma once

#include <tuple>
#include <type_traits>

#include "leadbyte/scalar/codecs.h"

namespace leadbyte::simd {

enum class Sign : std::uint8_t { none, zigzag, twos_complement };

template <class Codec>
struct PlainTraits {
  /// The unsigned codec that has the same lengths.
  using Layout = Codec;
  /// The codec that reads the same bytes without the zigzag and infinity steps.
  using Code = Codec;
  /// The codec whose table rows give the most finished value. Past the first length, the step
  /// over the infinity codes is a constant, which a row can absorb.
  using Folded = Codec;
  static constexpr Sign kSign = Sign::none;
  /// The infinities are this many consecutive one-byte codes.
  static constexpr std::uint8_t kInfinities = 0;
};

template <class Codec>
struct Traits : PlainTraits<Codec> {};

template <>
struct Traits<scalar::ILIntSigned> : PlainTraits<scalar::ILInt> {
  static constexpr Sign kSign = Sign::zigzag;
};

template <>
struct Traits<scalar::UBENatural> : PlainTraits<scalar::UBNatural> {
  using Folded = scalar::UBENatural;
  static constexpr std::uint8_t kInfinities = 1;
};

template <>
struct Traits<scalar::UBInteger> : PlainTraits<scalar::UBInteger> {
  using Layout = scalar::UBNatural;
  static constexpr Sign kSign = Sign::twos_complement;
};

template <>
struct Traits<scalar::UBEInteger> : Traits<scalar::UBInteger> {
  using Folded = scalar::UBEInteger;
  static constexpr std::uint8_t kInfinities = 2;
};

template <class Codec>
using LayoutOf = typename Traits<Codec>::Layout;

/// Up to eight bytes UBNatural is Varlen, so tables for short values serve both.
template <class Codec>
using ShortForms =
    std::conditional_t<std::is_same_v<Codec, scalar::UBNatural>, scalar::Varlen, Codec>;

/// FlexDelta's bytes are characters, which must become digits before anything else.
template <class Codec>
inline constexpr bool kIsText = std::is_same_v<Codec, scalar::FlexDelta>;

template <class Codec>
inline constexpr bool kIsTwosComplement = Traits<Codec>::kSign == Sign::twos_complement;

template <class Codec>
inline constexpr bool kIsSigned = Traits<Codec>::kSign != Sign::none;

/// Calls `visit(Codec{})` for each integer format.
template <class Visitor>
constexpr void for_each_integer_codec(const Visitor& visit) {
  std::apply(
      [&](auto... codecs) { (visit(codecs), ...); },
      std::tuple<scalar::ILInt, scalar::ILIntSigned, scalar::Varlen, scalar::UBNatural,
                 scalar::UBENatural, scalar::UBInteger, scalar::UBEInteger, scalar::FlexDelta>{});
}

}  // namespace leadbyte::simd
