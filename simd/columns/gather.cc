// Picks decoded values out by their rows.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/columns/gather.cc"
#include <hwy/foreach_target.h>

#include "simd/ops/lane_orders-inl.h"
#include "simd/portable/columns.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
/// For each lane, values[index], where the indices are below kGatherOverread.
template <bool kHasSign, class Lane>
HWY_INLINE Words pick_close(const Lane* values, Words indices) {
  const WordLanes d;
  if constexpr (sizeof(Lane) == 4) {
    return Interleaved::half<false, kHasSign>(
        look_up_32(values, BitCast(LanesOf<Lane>{}, indices)));
  } else {
    return IfThenElse(Lt(indices, Set(d, 16)), look_up(values, indices),
                      look_up(values + 16, indices));
  }
}

/// Where rows lie close together, permutes pick a group of them from the values that it spans.
template <bool kHasSign, class Lane, class Out>
std::size_t gather(const Lane* values, std::size_t first_row, std::size_t end_row, Rows rows,
                   Out* out) {
  using portable::kGatherGroup;
  static_assert(kGatherGroup == kLanes<WordLanes> && kGatherOverread == 32);
  // If many groups spanned too much, the choice for each would often be mispredicted.
  constexpr std::size_t kSample = 64;
  if constexpr (sizeof(Lane) >= 4) {
    if (rows.size() > kSample && rows[kSample] - rows[0] < 3 * kSample) {
      const auto take_group = [=](const std::uint32_t* group, Out* to) HWY_ATTR {
        if (group[kGatherGroup - 1] - group[0] >= kGatherOverread) return false;
        const hn::Rebind<std::uint32_t, WordLanes> d32;
        const auto indices = PromoteTo(WordLanes{}, Sub(LoadU(d32, group), Set(d32, group[0])));
        const auto picked =
            pick_close<kHasSign>(values + (group[0] - first_row) % kGatherValues<Lane>, indices);
        if constexpr (sizeof(Out) == 8) {
          StoreU(picked, WordLanes{}, to);
        } else {
          StoreU(TruncateTo(d32, picked), d32, to);
        }
        note_path(Path::permute_close_rows, kGatherGroup);
        return true;
      };
      return portable::gather_with<kHasSign>(take_group, values, first_row, end_row, rows, out);
    }
  }
  return portable::gather<kHasSign>(values, first_row, end_row, rows, out);
}
#else
using portable::gather;
#endif

}  // namespace

void add_gathers(Kernels& kernels) {
  kernels.on<std::uint8_t>().gather = gather<false>;
  kernels.on<std::uint16_t>().gather = gather<false>;
  kernels.on<std::uint32_t>().gather = gather<false>;
  kernels.on<std::uint64_t>().gather = gather<false>;
  kernels.gather_widening = {gather<false>, gather<true>};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
