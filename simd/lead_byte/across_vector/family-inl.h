// Which path the across-vector family takes next.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FAMILY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FAMILY_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FAMILY_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FAMILY_INL_H_
#endif

#include <utility>

#include "simd/lead_byte/across_vector/find_tags-inl.h"
#include "simd/lead_byte/source.h"
#include "simd/lead_byte/walk-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

static_assert(kVectorBytes <= across_vector::kWidestVector);

inline constexpr std::size_t kLargestWindow = across_vector::kWalk.largest_window;

/// Whether to go straight to the mixed path. The short way keeps small values to itself, so a few
/// values that reach the walk are unlikely to suit another, unless they are a run of long ones.
template <class Layout, Wants kWants>
HWY_INLINE bool starts_mixed(Bytes in, std::size_t wanted) {
  return kWants == Wants::values && std::min(in.size(), wanted) - 1 < kShortValues &&
         kLengths<Layout>[in[0]] <= kLongestMedium;
}

template <class Layout, Wants kWants>
class Family {
 public:
  static constexpr std::size_t kOverread = across_vector::kOverread;
  static constexpr std::size_t kFewestValues = 1;

  HWY_INLINE Family(Bytes in, std::size_t wanted)
      : mixed_is_next_(starts_mixed<Layout, kWants>(in, wanted)) {}

  /// A consumer of values also has `small(source, wanted)`, which finds and takes values of up to
  /// three bytes.
  template <TakesWindows Consumer>
  HWY_INLINE Progress take_window(const Source<kOverread>& source, std::size_t room,
                                  Consumer& consumer) {
    if (!std::exchange(mixed_is_next_, false)) {
      Progress taken = take_run<Layout>(source, room, choice_, consumer);
      if (taken.values != 0) return taken;
      if constexpr (kWants == Wants::values) {
        const std::size_t wanted = std::min(room, kLargestWindow);
        taken = consumer.small(source, wanted);
        mixed_is_next_ = taken.values != 0 && taken.values < wanted;
        if (taken.values >= across_vector::kWorthwhileSmallValues) choice_.shrink_window();
        if (taken.values != 0) return taken;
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
