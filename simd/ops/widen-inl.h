// Widening 8-bit and 16-bit numbers to the output's lanes, with lookups within blocks.
#if defined(LEADBYTE_SIMD_OPS_WIDEN_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_OPS_WIDEN_INL_H_
#undef LEADBYTE_SIMD_OPS_WIDEN_INL_H_
#else
#define LEADBYTE_SIMD_OPS_WIDEN_INL_H_
#endif

#include "simd/ops/blocks-inl.h"
#include "simd/tables.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Zero-extends the `Small` numbers of a block, in order, to lanes.
template <class Small, class Lane>
alignas(64) static constexpr auto kWidening = [] {
  std::array<std::uint8_t, 16 / sizeof(Small) * sizeof(Lane)> shuffle{};
  for (std::size_t i = 0; i < shuffle.size(); ++i) {
    const std::size_t place = i % sizeof(Lane);
    const std::size_t source = i / sizeof(Lane) * sizeof(Small) + place;
    shuffle[i] = place < sizeof(Small) ? static_cast<std::uint8_t>(source) : kZeroByte;
  }
  return shuffle;
}();

/// Stores a block of `Small` numbers, which is repeated across `block`, as lanes.
template <bool kHasSign, class Small, std::size_t kCount = kBlockBytes / sizeof(Small), class Lane>
HWY_INLINE void store_widened(ByteVector block, Lane* out) {
  const LanesOf<std::uint8_t> d8;
  const LanesOf<Lane> d;
  if constexpr (sizeof(Small) == sizeof(Lane)) {
    const hn::Full128<Lane> whole;
    return StoreU(BitCast(whole, first_block(block)), whole, out);
  }
  // A shuffle can only extend with zeros. So signed numbers are raised by half their range first,
  // which leaves none negative, and lowered again afterwards.
  constexpr Small kBias = kHasSign ? 1U << (8 * sizeof(Small) - 1) : 0;
  const auto biased = Xor(block, BitCast(d8, Set(LanesOf<Small>{}, kBias)));
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < kCount; i += Lanes(d)) {
    const auto shuffle = Load(d8, kWidening<Small, Lane>.data() + i * sizeof(Lane));
    StoreU(Sub(BitCast(d, TableLookupBytesOr0(biased, shuffle)), Set(d, kBias)), d, out + i);
  }
}

/// The same for each block of a vector.
template <bool kHasSign, class V, class Lane>
HWY_INLINE void store_all_widened(V small, Lane* out) {
  using Small = hn::TFromV<V>;
  const ByteLanes d;
  const auto bytes = BitCast(d, small);
  if constexpr (sizeof(Small) == sizeof(Lane)) {
    StoreU(small, hn::DFromV<V>{}, out);
  } else if constexpr (kIsOneBlock<ByteLanes>) {
    store_widened<kHasSign, Small>(bytes, out);
  } else {
    store_widened<kHasSign, Small>(ConcatLowerLower(d, bytes, bytes), out);
    store_widened<kHasSign, Small>(ConcatUpperUpper(d, bytes, bytes),
                                   out + kBlockBytes / sizeof(Small));
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
