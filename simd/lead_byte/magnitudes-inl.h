// From values to codes, and from codes to their lengths. Both families of encoders start here.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_MAGNITUDES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_MAGNITUDES_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_MAGNITUDES_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_MAGNITUDES_INL_H_
#endif

#include <bit>
#include <limits>

#include "simd/base/lanes-inl.h"
#include "simd/base/vectors-inl.h"
#include "simd/kernels.h"
#include "simd/lead_byte/lengths.h"
#include "simd/shared/encode-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The number whose length in the unsigned layout is the code's length.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> magnitude_of(D d, hn::Vec<D> code) {
  return kIsTwosComplement<Codec> ? zigzag(d, code) : code;
}

/// The length less one of each magnitude, up to kMostBytes. UBNatural's ten bytes count as nine.
template <class Layout, std::size_t kMostBytes = 9, class D>
HWY_INLINE hn::Vec<D> extra_bytes(D d, hn::Vec<D> magnitude) {
  using Lane = hn::TFromD<D>;
  auto extra = Zero(d);
  constexpr std::size_t kLastLength = std::min(Layout::kMaxLength, kMostBytes);
  HWY_UNROLL(8)
  for (std::size_t length = 2; length <= kLastLength; ++length) {
    const std::uint64_t least = Layout::least(length);
    if (least > std::numeric_limits<Lane>::max()) continue;
    const auto reached =
        least == 0 ? Eq(magnitude, magnitude) : Gt(magnitude, Set(d, static_cast<Lane>(least - 1)));
    extra = kPermutesAcrossVector ? IfThenElse(reached, Add(extra, Set(d, 1)), extra)
                                  : Sub(extra, VecFromMask(d, reached));
  }
  return extra;
}

/// Corrects such a count, in a format that has ten bytes in place of nine.
template <class Layout>
HWY_INLINE Words with_ten_for_nine(Words extra) {
  return Layout::kMaxLength == kLongest ? Add(extra, hn::ShiftRight<3>(extra)) : extra;
}

/// Bounds the lengths of a batch at a glance, by the bits that its values use.
template <class Codec, class Lane>
class UsedBits {
 public:
  HWY_INLINE explicit UsedBits(const Lane* in) : bits_(Zero(LanesOf<Lane>{})) {
    const LanesOf<Lane> d;
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      const auto values = LoadU(d, in + i);
      bits_ = Or(bits_, kIsSigned<Codec> ? Xor(values, Add(values, values)) : values);
    }
  }

  /// True only if no value takes more than kLength bytes.
  template <std::size_t kLength>
  [[nodiscard]] HWY_INLINE bool all_within() const {
    constexpr auto kLimit = static_cast<Lane>(std::bit_floor(LayoutOf<Codec>::least(kLength + 1)));
    static_assert(kLimit != 0);
    return all_zero(LanesOf<Lane>{}, AndNot(Set(LanesOf<Lane>{}, kLimit - 1), bits_));
  }

 private:
  /// The OR of all values. A signed one counts as v ^ 2v, which has as many bits as its zigzag code
  /// and is quicker to make.
  hn::Vec<LanesOf<Lane>> bits_;
};

/// Whether FlexDelta holds every value of a batch.
template <class Lane>
HWY_INLINE bool fits_text(const Lane* in) {
  const LanesOf<Lane> d;
  auto too_great = Zero(d);
  for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
    const auto values = LoadU(d, in + i);
    too_great = Or3(too_great, values, Sub(Set(d, scalar::FlexDelta::kMaxValue), values));
  }
  return !any_top_bit(d, too_great);
}

/// Calls `take(codes)` for each vector of a batch's codes, in 64-bit lanes.
template <class Codec, class Lane, class Take>
HWY_INLINE void for_each_wide_code(const Lane* in, const Take& take) {
  const LanesOf<Lane> d;
  // Narrower vectors would make long code of it.
#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
  HWY_UNROLL(4)
#else
  HWY_UNROLL(1)
#endif
  for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
    const auto codes = to_code<Traits<Codec>::kSign>(d, LoadU(d, in + i));
    if constexpr (sizeof(Lane) == 8) {
      take(codes);
    } else {
      take(widen_half<false, kIsTwosComplement<Codec>>(codes));
      take(widen_half<true, kIsTwosComplement<Codec>>(codes));
    }
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
