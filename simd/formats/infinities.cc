// UBENatural's and UBEInteger's kernels, for every target.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/formats/infinities.cc"
#include <hwy/foreach_target.h>

#include "simd/dispatch/sources.h"
#include "simd/formats/infinities.h"
#include "simd/ops/lanes-inl.h"
#include "simd/portable/columns.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

template <class Codec>
struct InfinityPasses {
  template <class Lane>
  static void from_codes(std::span<Lane> lanes) {
    using Own = Infinity<Codec, Lane>;
    const LanesOf<Lane> d;
    std::size_t i = 0;
    HWY_UNROLL(4)
    for (; i + kLanes<LanesOf<Lane>> <= lanes.size(); i += kLanes<LanesOf<Lane>>) {
      const auto codes = LoadU(d, &lanes[i]);
      const auto negative = Own::kHasSign ? where_negative(d, codes) : Zero(d);
      const auto code = Xor(codes, negative);
      const auto finite = Add(code, where_past_code(d, code));
      const auto infinite = where_equal(d, code, Own::kCode);
      StoreU(Xor(Or(finite, Own::kHasSign ? hn::ShiftRight<1>(infinite) : infinite), negative), d,
             &lanes[i]);
    }
    portable::InfinityPasses<Codec>::from_codes(lanes.subspan(i));
  }

  /// The same from 32-bit codes. `out` may start up to half its size before them.
  static void widen_codes(std::span<const std::uint32_t> codes, std::uint64_t* out) {
    using Own = Infinity<Codec, std::uint32_t>;
    const LanesOf<std::uint32_t> d;
    // Interleaving stays within blocks, so each block first gets a pair from either half.
    static constexpr auto kByPairs = by_lane<std::uint32_t>(
        [](std::size_t i) { return i / 4 * 2 + i % 2 + i / 2 % 2 * kLanes<WordLanes>; });
    std::size_t i = 0;
    for (; i + Lanes(d) <= codes.size(); i += Lanes(d)) {
      auto lanes = LoadU(d, &codes[i]);
      if constexpr (!kIsOneBlock<ByteLanes>)
        lanes = TableLookupLanes(lanes, IndicesFromVec(d, load_table(kByPairs)));
      const auto negative = Own::kHasSign ? where_negative(d, lanes) : Zero(d);
      const auto code = Xor(lanes, negative);
      const auto infinite = where_equal(d, code, Own::kCode);
      const auto low = Xor(Or(Add(code, where_past_code(d, code)), infinite), negative);
      const auto high = Xor(Own::kHasSign ? hn::ShiftRight<1>(infinite) : infinite, negative);
      StoreU(BitCast(WordLanes{}, InterleaveLower(d, low, high)), WordLanes{}, out + i);
      StoreU(BitCast(WordLanes{}, InterleaveUpper(d, low, high)), WordLanes{},
             out + i + Lanes(d) / 2);
    }
    const std::span rest{out + i, codes.size() - i};
    for (; i < codes.size(); ++i) out[i] = portable::extended(codes[i], Own::kHasSign);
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

constinit const KernelSource kInfinitySource = LEADBYTE_ON_EACH_TARGET(add_infinity_kernels);

}  // namespace leadbyte::simd
#endif
