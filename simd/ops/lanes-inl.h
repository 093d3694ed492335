// Moving lanes about, on vectors of any size.
#if defined(LEADBYTE_SIMD_OPS_LANES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_OPS_LANES_INL_H_
#undef LEADBYTE_SIMD_OPS_LANES_INL_H_
#else
#define LEADBYTE_SIMD_OPS_LANES_INL_H_
#endif

#include <algorithm>

#include "simd/ops/intrinsics-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr bool kPermutesAcrossVector = (HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS) != 0;

/// A vector's worth of constants, where `make_lane(i)` gives lane i.
template <class Lane, class MakeLane>
constexpr auto by_lane(MakeLane make_lane) {
  std::array<Lane, kLanes<Tag<Lane>>> lanes{};
  for (std::size_t i = 0; i < lanes.size(); ++i) lanes[i] = static_cast<Lane>(make_lane(i));
  return lanes;
}

template <class Lane, std::size_t kCount>
HWY_INLINE hn::Vec<Tag<Lane>> load_table(const std::array<Lane, kCount>& table) {
  return LoadU(Tag<Lane>{}, table.data());
}

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
/// The lanes of `v` moved up by kCount, with the last ones of `before` moving in below.
template <int kCount, class V>
HWY_INLINE V shift_in(V before, V v) {
  const hn::DFromV<V> d;
  constexpr int kBytes = kCount * sizeof(hn::TFromV<V>);
  // For each block of `v`, the block before it.
  V earlier = before;
  if constexpr (!kIsOneBlock<decltype(d)>) earlier = ConcatLowerUpper(d, v, before);
  if constexpr (kBytes == kBlockBytes) {
    return earlier;
  } else {
    return hn::CombineShiftRightBytes<kBlockBytes - kBytes>(d, v, earlier);
  }
}
#endif

template <class D>
HWY_INLINE hn::Vec<D> broadcast_lane(D d, hn::Vec<D> v, std::size_t lane) {
  const hn::RebindToSigned<D> di;
  return TableLookupLanes(v,
                          IndicesFromVec(d, Set(di, static_cast<hn::TFromD<decltype(di)>>(lane))));
}

/// The lower or upper half of the 32-bit lanes of `v`, extended to 64 bits.
template <bool kIsUpper, bool kHasSign>
HWY_INLINE Words widen_half(hn::Vec<Tag<std::uint32_t>> v) {
  using Narrow = std::conditional_t<kHasSign, std::int32_t, std::uint32_t>;
  const Tag<Narrow> d;
  const hn::Half<decltype(d)> half;
  const Tag<hwy::MakeWide<Narrow>> wide;
  const auto narrow = BitCast(d, v);
  return BitCast(WordTag{},
                 PromoteTo(wide, kIsUpper ? UpperHalf(half, narrow) : LowerHalf(half, narrow)));
}

/// The next vector of values, cut to 32 bits.
template <class Lane>
HWY_INLINE hn::Vec<Tag<std::uint32_t>> load_low_halves(const Lane* in) {
  const Tag<Lane> d;
  const Tag<std::uint32_t> d32;
  if constexpr (sizeof(Lane) == 4) {
    return LoadU(d, in);
  } else {
    return ConcatEven(d32, BitCast(d32, LoadU(d, in + Lanes(d))), BitCast(d32, LoadU(d, in)));
  }
}

/// Stores the first `count` lanes, or all if there are fewer, and touches no other memory.
template <class D>
HWY_INLINE void store_first(D d, hn::Vec<D> v, std::size_t count, hn::TFromD<D>* out) {
  if constexpr (kPermutesAcrossVector) {
    BlendedStore(v, FirstN(d, count), d, out);
  } else if (count >= Lanes(d)) {
    StoreU(v, d, out);
  } else {
    std::array<hn::TFromD<D>, kLanes<D>> lanes;
    StoreU(v, d, lanes.data());
    std::copy_n(lanes.begin(), count, out);
  }
}

/// The first `count` lanes from `in`, then zeros. Touches no other memory.
template <class D>
HWY_INLINE hn::Vec<D> load_first(D d, const hn::TFromD<D>* in, std::size_t count) {
  if (count >= Lanes(d)) return LoadU(d, in);
  std::array<hn::TFromD<D>, kLanes<D>> lanes{};
  std::copy_n(in, count, lanes.begin());
  return LoadU(d, lanes.data());
}

/// Each byte plus those before it in its 64-bit word. No sum may pass 255.
HWY_INLINE Words sums_within_words(ByteVector bytes) {
  auto sums = BitCast(WordTag{}, bytes);
#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
  return multiply(sums, Set(WordTag{}, 0x0101010101010101));
#else
  sums = Add(sums, hn::ShiftLeft<8>(sums));
  sums = Add(sums, hn::ShiftLeft<16>(sums));
  return Add(sums, hn::ShiftLeft<32>(sums));
#endif
}

HWY_INLINE std::uint64_t sum_of_lanes(Words v) { return GetLane(SumOfLanes(WordTag{}, v)); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
