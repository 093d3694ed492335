// Tables for turning values into bytes: the forms' constants, applied in reverse.
#pragma once

#include "simd/lead_byte/forms.h"

namespace leadbyte::simd {

/// A block of values, each no longer than its lane, that one 16-byte store writes.
template <class Lane>
struct alignas(64) PackRecipe {
  Block shuffle{};
  std::array<Lane, 16 / sizeof(Lane)> addend{};
  std::array<Lane, 16 / sizeof(Lane)> span{};
  std::size_t size = 0;

  /// Puts a lane's value after those before it.
  constexpr void add(std::size_t lane, const Forms& forms, std::size_t length) {
    for (std::size_t i = length; i-- > 0;)
      shuffle[size++] = static_cast<std::uint8_t>(sizeof(Lane) * lane + i);
    addend[lane] = static_cast<Lane>(forms[length].addend);
    span[lane] = static_cast<Lane>(forms[length].span);
  }
};

/// For four 32-bit lanes. Bits i and i + 4 of the index are the low and high bit of the i-th length
/// less one.
template <Forms kOwn>
inline constexpr auto kPackRecipes = [] {
  std::array<PackRecipe<std::uint32_t>, 256> recipes{};
  for (std::size_t index = 0; index < recipes.size(); ++index) {
    for (std::size_t lane = 0; lane < kQuad; ++lane)
      recipes[index].add(lane, kOwn, 1 + (index >> lane & 1) + 2 * (index >> (lane + 4) & 1));
  }
  return recipes;
}();

/// From eight bytes on, a value's raw number leaves its lead out. See Form.
inline constexpr std::size_t kLongestInPair = 7;

/// For two 64-bit lanes. The index has three bits for each length less one.
template <Forms kOwn>
inline constexpr auto kPackPairRecipes = [] {
  std::array<PackRecipe<std::uint64_t>, 64> recipes{};
  for (std::size_t index = 0; index < recipes.size(); ++index) {
    recipes[index].add(0, kOwn, 1 + index % 8);
    recipes[index].add(1, kOwn, 1 + index / 8);
  }
  return recipes;
}();

/// Two values of one length, from 64-bit lanes, that fit a block together with their leads.
struct alignas(32) RunRecipe {
  Block shuffle{};
  /// The magnitudes of this length go from `least` to `least + span`.
  std::uint64_t least = 0;
  std::uint64_t span = 0;
};

/// Indexed by the length less one.
template <class Layout>
inline constexpr auto kSpellRunRecipes = [] {
  std::array<RunRecipe, kLongestInPair> recipes{};
  for (std::size_t length = 1; length <= recipes.size(); ++length) {
    RunRecipe& recipe = recipes[length - 1];
    for (std::size_t i = 0; i < 2 * length; ++i) {
      recipe.shuffle[i] = static_cast<std::uint8_t>(i / length * 8 + length - 1 - i % length);
    }
    recipe.least = Layout::least(length);
    recipe.span = greatest<Layout>(length) - recipe.least;
  }
  return recipes;
}();

/// One value of any length. Its code fills the low half of a block; adding `addend` makes that the
/// raw number, and puts the bytes that come before it in the high half.
struct alignas(64) SpellRecipe {
  Block shuffle{};
  std::array<std::uint64_t, 2> addend{};
  std::size_t length = 0;
};

template <class Codec, class Lane>
constexpr SpellRecipe make_spell_recipe(std::size_t length, bool negative) {
  using Layout = LayoutOf<Codec>;
  const Form& form = kForms<Codec>[length];
  const Encoding least = encoding_of<Layout>(Layout::least(length));
  SpellRecipe recipe{.length = length};
  for (std::size_t i = 0; i < length; ++i) {
    recipe.shuffle[i] = static_cast<std::uint8_t>(i < form.skipped ? 8 + i : length - 1 - i);
    if (i < form.skipped) recipe.addend[1] |= std::uint64_t{least[i]} << 8 * i;
  }
  if constexpr (kIsText<Codec>) {
    recipe.addend[0] = std::uint64_t{Codec::first_digit(length)} << 8 * (length - 1);
  } else if constexpr (kIsTwosComplement<Codec>) {
    const std::uint64_t sign_extension = ~scalar::detail::low_bits(8 * sizeof(Lane));
    recipe.addend[0] = (negative ? sign_extension + form.span : 0 - form.span) - form.addend;
  } else {
    recipe.addend[0] = 0 - form.addend;
  }
  return recipe;
}

/// Indexed by twice the length less one, plus one for a negative two's-complement code. A length
/// that the format lacks has the recipe of the next.
template <class Codec, class Lane>
inline constexpr auto kSpellRecipes = [] {
  std::array<SpellRecipe, 2 * Codec::kMaxLength> recipes{};
  for (std::size_t index = 0; index < recipes.size(); ++index) {
    const std::size_t length = index / 2 + 1;
    recipes[index] = make_spell_recipe<Codec, Lane>(
        has_length<LayoutOf<Codec>>(length) ? length : length + 1, index % 2 != 0);
  }
  return recipes;
}();

}  // namespace leadbyte::simd
