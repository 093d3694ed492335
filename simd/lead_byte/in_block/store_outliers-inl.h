// Puts the values that a quick path has passed over in their places, a vector of them at a time.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_OUTLIERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_OUTLIERS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_OUTLIERS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_OUTLIERS_INL_H_
#endif

#include "simd/lead_byte/in_block/store_mixed-inl.h"
#include "simd/lead_byte/walk/outliers.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// False if one is bad, or does not fit.
template <class Codec, class Lane>
HWY_NOINLINE bool store_outliers(const std::uint8_t* in, std::span<const Outlier> outliers,
                                 Range range, Lane* out) {
  using Wide = std::conditional_t<sizeof(Lane) == 8, Lane, std::uint32_t>;
  constexpr Wide kBelowZero = kIsSigned<Codec> ? Wide{1} << (8 * sizeof(Lane) - 1) : 0;
  bool fits = true;
  CheckedValues<Codec, Wide> values{range};
  for (std::size_t first = 0; first < outliers.size(); first += kLanes<WordLanes>) {
    // The last one fills any spare lanes.
    const auto outlier = [&](std::size_t i) {
      return outliers[std::min(first + i, outliers.size() - 1)];
    };
    const auto recipes = load_pairs([&](std::size_t block) {
      return &kPairRecipes<kForms<Codec>, kIsText<Codec>>[pair_index(
          outlier(2 * block).length, outlier(2 * block + 1).length)];
    });
    const auto words = load_words([&](std::size_t i) {
      return in + outlier(i).offset + kSkippedByTag<Codec>[outlier(i).length - 1];
    });
    std::array<Wide, kLanes<WordLanes>> lanes;
    values.store(recipes.pick(words), lanes.data());
    for (std::size_t i = 0; i < lanes.size(); ++i) {
      out[outlier(i).index] = static_cast<Lane>(lanes[i]);
      if constexpr (sizeof(Lane) < 4)
        fits &= lanes[i] + kBelowZero <= std::numeric_limits<Lane>::max();
    }
  }
  return fits && values.all_good();
}

struct Stored {
  Progress step;
  bool has_misfit = false;
};

/// Completes a `step` whose other values have been stored. If an outlier is bad or does not fit,
/// only the values before the first outlier count.
template <class Codec, class Lane>
HWY_INLINE Stored with_outliers(const std::uint8_t* in, Progress step, const OutlierList& list,
                                Range range, Lane* out) {
  const std::span<const Outlier> outliers = list.among_first(step.values);
  if (outliers.empty() || store_outliers<Codec>(in, outliers, range, out)) return {step};
  return {{outliers[0].offset, outliers[0].index}, true};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
