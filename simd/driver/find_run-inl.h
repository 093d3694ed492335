// Stage 1 for a run of one length: guess the stride, and check all the leads at once.
#if defined(LEADBYTE_SIMD_DRIVER_FIND_RUN_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_DRIVER_FIND_RUN_INL_H_
#undef LEADBYTE_SIMD_DRIVER_FIND_RUN_INL_H_
#else
#define LEADBYTE_SIMD_DRIVER_FIND_RUN_INL_H_
#endif

#include <algorithm>

#include "simd/driver/tags-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// How many of the next values have this length and pass the checks, up to `most`.
template <class Layout, Checks kChecks>
HWY_INLINE std::size_t find_run(const std::uint8_t* in, std::size_t length, std::size_t most) {
  if constexpr (kChecks.infinities != 0) {
    // Only one-byte values can be infinite.
    if (length != 1) return find_run<Layout, Checks{}>(in, length, most);
  }
  const Tag<std::uint8_t> d;
  const auto& pattern = kRunPatterns<Layout, kVectorBytes>[length];
  const auto bias = Load(d, pattern.bias.data());
  const auto limit = Load(d, pattern.limit.data());
  const std::size_t stride = pattern.stride;
  const auto misfits_at = [&](std::size_t at) HWY_ATTR {
    const auto bytes = LoadU(d, in + at);
    auto misfits = where_greater(d, Add(bytes, bias), limit);
    if constexpr (kChecks.infinities != 0) {
      misfits = Or(misfits, where_infinite<kChecks>(d, bytes));
    }
    return misfits;
  };

  const std::size_t size = most * length;
  std::size_t at = 0;
  for (; at + 3 * stride < size; at += 4 * stride) {
    prefetch_ahead(in + at);
    prefetch_ahead(in + at + 2 * stride);
    const auto misfits = Or(Or(misfits_at(at), misfits_at(at + stride)),
                            Or(misfits_at(at + 2 * stride), misfits_at(at + 3 * stride)));
    if (top_bits(d, misfits) != 0) break;
  }
  for (; at < size; at += stride) {
    const std::uint64_t bits = top_bits(d, misfits_at(at));
    if (bits != 0) return std::min(most, whole_values(at + lowest_bit(bits), length));
  }
  return most;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
