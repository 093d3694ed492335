// What each byte of a vector would say if it were a lead.
#if defined(LEADBYTE_SIMD_LEADS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEADS_INL_H_
#undef LEADBYTE_SIMD_LEADS_INL_H_
#else
#define LEADBYTE_SIMD_LEADS_INL_H_
#endif

#include "simd/base36-inl.h"
#include "simd/boundary_tables.h"
#include "simd/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// What stage 1 does for a sink that wants values, and not only their lengths.
struct Checks {
  bool overlong = false;        ///< Flags overlong ILInts.
  std::uint8_t infinities = 0;  ///< Flags this many infinity codes.
  bool digits = false;          ///< Gives FlexDelta's digits in place of its characters.
};

template <class Codec>
inline constexpr Checks kValueChecks{std::is_same_v<LayoutOf<Codec>, scalar::ILInt>,
                                     Traits<Codec>::kInfinities, kIsText<Codec>};

template <Checks kChecks, class D>
HWY_INLINE hn::Vec<D> where_infinite(D d, hn::Vec<D> leads) {
  if constexpr (kChecks.infinities == 1) {
    return where_equal(d, leads, scalar::UBENatural::kInfinityCode);
  } else {
    return where_in_range(d, leads, scalar::UBEInteger::kInfinityCode, kChecks.infinities);
  }
}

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
