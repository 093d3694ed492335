// Widening without shuffles. If narrow lanes hold their values in the right order, a shift and a
// mask bring up each vector of wide ones. For eight 16-bit lanes on their way to 64 bits:
//
//   lanes    0 2 4 6 | 1 3 5 7
//   part 0   0       | 1             the low 16 bits of each word
//   part 1   2       | 3             the next 16
#if defined(LEADBYTE_SIMD_STARTS_PARTS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_STARTS_PARTS_INL_H_
#undef LEADBYTE_SIMD_STARTS_PARTS_INL_H_
#else
#define LEADBYTE_SIMD_STARTS_PARTS_INL_H_
#endif

#include "simd/formats/signs-inl.h"
#include "simd/ops/lanes-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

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

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
