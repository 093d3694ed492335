// Stage 1 for values of one or two bytes with a few outliers, the commonest kind of column. It
// finds the starts by arithmetic on bit masks, at a fraction of the cost of the jump tables.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FIND_SMALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FIND_SMALL_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FIND_SMALL_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FIND_SMALL_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/lead_byte/in_block/leads-inl.h"
#include "simd/lead_byte/in_block/small_window.h"
#include "simd/lead_byte/walk/budget.h"
#include "simd/lead_byte/walk/small_starts.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kOutliers;

/// Which of 64 bytes would be what, if they were leads.
struct LeadMasks {
  std::uint64_t long_leads = 0;  ///< Of two bytes or more.
  std::uint64_t outliers = 0;    ///< Of three bytes or more.
};

template <class Layout>
HWY_INLINE LeadMasks classify_small(const std::uint8_t* in) {
  static_assert(
      kHasPlainBytes<Layout> && kLengthsRiseWithLead<Layout> && kHasLengthsUpTo<Layout, 3>,
      "The small path needs values of one, two and three bytes, whose leads come in that order.");
  const LanesOf<std::uint8_t> d;
  // The distances that bring the least leads of two and of three bytes down to 0x80.
  constexpr std::uint8_t kToTwo = kFirstLead<Layout, 2> - 0x80;
  constexpr std::uint8_t kToThree = kFirstLead<Layout, 3> - 0x80;
  const auto long_leads = [d](ByteVector leads) LEADBYTE_INLINE {
    return kToTwo == 0 ? leads : SaturatedSub(leads, Set(d, kToTwo));
  };
  const auto outliers = [d](ByteVector leads)
                            LEADBYTE_INLINE { return SaturatedSub(leads, Set(d, kToThree)); };
  return {top_bits_of_64(in, long_leads), top_bits_of_64(in, outliers)};
}

/// Lists the outliers of the window's next mask in order, and corrects `starts` for each.
/// False if one is bad, or they are too many.
template <class Layout, Wants kWants>
HWY_INLINE bool pass_outliers(const std::uint8_t* bytes, LeadMasks leads, std::uint64_t hidden,
                              Starts& starts, Budget& budget, SmallWindow& window, std::size_t mask,
                              std::size_t values) {
  std::uint64_t spill = 0;
  for (std::uint64_t pending = 0; (pending = starts.here & leads.outliers) != 0;) {
    const std::size_t at = lowest_bit(pending);
    const std::size_t length = kLengths<Layout>[bytes[at]];
    const std::ptrdiff_t cost =
        length <= kLongestInQuad ? kOutliers.short_cost : kOutliers.long_cost;
    // Payload bytes that look like outliers are pending too.
    if (has_bad_second_byte<Layout, kWants>(bytes + at, length) || !budget.add(-cost) ||
        hwy::PopCount(pending) > kOutliers.most_suspects ||
        window.outliers.count == OutlierList::kMost) {
      return false;
    }
    const std::uint64_t lead = std::uint64_t{1} << at;
    window.outliers.add(values + hwy::PopCount(starts.here & (lead - 1)), mask * kMaskBytes + at,
                        length);

    const std::uint64_t payload = (std::uint64_t{1} << (length - 1)) - 1;
    hidden |= payload << 1 << at;
    spill = payload >> (63 - at);
    leads.outliers ^= lead;
    starts = find_starts(leads.long_leads, hidden);
  }
  starts.spill |= spill;
  return true;
}

/// Fills `window` from the masks that begin in in[0, size), until it has `wanted` values or the
/// outliers stop it. Calls `take(bytes, starts, values_before)` on the way, for each mask.
template <class Layout, Wants kWants, class Take>
HWY_INLINE void find_small(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                           SmallWindow& window, const Take& take) {
  const std::size_t most_masks =
      std::min((size + kMaskBytes - 1) / kMaskBytes, SmallWindow::kMostMasks);
  Budget budget{kOutliers.first_credit, kOutliers.most_credit};
  std::size_t credited = 0;
  window.clear();
  std::uint64_t spill = 0;
  std::size_t values = 0;
  std::size_t mask = 0;
  for (; mask < most_masks && values < wanted; ++mask, in += kMaskBytes) {
    prefetch_ahead(in);
    const LeadMasks leads = classify_small<Layout>(in);
    Starts starts = find_starts(leads.long_leads, spill);
    if (HWY_UNLIKELY((starts.here & leads.outliers) != 0)) {
      // The masks are credited only now, so that one without outliers does no bookkeeping.
      budget.add(static_cast<std::ptrdiff_t>(mask - std::exchange(credited, mask)) *
                 kOutliers.earned_by_mask);
      if (!pass_outliers<Layout, kWants>(in, leads, spill, starts, budget, window, mask, values))
        break;
    }
    take(in, starts, values);
    window.set(mask, starts.here, values);
    values += hwy::PopCount(starts.here);
    spill = starts.spill;
  }
  window.set(mask, ~spill, values);
  window.mask_count = mask;
}

/// Where value `index` starts, up to the one after the window. It has no branch to mispredict.
HWY_INLINE std::size_t offset_in(const SmallWindow& window, std::size_t index) {
  const LanesOf<std::int16_t> d;
  const LanesOf<std::uint64_t> d64;
  auto later_masks = Zero(d);
  for (std::size_t i = 0; i < window.values_before.size(); i += Lanes(d)) {
    const auto is_later =
        Gt(Load(d, &window.values_before[i]), Set(d, static_cast<std::int16_t>(index)));
    later_masks = Sub(later_masks, VecFromMask(d, is_later));
  }
  const std::size_t mask =
      SmallWindow::kMostMasks -
      GetLane(SumOfLanes(d64, SumsOf8(BitCast(LanesOf<std::uint8_t>{}, later_masks))));
  const std::size_t rank = index - static_cast<std::size_t>(window.values_before[mask]);
  return mask * kMaskBytes + find_set_bit(window.starts[mask], rank);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
