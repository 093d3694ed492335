// Decodes the LEB128 values at a mask of starts, in the narrowest lanes that hold them. Long arrays
// and the short way share this.
#if defined(LEADBYTE_SIMD_LEB128_EXTRACT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_EXTRACT_INL_H_
#undef LEADBYTE_SIMD_LEB128_EXTRACT_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_EXTRACT_INL_H_
#endif

#include "simd/chunks.h"
#include "simd/leb128/septets-inl.h"
#include "simd/leb128/strides.h"
#include "simd/shared/short_step-inl.h"
#include "simd/shared/starts_in_block-inl.h"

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
    note_path(Path::lanes_of_16_bits, count_ones(starts));
  }

  /// Values of up to four bytes.
  template <std::size_t kBytes, class Lane>
  static HWY_INLINE void take_medium(const std::uint8_t* in, std::uint64_t starts, Lane* out) {
    take_fours<kBytes, kHasSign>(in, starts, ValuesOfLanes{}, out);
    note_path(Path::lanes_of_32_bits, count_ones(starts));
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
    note_path(Path::lanes_of_64_bits, count_ones(starts));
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
      out[count_ones(starts & bits_below(at))] =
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

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
// Within blocks, a group of eight bytes gets eight lanes, however few values start in it. Where
// most values take two bytes or more, half of the work on those lanes would be wasted. So a first
// pass only lays each value's bytes side by side in a buffer, and a second one decodes full
// vectors:
//
//   bytes      AC 02 F0 A2 04 85 03 FF | 01 ...
//   buffer     AC 02 F0 A2 | F0 A2 04 85 | 85 03 FF 01 | FF 01 .. .. | then the next group's
//   values             300 |       70000 |         389 |         255 |

/// The first pass. It stops at a step with a value that is longer than `Narrow`, and takes nothing
/// if the first step has too many values.
template <class Narrow>
HWY_NOINLINE Progress lay_side_by_side(Bytes in, std::span<Narrow> out) {
  constexpr std::size_t kStride = kStep + 1 - sizeof(Narrow);
  const auto as_they_are = [](auto lanes) LEADBYTE_INLINE { return lanes; };
  if (!Strides<Narrow>::has_room_for_step(in, out) ||
      count_ones(~top_bits_of_64(in.data(), as_they_are)) > leb128::kMostValuesForTwoPasses)
    return {};
  Strides at{in, out};
  while (at.can_step()) {
    prefetch_ahead(at.from);
    const std::uint64_t goes_on = top_bits_of_64(at.from, as_they_are);
    const std::uint64_t all_starts = at.starts(goes_on);
    const std::uint64_t starts = all_starts & bits_below(kStride);
    if constexpr (sizeof(Narrow) == 2) {
      if ((starts & Overruns{goes_on}.two) != 0) break;
      take_twos<kStep, false, std::endian::little>(at.from, starts, as_they_are, at.to);
    } else {
      if ((starts & Overruns{goes_on}.four()) != 0) break;
      take_fours<kStep, false>(at.from, starts, as_they_are, at.to);
    }
    at.pass(all_starts, kStride, count_ones(starts));
  }
  return at.finish(in, out);
}

template <Sign kSign, class Narrow, class Lane>
HWY_NOINLINE Progress take_in_two_passes(Bytes in, std::span<Lane> out) {
  const LanesOf<Narrow> d;
  alignas(64) std::array<Narrow, leb128::kTwoPassBytes / sizeof(Narrow)> lanes;
  return in_chunks(out.size(), lanes.size(), [&](Progress done, std::size_t most) HWY_ATTR {
    const Progress read = lay_side_by_side(in.subspan(done.bytes), std::span{lanes}.first(most));
    Lane* const to = out.data() + done.values;
    const auto decode_from = [&](std::size_t i) LEADBYTE_INLINE {
      const auto values = from_code<kSign>(d, join_septets(d, LoadU(d, &lanes[i])));
      store_all_widened<kSign == Sign::zigzag>(values, to + i);
    };
    // Any step fills a vector, and the last one overlaps the one before.
    HWY_UNROLL(4)
    for (std::size_t i = 0; i + kLanes<LanesOf<Narrow>> < read.values; i += kLanes<LanesOf<Narrow>>)
      decode_from(i);
    if (read.values != 0) decode_from(read.values - Lanes(d));
    note_path(sizeof(Narrow) == 2 ? Path::lanes_of_16_bits : Path::lanes_of_32_bits, read.values);
    note_path(Path::two_passes, read.values);
    return read;
  });
}
#endif

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
