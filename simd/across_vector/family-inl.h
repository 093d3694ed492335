// Which path the across-vector family takes next. Besides what driver/walk-inl.h asks for, a
// consumer of values has these two, which both find their values and take them:
//
//   Progress small(source, most)        values of up to three bytes
//   Progress squeezed(in, size, most)   one-byte values with a few long ones among them
#if defined(LEADBYTE_SIMD_ACROSS_VECTOR_FAMILY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ACROSS_VECTOR_FAMILY_INL_H_
#undef LEADBYTE_SIMD_ACROSS_VECTOR_FAMILY_INL_H_
#else
#define LEADBYTE_SIMD_ACROSS_VECTOR_FAMILY_INL_H_
#endif

#include <utility>

#include "simd/across_vector/find_tags-inl.h"
#include "simd/driver/overread.h"
#include "simd/driver/walk-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

static_assert(kVectorBytes <= across_vector::kWidestVector);

inline constexpr std::size_t kLargestWindow = across_vector::kWalk.largest_window;

template <class Layout, Checks kChecks>
class Family {
 public:
  static constexpr std::size_t kOverread = across_vector::kOverread;
  static constexpr std::size_t kFewestValues = 1;

  template <class Consumer>
  HWY_INLINE Progress take_step(const Source<kOverread>& source, std::size_t room,
                                Consumer& consumer) {
    const bool is_outlier_next = std::exchange(small_gave_up_, false);
    Progress step;
    if constexpr (kChecks.wants_values) {
      step = consumer.squeezed(source.next(), source.unpadded(kMaskReach), room);
      note_path(Path::squeeze, step.values);
      if (step.values != 0) return step;
    }
    if (!is_outlier_next) {
      step = take_run<Layout, kChecks>(source, room, choice_, consumer);
      if (step.values != 0) return step;
      if constexpr (kChecks.wants_values) {
        const std::size_t wanted = std::min(room, kLargestWindow);
        step = consumer.small(source, wanted);
        small_gave_up_ = step.values != 0 && step.values < wanted;
        if (step.values >= across_vector::kWorthwhileSmallValues) choice_.shrink_window();
        if (step.values != 0) return step;
      }
    }
    const std::size_t wanted = std::min(room, choice_.next_window());
    alignas(kVectorBytes) std::array<std::uint8_t, kLargestWindow + kVectorBytes> tags;
    const Tagged tagged =
        find_tags<Layout, kChecks>(source.next(), source.usable(), wanted, tags.data());
    return consumer.mixed(source.next(), tags.data(),
                          close_tags<Layout>(source, tagged, wanted, tags.data()));
  }

 private:
  PathChoice<across_vector::kWalk> choice_;
  /// An outlier comes next, so neither a run nor small values do.
  bool small_gave_up_ = false;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
