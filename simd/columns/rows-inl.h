// Nulls and row numbers.
#if defined(LEADBYTE_SIMD_COLUMNS_ROWS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_COLUMNS_ROWS_INL_H_
#undef LEADBYTE_SIMD_COLUMNS_ROWS_INL_H_
#else
#define LEADBYTE_SIMD_COLUMNS_ROWS_INL_H_
#endif

#include "simd/base/blocks-inl.h"
#include "simd/base/lanes-inl.h"
#include "simd/base/tables.h"
#include "simd/columns/portable.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
/// Spreads dense values over four slots, a block of them from each load.
///
///   validity   1 0 1 1     64-bit lanes, so two blocks
///   loads      a b | b c   the second starts after the one value that the first takes
///   shuffled   a 0 | b c
template <class Lane>
struct alignas(64) SpreadRecipe {
  std::array<std::uint8_t, kQuad * sizeof(Lane)> shuffle{};
  std::size_t second_block_at = 0;
  std::size_t size = 0;
};

template <class Lane>
constexpr auto kSpreadRecipes = [] {
  std::array<SpreadRecipe<Lane>, 16> recipes{};
  for (std::size_t validity = 0; validity < recipes.size(); ++validity) {
    SpreadRecipe<Lane>& recipe = recipes[validity];
    for (std::size_t i = 0; i < recipe.shuffle.size(); ++i) {
      if (i == kBlockBytes) recipe.second_block_at = recipe.size;
      const bool is_valid = (validity >> i / sizeof(Lane) & 1) != 0;
      recipe.shuffle[i] =
          is_valid ? static_cast<std::uint8_t>(recipe.size++ - recipe.second_block_at) : kZeroByte;
    }
  }
  return recipes;
}();

template <class Lane>
constexpr std::size_t kGroupSlots = kQuad;

/// Fills a group of slots from the values that end at `dense_end`, and returns where they start.
template <class Lane>
HWY_INLINE const Lane* spread_group(const Lane* dense_end, std::uint64_t bits, Lane* slots) {
  const hn::CappedTag<std::uint8_t, kQuad * sizeof(Lane)> d;
  const SpreadRecipe<Lane>& recipe = kSpreadRecipes<Lane>[bits];
  const auto* const from = reinterpret_cast<const std::uint8_t*>(dense_end) - recipe.size;
  for (std::size_t at = recipe.shuffle.size(); at != 0;) {
    at -= Lanes(d);
    const auto values = load_blocks(d, [&](std::size_t block) {
      return at + block == 0 ? from : from + recipe.second_block_at;
    });
    StoreU(TableLookupBytesOr0(values, Load(d, recipe.shuffle.data() + at)), d,
           reinterpret_cast<std::uint8_t*>(slots) + at);
  }
  return reinterpret_cast<const Lane*>(from);
}

/// A byte shuffle stays within its block, but 32-bit lanes can move across a wider vector.
template <class Lane>
constexpr bool kCompactsAcrossBlocks = kVectorBytes > kBlockBytes && sizeof(Lane) >= 4;

template <class Lane>
constexpr std::size_t kCompactedSlots = kCompactsAcrossBlocks<Lane>
                                            ? kLanes<LanesOf<Lane>>
                                            : std::min<std::size_t>(8, kBlockBytes / sizeof(Lane));

/// A 64-bit slot is two lanes, so each of its bits counts twice: 0b01 becomes 0b0011.
constexpr auto kDoubledBits = [] {
  std::array<std::uint8_t, 16> doubled{};
  for (unsigned bits = 0; bits < doubled.size(); ++bits) {
    for (unsigned bit = 0; bit < 4; ++bit)
      doubled[bits] |= static_cast<std::uint8_t>((bits >> bit & 1) * 3 << 2 * bit);
  }
  return doubled;
}();

/// Copies each slot of a group whose bit is set, and returns where they end.
template <class Lane>
HWY_INLINE Lane* compact_group(const Lane* slots, std::uint64_t bits, Lane* out) {
  if constexpr (kCompactsAcrossBlocks<Lane>) {
    const LanesOf<std::uint32_t> d;
    const auto& kept = kSetBits<kLanes<decltype(d)>>[sizeof(Lane) == 4 ? bits : kDoubledBits[bits]];
    const auto lanes = LoadU(d, reinterpret_cast<const std::uint32_t*>(slots));
    StoreU(TableLookupLanes(lanes, IndicesFromVec(d, Load(d, kept.data()))), d,
           reinterpret_cast<std::uint32_t*>(out));
    return out + kSetBitCounts[bits];
  } else {
    const hn::CappedTag<std::uint8_t, kCompactedSlots<Lane> * sizeof(Lane)> d;
    const auto& shuffle = kCompactShuffles<sizeof(Lane), kCompactedSlots<Lane>>[bits];
    const auto bytes = LoadU(d, reinterpret_cast<const std::uint8_t*>(slots));
    StoreU(TableLookupBytes(bytes, Load(d, shuffle.data())), d,
           reinterpret_cast<std::uint8_t*>(out));
    return out + kSetBitCounts[bits];
  }
}
#else
template <class Lane>
constexpr std::size_t kGroupSlots = kLanes<LanesOf<Lane>>;

