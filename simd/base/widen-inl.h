// Widening narrow lanes to those of the output.
#if defined(LEADBYTE_SIMD_BASE_WIDEN_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_BASE_WIDEN_INL_H_
#undef LEADBYTE_SIMD_BASE_WIDEN_INL_H_
#else
#define LEADBYTE_SIMD_BASE_WIDEN_INL_H_
#endif

#include "simd/base/blocks-inl.h"
#include "simd/base/lanes-inl.h"
#include "simd/base/tables.h"
#include "simd/base/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// Widening without shuffles. If narrow lanes hold their values in the right order, a shift and a
// mask bring up each vector of wide ones. For eight 16-bit lanes on their way to 64 bits:
//
//   lanes    0 2 4 6 | 1 3 5 7
//   part 0   0       | 1             the low 16 bits of each word
//   part 1   2       | 3             the next 16

template <class Narrow, class Lane>
inline constexpr std::size_t kPartsOf = kLanes<LanesOf<Narrow>> / kLanes<LanesOf<Lane>>;

/// Which of `lanes` values belongs in a lane, if they are to become so many `parts`.
constexpr std::size_t value_for_parts(std::size_t lane, std::size_t lanes, std::size_t parts) {
  return lane % parts * (lanes / parts) + lane / parts;
}

/// Whether a 64-bit shift that extends the sign is one instruction.
inline constexpr bool kShiftsWordsWithSign = kPermutesAcrossVector || HWY_ARCH_ARM != 0;

/// Part number kPart of the narrow lanes `v`, extended to `Lane`.
template <class Lane, bool kHasSign, int kPart, class V>
HWY_INLINE hn::Vec<LanesOf<Lane>> part_of(V v) {
  using Narrow = hn::TFromV<V>;
  const LanesOf<Lane> d;
  constexpr int kBits = 8 * sizeof(Narrow);
  constexpr int kBitsAbove = 8 * sizeof(Lane) - kBits * (kPart + 1);
  auto part = BitCast(d, v);
  if constexpr (sizeof(Narrow) == sizeof(Lane)) {
    return part;
  } else if constexpr (!kHasSign) {
    if constexpr (kPart != 0) part = hn::ShiftRight<kBits * kPart>(part);
    return kBitsAbove == 0 ? part : And(part, Set(d, std::numeric_limits<Narrow>::max()));
  } else if constexpr (sizeof(Lane) < 8 || kShiftsWordsWithSign) {
    if constexpr (kBitsAbove != 0) part = hn::ShiftLeft<kBitsAbove>(part);
    const hn::RebindToSigned<decltype(d)> di;
    return BitCast(d, hn::ShiftRight<8 * sizeof(Lane) - kBits>(BitCast(di, part)));
  } else if constexpr (HWY_TARGET == HWY_AVX2 && sizeof(Narrow) == 4) {
    if constexpr (kPart != 0) part = hn::ShiftRight<32>(part);
    const LanesOf<std::int32_t> di;
    return BitCast(d, MulEven(BitCast(di, part), opaque(Set(di, 1))));
  } else {
    // Raised by half their range, no numbers are negative, so zeros can extend them.
    constexpr Narrow kBias = Narrow{1} << (kBits - 1);
    return Sub(part_of<Lane, false, kPart>(Xor(v, Set(hn::DFromV<V>{}, kBias))), Set(d, kBias));
  }
}

/// Stores the first kCount values of `v`, which are in that order.
template <std::size_t kCount, bool kHasSign, class V, class Lane, int kPart = 0>
HWY_INLINE void store_parts(V v, Lane* out) {
  constexpr std::size_t kStored = kLanes<LanesOf<Lane>>;
  StoreU(part_of<Lane, kHasSign, kPart>(v), LanesOf<Lane>{}, out + kPart * kStored);
  if constexpr (kPart + 1 < kPartsOf<hn::TFromV<V>, Lane> && (kPart + 1) * kStored < kCount)
    store_parts<kCount, kHasSign, V, Lane, kPart + 1>(v, out);
}

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
// Widening 8-bit and 16-bit numbers to the output's lanes, with lookups within blocks.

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
template <bool kHasSign, class Small, class Lane>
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
  for (std::size_t i = 0; i < kBlockBytes / sizeof(Small); i += Lanes(d)) {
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
  if constexpr (kIsOneBlock<ByteLanes>) {
    store_widened<kHasSign, Small>(bytes, out);
  } else {
    store_widened<kHasSign, Small>(ConcatLowerLower(d, bytes, bytes), out);
    store_widened<kHasSign, Small>(ConcatUpperUpper(d, bytes, bytes),
                                   out + kBlockBytes / sizeof(Small));
  }
}
#endif

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
