// LEB128's decoders, for both families. The top bits of the bytes give all boundaries at once, and
// the longest value among them chooses the lanes.
#if defined(LEADBYTE_SIMD_LEB128_DECODERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_DECODERS_INL_H_
#undef LEADBYTE_SIMD_LEB128_DECODERS_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_DECODERS_INL_H_
#endif

#include "simd/leb128/two_passes-inl.h"
#include "simd/sinks/second_pass-inl.h"
#include "simd/starts/short-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Two's complement needs no kernels of its own: it is `Sign::none` with signed codes in its Range.
template <Sign kSign>
struct LEB128Steps {
  static constexpr bool kHasSign = kSign == Sign::zigzag;
  static constexpr bool kHasByteValues = true;

  static HWY_INLINE std::uint64_t long_bits(const std::uint8_t* step) {
    return top_bits_of_32(step, [](ByteVector bytes) LEADBYTE_INLINE { return bytes; });
  }

  template <class V>
  static HWY_INLINE V byte_values(V bytes) {
    return from_code<kSign>(hn::DFromV<V>{}, bytes);
  }

  template <class Lane>
  HWY_INLINE Progress take(const std::uint8_t* step, std::uint64_t goes_on, Bytes rest,
                           std::span<Lane> out) const {
    const WholeValues whole{~goes_on, rest.size(), out.size()};
    if (whole.step.values == 0) return {};
    const Overruns over{goes_on};
    const bool is_good = store_within_room(out, whole.step.values, [&](Lane* to) LEADBYTE_INLINE {
      if ((whole.starts & over.two) == 0) {
        take_small<kShortStep>(step, whole.starts, to);
      } else if ((whole.starts & over.four()) == 0) {
        take_medium<kShortStep>(step, whole.starts, to);
      } else {
        return take_long(step, whole.starts, over, to);
      }
      return true;
    });
    return is_good ? whole.step : Progress{};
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
  template <class Lane>
  HWY_INLINE bool take_long(const std::uint8_t* in, std::uint64_t starts, Overruns over,
                            Lane* out) const {
    const hn::Rebind<Lane, WordLanes> d;
    const bool has_tops = (starts & over.eight()) != 0;
    LongValues<kSign, Lane, WordLanes> values{range};
    for_each_sixteen(in, starts, [&](Words low, Words high, std::size_t i) LEADBYTE_INLINE {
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

  /// Puts the values of over four bytes right, after `take_medium` has cut them short.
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
      return from_code<kSign>(d, join_groups(d, lanes));
    }
  };
};

/// Takes steps while there is room for whole ones. Into 8 or 16 bits it stops where the lanes would
/// be wider.
template <Sign kSign, class Lane>
HWY_NOINLINE Progress take_strides(Bytes in, std::span<Lane> out, Range range) {
  using Steps = LEB128Steps<kSign>;
  // Across the vector, values of nearly two bytes should not need a second vector of 32 lanes.
  constexpr std::size_t kSmallStride = kPermutesAcrossVector ? 56 : kStep - 1;
  if (!Strides<Lane>::has_room_for_step(in, out)) return {};
  Strides at{in, out};
  while (HWY_LIKELY(at.can_step())) {
    prefetch_ahead(at.from);
    const std::uint64_t goes_on = in_general_register(
        top_bits_of_64(at.from, [](ByteVector bytes) LEADBYTE_INLINE { return bytes; }));
    const std::uint64_t all_starts = at.starts(goes_on);
    const Overruns over{goes_on};
    if (at.has_only_bytes(goes_on)) {
      take_bytes<kStep, Steps::kHasSign>(
          at.from, [](ByteVector bytes) LEADBYTE_INLINE { return Steps::byte_values(bytes); },
          at.to);
      note_path(Path::run, kStep);
      at.pass_bytes();
    } else if constexpr (sizeof(Lane) == 1) {  // NOLINT(bugprone-branch-clone): one for each size
      break;
    } else if (const std::uint64_t small = all_starts & bits_below(kSmallStride);
               HWY_LIKELY((small & over.two) == 0)) {
      Steps::template take_small<kStep>(at.from, small, at.to);
      at.pass(all_starts, kSmallStride, hwy::PopCount(small));
    } else if constexpr (sizeof(Lane) == 2) {
      break;
    } else if (const std::uint64_t medium = all_starts & bits_below(kStep - 3);
               (medium & over.four()) == 0) {
      Steps::template take_medium<kStep>(at.from, medium, at.to);
      at.pass(all_starts, kStep - 3, hwy::PopCount(medium));
    } else {
      constexpr std::size_t kLongStride = kStep - kLongest + 1;
      const std::uint64_t starts = all_starts & bits_below(kLongStride);
      const std::size_t count = hwy::PopCount(starts);
      if (leb128::kValuesForEachPatch * hwy::PopCount(starts & over.four()) <= count) {
        Steps::template take_medium<kLongStride + 1>(at.from, starts, at.to);
        if (!Steps{range}.patch(at.from, starts, over, at.to)) break;
      } else if (!Steps{range}.take_long(at.from, starts, over, at.to)) {
        break;
      }
      at.pass(all_starts, kLongStride, count);
    }
  }
  return at.finish(in, out);
}

template <Sign kSign, class Lane>
HWY_NOINLINE Progress decode_leb128(Bytes in, std::span<Lane> out, Range range) {
  Progress done;
  const auto go_on = [&](Progress read) LEADBYTE_INLINE {
    done = done + read;
    return read.values != 0;
  };
  const auto rest = [&]() LEADBYTE_INLINE { return in.subspan(done.bytes); };
  const auto room = [&]() LEADBYTE_INLINE { return out.subspan(done.values); };
#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  // A second pass pays only where the most would be wasted: into 64 bits, and in narrow vectors.
  if constexpr (sizeof(Lane) == 8) {
    go_on(take_in_two_passes<kSign, std::uint16_t>(in, out));
    // A long value gets room for two steps, and then the two passes are tried again.
    constexpr std::size_t kPastLong = kStep + leb128::kMostValuesForTwoPasses;
    while (kIsOneBlock<ByteLanes> &&
           go_on(take_in_two_passes<kSign, std::uint32_t>(rest(), room())))
      go_on(take_strides<kSign>(rest(), room().first(std::min(kPastLong, room().size())), range));
  }
#endif
  go_on(take_strides<kSign>(rest(), room(), range));
  const std::size_t left = in.size() - done.bytes;
  return done + take_steps(in.data() + done.bytes, left, left, out.data() + done.values,
                           out.size() - done.values, LEB128Steps<kSign>{range});
}

template <Sign kFormatSign>
struct LEB128Decoders {
  static constexpr bool kAddsUpAfterDecoding = true;

  template <class Lane>
  static Progress decode(Bytes in, std::span<Lane> out) {
    if constexpr (sizeof(Lane) < 4) {
      return take_strides<kSign>(in, out, kRange);
    } else {
      return decode_leb128<kSign>(in, out, kRange);
    }
  }

  template <class Lane>
  static Progress decode_short(const std::uint8_t* in, std::size_t size, std::size_t readable,
                               Lane* out, std::size_t room) {
    return take_short_way(in, size, readable, out, room, LEB128Steps<kSign>{kRange});
  }

  template <class Lane>
  static Progress decode_delta(Bytes in, std::span<Lane> out, Lane previous, bool is_signed) {
    return decode_and_sum(decode_leb128<kSign, Lane>, in, out, previous, is_signed);
  }

  static Progress add_up(Bytes in, std::size_t values, std::uint64_t& sum) {
    return decode_and_add_up(decode_leb128<kSign, std::uint64_t>, in, values, sum);
  }

 private:
  static constexpr Sign kSign = kFormatSign == Sign::zigzag ? Sign::zigzag : Sign::none;
  static constexpr Range kRange =
      kFormatSign == Sign::twos_complement ? Range::with_sign : Range::without_sign;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
