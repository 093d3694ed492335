// What each byte of a vector would say if it were a lead.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_LEADS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_LEADS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_LEADS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_LEADS_INL_H_
#endif

#include "simd/lead_byte/walk/tags-inl.h"
#include "simd/ops/lanes-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// A byte that is foreign to FlexDelta is bad, and has the shortest length.
template <class Layout>
alignas(64) inline constexpr auto kTagsByLead = by_byte([](std::uint8_t lead) {
  return Layout::length(lead) == 0 ? kTagBad + 1 : Layout::length(lead) - 1;
});

struct Leads {
  ByteVector extra;  ///< The length less one.
  ByteVector tags;
};

template <class Layout, Wants kWants>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  static_assert(
      kFollowsLeadRule<Layout>,
      "The mixed path needs each lead to give the length that the format's LeadRule says.");
  const ByteLanes d;
  const auto leads = LoadU(d, in);
  if constexpr (kIsText<Layout>) {
    const auto bad = Set(d, kTagBad);
    const auto tags = OrAnd(look_up_128(kTagsByLead<Layout>.data(), leads), leads, bad);
    return {AndNot(bad, tags), tags};
  } else {
    auto extra = SaturatedSub(leads, Set(d, kFirstLead<Layout, 2> - 1));
    if constexpr (Traits<Layout>::kLeadRule == LeadRule::leading_ones) {
      // The lookup ignores a lead's top bit, so it is right only from 0x80 up. There the
      // subtraction gives at least as much, and below 0x80 it gives the right 0. So the lesser is
      // always right.
      extra = Min(look_up_128(kTagsByLead<Layout>.data() + 0x80, leads), extra);
    }
    return {extra, flag_bad<Layout, kWants>(extra, in + 1)};
  }
}

/// Bit i is set if bytes[i] is kLeast or more.
template <std::uint8_t kLeast>
HWY_INLINE std::uint64_t bits_from(ByteVector bytes) {
  const ByteLanes d;
  return in_general_register(kLeast == 0x80 ? top_bits(d, bytes)
                                            : mask_bits(d, Gt(bytes, Set(d, kLeast - 1))));
}

/// Makes FlexDelta's characters digits, and leaves the bytes of any other format as they are.
template <class Codec>
HWY_INLINE ByteVector digits_in(ByteVector bytes) {
  if constexpr (!kIsText<Codec>) return bytes;
  return OrAnd(look_up_128(kDigits.data(), bytes), bytes, Set(ByteLanes{}, kForeignDigit));
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
