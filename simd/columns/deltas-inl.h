// Differences of decoded values.
#if defined(LEADBYTE_SIMD_COLUMNS_DELTAS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_COLUMNS_DELTAS_INL_H_
#undef LEADBYTE_SIMD_COLUMNS_DELTAS_INL_H_
#else
#define LEADBYTE_SIMD_COLUMNS_DELTAS_INL_H_
#endif

#include "simd/ops/lanes-inl.h"
#include "simd/portable/columns.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Flipping the sign bit moves all signed 32-bit values up alike, and makes them unsigned.
template <class Lane>
constexpr Lane sign_flip(bool is_signed) {
  return is_signed && sizeof(Lane) == 4 ? 0x80000000 : 0;
}

template <class Lane>
void take_deltas(const Lane* in, bool is_signed, std::span<std::uint64_t> out) {
  const WordLanes d;
  const auto flip = Set(d, sign_flip<Lane>(is_signed));
  std::size_t i = 0;
  for (; i + Lanes(d) <= out.size(); i += Lanes(d)) {
    StoreU(Sub(Xor(load_widened(d, in + i), flip), Xor(load_widened(d, in + i - 1), flip)), d,
           out.data() + i);
  }
  portable::take_deltas(in + i, is_signed, out.subspan(i));
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
