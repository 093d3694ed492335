// Which path the in-block family takes next.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FAMILY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FAMILY_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FAMILY_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FAMILY_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/lead_byte/in_block/find_small-inl.h"
#include "simd/lead_byte/in_block/find_tags-inl.h"
#include "simd/lead_byte/walk/overread.h"
#include "simd/lead_byte/walk/walk-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kStoreGroup;
// Wider vectors would not help these kernels: only a lookup across blocks shortens stage 1.
static_assert(kVectorBytes <= in_block::kWidestVector);

inline constexpr std::size_t kLargestWindow = in_block::kWalk.largest_window;

/// Stage 2, for the paths of this family.
template <class Consumer>
concept InBlockConsumer = TakesWindows<Consumer> &&
    requires(Consumer consumer, const std::uint8_t* in, std::size_t count, Starts starts,
             SmallWindow window, Progress step) {
  // Finds and takes up to so many one-byte values with a few long ones among them, or declines.
  { consumer.sparse(in, count, count) } -> std::same_as<Progress>;
  // Is told of a small window, and of each 64 bytes of it with the count of values before them.
  consumer.begin_small();
  consumer.note_small(in, starts, count);
  // Then takes the values of that window, or some of them.
  { consumer.small(in, window, step) } -> std::same_as<Progress>;
  // If true, the walk ends.
  { consumer.has_given_up() } -> std::same_as<bool>;
  // If false, the walk ends where no other path suits.
  { Consumer::kTakesMixed } -> std::convertible_to<bool>;
};

template <class Layout, Wants kWants>
class Family {
 public:
  static constexpr std::size_t kOverread = in_block::kOverread;
  /// Each path ends with a group that overlaps the one before it, so it needs one whole group.
  static constexpr std::size_t kFewestValues = kQuad;

  HWY_INLINE Family(Bytes in, std::size_t wanted)
      : mixed_is_next_(starts_mixed<Layout, kWants>(in, wanted)) {}

  template <InBlockConsumer Consumer>
  HWY_INLINE Progress take_step(const Source<kOverread>& source, std::size_t room,
                                Consumer& consumer) {
    if constexpr (!kIsText<Layout>) {
      if (consumer.has_given_up()) return {};
      if (room >= kStoreGroup && !std::exchange(mixed_is_next_, false)) {
        const Progress step = take_quick_path(source, room, consumer);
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
  HWY_INLINE Progress take_quick_path(const Input& source, std::size_t room, Consumer& consumer) {
    const std::size_t wanted = std::min(room, in_block::kLargestQuickWindow);
    Progress step = consumer.sparse(source.next(), source.unpadded(kMaskReach), wanted);
    mixed_is_next_ = step.values != 0 && step.values < in_block::kWorthwhileSparse;
    if (step.values != 0 || small_gave_up_) return step;
    step = take_run<Layout>(source, room, choice_, consumer);
    if (step.values != 0) return step;
    step = take_small(source, wanted, consumer);
    note_path(Path::small, step.values);
    small_gave_up_ = step.values < wanted && step.bytes < source.usable();
    choice_.note_small_window(step.values);
    return step;
  }

  template <class Consumer>
  static HWY_INLINE Progress take_mixed(const Input& source, std::size_t wanted,
                                        Consumer& consumer) {
    // FlexDelta's digits take stack, so its windows are smaller.
    constexpr bool kHasDigits = kMakesDigits<Layout, kWants>;
    constexpr std::size_t kWindow = kLargestWindow / (kHasDigits ? 2 : 1);
    constexpr std::size_t kDigitRoom = kWindow * Layout::kMaxLength + 4 * in_block::kWidestVector;
    alignas(kVectorBytes) std::array<std::uint8_t, kWindow + in_block::kWidestVector> tags;
    alignas(kVectorBytes) std::array<std::uint8_t, kHasDigits ? kDigitRoom : 1> digits;
    wanted = std::min(wanted, kWindow);
    const Tagged tagged = find_tags<Layout, kWants>(source.next(), source.usable(), wanted,
                                                    tags.data(), digits.data());
    const std::size_t count = close_tags<Layout>(source, tagged, wanted, tags.data());
    if (count < kFewestValues) return {};
    note_path(Path::mixed, count);
    return consumer.mixed(kHasDigits ? digits.data() : source.next(), tags.data(), count);
  }

  template <class Consumer>
  static HWY_INLINE Progress take_small(const Input& source, std::size_t wanted,
                                        Consumer& consumer) {
    SmallWindow window;
    consumer.begin_small();
    find_small<Layout, kWants>(source.next(), source.usable(), wanted, window,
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
  /// Also set when the sparse path has stopped too soon to have paid. It would start again with
  /// fresh credit, and lose again.
  bool mixed_is_next_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
