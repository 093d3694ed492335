// The integer formats, as the kernels see them. Every table follows from these and the codecs.
#pragma once

#include "leadbyte/scalar/flexdelta.h"
#include "leadbyte/scalar/ilint.h"
#include "leadbyte/scalar/leb128.h"
#include "leadbyte/scalar/ubinteger.h"
#include "simd/lead_byte/traits.h"

namespace leadbyte::simd {

template <>
struct Traits<scalar::ILInt>
    : UnsignedFormat<scalar::ILInt, LeadRule::excess, SecondByteRule{3, false}> {};

template <>
struct Traits<scalar::ILIntSigned> : SignedFormat<scalar::ILInt, Sign::zigzag> {};

template <>
struct Traits<scalar::Varlen> : UnsignedFormat<scalar::Varlen, LeadRule::leading_ones> {};

template <>
struct Traits<scalar::UBNatural>
    : UnsignedFormat<scalar::UBNatural, LeadRule::leading_ones, SecondByteRule{10, true}> {
  using ShortTwin = scalar::Varlen;
};

template <>
struct Traits<scalar::UBInteger> : SignedFormat<scalar::UBNatural, Sign::twos_complement> {};

template <>
struct Traits<scalar::FlexDelta> : UnsignedFormat<scalar::FlexDelta, LeadRule::character> {};

// The LEB128 formats differ only in their sign.

template <>
struct Traits<scalar::LEB128> {
  static constexpr Sign kSign = Sign::none;
};

template <>
struct Traits<scalar::LEB128Zigzag> {
  static constexpr Sign kSign = Sign::zigzag;
};

template <>
struct Traits<scalar::ProtobufInt> {
  static constexpr Sign kSign = Sign::twos_complement;
};

}  // namespace leadbyte::simd