template <class Lane>
HWY_INLINE const Lane* spread_group(const Lane* dense_end, std::uint64_t bits, Lane* slots) {
  const Lane* const from = dense_end - portable::count_bits(bits);
  StoreU(expand(LoadU(LanesOf<Lane>{}, from), bits), LanesOf<Lane>{}, slots);
  return from;
}

template <class Lane>
constexpr std::size_t kCompactedSlots = kGroupSlots<Lane>;

template <class Lane>
HWY_INLINE Lane* compact_group(const Lane* slots, std::uint64_t bits, Lane* out) {
  StoreU(compress(LoadU(LanesOf<Lane>{}, slots), bits), LanesOf<Lane>{}, out);
  return out + portable::count_bits(bits);
}
#endif

/// Works from the last slot down. A group's values start at or before its slots, so its load stays
/// within `slots`, and sees nothing that a later group has stored.
template <class Lane>
void spread(std::span<Lane> slots, std::size_t valid, const Validity& validity) {
  constexpr std::size_t kGroup = kGroupSlots<Lane>;
  std::size_t row = slots.size() / 64 * 64;
  const Lane* dense_end = slots.data() + portable::spread_down_to(row, slots, valid, validity);
  const portable::ValidityWords words{validity};
  // Once every remaining slot has a value, the values are in place.
  while (dense_end != slots.data() + row) {
    row -= 64;
    const std::uint64_t bits = words.from(row);
    // No unrolling hint: GCC would apply it to the outer loop too.
    for (std::size_t group = 1; group <= 64 / kGroup; ++group) {
      const std::size_t first = 64 - group * kGroup;
      dense_end = spread_group(dense_end, bits >> first & scalar::detail::low_bits(kGroup),
                               &slots[row + first]);
    }
  }
}

template <class Lane>
std::size_t compact(std::span<const Lane> slots, const Validity& validity, Lane* out) {
  constexpr std::size_t kGroup = kCompactedSlots<Lane>;
  static_assert(kGroup * sizeof(Lane) <= kCompactOverwrite);
  const portable::ValidityWords words{validity};
  Lane* to = out;
  std::size_t row = 0;
  for (; row + 64 <= slots.size(); row += 64) {
    const std::uint64_t bits = words.from(row);
    for (std::size_t line = 0; line < 64; line += 64 / sizeof(Lane))
      prefetch_ahead(&slots[row + line], kChunkBytes);
    HWY_UNROLL(16)
    for (std::size_t first = 0; first < 64; first += kGroup) {
      to = compact_group(&slots[row + first], bits >> first & scalar::detail::low_bits(kGroup), to);
    }
  }
  return static_cast<std::size_t>(to - out) +
         portable::compact(slots.subspan(row), from_row(validity, row), to);
}

inline std::size_t count_valid(const Validity& validity, std::size_t rows) {
  return portable::count_valid(validity, rows);
}

inline std::size_t rank_rows(const Validity& validity, std::size_t first_row, Rows rows,
                             std::uint32_t* ranks, std::uint8_t* has_value) {
  return portable::rank_rows(validity, first_row, rows, ranks, has_value);
}

/// Only signed comparisons are native everywhere. They order rows that lie on one side of 2^31, and
/// if those rise from the first to the last, all lie on the same side as these two.
inline bool ascends_on_one_side(Rows rows) {
  const LanesOf<std::int32_t> d;
  if (rows.size() <= Lanes(d)) return portable::strictly_ascends(rows);
  const auto* const first = reinterpret_cast<const std::int32_t*>(rows.data());
  const auto rises_at = [&](std::size_t i) LEADBYTE_INLINE {
    return Gt(LoadU(d, first + i + 1), LoadU(d, first + i));
  };
  const std::size_t last = rows.size() - 1 - Lanes(d);
  auto all_rise = rises_at(last);
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < last; i += Lanes(d)) all_rise = And(all_rise, rises_at(i));
  return AllTrue(d, all_rise);
}

inline bool strictly_ascends(Rows rows) {
  const auto is_low = [](std::uint32_t row) { return row >> 31 == 0; };
  if (rows.empty() || is_low(rows.front()) == is_low(rows.back())) return ascends_on_one_side(rows);
  const Rows low{rows.begin(), std::ranges::find_if_not(rows, is_low)};
  return !low.empty() && ascends_on_one_side(low) && ascends_on_one_side(rows.subspan(low.size()));
}

// Picks decoded values, and their validity, out by their rows.

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
/// Lane i is values[indices[i]], where the indices reach over four vectors.
template <class Lane>
HWY_INLINE hn::Vec<LanesOf<Lane>> pick(const Lane* values, hn::Vec<LanesOf<Lane>> indices) {
  const LanesOf<Lane> d;
  const hn::RebindToSigned<decltype(d)> di;
  constexpr std::size_t kHalf = 2 * kLanes<LanesOf<Lane>>;
  const auto is_later = RebindMask(d, Gt(BitCast(di, indices), Set(di, kHalf - 1)));
  return IfThenElse(is_later, look_up<kHalf>(values + kHalf, indices),
                    look_up<kHalf>(values, indices));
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
