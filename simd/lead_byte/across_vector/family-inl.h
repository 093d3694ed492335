// Which path the across-vector family takes next.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FAMILY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FAMILY_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FAMILY_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FAMILY_INL_H_
#endif

#include <utility>

#include "simd/lead_byte/across_vector/find_tags-inl.h"
#include "simd/lead_byte/walk/overread.h"
#include "simd/lead_byte/walk/walk-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

static_assert(kVectorBytes <= across_vector::kWidestVector);

inline constexpr std::size_t kLargestWindow = across_vector::kWalk.largest_window;

/// Stage 2, for the paths of this family. Both of these find their own values, up to so many, and
/// may decline. Only a consumer of values needs them.
template <class Consumer>
concept AcrossVectorConsumer = TakesWindows<Consumer> &&
    requires(Consumer consumer, Source<across_vector::kOverread> source, const std::uint8_t* in,
             std::size_t count) {
  // Values of up to three bytes.
  { consumer.small(source, count) } -> std::same_as<Progress>;
  // One-byte values with a few long ones among them.
  { consumer.squeezed(in, count, count) } -> std::same_as<Progress>;
};

template <class Layout, Wants kWants>
class Family {
 public:
  static constexpr std::size_t kOverread = across_vector::kOverread;
  static constexpr std::size_t kFewestValues = 1;

  HWY_INLINE Family(Bytes in, std::size_t wanted)
      : mixed_is_next_(starts_mixed<Layout, kWants>(in, wanted)) {}

  template <TakesWindows Consumer>
  requires(kWants == Wants::lengths || AcrossVectorConsumer<Consumer>) HWY_INLINE Progress
      take_step(const Source<kOverread>& source, std::size_t room, Consumer& consumer) {
    const bool is_mixed = std::exchange(mixed_is_next_, false);
    Progress step;
    if constexpr (kWants == Wants::values) {
      step = consumer.squeezed(source.next(), source.unpadded(kMaskReach), room);
      note_path(Path::squeeze, step.values);
      if (step.values != 0) return step;
    }
    if (!is_mixed) {
      step = take_run<Layout>(source, room, choice_, consumer);
      if (step.values != 0) return step;
      if constexpr (kWants == Wants::values) {
        const std::size_t wanted = std::min(room, kLargestWindow);
        step = consumer.small(source, wanted);
        mixed_is_next_ = step.values != 0 && step.values < wanted;
        if (step.values >= across_vector::kWorthwhileSmallValues) choice_.shrink_window();
        if (step.values != 0) return step;
      }
    }
    const std::size_t wanted = std::min(room, choice_.next_window());
    alignas(kVectorBytes) std::array<std::uint8_t, kLargestWindow + kVectorBytes> tags;
    const Tagged tagged =
        find_tags<Layout, kWants>(source.next(), source.usable(), wanted, tags.data());
    return consumer.mixed(source.next(), tags.data(),
                          close_tags<Layout>(source, tagged, wanted, tags.data()));
  }

 private:
  PathChoice<across_vector::kWalk> choice_;
  /// Also set when the small path has stopped at an outlier.
  bool mixed_is_next_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
