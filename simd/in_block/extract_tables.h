// Tables for turning bytes into values. A recipe holds what several neighbouring values need, given
// their lengths: the shuffle that reverses each into its lane, and their forms' constants.
#pragma once

#include <bit>

#include "simd/formats/forms.h"

namespace leadbyte::simd {

template <class Lane, std::size_t kValues, bool kHasSpans>
struct alignas(std::min<std::size_t>(32, kValues * sizeof(Lane))) Recipe {
  std::array<std::uint8_t, kValues * sizeof(Lane)> shuffle{};
  std::array<Lane, kValues> addend{};
  [[no_unique_address]] std::conditional_t<kHasSpans, std::array<Lane, kValues>, std::true_type>
      span{};

  /// Fills one lane, for a value whose raw number starts at `source` in the loaded bytes.
  template <class Codec>
  constexpr void set(std::size_t lane, std::size_t length, std::size_t source) {
    const Form& form = kForms<Codec>[length];
    const std::size_t size = length - form.skipped;
    for (std::size_t i = 0; i < sizeof(Lane); ++i) {
      shuffle[lane * sizeof(Lane) + i] =
          i < size ? static_cast<std::uint8_t>(source + size - 1 - i) : kZeroByte;
    }
    addend[lane] = static_cast<Lane>(form.addend);
    if constexpr (kHasSpans) span[lane] = static_cast<Lane>(form.span);
  }
};

/// One member of every recipe, as a table of its own.
template <const auto& kRecipes, auto kMember>
alignas(64) inline constexpr auto kColumnOf = [] {
  std::array<std::remove_cvref_t<decltype(kRecipes[0].*kMember)>, kRecipes.size()> column{};
  for (std::size_t i = 0; i < kRecipes.size(); ++i) column[i] = kRecipes[i].*kMember;
  return column;
}();

/// Four values of up to four bytes, from one 16-byte load. The index has two bits for each length.
template <class Codec, class Lane>
inline constexpr auto kQuadRecipes = [] {
  std::array<Recipe<Lane, kQuad, kIsTwosComplement<Codec>>, 256> recipes{};
  for (std::size_t index = 0; index < recipes.size(); ++index) {
    std::size_t start = 0;
    for (std::size_t lane = 0; lane < kQuad; ++lane) {
      const std::size_t length = (index >> 2 * lane & 3) + 1;
      recipes[index].template set<Codec>(lane, length, start + kForms<Codec>[length].skipped);
      start += length;
    }
  }
  return recipes;
}();

/// Two blocks of values that all have one length, no longer than a lane. Shuffles cannot cross
/// blocks, so the first block's values end where it ends, and the second's begin there:
///
///   length 3, 64-bit lanes    . . . . . . . . . . a a a b b b | c c c d d d . . . . . . . . . .
template <class Codec, class Lane>
inline constexpr auto kRunRecipes = by_length([](std::size_t length) {
  constexpr std::size_t kInBlock = 16 / sizeof(Lane);
  Recipe<Lane, 2 * kInBlock, kIsTwosComplement<Codec>> recipe;
  for (std::size_t lane = 0; lane < 2 * kInBlock && length <= sizeof(Lane); ++lane) {
    const std::size_t start = (16 + lane * length - kInBlock * length) % 16;
    recipe.template set<Codec>(lane, length, start + kForms<Codec>[length].skipped);
  }
  return recipe;
});

inline constexpr std::size_t kGroupBytes = 8;

/// The small values that start in eight bytes, in 16-bit lanes.
/// Indexed by nine bits of the mask of starts. An outlier gets a lane with nothing of use in it.
template <class Codec>
inline constexpr auto kGroupRecipes = [] {
  std::array<Recipe<std::uint16_t, kGroupBytes, kIsTwosComplement<Codec>>, 2U << kGroupBytes>
      recipes{};
  for (std::size_t starts = 0; starts < recipes.size(); ++starts) {
    std::size_t lane = 0;
    for (std::size_t at = 0; at < kGroupBytes; ++at) {
      if ((starts >> at & 1) != 0) {
        recipes[starts].template set<Codec>(lane++, 2 - (starts >> (at + 1) & 1), at);
      }
    }
  }
  return recipes;
}();

/// By the same index, the bytes of the lanes that a recipe fills. Each has a recipe's stride.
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

/// Zero-extends the `Small` numbers of a block, in order, to lanes.
template <class Small, class Lane>
alignas(64) static constexpr auto kWidening = [] {
  std::array<std::uint8_t, 16 / sizeof(Small) * sizeof(Lane)> shuffle{};
  for (std::size_t i = 0; i < shuffle.size(); ++i) {
    const std::size_t place = i % sizeof(Lane);
    const std::size_t source = i / sizeof(Lane) * sizeof(Small) + place;
    shuffle[i] = place < sizeof(Small) ? static_cast<std::uint8_t>(source) : kZeroByte;
  }
  return shuffle;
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
struct alignas(64) PairRecipe : Recipe<std::uint64_t, 2, true> {};

constexpr std::size_t pair_index(std::size_t first_length, std::size_t second_length) {
  return (first_length - 1) | (second_length - 1) << 4;
}

template <class Codec>
inline constexpr auto kPairRecipes = [] {
  std::array<PairRecipe, pair_index(kLongest, kLongest) + 1> recipes{};
  for (std::size_t first = 1; first <= Codec::kMaxLength; ++first) {
    for (std::size_t second = 1; second <= Codec::kMaxLength; ++second) {
      PairRecipe& recipe = recipes[pair_index(first, second)];
      recipe.set<Codec>(0, first, 0);
      recipe.set<Codec>(1, second, kIsText<Codec> ? first : 8);
    }
  }
  return recipes;
}();

}  // namespace leadbyte::simd
