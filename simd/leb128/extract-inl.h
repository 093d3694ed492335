// Decodes the LEB128 values at a mask of starts, in the narrowest lanes that hold them. Long arrays
// and the short way share this.
#if defined(LEADBYTE_SIMD_LEB128_EXTRACT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_EXTRACT_INL_H_
#undef LEADBYTE_SIMD_LEB128_EXTRACT_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_EXTRACT_INL_H_
#endif

#include "simd/leb128/septets-inl.h"
#include "simd/leb128/strides.h"
#include "simd/shared/short_step-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Two's complement needs no kernels of its own: it is `Sign::none` with signed codes in its Range.
template <Sign kSign>
struct LEB128Values {
  static constexpr bool kHasSign = kSign == Sign::zigzag;

  template <class V>
  static HWY_INLINE V byte_values(V bytes) {
    return from_code<kSign>(hn::DFromV<V>{}, bytes);
  }

  /// Values of up to two bytes.
  template <std::size_t kBytes, class Lane>
  static HWY_INLINE void take_small(const std::uint8_t* in, std::uint64_t starts, Lane* out) {
    take_twos<kBytes, kHasSign, std::endian::little>(in, starts, ValuesOfLanes{}, out);
    note_path(Path::lanes_of_16_bits, hwy::PopCount(starts));
  }

  /// Values of up to four bytes.
  template <std::size_t kBytes, class Lane>
  static HWY_INLINE void take_medium(const std::uint8_t* in, std::uint64_t starts, Lane* out) {
    take_fours<kBytes, kHasSign>(in, starts, ValuesOfLanes{}, out);
    note_path(Path::lanes_of_32_bits, hwy::PopCount(starts));
  }

  /// Values of any length. False if one is bad or does not fit.
  template <std::size_t kVectorsInTurn, class Lane>
  HWY_INLINE bool take_long(const std::uint8_t* in, std::uint64_t starts, Overruns over,
                            Lane* out) const {
    const hn::Rebind<Lane, WordLanes> d;
    const bool has_tops = (starts & over.eight()) != 0;
    LongValues<kSign, Lane, WordLanes> values{range};
    for_each_sixteen<kVectorsInTurn>(in, starts,
                                     [&](Words low, Words high, std::size_t i) LEADBYTE_INLINE {
                                       const auto wide = values.decode(low, high, has_tops);
                                       if constexpr (sizeof(Lane) == 8) {
                                         StoreU(wide, d, out + i);
                                       } else {
                                         StoreU(TruncateTo(d, wide), d, out + i);
                                       }
                                     });
    note_path(Path::lanes_of_64_bits, hwy::PopCount(starts));
    return (starts & over.ten()) == 0 && all_zero(WordLanes{}, values.misfits());
  }

  /// Puts the values of over four bytes right, after `take_medium` has cut them off.
  template <class Lane>
  HWY_INLINE bool patch(const std::uint8_t* in, std::uint64_t starts, Overruns over,
                        Lane* out) const {
    const hn::Full128<std::uint64_t> d;
    LongValues<kSign, Lane, hn::Full128<std::uint64_t>> values{range};
    for (std::uint64_t longs = starts & over.four(); longs != 0; longs &= longs - 1) {
      const std::size_t at = lowest_bit(longs);
      const auto bytes = BitCast(d, LoadU(hn::Full128<std::uint8_t>{}, in + at));
      out[hwy::PopCount(starts & bits_below(at))] =
          static_cast<Lane>(GetLane(values.decode(bytes, InterleaveUpper(d, bytes, bytes), true)));
      note_path(Path::patch, 1);
    }
    return (starts & over.ten()) == 0 && GetLane(values.misfits()) == 0;
  }

  Range range;

 private:
  struct ValuesOfLanes {
    template <class V>
    HWY_INLINE V operator()(V lanes) const {
      const hn::DFromV<V> d;
      return from_code<kSign>(d, join_septets(d, lanes));
    }
  };
};

/// What the short way needs.
template <Sign kSign, Range kRange>
struct LEB128Steps : LEB128Values<kSign> {
  static constexpr bool kHasByteValues = true;

  static HWY_INLINE std::uint64_t multibyte_bits(const std::uint8_t* in) {
    return top_bits_of_32(in, [](ByteVector bytes) LEADBYTE_INLINE { return bytes; });
  }

  template <class Lane>
  static HWY_INLINE Progress take(const std::uint8_t* in, std::size_t size, std::uint64_t goes_on,
                                  std::span<Lane> out) {
    using Values = LEB128Values<kSign>;
    const WholeValues whole{~goes_on, size};
    if (whole.ends == 0) return {};
    if (out.size() < kShortStep) return take_through_buffer<LEB128Steps>(in, whole.ends, out);
    const Overruns over{goes_on};
    if ((whole.starts & over.two) == 0) {
      Values::template take_small<kShortStep>(in, whole.starts, out.data());
    } else if ((whole.starts & over.four()) == 0) {
      Values::template take_medium<kShortStep>(in, whole.starts, out.data());
    } else {
      // At two vectors a turn most fields need one turn, so the loop's end is seldom mispredicted.
      if (!Values{kRange}.template take_long<2>(in, whole.starts, over, out.data())) return {};
    }
    return whole.taken;
  }
};

/// The range matters only to 32-bit lanes without zigzag, so all others share one step.
template <Sign kSign, class Lane>
constexpr ShortStep<Lane> leb128_short_step(Range range) {
  if constexpr (sizeof(Lane) == 4 && kSign != Sign::zigzag) {
    if (range == Range::with_sign)
      return take_short_step<LEB128Steps<kSign, Range::with_sign>, Lane>;
  }
  return take_short_step<LEB128Steps<kSign, Range::without_sign>, Lane>;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
