// The integer formats, as the kernels see them. Every table follows from these and the codecs.
#pragma once

#include <algorithm>

#include "leadbyte/scalar/codecs.h"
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
  using MediumTwin = scalar::Varlen;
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

/// Calls `visit(Codec{})` for each format that has a description.
template <class Visitor>
void for_each_described(const Visitor& visit) {
  for (const FormatInfo& entry : kFormats) {
    scalar::with_codec(entry.format, [&]<class Codec>(Codec codec) {
      if constexpr (requires { Traits<Codec>::kSign; }) visit(codec);
    });
  }
}

/// Whether a codec, its entry in kFormats, `is_leb128` and its description all say the same.
template <class Codec>
constexpr bool agrees_with(const FormatInfo& entry) {
  if constexpr (requires { Traits<Codec>::kSign; }) {
    const bool has_layout = requires { typename Traits<Codec>::Layout; };
    if (has_layout == is_leb128(entry.format) || entry.has_infinity ||
        kIsSigned<Codec> != (entry.kind == ValueKind::signed_integer))
      return false;
  } else if (entry.kind != ValueKind::real && !entry.has_infinity) {
    return false;
  }
  return Codec::kFormat == entry.format && &info(entry.format) == &entry &&
         kKindOf<typename Codec::Value> == entry.kind;
}

static_assert(std::ranges::all_of(kFormats,
                                  [](const FormatInfo& entry) {
                                    return scalar::with_codec(entry.format,
                                                              [&]<class Codec>(Codec) {
                                                                return agrees_with<Codec>(entry);
                                                              });
                                  }),
              "Each format needs its own codec in with_codec, its place in kFormats, the right "
              "answer from is_leb128, and a description unless it is real or has infinities.");

}  // namespace leadbyte::simd
