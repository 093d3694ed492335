// Which path the in-block family takes next. Besides what driver/walk-inl.h asks for, a consumer
// has:
//
//   Progress sparse(in, size, most)
//     Finds and takes one-byte values with a few long ones among them.
//   void begin_small(), void note_small(bytes, starts, values_before)
//     Is told of a small window, and then of each 64 bytes of it, as their starts are found.
//   Progress small(in, window, step)
//     Takes the values of that window, or some of them.
//   bool has_given_up()
//     If true, the walk ends.
//   kTakesMixed
//     If false, the walk ends where no other path suits.
#if defined(LEADBYTE_SIMD_IN_BLOCK_FAMILY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_FAMILY_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_FAMILY_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_FAMILY_INL_H_
#endif

#include <algorithm>

#include "simd/driver/overread.h"
#include "simd/driver/walk-inl.h"
#include "simd/in_block/find_small-inl.h"
#include "simd/in_block/find_tags-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kStoreGroup;
static_assert(kVectorBytes <= in_block::kWidestVector);

inline constexpr std::size_t kLargestWindow = in_block::kWalk.largest_window;

template <class Layout, Checks kChecks>
class Family {
 public:
  static constexpr std::size_t kOverread = in_block::kOverread;
  /// Each path ends with a group that overlaps the one before it, so it needs one whole group.
  static constexpr std::size_t kFewestValues = kQuad;

  template <class Consumer>
  HWY_INLINE Progress take_step(const Source<kOverread>& source, std::size_t room,
                                Consumer& consumer) {
    if constexpr (!kIsText<Layout>) {
      if (consumer.has_given_up()) return {};
      if (room >= kStoreGroup) {
        const Progress step = take_shortcut(source, room, consumer);
        if (step.values != 0 || consumer.has_given_up()) return step;
      }
    }
    small_gave_up_ = false;
    if constexpr (Consumer::kTakesMixed) {
      return take_mixed(source, std::min(room, choice_.next_window()), consumer);
    } else {
      return {};
    }
  }

 private:
  using Input = Source<kOverread>;

  template <class Consumer>
  HWY_INLINE Progress take_shortcut(const Input& source, std::size_t room, Consumer& consumer) {
    const std::size_t wanted = std::min(room, in_block::kShortcutWindow);
    Progress step = consumer.sparse(source.next(), source.unpadded(kMaskReach), wanted);
    if (step.values != 0 || small_gave_up_) return step;
    step = take_run<Layout, kChecks>(source, room, choice_, consumer);
    if (step.values != 0) return step;
    step = take_small(source, wanted, consumer);
    note_path(Path::masks, step.values);
    small_gave_up_ = step.values < wanted && step.bytes < source.usable();
    choice_.note_shortcut(step.values);
    return step;
  }

  template <class Consumer>
  static HWY_INLINE Progress take_mixed(const Input& source, std::size_t wanted,
                                        Consumer& consumer) {
    // FlexDelta's digits take stack, so its windows are smaller.
    constexpr bool kHasDigits = kMakesDigits<Layout, kChecks>;
    constexpr std::size_t kWindow = kLargestWindow / (kHasDigits ? 2 : 1);
    constexpr std::size_t kDigitRoom = kWindow * Layout::kMaxLength + 4 * in_block::kWidestVector;
    alignas(kVectorBytes) std::array<std::uint8_t, kWindow + in_block::kWidestVector> tags;
    alignas(kVectorBytes) std::array<std::uint8_t, kHasDigits ? kDigitRoom : 1> digits;
    wanted = std::min(wanted, kWindow);
    const Tagged tagged = find_tags<Layout, kChecks>(source.next(), source.usable(), wanted,
                                                     tags.data(), digits.data());
    const std::size_t count = close_tags<Layout>(source, tagged, wanted, tags.data());
    if (count < kFewestValues) return {};
    note_path(Path::jumps, count);
    return consumer.mixed(kHasDigits ? digits.data() : source.next(), tags.data(), count);
  }

  template <class Consumer>
  static HWY_INLINE Progress take_small(const Input& source, std::size_t wanted,
                                        Consumer& consumer) {
    SmallWindow window;
    consumer.begin_small();
    find_small<Layout, kChecks>(
        source.next(), source.usable(), wanted, window,
        [&](const std::uint8_t* bytes, Starts starts, std::size_t before)
            LEADBYTE_INLINE { consumer.note_small(bytes, starts, before); });
    const std::size_t count =
        std::min(wanted, source.count_within_input(window.value_count(), window.end(), 1));
    if (count < kStoreGroup) return {};
    return consumer.small(source.next(), window, {offset_in(window, count), count});
  }

  PathChoice<in_block::kWalk> choice_;
  /// Outliers come too often here, so only the sparse and the mixed path are worth trying.
  bool small_gave_up_ = false;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
