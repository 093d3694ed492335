// What simd/encode/batches-inl.h needs to encode a lead-byte format.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ENCODE_ENCODERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ENCODE_ENCODERS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ENCODE_ENCODERS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ENCODE_ENCODERS_INL_H_
#endif

#include "simd/lead_byte/encode/across_vector-inl.h"
#include "simd/lead_byte/encode/in_block-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The bytes of a batch beyond one for each value, spread over the lanes.
template <class Codec, class Lane>
HWY_INLINE Words extra_bytes_of_batch(const Lane* in) {
  using Layout = LayoutOf<Codec>;
  constexpr std::size_t kLongestIn32Bits = kIsText<Codec> ? Layout::kMaxLength : kLongestInQuad;
  prefetch_batch(in);
  bool fits_32_bits = true;
  if constexpr (!kIsText<Codec>) {
    fits_32_bits = UsedBits<Codec, Lane>{in}.template all_within<kLongestInQuad>();
  }
  if (fits_32_bits) {
    const LanesOf<std::uint32_t> d;
    auto sums = Zero(d);
    HWY_UNROLL(2)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      const auto magnitudes =
          magnitude_of<Codec>(d, to_code<Traits<Codec>::kSign>(d, load_low_halves(in + i)));
      sums = Add(sums, extra_bytes<Layout, kLongestIn32Bits>(d, magnitudes));
    }
    return SumsOf8(BitCast(ByteLanes{}, sums));
  }
  auto sums = Zero(WordLanes{});
  for_each_wide_code<Codec>(in, [&](Words codes) LEADBYTE_INLINE {
    sums = Add(sums, tags_of<Layout>(magnitude_of<Codec>(WordLanes{}, codes)));
  });
  return sums;
}

template <class Codec>
struct LeadByteBatches : BatchEncoder<Codec> {
  static_assert(
      kIsText<Codec> || (kHasPlainBytes<LayoutOf<Codec>> && kHasLengthsUpTo<LayoutOf<Codec>, 5>),
      "The encoders need values of each length from one byte, which is the value, to five.");

  static constexpr std::size_t kZeroLength = LayoutOf<Codec>::encoded_length(0);

  template <class Lane>
  static HWY_INLINE Words extra_bytes(const Lane* in) {
    return extra_bytes_of_batch<Codec>(in);
  }

  template <class Lane>
  static HWY_INLINE bool holds(const Lane* in) {
    return !kIsText<Codec> || fits_text(in);
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
