// Running sums and totals, as a second pass over decoded deltas that are still in the cache. One
// copy of it, in sums.cc, serves all formats.
#if defined(LEADBYTE_SIMD_SHARED_SUMS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SHARED_SUMS_INL_H_
#undef LEADBYTE_SIMD_SHARED_SUMS_INL_H_
#else
#define LEADBYTE_SIMD_SHARED_SUMS_INL_H_
#endif

#include "simd/base/lanes-inl.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Gives each lane the sum of the kWidth lanes up to it, by doubling sums of kGiven lanes:
///
///   given     a   b     c       d        e      f      g      h
///   width 2   a   a+b   b+c     c+d      d+e    e+f    f+g    g+h
///   width 4   a   a+b   a+b+c   a..d     b..e   c..f   d..g   e..h
///
/// A running sum is the one kWidth values before it plus that, so of all the work for a vector of
/// sums, only one addition waits for the vector before.
template <class Lane, int kWidth, int kGiven = 1>
class SlidingSums {
 public:
  HWY_INLINE SlidingSums() : before_(Zero(LanesOf<Lane>{})) {}

  HWY_INLINE hn::Vec<LanesOf<Lane>> next(hn::Vec<LanesOf<Lane>> given) {
    if constexpr (kWidth == kGiven) {
      return given;
    } else {
      const auto halves = half_width_.next(given);
      const auto sums = Add(halves, shift_in<kWidth / 2>(before_, halves));
      before_ = halves;
      return opaque(sums);
    }
  }

 private:
  hn::Vec<LanesOf<Lane>> before_;
  std::conditional_t<(kWidth > kGiven), SlidingSums<Lane, kWidth / 2, kGiven>, std::true_type>
      half_width_;
};

template <class Lane>
using Decoder = Progress (*)(Bytes, std::span<Lane>, Range);

/// A format's decoders. Deltas go through `narrow` as far as they fit it, which halves most of the
/// work, and through `wide` from there.
struct DeltaDecoders {
  Decoder<std::uint32_t> narrow;
  Decoder<std::uint64_t> wide;
};

Progress decode_and_sum(DeltaDecoders decoders, Bytes in, std::span<std::uint32_t> out,
                        std::uint32_t previous, bool is_signed);
Progress decode_and_sum(DeltaDecoders decoders, Bytes in, std::span<std::uint64_t> out,
                        std::uint64_t previous, bool is_signed);
Progress decode_and_add_up(DeltaDecoders decoders, Bytes in, std::size_t values,
                           std::uint64_t& sum);

/// Makes the kernels for deltas from `Plain::decode_within`, which is a Decoder for either width.
template <class Plain>
struct WithSums : Plain {
  static constexpr bool kAddsUpAfterDecoding = true;
  static constexpr DeltaDecoders kDecoders{Plain::decode_within, Plain::decode_within};

  template <class Lane>
  static Progress decode_delta(Bytes in, std::span<Lane> out, Lane previous, bool is_signed) {
    return decode_and_sum(kDecoders, in, out, previous, is_signed);
  }

  static Progress add_up(Bytes in, std::size_t values, std::uint64_t& sum) {
    return decode_and_add_up(kDecoders, in, values, sum);
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
