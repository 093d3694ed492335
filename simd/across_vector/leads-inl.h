// What each byte of a vector would say if it were a lead.
#if defined(LEADBYTE_SIMD_ACROSS_VECTOR_LEADS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ACROSS_VECTOR_LEADS_INL_H_
#undef LEADBYTE_SIMD_ACROSS_VECTOR_LEADS_INL_H_
#else
#define LEADBYTE_SIMD_ACROSS_VECTOR_LEADS_INL_H_
#endif

#include "simd/driver/tags-inl.h"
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

/// The flags come from saturating arithmetic, since a comparison would compete with the permutes.
template <class Layout, Checks kChecks>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  const ByteLanes d;
  const auto leads = LoadU(d, in);
  const auto bad = Set(d, kTagBad);
  if constexpr (kIsText<Layout>) {
    const auto tags = OrAnd(look_up_128(kTagsByLead<Layout>.data(), leads), leads, bad);
    return {AndNot(bad, tags), tags};
  } else {
    auto extra = SaturatedSub(leads, Set(d, kFirstLead<Layout, 2> - 1));
    if constexpr (Traits<Layout>::kLeadRule == LeadRule::leading_ones) {
      // The table is for leads from 0x80 up. For lesser ones the subtraction gives 0, and for the
      // others no less than the table.
      extra = Min(look_up_128(kTagsByLead<Layout>.data() + 0x80, leads), extra);
    }
    // The top bit is set in each byte that is at least `least`, which is 1 to 0x80.
    const auto reaches = [d](ByteVector bytes, int least) LEADBYTE_INLINE {
      return SaturatedAdd(bytes, Set(d, static_cast<std::uint8_t>(0x80 - least)));
    };
    const auto next_is_not_zero = reaches(LoadU(d, in + 1), 1);
    auto tags = extra;
    if constexpr (kFlagsOverlong<Layout, kChecks>) {
      tags = OrAnd(tags, AndNot(next_is_not_zero, reaches(extra, 2)), bad);
    }
    if constexpr (Traits<Layout>::kHasUnboundedLead) {
      tags = OrAnd(tags, And(reaches(extra, kLongest - 1), next_is_not_zero), bad);
    }
    if constexpr (kChecks.infinities != 0) {
      tags = OrAnd(tags, where_infinite<kChecks>(d, leads), Set(d, kTagInfinity));
    }
    return {extra, tags};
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
