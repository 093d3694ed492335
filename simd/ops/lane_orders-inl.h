// Which value of a vector lies in which lane. Each order has:
//
//   Lane                        the type of a lane
//   value_in(lane)              the value's number within the vector
//   earlier<kCount>(before, v)  for each lane of `v`, the value kCount before it
#if defined(LEADBYTE_SIMD_OPS_LANE_ORDERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_OPS_LANE_ORDERS_INL_H_
#undef LEADBYTE_SIMD_OPS_LANE_ORDERS_INL_H_
#else
#define LEADBYTE_SIMD_OPS_LANE_ORDERS_INL_H_
#endif

#include "simd/ops/lanes-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <class LaneType>
struct InOrder {
  using Lane = LaneType;

  static constexpr std::size_t value_in(std::size_t lane) { return lane; }

  template <int kCount, class V>
  static HWY_INLINE V earlier(V before, V v) {
    return shift_in<kCount>(before, v);
  }
};

/// For two vectors of 32-bit values, of which the first has the even ones and the second the odd.
struct EvensThenOdds {
  using Lane = std::uint32_t;

  /// Puts them back in order, and gives the first or the second vector of that.
  template <bool kIsSecond, class V>
  static HWY_INLINE V in_order(V evens, V odds) {
    static constexpr auto kSources = by_lane<std::uint8_t>([](std::size_t i) {
      return i / 4 % 2 * kVectorBytes + (kIsSecond ? kVectorBytes / 2 : 0) + i / 8 * 4 + i % 4;
    });
    const ByteLanes d;
    return BitCast(hn::DFromV<V>{},
                   permute(BitCast(d, evens), BitCast(d, odds), load_table(kSources)));
  }
};

/// Which value of a batch lies in a lane of its vector number `vector`.
template <class Order>
constexpr std::size_t value_of_batch(std::size_t vector, std::size_t lane) {
  constexpr std::size_t kWidth = kLanes<LanesOf<typename Order::Lane>>;
  if constexpr (std::is_same_v<Order, EvensThenOdds>) {
    return vector / 2 * 2 * kWidth + 2 * lane + vector % 2;
  } else {
    return vector * kWidth + Order::value_in(lane);
  }
}

/// The even or the odd lanes of `v`, each extended to a `Wide` lane of twice its size.
template <class Wide, bool kIsOdd, bool kHasSign, class V>
HWY_INLINE hn::Vec<LanesOf<Wide>> half_lanes(V v) {
  constexpr int kBits = 4 * sizeof(Wide);
  const LanesOf<Wide> d;
  const auto pairs = BitCast(d, v);
  if constexpr (kHasSign) {
    const auto at_top = kIsOdd ? pairs : hn::ShiftLeft<kBits>(pairs);
    return BitCast(d, hn::ShiftRight<kBits>(BitCast(LanesOf<hwy::MakeSigned<Wide>>{}, at_top)));
  } else {
    return kIsOdd ? hn::ShiftRight<kBits>(pairs) : And(pairs, Set(d, (Wide{1} << kBits) - 1));
  }
}

/// For 32-bit values on their way to 64 bits. The first half of them lies in the even lanes and the
/// second in the odd ones, so a mask or a shift widens either half, without a shuffle:
///
///   lanes   0 8 | 1 9 | 2 10 | ... | 7 15
struct Interleaved {
  using Lane = std::uint32_t;
  static constexpr std::size_t kHalf = kLanes<WordLanes>;

  static constexpr std::size_t value_in(std::size_t lane) { return lane / 2 + lane % 2 * kHalf; }

  template <int kCount, class V>
  static HWY_INLINE V earlier(V before, V v) {
    static constexpr auto kSources = by_lane<std::uint8_t>([](std::size_t i) {
      // Counted from the first value of `before`.
      const std::size_t value = 2 * kHalf + value_in(i / 4) - kCount;
      const std::size_t lane = value % kHalf * 2 + value / kHalf % 2;
      return value / (2 * kHalf) * kVectorBytes + 4 * lane + i % 4;
    });
    const ByteLanes d;
    return BitCast(hn::DFromV<V>{},
                   permute(BitCast(d, before), BitCast(d, v), load_table(kSources)));
  }

  template <bool kIsSecond, bool kHasSign, class V>
  static HWY_INLINE Words half(V v) {
    return half_lanes<std::uint64_t, kIsSecond, kHasSign>(v);
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
