// What the walk needs to know of the across-vector family.
#if defined(LEADBYTE_SIMD_ACROSS_VECTOR_FAMILY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ACROSS_VECTOR_FAMILY_INL_H_
#undef LEADBYTE_SIMD_ACROSS_VECTOR_FAMILY_INL_H_
#else
#define LEADBYTE_SIMD_ACROSS_VECTOR_FAMILY_INL_H_
#endif

#include "simd/across_vector/find_tags-inl.h"
#include "simd/driver/overread.h"
#include "simd/driver/path_choice.h"
#include "simd/driver/source.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

static_assert(kVectorBytes <= across_vector::kWidestVector);

/// The in-block family explains the members.
struct Family {
  using Input = Source<across_vector::kOverread>;

  static constexpr std::size_t kWindowMultiple = 1;
  static constexpr std::size_t kRunMultiple = 1;
  static constexpr std::size_t kLongestRunBytes = 20480;
  static constexpr std::size_t kSpareTags = kVectorBytes;

  static constexpr std::size_t kRunCost = 160;
  static constexpr std::size_t kShortValueSpeedUp = 3;
  static constexpr std::size_t kSmallestWindow = 128;
  /// Each window waits once for stage 1's long chain of permutes, so they are large from the start.
  static constexpr std::size_t kFirstWindow = 2048;
  static constexpr std::size_t kLargestWindow = 2048;

  /// Its stage 1 has a shortcut of its own for short values.
  template <class Layout, Checks kChecks, class... Arguments>
  static Progress take_shortcut(const Arguments&... /*arguments*/) {
    return {};
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
