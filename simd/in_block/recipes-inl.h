// Loading the recipes of extract_tables.h, and applying their shuffles.
#if defined(LEADBYTE_SIMD_IN_BLOCK_RECIPES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_RECIPES_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_RECIPES_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_RECIPES_INL_H_
#endif

#include "simd/formats/codes-inl.h"
#include "simd/in_block/extract_tables.h"
#include "simd/ops/blocks-inl.h"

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
  RecipeVectors<D> recipe{load(BytesOf<D>{}, &Recipe::shuffle), load(d, &Recipe::addend), Zero(d)};
  if constexpr (std::is_same_v<decltype(Recipe::span), decltype(Recipe::addend)>) {
    recipe.span = load(d, &Recipe::span);
  }
  return recipe;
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

/// A recipe from the columns of kRecipes, each of which `load(lanes, column)` loads from. The large
/// tables are kept by column, so that all formats can share the shuffles of kSharedRecipes.
template <const auto& kRecipes, const auto& kSharedRecipes, class D, class Load>
HWY_INLINE RecipeVectors<D> load_columns(D d, const Load& load) {
  using Own = std::remove_cvref_t<decltype(kRecipes[0])>;
  using Shared = std::remove_cvref_t<decltype(kSharedRecipes[0])>;
  RecipeVectors<D> recipe{load(BytesOf<D>{}, kColumnOf<kSharedRecipes, &Shared::shuffle>),
                          load(d, kColumnOf<kRecipes, &Own::addend>), Zero(d)};
  if constexpr (std::is_same_v<decltype(Own::span), decltype(Own::addend)>)
    recipe.span = load(d, kColumnOf<kRecipes, &Own::span>);
  return recipe;
}

template <class D, class Column>
HWY_INLINE const hn::TFromD<D>* lanes_at(const Column& column, std::size_t offset) {
  return reinterpret_cast<const hn::TFromD<D>*>(&recipe_at(column, offset));
}

/// A vector's worth of a recipe, `offset` bytes into the columns.
template <const auto& kRecipes, const auto& kSharedRecipes, class D>
HWY_INLINE RecipeVectors<D> recipe_of_columns(D d, std::size_t offset) {
  return load_columns<kRecipes, kSharedRecipes>(
      d, [offset]<class Lanes>(Lanes lanes, const auto& column)
             LEADBYTE_INLINE { return Load(lanes, lanes_at<Lanes>(column, offset)); });
}

/// A recipe for each block, `offset(block)` bytes into the columns.
template <const auto& kRecipes, const auto& kSharedRecipes, class D, class Offset>
HWY_INLINE RecipeVectors<D> recipe_of_blocks(D d, const Offset& offset) {
  if constexpr (kIsOneBlock<D>) return recipe_of_columns<kRecipes, kSharedRecipes>(d, offset(0));
  return load_columns<kRecipes, kSharedRecipes>(
      d, [&]<class Lanes>(Lanes lanes, const auto& column) LEADBYTE_INLINE {
        return load_blocks(lanes, [&](std::size_t block) LEADBYTE_INLINE {
          return lanes_at<Lanes>(column, offset(block));
        });
      });
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
