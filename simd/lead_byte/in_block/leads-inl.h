// What each byte of a vector would say if it were a lead.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_LEADS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_LEADS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_LEADS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_LEADS_INL_H_
#endif

#include "simd/lead_byte/base36-inl.h"
#include "simd/lead_byte/in_block/lead_tables.h"
#include "simd/lead_byte/walk/tags-inl.h"
#include "simd/ops/blocks-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

struct Leads {
  ByteVector extra;  ///< The length less one.
  ByteVector tags;
  ByteVector digits;  ///< For FlexDelta.
};

/// The length less one. Not for text.
template <class Layout>
HWY_INLINE ByteVector extras_of(ByteVector leads) {
  const ByteLanes d;
  if constexpr (Traits<Layout>::kLeadRule == LeadRule::excess) {
    return SaturatedSub(leads, Set(d, kFirstLead<Layout, 2> - 1));
  } else {
#if HWY_ARCH_ARM
    // The greatest lead has eight ones, and in some formats nine bytes after it.
    const auto ones = leading_ones(leads);
    return Layout::kMaxLength == kLongest ? Add(ones, hn::ShiftRight<3>(ones)) : ones;
#else
    constexpr const LeadTables& kTables = kLeadTables<Layout>;
    return Add(
        TableLookupBytes(LoadDup128(d, kTables.by_low.data()), SaturatedSub(leads, Set(d, 0xF0))),
        TableLookupBytes(LoadDup128(d, kTables.by_high.data()), hn::ShiftRight<4>(leads)));
#endif
  }
}

template <class Layout, Wants kWants>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  static_assert(
      kFollowsLeadRule<Layout>,
      "The mixed path needs each lead to give the length that the format's LeadRule says.");
  const LanesOf<std::uint8_t> d;
  const auto leads = LoadU(d, in);
  if constexpr (kIsText<Layout>) {
    const auto digits = digits_of(d, leads);
    const auto pair = Min(hn::ShiftRight<1>(SaturatedSub(digits, Set(d, 6))), Set(d, 0x0F));
    const auto extra = TableLookupBytes(LoadDup128(d, kTagByDigit.data()), pair);
    return {extra, OrAnd(extra, digits, Set(d, kTagBad)), digits};
  } else {
    const auto extra = extras_of<Layout>(leads);
    return {extra, flag_bad<Layout, kWants>(extra, in + 1), leads};
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
