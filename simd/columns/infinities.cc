// UBENatural's and UBEInteger's kernels, for every target.
#include "simd/base/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/columns/infinities.cc"
#include <hwy/foreach_target.h>

#include "simd/base/lanes-inl.h"
#include "simd/columns/infinities.h"
#include "simd/columns/portable.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// Interleaving stays within blocks, so each block first gets its share of each of the kParts
/// vectors that the lanes will become. For eight 32-bit lanes and two parts:
///
///   0 1 2 3 | 4 5 6 7     become     0 1 4 5 | 2 3 6 7
template <std::size_t kParts, class V>
HWY_INLINE V in_order_for_blocks(V v) {
  if constexpr (kIsOneBlock<ByteLanes>) return v;
  const LanesOf<std::uint32_t> d;
  static constexpr auto kSources = by_lane<std::uint32_t>([](std::size_t i) {
    constexpr std::size_t kShare = 4 / kParts;
    return i % 4 / kShare * (kVectorBytes / 4 / kParts) + i / 4 * kShare + i % kShare;
  });
  return BitCast(hn::DFromV<V>{},
                 TableLookupLanes(BitCast(d, v), IndicesFromVec(d, load_table(kSources))));
}

/// Stores lanes that have `low` and `top` at their ends, and `fill` between the ends if there is
/// room.
template <class V, class Lane>
HWY_INLINE void store_joined(V low, V fill, V top, Lane* out) {
  const hn::DFromV<V> d;
  const LanesOf<hwy::MakeWide<hn::TFromV<V>>> wide;
  const auto store_half = [&](const auto& join, Lane* to) LEADBYTE_INLINE {
    if constexpr (sizeof(Lane) == 2 * sizeof(hn::TFromV<V>)) {
      StoreU(join(low, top), wide, to);
    } else {
      store_joined(join(low, fill), Zero(wide), join(fill, top), to);
    }
  };
  store_half([&](V a, V b) LEADBYTE_INLINE { return BitCast(wide, InterleaveLower(d, a, b)); },
             out);
  store_half([&](V a, V b) LEADBYTE_INLINE { return BitCast(wide, InterleaveUpper(d, a, b)); },
             out + Lanes(wide));
}

template <class Codec>
struct InfinityPasses {
  static constexpr bool kWidensCodes = true;

  template <class Lane>
  static void from_codes(std::span<Lane> lanes) {
    using Own = Infinity<Codec, Lane>;
    const LanesOf<Lane> d;
    const std::size_t whole = round_down(lanes.size(), Lanes(d));
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < whole; i += kLanes<LanesOf<Lane>>) {
      const auto codes = LoadU(d, &lanes[i]);
      const auto negative = Own::kHasSign ? where_negative(d, codes) : Zero(d);
      const auto code = Xor(codes, negative);
      const auto finite = Add(code, where_past_code(d, code));
      const auto infinite = where_equal(d, code, Own::kCode);
      StoreU(Xor(Or(finite, Own::kHasSign ? hn::ShiftRight<1>(infinite) : infinite), negative), d,
             &lanes[i]);
    }
    portable::InfinityPasses<Codec>::from_codes(lanes.subspan(whole));
  }

  /// The same from narrower codes, which may lie in the last bytes of `out`. Each value is put
  /// together from pieces of their width. For 16-bit codes of UBEInteger, on their way to 64 bits:
  ///
  ///                  top   fill  fill  low
  ///   code 0005      0000  0000  0000  0005
  ///   code 003F      7FFF  FFFF  FFFF  FFFF      infinity
  template <class Narrow, class Lane>
  static void widen_codes(std::span<const Narrow> codes, Lane* out) {
    using Own = Infinity<Codec, Narrow>;
    const LanesOf<Narrow> d;
    std::size_t i = 0;
    for (; i + Lanes(d) <= codes.size(); i += Lanes(d)) {
      const auto lanes = in_order_for_blocks<sizeof(Lane) / sizeof(Narrow)>(LoadU(d, &codes[i]));
      const auto negative = Own::kHasSign ? where_negative(d, lanes) : Zero(d);
      const auto code = Xor(lanes, negative);
      const auto infinite = where_equal(d, code, Own::kCode);
      const auto low = Or(Add(code, where_past_code(d, code)), infinite);
      const auto top = Own::kHasSign ? hn::ShiftRight<1>(infinite) : infinite;
      store_joined(Xor(low, negative), Xor(infinite, negative), Xor(top, negative), out + i);
    }
    const std::span rest{out + i, codes.size() - i};
    for (; i < codes.size(); ++i)
      out[i] = static_cast<Lane>(portable::extended(codes[i], Own::kHasSign));
    portable::InfinityPasses<Codec>::from_codes(rest);
  }

  template <class Lane>
  static void to_codes(std::span<const Lane> lanes, Lane* out) {
    using Own = Infinity<Codec, Lane>;
    const LanesOf<Lane> d;
    std::size_t i = 0;
    for (; i + Lanes(d) <= lanes.size(); i += Lanes(d)) {
      const auto values = LoadU(d, &lanes[i]);
      const auto negative = Own::kHasSign ? where_negative(d, values) : Zero(d);
      const auto value = Xor(values, negative);
      const auto finite = Sub(value, VecFromMask(d, Gt(value, Set(d, Own::kCode - 1))));
      const auto code = IfThenElse(Eq(value, Set(d, Own::kValue)), Set(d, Own::kCode), finite);
      StoreU(Xor(code, negative), d, out + i);
    }
    portable::InfinityPasses<Codec>::to_codes(lanes.subspan(i), out + i);
  }

 private:
  /// All ones, which is -1, in each lane whose code lies past that of infinity.
  template <class D>
  static HWY_INLINE hn::Vec<D> where_past_code(D d, hn::Vec<D> code) {
    using Own = Infinity<Codec, hn::TFromD<D>>;
    if constexpr (Own::kHasSign) return where_greater(d, code, Set(d, Own::kCode));
    return VecFromMask(d, Gt(code, Set(d, Own::kCode)));
  }
};

}  // namespace

void add_infinity_kernels(Kernels& kernels) { add_with_infinities<InfinityPasses>(kernels); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace leadbyte::simd {

namespace portable {
static void add_infinity_kernels(Kernels& kernels) { add_with_infinities<InfinityPasses>(kernels); }
}  // namespace portable

KernelSource infinity_source() { return LEADBYTE_ON_EACH_TARGET(add_infinity_kernels); }

}  // namespace leadbyte::simd
#endif
