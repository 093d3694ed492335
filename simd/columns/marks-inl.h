// Marks values with a bit for each, and turns such bits into lists of rows.
#if defined(LEADBYTE_SIMD_COLUMNS_MARKS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_COLUMNS_MARKS_INL_H_
#undef LEADBYTE_SIMD_COLUMNS_MARKS_INL_H_
#else
#define LEADBYTE_SIMD_COLUMNS_MARKS_INL_H_
#endif

#include "simd/base/lanes-inl.h"
#include "simd/base/tables.h"
#include "simd/columns/portable.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

constexpr std::size_t kWordRows = 64;
using RowLanes = LanesOf<std::uint32_t>;

// Marks the values that lie in a range, a bit for each.

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
/// The bits of four vectors of 32-bit masks, where `masks(k)` gives each. Blends keep one byte of
/// every mask, and a transposition orders the bytes, so that one instruction fetches all their
/// bits:
///
///   masks      a0 a0 a0 a0 a1 ...   b0 b0 b0 b0 b1 ...   and so c and d
///   blended    a0 b0 c0 d0 a1 b1 c1 d1 ...
///   in order   a0 a1 a2 a3 b0 b1 ...
template <class Masks>
HWY_INLINE std::uint64_t bits_of_four(const Masks& masks) {
  const ByteLanes d;
  const auto blended = [&](std::size_t k) LEADBYTE_INLINE {
    const LanesOf<std::uint16_t> d16;
    return BitCast(d, OddEven(BitCast(d16, masks(k + 2)), BitCast(d16, masks(k))));
  };
  static constexpr auto kWithinBlocks =
      by_lane<std::uint8_t>([](std::size_t i) { return i % 4 * 4 + i / 4 % 4; });
  auto fours = BitCast(
      RowLanes{}, TableLookupBytes(OddEven(blended(1), blended(0)), load_table(kWithinBlocks)));
  if constexpr (!kIsOneBlock<ByteLanes>) {
    static constexpr auto kAcrossBlocks =
        by_lane<std::uint32_t>([](std::size_t i) { return i % 2 * 4 + i / 2; });
    fours = TableLookupLanes(fours, IndicesFromVec(RowLanes{}, load_table(kAcrossBlocks)));
  }
  return top_bits(d, BitCast(d, fours));
}
#endif

/// Sets bit i of `word` if values[i] lies more than `span` above `least`, and clears it otherwise.
template <class Lane>
HWY_INLINE void mark_outside(const Lane* values, Lane least, Lane span, std::uint64_t& word) {
  const LanesOf<Lane> d;
  const hn::RebindToSigned<decltype(d)> di;
  // Only signed comparisons are native everywhere, so both sides move by half the range.
  constexpr Lane kHalf = Lane{1} << (8 * sizeof(Lane) - 1);
  const auto is_outside = [&](std::size_t i) LEADBYTE_INLINE {
    const auto above_least = Sub(LoadU(d, values + i), Set(d, least ^ kHalf));
    return Gt(BitCast(di, above_least), BitCast(di, Set(d, span ^ kHalf)));
  };
  // The bits go straight to memory, which saves joining them.
  auto* const bytes = reinterpret_cast<std::uint8_t*>(&word);
#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  // Masks become bytes first. For 16-bit ones Highway would use pext, which is slow before Zen 3.
  const auto masks_at = [&](std::size_t i)
                            LEADBYTE_INLINE { return BitCast(d, VecFromMask(di, is_outside(i))); };
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < kWordRows; i += kVectorBytes) {
    std::uint64_t bits = 0;
    if constexpr (sizeof(Lane) == 2) {
      bits = top_bits(ByteLanes{}, truncated<std::uint8_t, Lane>(i, masks_at));
    } else {
      bits = bits_of_four([&](std::size_t k) LEADBYTE_INLINE {
        return truncated<std::uint32_t, Lane>(i + k * kLanes<RowLanes>, masks_at);
      });
    }
    std::memcpy(bytes + i / 8, &bits, kVectorBytes / 8);
  }
#else
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < kWordRows; i += Lanes(d))
    StoreMaskBits(di, is_outside(i), bytes + i / 8);
#endif
}

template <class Lane>
void mark_in_range(std::span<const Lane> values, Lane least, Lane span, const Validity& validity,
                   std::uint64_t* marks) {
  const std::size_t words = values.size() / kWordRows;
  // Lanes wrap around, so the values outside a range form a range too, which is tested here.
  if (const auto others = static_cast<Lane>(~span); others != 0) {
    for (std::size_t i = 0; i < words; ++i) {
      mark_outside(&values[i * kWordRows], static_cast<Lane>(least + span + 1),
                   static_cast<Lane>(others - 1), marks[i]);
    }
  } else {
    std::fill_n(marks, words, ~std::uint64_t{0});
  }
  // In a loop of its own, since a load from the narrow stores would wait for them.
  if (has_bitmap(validity)) {
    const portable::ValidityWords valid{validity};
    for (std::size_t i = 0; i < words; ++i) marks[i] &= valid.from(i * kWordRows);
  }
  portable::mark_in_range(values.subspan(words * kWordRows), least, span,
                          from_row(validity, words * kWordRows), marks + words);
}

