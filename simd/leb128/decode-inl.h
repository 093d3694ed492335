// LEB128's decoders, for both families. The top bits of the bytes give all boundaries at once, and
// the longest value among them chooses the lanes.
#if defined(LEADBYTE_SIMD_LEB128_DECODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_DECODE_INL_H_
#undef LEADBYTE_SIMD_LEB128_DECODE_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_DECODE_INL_H_
#endif

#include "simd/leb128/extract-inl.h"
#include "simd/leb128/portable.h"
#include "simd/leb128/skip-inl.h"
#include "simd/shared/sums-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Takes steps while there is room for whole ones. Into 8 or 16 bits it stops where the lanes would
/// be wider.
template <Sign kSign, class Lane>
HWY_NOINLINE Progress take_strides(Bytes in, std::span<Lane> out, Range range) {
  using Values = LEB128Values<kSign>;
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
      take_bytes<kStep, Values::kHasSign>(
          at.from, [](ByteVector bytes) LEADBYTE_INLINE { return Values::byte_values(bytes); },
          at.to);
      note_path(Path::run, kStep);
      at.pass_bytes();
    } else if constexpr (sizeof(Lane) == 1) {  // NOLINT(bugprone-branch-clone): one for each size
      break;
    } else if (const std::uint64_t small = all_starts & bits_below(kSmallStride);
               HWY_LIKELY((small & over.two) == 0)) {
      Values::template take_small<kStep>(at.from, small, at.to);
      at.pass(all_starts, kSmallStride, count_ones(small));
    } else if constexpr (sizeof(Lane) == 2) {
      break;
    } else if (const std::uint64_t medium = all_starts & bits_below(kStep - 3);
               (medium & over.four()) == 0) {
      Values::template take_medium<kStep>(at.from, medium, at.to);
      at.pass(all_starts, kStep - 3, count_ones(medium));
    } else {
      constexpr std::size_t kLongStride = kStep - kLongest + 1;
      const std::uint64_t starts = all_starts & bits_below(kLongStride);
      const std::size_t count = count_ones(starts);
      if (leb128::kValuesForEachPatch * count_ones(starts & over.four()) <= count) {
        Values::template take_medium<kLongStride + 1>(at.from, starts, at.to);
        if (!Values{range}.patch(at.from, starts, over, at.to)) break;
      } else if (!Values{range}.template take_long<1>(at.from, starts, over, at.to)) {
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
  return take_short_steps(leb128_short_step<kSign, Lane>(range), done, in, in.size(), out);
}

template <Sign kFormatSign>
struct LEB128Decoders {
  static constexpr Sign kSign = kFormatSign == Sign::zigzag ? Sign::zigzag : Sign::none;
  static constexpr Range kRange =
      kFormatSign == Sign::twos_complement ? Range::with_sign : Range::without_sign;
  template <class Lane>
  static constexpr ShortStep<Lane> kDecodeShort = leb128_short_step<kSign, Lane>(kRange);
  template <class Lane>
  static constexpr ShortStep<Lane> kDecodeShortDeltas =
      leb128_short_step<kSign, Lane>(Range::with_sign);

  template <class Lane>
  static Progress decode(Bytes in, std::span<Lane> out) {
    if constexpr (sizeof(Lane) < 4) {
      return take_strides<kSign>(in, out, kRange);
    } else {
      return decode_leb128<kSign>(in, out, kRange);
    }
  }

  template <class Lane>
  static Progress decode_within(Bytes in, std::span<Lane> out, Range range) {
    return decode_leb128<kSign>(in, out, range);
  }
};

// The reading kernels of a LEB128 format. Its source file compiles them for each target.

template <class Codec>
void add_leb128_kernels(Kernels& kernels) {
  constexpr Sign kSign = Traits<Codec>::kSign;
  FormatKernels& table = kernels.of(Codec::kFormat);
  fill_decoders<WithSums<LEB128Decoders<kSign>>>(table);
  fill_narrow_decoders<LEB128Decoders<kSign>>(table);
  table.skip = skip_leb128;
  table.select = select_leb128;
  table.join = join_lists<LEB128Starts>;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
