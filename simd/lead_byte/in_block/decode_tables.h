// Tables for turning bytes into values. A recipe holds what several neighbouring values need, given
// their lengths: the shuffle that reverses each into its lane, and their forms' constants.
#pragma once

#include <bit>

#include "simd/lead_byte/forms.h"

namespace leadbyte::simd {

/// Makes a lane's part of a shuffle reverse the `size` bytes that start at `source`.
template <class Lane, std::size_t kBytes>
constexpr void reverse_into_lane(std::array<std::uint8_t, kBytes>& shuffle, std::size_t lane,
                                 std::size_t source, std::size_t size) {
  for (std::size_t i = 0; i < sizeof(Lane); ++i) {
    shuffle[lane * sizeof(Lane) + i] =
        i < size ? static_cast<std::uint8_t>(source + size - 1 - i) : kZeroByte;
  }
}

template <class Lane, std::size_t kValues>
struct alignas(std::min<std::size_t>(32, kValues * sizeof(Lane))) Recipe {
  std::array<std::uint8_t, kValues * sizeof(Lane)> shuffle{};
  std::array<Lane, kValues> addend{};
  std::array<Lane, kValues> span{};

  /// Fills one lane, for a value whose raw number starts at `source` in the loaded bytes.
  constexpr void set(std::size_t lane, const Forms& forms, std::size_t length, std::size_t source) {
    reverse_into_lane<Lane>(shuffle, lane, source, length - forms[length].skipped);
    addend[lane] = static_cast<Lane>(forms[length].addend);
    span[lane] = static_cast<Lane>(forms[length].span);
  }
};

/// What the medium path finds out about a group of eight bytes. The bits are laid out to serve
/// both as an offset into the tables and as the count of a shift:
///
///   bits 6 to 13   which bytes start a value
///   bits 4 and 5   the overhang: how many bytes of the next group the last value takes
///   bit 0          the last value is long or bad, so it ends the group and has no overhang
class Group {
 public:
  static constexpr std::size_t kRecipes = 4 << kGroupBytes;
  static constexpr std::uint8_t kEndsEarly = 1;

  /// Bits above the low 16 are ignored.
  [[gnu::always_inline]] constexpr explicit Group(std::uint64_t bits) : bits_(bits) {}

  [[nodiscard, gnu::always_inline]] constexpr std::uint64_t bits() const { return bits_; }
  [[nodiscard, gnu::always_inline]] constexpr std::size_t starts() const {
    return bits_ >> 6 & 0xFF;
  }
  [[nodiscard, gnu::always_inline]] constexpr std::size_t overhang() const {
    return bits_ >> 4 & 3;
  }
  [[nodiscard, gnu::always_inline]] constexpr bool ends_early() const {
    return (bits_ & kEndsEarly) != 0;
  }
  [[nodiscard, gnu::always_inline]] constexpr std::size_t recipe_offset() const {
    return 2 * (bits_ & 0x3FF0);
  }

  /// The next group, from a word that describes it for each of the four overhangs.
  [[nodiscard, gnu::always_inline]] constexpr Group next(std::uint64_t by_overhang) const {
    return Group{by_overhang >> (bits_ & 63)};
  }

  /// Calls `visit(lane, start, length)` for each value. A long one is cut to four bytes.
  template <class Visitor>
  constexpr void for_each_value(const Visitor& visit) const {
    const std::size_t boundaries = starts() | 1U << (kGroupBytes + overhang());
    for (std::size_t at = 0, lane = 0; at < kGroupBytes; ++at) {
      const std::size_t length =
          1U + static_cast<unsigned>(std::countr_zero(boundaries >> (at + 1)));
      if ((boundaries >> at & 1) != 0) visit(lane++, at, std::min(length, kLongestMedium));
    }
  }

