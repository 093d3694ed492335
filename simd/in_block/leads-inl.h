// What each byte of a vector would say if it were a lead.
#if defined(LEADBYTE_SIMD_IN_BLOCK_LEADS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_LEADS_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_LEADS_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_LEADS_INL_H_
#endif

#include "simd/driver/tags-inl.h"
#include "simd/formats/base36-inl.h"
#include "simd/in_block/lead_tables.h"
#include "simd/ops/blocks-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

struct Leads {
  ByteVector extra;  ///< The length less one.
  ByteVector tags;
  ByteVector digits;  ///< For FlexDelta.
};

template <class Layout, Checks kChecks>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  const Tag<std::uint8_t> d;
  const auto leads = LoadU(d, in);
  if constexpr (kIsText<Layout>) {
    const auto digits = digits_of(d, leads);
    const auto pair = Min(hn::ShiftRight<1>(SaturatedSub(digits, Set(d, 6))), Set(d, 0x0F));
    const auto extra = TableLookupBytes(LoadDup128(d, kTagByDigit.data()), pair);
    return {extra, OrAnd(extra, digits, Set(d, kTagBad)), digits};
  } else {
    constexpr const LeadTables& kTables = kLeadTables<Layout>;
    auto extra =
        TableLookupBytes(LoadDup128(d, kTables.by_low.data()), SaturatedSub(leads, Set(d, 0xF0)));
    if constexpr (kTables.by_high != Block{}) {
      extra = Add(
          extra, TableLookupBytes(LoadDup128(d, kTables.by_high.data()), hn::ShiftRight<4>(leads)));
    }
    auto tags = extra;
    const auto next_is_zero = where_equal(d, LoadU(d, in + 1), 0);
    if constexpr (kChecks.overlong) {
      tags = OrAnd(tags, next_is_zero, where_greater(d, extra, Set(d, 1)));
    }
    if constexpr (std::is_same_v<Layout, scalar::UBNatural>) {
      tags = Or(tags, AndNot(next_is_zero, where_equal(d, leads, Layout::kLongLead)));
    }
    if constexpr (kChecks.infinities != 0) {
      tags = OrAnd(tags, where_infinite<kChecks>(d, leads), Set(d, kTagInfinity));
    }
    return {extra, tags, leads};
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
