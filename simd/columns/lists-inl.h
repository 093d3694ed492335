// Turns bits into lists of rows: those of a validity bitmap, or the marks of a filter.
#if defined(LEADBYTE_SIMD_COLUMNS_LISTS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_COLUMNS_LISTS_INL_H_
#undef LEADBYTE_SIMD_COLUMNS_LISTS_INL_H_
#else
#define LEADBYTE_SIMD_COLUMNS_LISTS_INL_H_
#endif

#include "simd/columns/set_bits.h"
#include "simd/ops/lanes-inl.h"
#include "simd/portable/columns.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

constexpr std::size_t kWordRows = 64;
using RowLanes = LanesOf<std::uint32_t>;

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
