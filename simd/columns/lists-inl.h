// Turns bits into lists of rows: those of a validity bitmap, or of comparing values with a range.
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
  static constexpr auto kPositions = by_lane<std::uint8_t>([](std::size_t i) { return i; });
  static constexpr auto kByColumns =
      by_lane<std::uint8_t>([](std::size_t i) { return i % 4 * 16 + i / 4; });
  auto positions = BitCast(
      d, permute(compress(load_table(kPositions), mask_from_bits(bits)), load_table(kByColumns)));
  const auto store = [&](std::size_t i) LEADBYTE_INLINE {
    // The first row is a multiple of 64.
    StoreU(OrAnd(Set(d, first_row), positions, Set(d, 0xFF)), d, out + i);
    positions = hn::ShiftRight<8>(positions);
  };
  store(0);
  if (portable::count_bits(bits) <= Lanes(d)) return;
  HWY_UNROLL(3)
  for (std::size_t i = Lanes(d); i < kWordRows; i += Lanes(d)) store(i);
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
    StoreU(Add(rows, Load(d, kSetBits<kLanes<RowLanes>>[part].data())), d, out);
    out += kSetBitCounts[part];
    rows = Add(rows, Set(d, kLanes<RowLanes>));
  }
}
#endif

/// Lists the bits that `bits_from(row)` gives for each whole word of rows, and counts them.
template <class BitsFrom>
HWY_INLINE std::size_t list_words(std::size_t rows, std::uint32_t first_row, std::uint32_t* out,
                                  const BitsFrom& bits_from) {
  std::size_t listed = 0;
  for (std::size_t row = 0; row + kWordRows <= rows; row += kWordRows) {
    const std::uint64_t bits = bits_from(row);
    list_bits(bits, first_row + static_cast<std::uint32_t>(row), out + listed);
    listed += portable::count_bits(bits);
  }
  return listed;
}

inline std::size_t list_valid(Validity validity, std::size_t rows, std::uint32_t* out) {
  const std::size_t listed = list_words(rows, 0, out, [=](std::size_t row) LEADBYTE_INLINE {
    return portable::validity_bits(validity, row, kWordRows);
  });
  return listed + portable::list_valid_from(rows - rows % kWordRows, validity, rows, out + listed);
}

/// Sets bit i of `word` if values[i] lies more than `span` above `least`, and clears it otherwise.
template <class Lane>
HWY_INLINE void mark_outside(const Lane* values, Lane least, Lane span, std::uint64_t& word) {
  const LanesOf<Lane> d;
  const hn::RebindToSigned<decltype(d)> di;
  // Only signed comparisons are native everywhere, so both sides move by half the range.
  constexpr Lane kHalf = Lane{1} << (8 * sizeof(Lane) - 1);
  std::uint64_t bits = 0;
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < kWordRows; i += Lanes(d)) {
    const auto above_least = Sub(LoadU(d, values + i), Set(d, least ^ kHalf));
    const auto is_outside = Gt(BitCast(di, above_least), BitCast(di, Set(d, span ^ kHalf)));
    // Whole bytes go straight to memory, which saves joining them.
    if constexpr (kLanes<LanesOf<Lane>> >= 8) {
      StoreMaskBits(di, is_outside, reinterpret_cast<std::uint8_t*>(&word) + i / 8);
    } else {
      bits |= mask_bits(di, is_outside) << i;
    }
  }
  if constexpr (kLanes<LanesOf<Lane>> < 8) word = bits;
}

template <class Lane>
std::size_t list_in_range(std::span<const Lane> values, Lane least, Lane span, Validity validity,
                          std::uint32_t first_row, std::uint32_t* rows) {
  // All comparisons come first, because the list may overwrite the values.
  std::array<std::uint64_t, kStretchRows / kWordRows> misses;
  const std::size_t whole = values.size() - values.size() % kWordRows;
  for (std::size_t row = 0; row < whole; row += kWordRows) {
    mark_outside(&values[row], least, span, misses[row / kWordRows]);
  }
  for (std::size_t row = 0; has_bitmap(validity) && row < whole; row += kWordRows) {
    misses[row / kWordRows] |= ~portable::validity_bits(validity, row, kWordRows);
  }
  const std::size_t listed =
      list_words(whole, first_row, rows,
                 [&](std::size_t row) LEADBYTE_INLINE { return ~misses[row / kWordRows]; });
  return listed +
         portable::list_in_range(values.subspan(whole), least, span, from_row(validity, whole),
                                 first_row + static_cast<std::uint32_t>(whole), rows + listed);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
