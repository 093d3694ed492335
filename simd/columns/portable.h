// The column kernels as plain loops. The vector kernels use them for their last few values, and
// compile the bit-counting ones again with their own target's instructions.
#pragma once

#include <algorithm>
#include <bit>
#include <functional>
#include <limits>

#include "leadbyte/scalar/codec.h"
#include "scalar/bitmaps.h"
#include "simd/base/signs.h"
#include "simd/kernels.h"
#include "simd/shared/portable.h"

namespace leadbyte::simd::portable {

/// The bits of `count` rows from `first_row` on, for a count of 1 to 64.
[[gnu::always_inline]] inline std::uint64_t validity_bits(const Validity& validity,
                                                          std::size_t first_row,
                                                          std::size_t count) {
  const std::size_t first = validity.bit_offset + first_row;
  const Bytes from = validity.bitmap.subspan(first / 8);
  std::uint64_t word = 0;
  std::uint64_t ninth = 0;
  if (from.size() > sizeof word) [[likely]] {
    word = load_word<std::endian::little>(from.data());
    ninth = from[sizeof word];
  } else {
    for (std::size_t i = 0; i < from.size(); ++i) word |= std::uint64_t{from[i]} << 8 * i;
  }
  const std::size_t shift = first % 8;
  return (word >> shift | ninth << 1 << (63 - shift)) & scalar::detail::low_bits(count);
}

/// The same for whole words of 64 rows, which need no look at the bitmap's end.
class ValidityWords {
 public:
  explicit ValidityWords(const Validity& validity)
      : bytes_(validity.bitmap.data()), bit_offset_(validity.bit_offset) {}

  /// `row` is a multiple of 64.
  [[gnu::always_inline]] [[nodiscard]] std::uint64_t from(std::size_t row) const {
    const std::uint8_t* const bytes = bytes_ + bit_offset_ / 8 + row / 8;
    const std::size_t shift = bit_offset_ % 8;
    // Without a shift there may be no ninth byte. The eighth stands in, and is shifted out.
    const std::uint64_t last = bytes[(shift + 63) / 8];
    return load_word<std::endian::little>(bytes) >> shift | last << 1 << (63 - shift);
  }

 private:
  const std::uint8_t* bytes_;
  std::size_t bit_offset_;
};

[[gnu::always_inline]] inline std::size_t count_bits(std::uint64_t bits) {
  return static_cast<std::size_t>(__builtin_popcountll(bits));
}

[[gnu::always_inline]] inline std::size_t count_valid(const Validity& validity, std::size_t rows) {
  const ValidityWords words{validity};
  std::size_t valid = 0;
  for (std::size_t row = 0; row + 64 <= rows; row += 64) valid += count_bits(words.from(row));
  const std::size_t rest = rows % 64;
  return rest == 0 ? valid : valid + count_bits(validity_bits(validity, rows - rest, rest));
}

[[gnu::always_inline]] inline std::size_t rank_rows(const Validity& validity, std::size_t first_row,
                                                    Rows rows, std::uint32_t* ranks,
                                                    std::uint8_t* has_value) {
  std::array<std::uint64_t, kStretchRows / 64> words;
  std::array<std::uint32_t, kStretchRows / 64> valid_before;
  const std::size_t stretch = rows.back() + std::size_t{1} - first_row;
  for (std::size_t row = 0, valid = 0; row < stretch; row += 64) {
    words[row / 64] =
        validity_bits(validity, first_row + row, std::min<std::size_t>(64, stretch - row));
    valid_before[row / 64] = static_cast<std::uint32_t>(valid);
    valid += count_bits(words[row / 64]);
  }
  std::size_t listed = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t row = rows[i] - first_row;
    // The row's own bit goes to the top, and those of later rows drop out.
    const std::uint64_t up_to_row = words[row / 64] << (63 - row % 64);
    ranks[listed] = valid_before[row / 64] + static_cast<std::uint32_t>(count_bits(up_to_row << 1));
    has_value[i / 8] |= static_cast<std::uint8_t>(up_to_row >> 63 << i % 8);
    listed += static_cast<std::size_t>(up_to_row >> 63);
  }
  return listed;
}

