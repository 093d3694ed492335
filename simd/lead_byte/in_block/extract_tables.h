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

// The two large tables are each made from a grouping, whose `for_each_value(index, visit)` calls
// `visit(lane, start, length)` for the values that an index stands for.

/// Four values of up to four bytes, from one 16-byte load. The index has two bits for each length.
struct Quads {
  static constexpr std::size_t kEntries = 256;
  static constexpr std::size_t kValues = kQuad;

  template <class Visitor>
  static constexpr void for_each_value(std::size_t index, const Visitor& visit) {
    for (std::size_t lane = 0, start = 0; lane < kQuad; ++lane) {
      const std::size_t length = (index >> 2 * lane & 3) + 1;
      visit(lane, start, length);
      start += length;
    }
  }
};

inline constexpr std::size_t kGroupBytes = 8;

/// The small values that start in eight bytes. The index is nine bits of the mask of starts. An
/// outlier gets a lane with nothing of use in it.
struct Groups {
  static constexpr std::size_t kEntries = 2U << kGroupBytes;
  static constexpr std::size_t kValues = kGroupBytes;

  template <class Visitor>
  static constexpr void for_each_value(std::size_t starts, const Visitor& visit) {
    for (std::size_t at = 0, lane = 0; at < kGroupBytes; ++at) {
      if ((starts >> at & 1) != 0) visit(lane++, at, 2 - (starts >> (at + 1) & 1));
    }
  }
};

/// Their recipes are kept as separate tables, since the shuffles are the same for all formats.
template <class Grouping, class Lane>
alignas(64) inline constexpr auto kShuffles = [] {
  std::array<std::array<std::uint8_t, Grouping::kValues * sizeof(Lane)>, Grouping::kEntries>
      table{};
  for (std::size_t index = 0; index < table.size(); ++index) {
    Grouping::for_each_value(index, [&](std::size_t lane, std::size_t start, std::size_t length) {
      reverse_into_lane<Lane>(table[index], lane, start, length);
    });
  }
  return table;
}();

template <class Grouping, class Lane, Forms kOwn, std::uint64_t Form::*kMember>
alignas(64) inline constexpr auto kConstants = [] {
  std::array<std::array<Lane, Grouping::kValues>, Grouping::kEntries> table{};
  for (std::size_t index = 0; index < table.size(); ++index) {
    Grouping::for_each_value(index, [&](std::size_t lane, std::size_t, std::size_t length) {
      table[index][lane] = static_cast<Lane>(kOwn[length].*kMember);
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

/// By a group's index, the bytes of the lanes that it fills. An entry is as large as a shuffle, so
/// that one offset serves both tables.
struct alignas(16) GroupSize {
  std::size_t bytes;
};

inline constexpr auto kGroupSizes = [] {
  std::array<GroupSize, 2U << kGroupBytes> sizes{};
  for (std::size_t starts = 0; starts < sizes.size(); ++starts) {
    sizes[starts].bytes = sizeof(std::uint16_t) *
                          static_cast<std::size_t>(std::popcount(starts % (1U << kGroupBytes)));
  }
  return sizes;
}();

template <class Codec>
alignas(16) inline constexpr Block kSkippedByTag = [] {
  Block skipped{};
  for (std::size_t tag = 0; tag < kLongest; ++tag) {
    skipped[tag] = static_cast<std::uint8_t>(kForms<LayoutOf<Codec>>[tag + 1].skipped);
  }
  return skipped;
}();

/// Two values of any length, each from its own 8-byte load. FlexDelta's are short enough to
/// share a 16-byte one.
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

}  // namespace leadbyte::simd
