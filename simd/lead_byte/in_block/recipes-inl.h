// Loading the recipes of decode_tables.h, and applying their shuffles.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_RECIPES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_RECIPES_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_RECIPES_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_RECIPES_INL_H_
#endif

#include "simd/base/blocks-inl.h"
#include "simd/lead_byte/codes-inl.h"
#include "simd/lead_byte/in_block/decode_tables.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// A table recipe, loaded. See Form for the constants.
template <class D>
struct RecipeVectors {
  hn::Vec<BytesOf<D>> shuffle;
  hn::Vec<D> addend;
  hn::Vec<D> span;

  /// Picks the recipe's values out of `bytes`.
  [[nodiscard]] HWY_INLINE RawValues<D> pick(hn::Vec<BytesOf<D>> bytes) const {
    return {BitCast(D{}, TableLookupBytesOr0(bytes, shuffle)), addend, span};
  }
};

/// `load(d, member)` gives the vector for one of the recipe's arrays.
template <class Recipe, class D, class Load>
HWY_INLINE RecipeVectors<D> load_recipe(D d, const Load& load) {
  return {load(BytesOf<D>{}, &Recipe::shuffle), load(d, &Recipe::addend), load(d, &Recipe::span)};
}

/// One block of a recipe, repeated across the vector.
template <class D, class Recipe>
HWY_INLINE RecipeVectors<D> repeat_recipe(D d, const Recipe& recipe, std::size_t block = 0) {
  return load_recipe<Recipe>(d, [&](auto lanes, auto member) LEADBYTE_INLINE {
    return LoadDup128(lanes,
                      (recipe.*member).data() + block * kBlockBytes / sizeof((recipe.*member)[0]));
  });
}

/// One vector's worth of a recipe.
template <class D, class Recipe>
HWY_INLINE RecipeVectors<D> recipe_part(D d, const Recipe& recipe, std::size_t part) {
  return load_recipe<Recipe>(d, [&](auto lanes, auto member) LEADBYTE_INLINE {
    return Load(lanes, (recipe.*member).data() + part * Lanes(lanes));
  });
}

/// The recipes of a vector of pairs, where `pair(i)` points to that of block i.
template <class Pair>
HWY_INLINE RecipeVectors<WordLanes> load_pairs(const Pair& pair) {
  const std::array recipes{pair(0), pair(kIsOneBlock<WordLanes> ? 0 : 1)};
  return load_recipe<PairRecipe>(WordLanes{}, [&](auto lanes, auto member) LEADBYTE_INLINE {
    return load_blocks(lanes,
                       [&](std::size_t i) LEADBYTE_INLINE { return (recipes[i]->*member).data(); });
  });
}

/// For the two lengths in each 16-bit lane, how many bytes into its table their pair's recipe lies.
template <class V>
HWY_INLINE V pair_offsets(V twos) {
  const hn::DFromV<V> d;
  const auto pair_indices = And(Or(twos, hn::ShiftRight<4>(twos)), Set(d, 0xFF));
  return Mul(pair_indices, Set(d, sizeof(PairRecipe)));
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