inline std::size_t keep_marked(const std::uint64_t* marks, std::size_t rows,
                               std::uint8_t* selection) {
  const WordLanes d;
  constexpr std::size_t kRows = 8 * kVectorBytes;
  auto counts = Zero(d);
  std::size_t row = 0;
  for (; row + kRows <= rows; row += kRows) {
    const auto kept =
        And(BitCast(d, LoadU(ByteLanes{}, selection + row / 8)), LoadU(d, marks + row / kWordRows));
    StoreU(BitCast(ByteLanes{}, kept), ByteLanes{}, selection + row / 8);
    counts = Add(counts, SumsOf8(PopulationCount(BitCast(ByteLanes{}, kept))));
  }
  return sum_of_lanes(counts) +
         portable::keep_marked(marks + row / kWordRows, rows - row, selection + row / 8);
}

// Turns bits into lists of rows: those of a validity bitmap, or the marks of a filter.

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
/// Lists the set bits, from `first_row` on, and may write as many entries as a word has bits.
/// One compression lists them as bytes, in an order that lets shifts widen 16 at a time:
///
///   bits       0 1 1 0 1 ...
///   positions  1 2 4 ...
///   lanes      the 1st, 17th, 33rd and 49th position | the 2nd, 18th, ...
HWY_INLINE void list_bits(std::uint64_t bits, std::uint32_t first_row, std::uint32_t* out) {
  const RowLanes d;
  static constexpr auto kByColumns =
      by_lane<std::uint8_t>([](std::size_t i) { return i % 4 * 16 + i / 4; });
  const auto listed = compress(load_table(kBytePlaces), mask_from_bits(bits));
  // Stores are what takes the time, so few bits get few.
  const hn::Half<RowLanes> half;
  if (portable::count_bits(bits) <= Lanes(half)) {
    StoreU(Or(Set(half, first_row), PromoteTo(half, LowerHalf(LowerHalf(LowerHalf(listed))))), half,
           out);
    return;
  }
  auto positions = BitCast(d, permute(listed, load_table(kByColumns)));
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < kWordRows; i += Lanes(d)) {
    // The first row is a multiple of 64.
    StoreU(OrAnd(Set(d, first_row), positions, Set(d, 0xFF)), d, out + i);
    if (i == 2 * Lanes(d) && portable::count_bits(bits) <= i + Lanes(d)) return;
    positions = hn::ShiftRight<8>(positions);
  }
}
#else
using in_block::kFewMatches;

/// Lists the set bits, from `first_row` on, and may write as many entries as a word has bits.
HWY_INLINE void list_bits(std::uint64_t bits, std::uint32_t first_row, std::uint32_t* out) {
  const RowLanes d;
  // A few are listed one by one, without a branch on their number.
  if (portable::count_bits(bits) <= kFewMatches) {
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < kFewMatches; ++i, bits &= bits - 1) {
      out[i] = first_row + static_cast<std::uint32_t>(lowest_bit(bits | std::uint64_t{1} << 63));
    }
    return;
  }
  auto rows = Set(d, first_row);
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < kWordRows; i += Lanes(d)) {
    const std::size_t part = (bits >> i) % (1U << kLanes<RowLanes>);
    StoreU(Add(rows, Load(d, kSetBits<kLanes<RowLanes> >[part].data())), d, out);
    out += kSetBitCounts[part];
    rows = Add(rows, Set(d, kLanes<RowLanes>));
  }
}
#endif

/// Lists the bits that `bits_from(row)` gives for each whole word of rows, and counts them.
template <class BitsFrom>
HWY_INLINE std::size_t list_words(std::size_t rows, std::uint32_t first_row, std::uint32_t* out,
                                  const BitsFrom& bits_from) {
  const RowLanes d;
  const auto all_are = [&](std::uint64_t bits) LEADBYTE_INLINE {
    std::size_t row = 0;
    while (row < rows && bits_from(row) == bits) row += kWordRows;
    return row == rows;
  };
  // In a sorted or clustered column, most stretches match as a whole or not at all.
  if (all_are(0)) return 0;
  if (all_are(~std::uint64_t{0})) {
    auto next = Iota(d, first_row);
    HWY_UNROLL(4)
    for (std::size_t row = 0; row < rows; row += Lanes(d)) {
      StoreU(next, d, out + row);
      next = Add(next, Set(d, kLanes<RowLanes>));
    }
    return rows;
  }
  std::size_t listed = 0;
  for (std::size_t row = 0; row < rows; row += kWordRows) {
    const std::uint64_t bits = bits_from(row);
    list_bits(bits, first_row + static_cast<std::uint32_t>(row), out + listed);
    listed += portable::count_bits(bits);
  }
  return listed;
}

inline std::size_t list_valid(const Validity& validity, std::size_t rows, std::uint32_t* out) {
  const portable::ValidityWords words{validity};
  const std::size_t whole = rows - rows % kWordRows;
  const std::size_t listed =
      list_words(whole, 0, out, [=](std::size_t row) LEADBYTE_INLINE { return words.from(row); });
  return listed + portable::list_valid_from(whole, validity, rows, out + listed);
}

inline std::size_t list_marked(const std::uint64_t* marks, std::size_t rows,
                               std::uint32_t first_row, std::uint32_t* out) {
  const std::size_t whole = rows - rows % kWordRows;
  const std::size_t listed =
      list_words(whole, first_row, out,
                 [=](std::size_t row) LEADBYTE_INLINE { return marks[row / kWordRows]; });
  return listed + portable::list_marked(marks + whole / kWordRows, rows - whole,
                                        first_row + static_cast<std::uint32_t>(whole),
                                        out + listed);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