/// Fills the slots from the last down to `first`, so that no value is overwritten before it has
/// moved. Returns how many values are left for the earlier slots.
template <class Lane>
[[gnu::noinline]] std::size_t spread_down_to(std::size_t first, std::span<Lane> slots,
                                             std::size_t valid, const Validity& validity) {
  // Copies, since a store to a slot could change the originals.
  const auto [bitmap, bit_offset] = validity;
  for (std::size_t row = slots.size(); row-- > first;) {
    const std::size_t bit = bit_offset + row;
    const std::size_t is_valid = bitmap[bit / 8] >> bit % 8 & 1U;
    valid -= is_valid;
    slots[row] = slots[valid] & static_cast<Lane>(0 - std::uint64_t{is_valid});
  }
  return valid;
}

template <class Lane>
std::size_t compact(std::span<const Lane> slots, const Validity& validity, Lane* out) {
  std::size_t kept = 0;
  for (std::size_t row = 0; row < slots.size(); ++row) {
    out[kept] = slots[row];
    kept += is_valid(validity, row) ? 1U : 0U;
  }
  return kept;
}

/// Plain loads beat the gather instruction on most CPUs. They bound it, so one fetches two rows.
template <class Lane>
void gather(const Lane* values, std::size_t first_row, Rows rows, Lane* out) {
  // Where row 0 would lie. Left to itself, the compiler subtracts `first_row` from every row.
  std::uintptr_t origin = reinterpret_cast<std::uintptr_t>(values) - first_row * sizeof(Lane);
  asm("" : "+r"(origin));
  const auto at = [origin](std::uint32_t row) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not be moved before its array
    return *reinterpret_cast<const Lane*>(origin + row * sizeof(Lane));
  };
  constexpr std::size_t kStep = 8;
  constexpr std::size_t kLowHalf = std::endian::native == std::endian::little ? 0 : 1;
  std::size_t done = 0;
  for (; done + kStep <= rows.size(); done += kStep) {
    for (std::size_t i = 0; i < kStep; i += 2) {
      std::uint64_t pair = 0;
      std::memcpy(&pair, &rows[done + i], sizeof pair);
      const Lane low = at(static_cast<std::uint32_t>(pair));
      const Lane high = at(static_cast<std::uint32_t>(pair >> 32));
      out[done + i + kLowHalf] = low;
      out[done + i + 1 - kLowHalf] = high;
    }
  }
  for (; done < rows.size(); ++done) out[done] = at(rows[done]);
}

template <class Lane>
void mark_in_range(std::span<const Lane> values, Lane least, Lane span, const Validity& validity,
                   std::uint64_t* marks) {
  for (std::size_t row = 0; row < values.size(); row += 64) {
    const std::size_t count = std::min<std::size_t>(64, values.size() - row);
    std::uint64_t word = 0;
    for (std::size_t i = count; i-- != 0;)
      word = 2 * word + (static_cast<Lane>(values[row + i] - least) <= span ? 1 : 0);
    marks[row / 64] = has_bitmap(validity) ? word & validity_bits(validity, row, count) : word;
  }
}

inline std::size_t list_marked(const std::uint64_t* marks, std::size_t rows,
                               std::uint32_t first_row, std::uint32_t* out) {
  std::size_t listed = 0;
  for (std::size_t row = 0; row < rows; row += 64) {
    for (std::uint64_t bits = marks[row / 64]; bits != 0; bits &= bits - 1)
      out[listed++] = first_row + static_cast<std::uint32_t>(row) +
                      static_cast<std::uint32_t>(std::countr_zero(bits));
  }
  return listed;
}

[[gnu::always_inline]] inline std::size_t keep_marked(const std::uint64_t* marks, std::size_t rows,
                                                      std::uint8_t* selection) {
  std::size_t kept = 0;
  std::size_t row = 0;
  for (; row + 64 <= rows; row += 64) {
    const std::uint64_t word =
        load_word<std::endian::little>(selection + row / 8) & marks[row / 64];
    store_word<std::endian::little>(word, selection + row / 8);
    kept += count_bits(word);
  }
  for (; row < rows; row += 8) {
    const std::uint64_t marked = marks[row / 64] >> row % 64;
    const std::uint64_t past_rows = ~scalar::detail::low_bits(rows - row);
    kept += count_bits(selection[row / 8] & marked);
    selection[row / 8] &= static_cast<std::uint8_t>(marked | past_rows);
  }
  return kept;
}

