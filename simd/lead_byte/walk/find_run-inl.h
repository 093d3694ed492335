// Stage 1 for a run of one length: guess the stride, and check all the leads at once.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_WALK_FIND_RUN_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_WALK_FIND_RUN_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_WALK_FIND_RUN_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_WALK_FIND_RUN_INL_H_
#endif

#include <algorithm>
#include <bit>

#include "simd/lead_byte/walk/tags-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// How many of the next values have this length and a good second byte, up to `most`.
template <class Layout>
HWY_INLINE std::size_t find_run(const std::uint8_t* in, std::size_t length, std::size_t most) {
  static_assert(kLengthsRiseWithLead<Layout>,
                "The run path needs the leads of each length to be one range of bytes.");
  const LanesOf<std::uint8_t> d;
  const auto& pattern = kRunPatterns<Layout, kVectorBytes>[length];
  const auto least = Load(d, pattern.least.data());
  const auto span = Load(d, pattern.span.data());
  const std::size_t stride = pattern.stride;
  const auto misfits_at = [&](std::size_t at) LEADBYTE_INLINE {
    return SaturatedSub(Sub(LoadU(d, in + at), least), span);
  };

  constexpr std::size_t kNone = ~std::size_t{0};
  const auto first_misfit = [&](ByteVector misfits, std::size_t at) LEADBYTE_INLINE {
    const std::uint64_t bits = byte_bits(Ne(misfits, Zero(d)));
    return (at + static_cast<std::size_t>(std::countr_zero(bits)) / kBitsPerByte) |
           (0 - std::size_t{bits == 0});
  };

  const std::size_t size = most * length;
  // Most columns have no runs, and the first vector tells.
  std::size_t end = first_misfit(misfits_at(0), 0);
  std::size_t at = stride;
  for (; end == kNone && at + 3 * stride < size; at += 4 * stride) {
    for (std::size_t line = 0; line < 4 * kVectorBytes; line += 64)
      prefetch_ahead(in + at + line, run_prefetch_distance(length));
    const std::array misfits{misfits_at(at), misfits_at(at + stride), misfits_at(at + 2 * stride),
                             misfits_at(at + 3 * stride)};
    if (HWY_LIKELY(all_zero(d, Or(Or(misfits[0], misfits[1]), Or(misfits[2], misfits[3])))))
      continue;
    // The least position among all four needs no branch on which of them has the misfit.
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < misfits.size(); ++i)
      end = std::min(end, first_misfit(misfits[i], at + i * stride));
  }
  for (; end == kNone && at < size; at += stride) end = first_misfit(misfits_at(at), at);
  return end >= size ? most : whole_values(end, length);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
