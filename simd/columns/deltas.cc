// Differences of decoded values.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/columns/deltas.cc"
#include <hwy/foreach_target.h>

#include "simd/ops/lanes-inl.h"
#include "simd/portable/columns.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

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

}  // namespace

void add_delta_kernels(Kernels& kernels) {
  kernels.on<std::uint32_t>().take_deltas = take_deltas;
  kernels.on<std::uint64_t>().take_deltas = take_deltas;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
