// What the kernels take for granted about a layout. Each path asserts those that it relies on, so a
// format that differs fails to compile, where it would otherwise decode wrong values.
#pragma once

#include <algorithm>
#include <bit>

#include "simd/lead_byte/forms.h"

namespace leadbyte::simd {

template <class Holds>
constexpr bool for_every_lead(const Holds& holds) {
  for (unsigned lead = 0; lead < 256; ++lead) {
    if (!holds(static_cast<std::uint8_t>(lead))) return false;
  }
  return true;
}

/// Whether the format's LeadRule gives the codec's own length for every lead.
template <class Layout>
inline constexpr bool kFollowsLeadRule = for_every_lead([](std::uint8_t lead) {
  const std::size_t length = Layout::length(lead);
  switch (Traits<Layout>::kLeadRule) {
    case LeadRule::leading_ones:
      return lead == 0xFF ? length == Layout::kMaxLength && length >= 9
                          : length == static_cast<std::size_t>(std::countl_one(lead)) + 1;
    case LeadRule::excess:
      return length + std::min<std::size_t>(Layout::least(2) - 1, lead) == lead + std::size_t{1};
    case LeadRule::character: break;
  }
  return length == scalar::FlexDelta::length(lead);
});

template <class Layout>
inline constexpr bool kLengthsRiseWithLead = for_every_lead([](std::uint8_t lead) {
  return lead == 0 || Layout::length(lead) >= Layout::length(static_cast<std::uint8_t>(lead - 1));
});

/// Whether every byte below 0x80 is a value, and each one-byte value is its own byte.
template <class Layout>
inline constexpr bool kHasPlainBytes = for_every_lead([](std::uint8_t lead) {
  return Layout::length(lead) == 1 ? Layout::decode(std::array{lead}).value == lead : lead >= 0x80;
});

/// Whether values take every length up to kLength, and each that passes the rule for second bytes
/// is good.
template <class Layout, std::size_t kLength>
inline constexpr bool kHasLengthsUpTo = for_every_lead([](std::uint8_t lead) {
  const std::size_t length = Layout::length(lead);
  Encoding least{lead};
  if (has_bad_second_byte<Layout, Wants::values>(least.data(), length)) least[1] = 1;
  if (lead != 0 && lead <= kLength && !has_length<Layout>(lead)) return false;
  if (length > kLength) return true;
  const auto decoded = Layout::decode(least);
  return decoded && Layout::encoded_length(decoded.value) == length;
});

/// Whether a form's arithmetic gives what the codec does, at both ends of each length.
template <class Codec>
inline constexpr bool kFormsMatchCodec = [] {
  using Layout = LayoutOf<Codec>;
  if (Layout::kMaxLength > kLongest) return false;
  for (std::size_t length = 1; length <= Layout::kMaxLength; ++length) {
    if (!has_length<Layout>(length)) continue;
    for (const std::uint64_t number : {Layout::least(length), greatest<Layout>(length)}) {
      const Encoding bytes = encoding_of<Layout>(number);
      if (Layout::length(bytes[0]) != length) return false;
      const Form& form = kForms<Codec>[length];
      std::uint64_t value = raw_number<Layout>(bytes, form.skipped, length) + form.addend;
      if constexpr (kIsTwosComplement<Codec>) value += value >> 63 != 0 ? form.span : 0 - form.span;
      if constexpr (Traits<Codec>::kSign == Sign::zigzag) value = value >> 1 ^ (0 - (value & 1));
      const auto decoded = Codec::decode(bytes);
      if (!decoded || static_cast<std::uint64_t>(decoded.value) != value) return false;
    }
  }
  return true;
}();

}  // namespace leadbyte::simd