 private:
  std::uint64_t bits_;
};

/// The groups' recipes are kept as separate tables, since the shuffles are the same for all
/// formats.
template <class Lane>
alignas(64) inline constexpr auto kGroupShuffles = [] {
  std::array<GroupShuffle<kGroupBytes * sizeof(Lane)>, Group::kRecipes> table{};
  for (std::size_t i = 0; i < table.size(); ++i) {
    Group{16 * i}.for_each_value([&](std::size_t lane, std::size_t start, std::size_t length) {
      reverse_into_lane<Lane>(table[i], lane, start, length);
    });
  }
  return table;
}();

template <Forms kOwn, std::uint64_t Form::*kMember>
alignas(64) inline constexpr auto kGroupConstants = [] {
  std::array<std::array<std::uint32_t, kGroupBytes>, Group::kRecipes> table{};
  for (std::size_t i = 0; i < table.size(); ++i) {
    Group{16 * i}.for_each_value([&](std::size_t lane, std::size_t, std::size_t length) {
      table[i][lane] = static_cast<std::uint32_t>(kOwn[length].*kMember);
    });
  }
  return table;
}();

/// Two blocks of values that all have one length, no longer than a lane. Shuffles cannot cross
/// blocks, so the first block's values end where it ends, and the second's begin there:
///
///   length 3, 64-bit lanes    . . . . . . . . . . a a a b b b | c c c d d d . . . . . . . . . .
template <Forms kOwn, class Lane>
inline constexpr auto kRunRecipes = by_length([](std::size_t length) {
  constexpr std::size_t kInBlock = 16 / sizeof(Lane);
  Recipe<Lane, 2 * kInBlock> recipe;
  for (std::size_t lane = 0; lane < 2 * kInBlock && length <= sizeof(Lane); ++lane) {
    const std::size_t start = (16 + lane * length - kInBlock * length) % 16;
    recipe.set(lane, kOwn, length, start + kOwn[length].skipped);
  }
  return recipe;
});

template <class Codec>
alignas(16) inline constexpr Block kSkippedByTag = [] {
  Block skipped{};
  for (std::size_t tag = 0; tag < kLongest; ++tag) {
    skipped[tag] = static_cast<std::uint8_t>(kForms<LayoutOf<Codec>>[tag + 1].skipped);
  }
  return skipped;
}();

/// Two values of any length, each from its own 8-byte load. Two of FlexDelta's share
/// a 16-byte one.
struct alignas(64) PairRecipe : Recipe<std::uint64_t, 2> {};

constexpr std::size_t pair_index(std::size_t first_length, std::size_t second_length) {
  return first_length | second_length << 4;
}

template <Forms kOwn, bool kSharesLoad>
inline constexpr auto kPairRecipes = [] {
  std::array<PairRecipe, pair_index(kLongest, kLongest) + 1> recipes{};
  for (std::size_t first = 0; first <= kLongest; ++first) {
    for (std::size_t second = 0; second <= kLongest; ++second) {
      PairRecipe& recipe = recipes[pair_index(first, second)];
      recipe.set(0, kOwn, first, 0);
      recipe.set(1, kOwn, second, kSharesLoad ? first : 8);
    }
  }
  return recipes;
}();

// Tables that give a lead's length by lookups of 16 entries.

/// length(lead) - 1 = by_high[lead >> 4] + by_low[lead - F0, or 0 below F0].
struct LeadTables {
  alignas(16) Block by_high{};
  alignas(16) Block by_low{};
};

template <class Layout>
inline constexpr LeadTables kLeadTables = [] {
  LeadTables tables;
  for (std::uint8_t i = 0; i < 16; ++i) {
    const auto length = [](int lead) { return Layout::length(static_cast<std::uint8_t>(lead)); };
    tables.by_high[i] = static_cast<std::uint8_t>(length(i << 4) - 1);
    tables.by_low[i] = static_cast<std::uint8_t>(length(0xF0 + i) - length(0xF0));
  }
  return tables;
}();

/// FlexDelta's length less one, by (digit - 6, or 0 below 6) / 2. A foreign character gets the
/// last entry, and the shortest length.
alignas(16) inline constexpr Block kTagByDigit = [] {
  Block tags{};
  tags.fill(1);
  for (std::size_t i = 0; 2 * i + 6 < scalar::FlexDelta::kBase; ++i) {
    const std::uint8_t lead = scalar::FlexDelta::character(2 * i + 6);
    tags[i] = static_cast<std::uint8_t>(scalar::FlexDelta::length(lead) - 1);
  }
  return tags;
}();

}  // namespace leadbyte::simd
