// LEB128's decoders, for both families. The top bits of the bytes give all boundaries at once, and
// the longest value among them chooses the lanes.
#if defined(LEADBYTE_SIMD_LEB128_DECODERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_DECODERS_INL_H_
#undef LEADBYTE_SIMD_LEB128_DECODERS_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_DECODERS_INL_H_
#endif

#include "simd/chunks.h"
#include "simd/leb128/groups-inl.h"
#include "simd/sinks/second_pass-inl.h"
#include "simd/starts/short-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Bit i of each is set if a value that started at byte i would be longer than so many bytes.
struct Overruns {
  HWY_INLINE explicit Overruns(std::uint64_t goes_on) : two(goes_on & goes_on >> 1) {}

  [[nodiscard]] HWY_INLINE std::uint64_t four() const { return two & two >> 2; }
  [[nodiscard]] HWY_INLINE std::uint64_t eight() const { return four() & four() >> 4; }
  [[nodiscard]] HWY_INLINE std::uint64_t ten() const { return eight() & two >> 8; }

  std::uint64_t two;
};

/// Two's complement needs no kernels of its own: it is `Sign::none` with signed codes in its Range.
template <Sign kSign>
struct LEB128Steps {
  static constexpr bool kHasSign = kSign == Sign::zigzag;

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

/// Takes steps of up to 64 bytes while there is room for whole ones.
///
/// A step takes the values that start within its stride, which is short enough that they all end
/// within the 64. The stride follows from a branch, and not from the bytes, so a CPU that predicts
/// the branch loads the next step at once. Into 8 or 16 bits it stops where the lanes would be
/// wider.
template <Sign kSign, class Lane>
HWY_NOINLINE Progress take_strides(Bytes in, std::span<Lane> out, Range range) {
  using Steps = LEB128Steps<kSign>;
  constexpr std::size_t kStep = 64;
  // Across the vector, values of nearly two bytes should not need a second vector of 32 lanes.
  constexpr std::size_t kSmallStride = kPermutesAcrossVector ? 56 : kStep - 1;
  if (in.size() < kStep + kBlockBytes || out.size() < kStep) return {};
  const std::uint8_t* from = in.data();
  const std::uint8_t* const last_from = in.data() + in.size() - kStep - kBlockBytes;
  Lane* to = out.data();
  Lane* const last_to = to + out.size() - kStep;
  // 1 if a value starts at `from`, and 0 if one that was taken still goes on there.
  std::uint64_t is_start = 1;
  while (from <= last_from && to <= last_to) {
    prefetch_ahead(from);
    const std::uint64_t goes_on = in_general_register(
        top_bits_of_64(from, [](ByteVector bytes) LEADBYTE_INLINE { return bytes; }));
    const std::uint64_t all_starts = ~goes_on << 1 | is_start;
    const Overruns over{goes_on};
    const auto move_on = [&](std::size_t stride) LEADBYTE_INLINE {
      from += stride;
      to += hwy::PopCount(all_starts & bits_below(stride));
      is_start = all_starts >> stride & 1;
    };
    if ((goes_on | (is_start ^ 1)) == 0) {
      take_bytes<kStep, Steps::kHasSign>(
          from, [](ByteVector bytes) LEADBYTE_INLINE { return Steps::byte_values(bytes); }, to);
      note_path(Path::run, kStep);
      from += kStep;
      to += kStep;
    } else if constexpr (sizeof(Lane) == 1) {  // NOLINT(bugprone-branch-clone): one for each size
      break;
    } else if (const std::uint64_t small = all_starts & bits_below(kSmallStride);
               (small & over.two) == 0) {
      Steps::template take_small<kStep>(from, small, to);
      move_on(kSmallStride);
    } else if constexpr (sizeof(Lane) == 2) {
      break;
    } else if (const std::uint64_t medium = all_starts & bits_below(kStep - 3);
               (medium & over.four()) == 0) {
      Steps::template take_medium<kStep>(from, medium, to);
      move_on(kStep - 3);
    } else {
      constexpr std::size_t kLongStride = kStep - kLongest + 1;
      const std::uint64_t starts = all_starts & bits_below(kLongStride);
      if (leb128::kValuesForEachPatch * hwy::PopCount(starts & over.four()) <=
          hwy::PopCount(starts)) {
        Steps::template take_medium<kLongStride + 1>(from, starts, to);
        if (!Steps{range}.patch(from, starts, over, to)) break;
      } else if (!Steps{range}.take_long(from, starts, over, to)) {
        break;
      }
      move_on(kLongStride);
    }
  }
  while (is_start == 0) is_start = *from++ < 0x80 ? 1 : 0;
  return {static_cast<std::size_t>(from - in.data()), static_cast<std::size_t>(to - out.data())};
}

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
/// Whether the input starts with a step of small values, mostly of two bytes.
HWY_INLINE bool has_mostly_twos(Bytes in) {
  if (in.size() < 64) return false;
  const std::uint64_t goes_on =
      top_bits_of_64(in.data(), [](ByteVector bytes) LEADBYTE_INLINE { return bytes; });
  return Overruns{goes_on}.two == 0 && hwy::PopCount(goes_on) >= leb128::kFewestTwosToPack;
}

/// A group of eight bytes has only four such values, and half of its 64-bit stores would be wasted.
/// So they are decoded into 16 bits, and widened from there. Stops at a longer value.
template <Sign kSign, class Lane>
HWY_NOINLINE Progress pack_and_widen(Bytes in, std::span<Lane> out) {
  alignas(64) std::array<std::uint16_t, kStretchRows> packed;
  return in_chunks(out.size(), packed.size(), [&](Progress done, std::size_t most) HWY_ATTR {
    const Progress read =
        take_strides<kSign>(in.subspan(done.bytes), std::span{packed}.first(most), Range{});
    const auto widen = [&](std::size_t i) LEADBYTE_INLINE {
      const auto block = BitCast(ByteLanes{}, LoadDup128(LanesOf<std::uint16_t>{}, &packed[i]));
      store_widened<kSign == Sign::zigzag, std::uint16_t>(block, &out[done.values + i]);
    };
    // Any step has more than eight values, and the last eight overlap those before.
    HWY_UNROLL(4)
    for (std::size_t i = 0; i + 8 < read.values; i += 8) widen(i);
    if (read.values != 0) widen(read.values - 8);
    return read;
  });
}
#endif

template <Sign kSign, class Lane>
HWY_NOINLINE Progress decode_leb128(Bytes in, std::span<Lane> out, Range range) {
  Progress done;
#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  if constexpr (sizeof(Lane) == 8) {
    if (has_mostly_twos(in)) done = pack_and_widen<kSign>(in, out);
  }
#endif
  done = done + take_strides<kSign>(in.subspan(done.bytes), out.subspan(done.values), range);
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
