// Picks decoded values, and their validity, out by their rows.
#if defined(LEADBYTE_SIMD_COLUMNS_GATHER_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_COLUMNS_GATHER_INL_H_
#undef LEADBYTE_SIMD_COLUMNS_GATHER_INL_H_
#else
#define LEADBYTE_SIMD_COLUMNS_GATHER_INL_H_
#endif

#include "simd/base/lanes-inl.h"
#include "simd/columns/portable.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
/// Lane i is values[indices[i]], where the indices reach over four vectors.
template <class Lane>
HWY_INLINE hn::Vec<LanesOf<Lane>> pick(const Lane* values, hn::Vec<LanesOf<Lane>> indices) {
  const LanesOf<Lane> d;
  const hn::RebindToSigned<decltype(d)> di;
  constexpr std::size_t kHalf = 2 * kLanes<LanesOf<Lane>>;
  const auto is_later = RebindMask(d, Gt(BitCast(di, indices), Set(di, kHalf - 1)));
  return IfThenElse(is_later, look_up_in_two(values + kHalf, indices),
                    look_up_in_two(values, indices));
}

/// Where rows lie close together, permutes pick a group of them from the values that it spans:
///
///   rows      20 21 24 26
///   indices    0  1  4  6      into the values from row 20 on
template <class Lane>
void gather(const Lane* values, std::size_t first_row, Rows rows, Lane* out) {
  constexpr std::size_t kRows = kLanes<LanesOf<Lane>>;
  constexpr std::size_t kFrom = 4 * kRows;
  static_assert(kFrom <= kGatherOverread);
  std::size_t done = 0;
  const LanesOf<Lane> d;
  const bool are_close =
      rows.size() >= kGatherSample &&
      100 * kRows * std::uint64_t{rows.back() - rows[0]} < kCloseRowsPercent * kFrom * rows.size();
  for (; are_close && done + kRows <= rows.size(); done += kRows) {
    const std::uint32_t first = rows[done];
    if (HWY_LIKELY(rows[done + kRows - 1] - first < kFrom)) {
      const auto indices = Sub(load_widened(d, &rows[done]), Set(d, first));
      StoreU(pick(values + (first - first_row), indices), d, out + done);
      note_path(Path::permute_close_rows, kRows);
    } else {
      portable::gather(values, first_row, rows.subspan(done, kRows), out + done);
    }
  }
  portable::gather(values, first_row, rows.subspan(done), out + done);
}
#else
// Narrower permutes gain too little over plain loads.
using portable::gather;
#endif

/// Lane i has the four bytes at offsets[i]. Highway's own gather wants them aligned.
HWY_INLINE hn::Vec<LanesOf<std::uint32_t>> load_at_offsets(
    const std::uint8_t* bytes, hn::Vec<LanesOf<std::uint32_t>> offsets) {
  const LanesOf<std::uint32_t> d;
  alignas(kVectorBytes) std::array<std::uint32_t, kLanes<decltype(d)>> lanes;
  Store(offsets, d, lanes.data());
  for (std::uint32_t& lane : lanes) std::memcpy(&lane, bytes + lane, sizeof lane);
  return Load(d, lanes.data());
}

/// Each row loads the four bytes from its own on, or the bitmap's last four, and shifts its bit up.
inline bool gather_validity(const Validity& validity, Rows rows, std::uint8_t* out) {
  const LanesOf<std::uint32_t> d;
  constexpr std::size_t kStep = 16;
  const Bytes bitmap =
      validity.bitmap.subspan(std::min(validity.bit_offset / 8, validity.bitmap.size()));
  std::size_t done = 0;
  if (bitmap.size() >= 4) {
    const auto last_load =
        Set(d, static_cast<std::uint32_t>(std::min<std::size_t>(bitmap.size() - 4, 1U << 29)));
    auto shifts_if_outside = Zero(d);
    for (; done + kStep <= rows.size(); done += kStep) {
      std::uint64_t bits = 0;
      HWY_UNROLL(4)
      for (std::size_t i = 0; i < kStep; i += Lanes(d)) {
        const auto row = LoadU(d, &rows[done + i]);
        const auto byte = Min(hn::ShiftRight<3>(row), last_load);
        const auto into_load = Sub(row, hn::ShiftLeft<3>(byte));
        const auto shift = Add(into_load, Set(d, validity.bit_offset % 8));
        shifts_if_outside = Or3(shifts_if_outside, into_load, shift);
        const auto words = load_at_offsets(bitmap.data(), byte);
        bits |= top_bits(d, words << AndNot(shift, Set(d, 31))) << i;
      }
      std::memcpy(out + done / 8, &bits, kStep / 8);
    }
    if (!all_zero(d, hn::ShiftRight<5>(shifts_if_outside))) return false;
  }
  return portable::gather_validity(validity, rows.subspan(done), out + done / 8);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
