// Within blocks, a group of eight bytes gets eight lanes, however few values start in it. Where
// most values take two bytes or more, half of the work on those lanes would be wasted. So a first
// pass only lays each value's bytes side by side in a buffer, and a second one decodes full
// vectors:
//
//   bytes      AC 02 F0 A2 04 85 03 FF | 01 ...
//   buffer     AC 02 F0 A2 | F0 A2 04 85 | 85 03 FF 01 | FF 01 .. .. | then the next group's
//   values             300 |       70000 |         389 |         255 |
#if defined(LEADBYTE_SIMD_LEB128_TWO_PASSES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_TWO_PASSES_INL_H_
#undef LEADBYTE_SIMD_LEB128_TWO_PASSES_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_TWO_PASSES_INL_H_
#endif

#include "simd/chunks.h"
#include "simd/leb128/septets-inl.h"
#include "simd/leb128/strides.h"
#include "simd/shared/starts_in_block-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The first pass. It stops at a step with a value that is longer than `Narrow`, and takes nothing
/// if the first step has too many values.
template <class Narrow>
HWY_NOINLINE Progress lay_side_by_side(Bytes in, std::span<Narrow> out) {
  constexpr std::size_t kStride = kStep + 1 - sizeof(Narrow);
  const auto as_they_are = [](auto lanes) LEADBYTE_INLINE { return lanes; };
  if (!Strides<Narrow>::has_room_for_step(in, out) ||
      hwy::PopCount(~top_bits_of_64(in.data(), as_they_are)) > leb128::kMostValuesForTwoPasses)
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
    at.pass(all_starts, kStride, hwy::PopCount(starts));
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
    // Any step fills a vector, and the last one overlaps those before.
    HWY_UNROLL(4)
    for (std::size_t i = 0; i + kLanes<LanesOf<Narrow>> < read.values; i += kLanes<LanesOf<Narrow>>)
      decode_from(i);
    if (read.values != 0) decode_from(read.values - Lanes(d));
    note_path(sizeof(Narrow) == 2 ? Path::lanes_of_16_bits : Path::lanes_of_32_bits, read.values);
    note_path(Path::two_passes, read.values);
    return read;
  });
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