inline std::size_t list_valid_from(std::size_t first_row, const Validity& validity,
                                   std::size_t rows, std::uint32_t* out) {
  std::size_t listed = 0;
  for (std::size_t row = first_row; row < rows; ++row) {
    out[listed] = static_cast<std::uint32_t>(row);
    listed += is_valid(validity, row) ? 1U : 0U;
  }
  return listed;
}

inline bool gather_validity(const Validity& validity, Rows rows, std::uint8_t* out) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!has_row(validity, rows[i])) return false;
    if (i % 8 == 0) out[i / 8] = 0;
    out[i / 8] |= static_cast<std::uint8_t>((is_valid(validity, rows[i]) ? 1U : 0U) << i % 8);
  }
  return true;
}

template <class Lane>
void take_deltas(const Lane* in, bool is_signed, std::span<std::uint64_t> out) {
  for (std::uint64_t& delta : out) {
    delta = extended(in[0], is_signed) - extended(in[-1], is_signed);
    ++in;
  }
}

/// The 32-bit values that a format keeps in an 8-bit or 16-bit lane.
template <class Lane>
struct NarrowRange {
  constexpr explicit NarrowRange(Narrowing narrowing) {
    const bool is_signed = narrowing.is_signed;
    span = std::numeric_limits<Lane>::max();
    least = is_signed ? 0 - (span / 2 + 1) : 0;
    infinity = is_signed ? 0x7FFFFFFF : 0xFFFFFFFF;
    negative_infinity = is_signed ? 0x80000000 : infinity;
    has_infinity = narrowing.has_infinity;
    // The extremes stand for the infinities.
    if (has_infinity && is_signed) ++least;
    if (has_infinity) span -= is_signed ? 2 : 1;
  }

  /// A finite value fits if it lies at most `span` above `least`, modulo 2^32.
  std::uint32_t least = 0;
  std::uint32_t span = 0;
  bool has_infinity = false;
  std::uint32_t infinity = 0;
  std::uint32_t negative_infinity = 0;
};

template <class Lane>
bool narrow(const std::uint32_t* in, Narrowing narrowing, std::span<Lane> out) {
  const NarrowRange<Lane> range{narrowing};
  for (Lane& lane : out) {
    std::uint32_t value = *in++;
    if (value - range.least > range.span) [[unlikely]] {
      if (!range.has_infinity || (value != range.infinity && value != range.negative_infinity)) {
        return false;
      }
      value = value == range.infinity ? range.least + range.span + 1 : range.least - 1;
    }
    lane = static_cast<Lane>(value);
  }
  return true;
}

/// A 64-bit value is finite in 32 bits if it is below 2^32 after adding each of these.
constexpr std::array<std::uint64_t, 2> halving_addends(Narrowing narrowing) {
  const std::uint64_t to_unsigned = narrowing.is_signed ? 0x80000000 : 0;
  // The extremes stand for the infinities.
  const std::uint64_t extreme = narrowing.has_infinity ? 1 : 0;
  return {to_unsigned + extreme, narrowing.is_signed ? to_unsigned - extreme : 0};
}

inline void restart_sums(const std::uint64_t* sums, std::span<const std::int32_t> offsets,
                         std::uint64_t* out) {
  for (std::size_t list = 1; list < offsets.size(); ++list) {
    const std::uint64_t before = sums[-1];
    for (std::int32_t i = offsets[list - 1]; i < offsets[list]; ++i) *out++ = *sums++ - before;
  }
}

inline bool halve(std::span<const std::uint64_t> in, Narrowing narrowing, std::uint32_t* out) {
  const auto [first, second] = halving_addends(narrowing);
  std::uint64_t used_bits = 0;
  for (const std::uint64_t value : in) {
    used_bits |= (value + first) | (value + second);
    *out++ = static_cast<std::uint32_t>(value);
  }
  return used_bits >> 32 == 0;
}

inline bool strictly_ascends(Rows rows) {
  return std::adjacent_find(rows.begin(), rows.end(), std::greater_equal{}) == rows.end();
}

}  // namespace leadbyte::simd::portable
