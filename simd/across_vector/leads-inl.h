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

struct Leads {
  ByteVector extra;  ///< The length less one.
  ByteVector tags;
};

/// A byte that is foreign to FlexDelta is bad, and has the shortest length.
template <class Layout>
alignas(64) inline constexpr auto kTagsByLead = by_byte([](std::uint8_t lead) {
  return Layout::length(lead) == 0 ? kTagBad + 1 : Layout::length(lead) - 1;
});

/// The flags come from saturating arithmetic, since a comparison would compete with the permutes.
template <class Layout, Checks kChecks>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  const ByteTag d;
  const auto leads = LoadU(d, in);
  const auto bad = Set(d, kTagBad);
  // The top bit is set in each byte that is at least `least`, which is 1 to 0x80.
  const auto reaches = [d](ByteVector bytes, int least) HWY_ATTR {
    return SaturatedAdd(bytes, Set(d, static_cast<std::uint8_t>(0x80 - least)));
  };
  if constexpr (kIsText<Layout>) {
    const auto tags = OrAnd(look_up_128(kTagsByLead<Layout>.data(), leads), leads, bad);
    return {AndNot(bad, tags), tags};
  } else if constexpr (std::is_same_v<Layout, scalar::ILInt>) {
    const auto extra = SaturatedSub(leads, Set(d, Layout::kBias - 1));
    if constexpr (!kChecks.overlong) return {extra, extra};
    const auto overlong = AndNot(reaches(LoadU(d, in + 1), 1), reaches(extra, 2));
    return {extra, OrAnd(extra, overlong, bad)};
  } else {
    // The table is for leads from 0x80 up. For lesser ones the subtraction gives 0, and for the
    // others no less than the table.
    const auto extra = Min(look_up_128(kTagsByLead<Layout>.data() + 0x80, leads),
                           SaturatedSub(leads, Set(d, 0x7F)));
    auto tags = extra;
    if constexpr (std::is_same_v<Layout, scalar::UBNatural>) {
      const auto beyond_64_bits = And(reaches(extra, kLongest - 1), reaches(LoadU(d, in + 1), 1));
      tags = OrAnd(tags, beyond_64_bits, bad);
    }
    if constexpr (kChecks.infinities != 0) {
      tags = OrAnd(tags, where_infinite<kChecks>(d, leads), Set(d, kTagInfinity));
    }
    return {extra, tags};
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
