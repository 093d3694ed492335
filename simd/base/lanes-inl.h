// Moving lanes about, on vectors of any size.
#if defined(LEADBYTE_SIMD_BASE_LANES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_BASE_LANES_INL_H_
#undef LEADBYTE_SIMD_BASE_LANES_INL_H_
#else
#define LEADBYTE_SIMD_BASE_LANES_INL_H_
#endif

#include <algorithm>

#include "simd/base/masks-inl.h"
#include "simd/base/tables.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr bool kPermutesAcrossVector = (HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS) != 0;

/// A vector's worth of constants, where `make_lane(i)` gives lane i.
template <class Lane, class MakeLane>
constexpr auto by_lane(MakeLane make_lane) {
  std::array<Lane, kLanes<LanesOf<Lane>>> lanes{};
  for (std::size_t i = 0; i < lanes.size(); ++i) lanes[i] = static_cast<Lane>(make_lane(i));
  return lanes;
}

template <class Lane, std::size_t kCount>
HWY_INLINE hn::Vec<LanesOf<Lane>> load_table(const std::array<Lane, kCount>& table) {
  return LoadU(LanesOf<Lane>{}, table.data());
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

/// The lower or upper half of the 32-bit lanes of `v`, extended to 64 bits.
template <bool kIsUpper, bool kHasSign>
HWY_INLINE Words widen_half(hn::Vec<LanesOf<std::uint32_t>> v) {
  using Narrow = std::conditional_t<kHasSign, std::int32_t, std::uint32_t>;
  const LanesOf<Narrow> d;
  const hn::Half<decltype(d)> half;
  const LanesOf<hwy::MakeWide<Narrow>> wide;
  const auto narrow = BitCast(d, v);
  return BitCast(WordLanes{},
                 PromoteTo(wide, kIsUpper ? UpperHalf(half, narrow) : LowerHalf(half, narrow)));
}

/// A vector of `Narrow` lanes, cut from the `Wide` ones that `load(i)` gives from value i on.
template <class Narrow, class Wide, class Load>
HWY_INLINE hn::Vec<LanesOf<Narrow>> truncated(std::size_t first, const Load& load) {
  if constexpr (sizeof(Narrow) == sizeof(Wide)) {
    return load(first);
  } else {
    const LanesOf<Narrow> d;
    using Wider = hwy::MakeWide<Narrow>;
    const auto lower = BitCast(d, truncated<Wider, Wide>(first, load));
    return ConcatEven(d, BitCast(d, truncated<Wider, Wide>(first + Lanes(d) / 2, load)), lower);
  }
}

/// The next vector of values, cut to 32 bits.
template <class Lane>
HWY_INLINE hn::Vec<LanesOf<std::uint32_t>> load_low_halves(const Lane* in) {
  return truncated<std::uint32_t, Lane>(
      0, [in](std::size_t i) LEADBYTE_INLINE { return LoadU(LanesOf<Lane>{}, in + i); });
}

/// Stores fewer lanes than `d` has: the lower half if that is wanted whole, and so on down.
template <class D>
HWY_INLINE void store_by_halves(D /*d*/, hn::Vec<D> v, std::size_t count, hn::TFromD<D>* out) {
  if constexpr (kLanes < D >> 1) {
    const hn::Half<D> half;
    auto rest = LowerHalf(half, v);
    if ((count & Lanes(half)) != 0) {
      StoreU(rest, half, out);
      rest = UpperHalf(half, v);
      out += Lanes(half);
    }
    store_by_halves(half, rest, count, out);
  }
}

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
/// Stores the first `count` lanes, or all if there are fewer, and touches no other memory.
///
/// If its spare lanes reach a page that was never written, a masked store takes over 100 ns. So
/// near the end of a page, the bytes move to the top of the vector, and the spare lanes lie before
/// them.
template <class D>
HWY_INLINE void store_first(D d, hn::Vec<D> v, std::size_t count, hn::TFromD<D>* out) {
  if (count >= Lanes(d)) return StoreU(v, d, out);
  constexpr std::size_t kPage = 4096;
  const auto address = reinterpret_cast<std::uintptr_t>(out);
  if (HWY_LIKELY((0 - address) % kPage >= kVectorBytes))
    return BlendedStore(v, FirstN(d, count), d, out);
  const ByteLanes d8;
  const std::size_t spare = kVectorBytes - count * sizeof(hn::TFromD<D>);
  ByteVector bytes;
  if constexpr (kLanes<BytesOf<D>> == kVectorBytes) {
    bytes = BitCast(d8, v);
  } else {
    bytes = ZeroExtendVector(d8, BitCast(BytesOf<D>{}, v));
  }
  const auto sources = Sub(load_table(kBytePlaces), Set(d8, static_cast<std::uint8_t>(spare)));
  // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not be moved before its array
  auto* const start = reinterpret_cast<std::uint8_t*>(address - spare);
  BlendedStore(permute(bytes, sources), Not(FirstN(d8, spare)), d8, start);
}
#else
template <class D>
HWY_INLINE void store_first(D d, hn::Vec<D> v, std::size_t count, hn::TFromD<D>* out) {
  if (count >= Lanes(d)) return StoreU(v, d, out);
  store_by_halves(d, v, count, out);
}
#endif

/// The first `count` lanes from `in`, then zeros. Touches no other memory.
template <class D>
HWY_INLINE hn::Vec<D> load_first(D d, const hn::TFromD<D>* in, std::size_t count) {
  if (count >= Lanes(d)) return LoadU(d, in);
  if constexpr (kLanes<D> == 1) {
    return Zero(d);
  } else {
    const hn::Half<D> half;
    if (count < Lanes(half)) return Combine(d, Zero(half), load_first(half, in, count));
    return Combine(d, load_first(half, in + Lanes(half), count - Lanes(half)), LoadU(half, in));
  }
}

/// Each byte plus those before it in its 64-bit word. No sum may pass 255.
HWY_INLINE Words sums_within_words(ByteVector bytes) {
  auto sums = BitCast(WordLanes{}, bytes);
#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
  return multiply(sums, Set(WordLanes{}, 0x0101010101010101));
#else
  sums = Add(sums, hn::ShiftLeft<8>(sums));
  sums = Add(sums, hn::ShiftLeft<16>(sums));
  return Add(sums, hn::ShiftLeft<32>(sums));
#endif
}

HWY_INLINE std::uint64_t sum_of_lanes(Words v) { return GetLane(SumOfLanes(WordLanes{}, v)); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
