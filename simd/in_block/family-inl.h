// What the walk needs to know of the in-block family, and the family's two shortcuts for short
// values. For those, a consumer also has:
//
//   Progress sparse(in, size, most)   takes one-byte values and a few long ones, and finds them
//   itself bool small(in, window, step)      takes small values with outliers, or declines them all
//   note_small(bytes, starts, values_before)   is told of each mask of a small window as it is
//   found
#if defined(LEADBYTE_SIMD_IN_BLOCK_FAMILY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_FAMILY_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_FAMILY_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_FAMILY_INL_H_
#endif

#include <algorithm>

#include "simd/driver/overread.h"
#include "simd/driver/path_choice.h"
#include "simd/driver/source.h"
#include "simd/in_block/find_small-inl.h"
#include "simd/in_block/find_tags-inl.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kStoreGroup;
static_assert(kVectorBytes <= in_block::kWidestVector);

struct Family {
  using Input = Source<in_block::kOverread>;

  /// A mixed window is a multiple of this many values.
  static constexpr std::size_t kWindowMultiple = kQuad;
  /// A run needs room to be rounded up to a multiple of this.
  static constexpr std::size_t kRunMultiple = kStoreGroup;
  static constexpr std::size_t kLongestRunBytes = 4096;
  /// How many tags find_tags may write past those that are wanted.
  static constexpr std::size_t kSpareTags = kVectorBytes;

  // For PathChoice. The cost is the bytes that the mixed path reads in that time.
  static constexpr std::size_t kRunCost = 128;
  static constexpr std::size_t kShortValueSpeedUp = 2;
  static constexpr std::size_t kSmallestWindow = 256;
  static constexpr std::size_t kFirstWindow = 512;
  static constexpr std::size_t kLargestWindow = 1024;

  static constexpr std::size_t kLargestSparseWindow = 2048;

  /// Sets `gave_up` if the small path stopped early, and then tries only the sparse one.
  template <class Layout, Checks kChecks, class Consumer>
  static HWY_INLINE Progress take_shortcut(const Input& source, std::size_t room,
                                           PathChoice<Family>& choice, bool& gave_up,
                                           Consumer& consumer) {
    // A sparse step takes less than a mask's bytes, and must not take the padding for values.
    const std::size_t unpadded = source.left() - std::min(source.left(), kMaskBytes);
    Progress step = consumer.sparse(source.next(), std::min(unpadded, source.usable()),
                                    std::min(room, kLargestSparseWindow));
    if (step.values != 0 || gave_up) return step;
    const std::size_t wanted = std::min(SmallWindow::kMostValues, round_down(room, kStoreGroup));
    step = take_small<Layout, kChecks>(source, wanted, consumer);
    gave_up = step.values < wanted;
    choice.note_shortcut(step.values);
    return step;
  }

 private:
  template <class Layout, Checks kChecks, class Consumer>
  static HWY_INLINE Progress take_small(const Input& source, std::size_t wanted,
                                        Consumer& consumer) {
    SmallWindow window;
    find_small<Layout, kChecks>(source.next(), source.usable(), wanted, window,
                                [&](const std::uint8_t* bytes, Starts starts, std::size_t before)
                                    HWY_ATTR { consumer.note_small(bytes, starts, before); });
    const std::size_t found = source.count_within_input(window.value_count(), window.end(), 1);
    const std::size_t count = round_down(std::min(found, wanted), kStoreGroup);
    if (count == 0) return {};
    const Progress step{offset_in(window, count), count};
    return consumer.small(source.next(), window, step) ? step : Progress{};
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
