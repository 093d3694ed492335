// Which path the in-block family takes next.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FAMILY_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FAMILY_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FAMILY_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FAMILY_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/lead_byte/in_block/medium-inl.h"
#include "simd/lead_byte/in_block/small-inl.h"
#include "simd/lead_byte/walk-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kRunStep;
// Wider vectors would not help these kernels: only a lookup across blocks shortens stage 1.
static_assert(kVectorBytes <= in_block::kWidestVector);

inline constexpr std::size_t kLargestWindow = in_block::kLargestMixedWindow;

/// Stage 2, for the paths of this family.
template <class Consumer>
concept InBlockConsumer = TakesWindows<Consumer> &&
    requires(Consumer consumer, const std::uint8_t* in, std::size_t size, std::size_t wanted) {
  // These take what find_small and find_medium find.
  { consumer.small(in, size, wanted) } -> std::same_as<Progress>;
  { consumer.medium(in, size, wanted) } -> std::same_as<Progress>;
  // One value of this size. False if it is bad or does not fit.
  { consumer.single(in, size) } -> std::same_as<bool>;
  // If true, the walk ends where neither a run nor the small path suits.
  { Consumer::kIsNarrow } -> std::convertible_to<bool>;
};

template <class Layout, Wants kWants>
class Family {
 public:
  static constexpr std::size_t kOverread = in_block::kOverread;
  /// FlexDelta has only the mixed path, which takes four values at a time.
  static constexpr std::size_t kFewestValues = kIsText<Layout> ? kQuad : 1;

  HWY_INLINE Family(Bytes /*in*/, std::size_t /*wanted*/) {}

  template <InBlockConsumer Consumer>
  HWY_INLINE Progress take_window(const Source<kOverread>& source, std::size_t room,
                                  Consumer& consumer) {
    const Path path = std::exchange(next_, Path::run);
    if constexpr (kIsText<Layout>) {
      return take_mixed(source, room, consumer);
    } else {
      Progress taken;
      if (path == Path::run) taken = take_run_or_small(source, room, consumer);
      if constexpr (!Consumer::kIsNarrow) {
        if (path == Path::mixed) taken = take_mixed(source, room, consumer);
        if (taken.values == 0) taken = take_medium(source, room, consumer);
      }
      return taken;
    }
  }

 private:
  using Input = Source<kOverread>;

  template <class Consumer>
  HWY_INLINE Progress take_run_or_small(const Input& source, std::size_t room, Consumer& consumer) {
    if (room >= kRunStep) {
      const Progress run = take_run<Layout>(source, room, choice_, consumer);
      if (run.values != 0) return run;
    }
    const std::size_t wanted = std::min(room, in_block::kWalk.largest_window);
    const std::size_t size = source.unpadded(kStep);
    const Progress taken = consumer.small(source.next(), size, wanted);
    note_path(Path::small, taken.values);
    if (taken.values != 0 && taken.values < wanted && taken.bytes < size) next_ = Path::medium;
    if (taken.values >= in_block::kWalk.smallest_window) choice_.shrink_window();
    return taken;
  }

  /// Takes whole groups, and singly a long value or the last few before the end.
  template <class Consumer>
  HWY_INLINE Progress take_medium(const Input& source, std::size_t room, Consumer& consumer) {
    const std::uint8_t* const in = source.next();
    const std::size_t size = source.unpadded(kGroupReach - 1);
    const std::size_t wanted = std::min(room, choice_.next_window());
    Progress done;
    for (std::size_t longs = 0; done.values < wanted && done.bytes < source.usable();) {
      const std::size_t length = kLengths<Layout>[in[done.bytes]];
      const bool has_room = wanted - done.values >= kGroupBytes;
      if (!has_room && wanted < room) break;
      if (length <= kLongestMedium && has_room && done.bytes < size) {
        const Progress groups =
            consumer.medium(in + done.bytes, size - done.bytes, wanted - done.values);
        if (groups.values == 0) break;
        note_path(Path::medium, groups.values);
        done = done + groups;
        continue;
      }
      if (length > source.left() - done.bytes ||
          has_bad_second_byte<Layout, kWants>(in + done.bytes, length) ||
          !consumer.single(in + done.bytes, length))
        break;
      note_path(Path::single, 1);
      done = done + Progress{length, 1};
      if (length > kLongestMedium && in_block::kValuesForEachLong * longs++ > done.values) {
        next_ = Path::mixed;
        break;
      }
    }
    return done;
  }

  template <class Consumer>
  HWY_INLINE Progress take_mixed(const Input& source, std::size_t room, Consumer& consumer) {
    // FlexDelta's digits take stack, so its windows are smaller.
    constexpr bool kHasDigits = kMakesDigits<Layout, kWants>;
    constexpr std::size_t kWindow = kLargestWindow / (kHasDigits ? 2 : 1);
    constexpr std::size_t kDigitRoom = kWindow * Layout::kMaxLength + 4 * in_block::kWidestVector;
    alignas(kVectorBytes) std::array<std::uint8_t, kWindow + in_block::kWidestVector> tags;
    alignas(kVectorBytes) std::array<std::uint8_t, kHasDigits ? kDigitRoom : 1> digits;
    const std::size_t wanted = std::min({room, choice_.next_window(), kWindow});
    const Tagged tagged = find_tags<Layout, kWants>(source.next(), source.usable(), wanted,
                                                    tags.data(), digits.data());
    const std::size_t count = close_tags<Layout>(source, tagged, wanted, tags.data());
    if (count < kQuad) return {};
    note_path(Path::mixed, count);
    return consumer.mixed(kHasDigits ? digits.data() : source.next(), tags.data(), count);
  }

  PathChoice<in_block::kWalk> choice_;
  /// The first path that the next window tries. One that has just stopped would only stop again.
  Path next_ = Path::run;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
