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

/// A shift cannot extend a 64-bit sign on all targets. So signed numbers are raised by this much
/// before they are widened, which leaves none negative, and lowered again afterwards.
template <class Narrow, class Lane, bool kHasSign>
inline constexpr Narrow kWideningBias = kHasSign && sizeof(Narrow) < sizeof(Lane)
                                            ? Narrow{1} << (8 * sizeof(Narrow) - 1)
                                            : 0;

/// Stores the first kCount values of `biased`, in that order, less kBias.
template <std::size_t kCount, auto kBias, class V, class Lane, std::size_t kPart = 0>
HWY_INLINE void store_parts(V biased, Lane* out) {
  using Narrow = hn::TFromV<V>;
  const hn::Repartition<Lane, hn::DFromV<V>> d;
  constexpr std::size_t kParts = kPartsOf<Narrow, Lane>;
  constexpr std::size_t kStored = kLanes<decltype(d)>;
  auto part = BitCast(d, biased);
  if constexpr (kPart != 0) part = hn::ShiftRight<8 * sizeof(Narrow) * kPart>(part);
  if constexpr (kPart + 1 < kParts) part = And(part, Set(d, std::numeric_limits<Narrow>::max()));
  StoreU(kBias == 0 ? part : Sub(part, Set(d, kBias)), d, out + kPart * kStored);
  if constexpr (kPart + 1 < kParts && (kPart + 1) * kStored < kCount)
    store_parts<kCount, kBias, V, Lane, kPart + 1>(biased, out);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
