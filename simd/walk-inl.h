// The loop that every reading kernel shares. It finds boundaries by the cheapest of four ways that
// suits the input, and hands the values to a sink. Each of a sink's calls takes the next values:
//
//   bool run(in, length, count)         of one length; may decline them all
//   Progress sparse(in, size, most)     one-byte ones and a few long ones, which it finds itself
//   bool small(in, window, step)        small ones with outliers; may decline them all
//   Progress mixed(in, tags, count)     of any lengths; may stop short of a bad one
//
// Before `small`, note_small(bytes, starts, values_before) is told of each mask as it is found.
#if defined(LEADBYTE_SIMD_WALK_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_WALK_INL_H_
#undef LEADBYTE_SIMD_WALK_INL_H_
#else
#define LEADBYTE_SIMD_WALK_INL_H_
#endif

#include <algorithm>
#include <array>

#include "simd/find_run-inl.h"
#include "simd/find_small-inl.h"
#include "simd/find_tags-inl.h"
#include "simd/kernels.h"
#include "simd/source.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Small windows are a multiple of this many values, and there is room to round a run up to one.
inline constexpr std::size_t kStep = 16;
/// A sink may load this much from the start of any value, even one added by rounding up.
inline constexpr std::size_t kLoadReach = 16;
inline constexpr std::size_t kLongestRun = 4096;           // bytes
inline constexpr std::size_t kLargestMixedWindow = 1024;   // values
inline constexpr std::size_t kLargestSparseWindow = 2048;  // values

constexpr std::size_t round_down(std::size_t count, std::size_t step) {
  return count / step * step;
}

/// Chooses among the paths, so that no input can make the choice thrash.
class PathChoice {
 public:
  /// A run costs a few mispredicted branches to enter and leave, so short ones are taken only on
  /// the credit of long ones. Small values have a cheaper path to fall back on, and pay more.
  bool affords_run(std::size_t length, std::size_t count) {
    const std::size_t gain = count * length / (length <= 2 ? kSmallPathSpeed : 1);
    if (credit_ + gain < kRunCost) return false;
    credit_ = std::min(credit_ + gain - kRunCost, kMostCredit);
    window_ = kSmallestWindow;
    return true;
  }

  /// Mixed windows grow while nothing better is found.
  std::size_t next_window() {
    const std::size_t window = window_;
    window_ = std::min(2 * window_, kLargestMixedWindow);
    credit_ = 0;
    return window;
  }

  void note_small(std::size_t count) {
    credit_ = 0;
    if (count >= window_) window_ = kSmallestWindow;
  }

 private:
  static constexpr std::size_t kRunCost = 128;       // bytes that the mixed path reads in that time
  static constexpr std::size_t kSmallPathSpeed = 2;  // times the mixed path's
  static constexpr std::size_t kMostCredit = 6 * kRunCost;
  static constexpr std::size_t kSmallestWindow = 256;

  std::size_t credit_ = 0;
  std::size_t window_ = 2 * kSmallestWindow;
};

template <class Layout, Checks kChecks, class Sink>
HWY_INLINE Progress take_run(const Source& source, std::size_t room, PathChoice& choice,
                             Sink& sink) {
  const std::size_t length = Layout::length(*source.next());
  const std::size_t reach = std::max(kVectorBytes, (kStep - 1) * length + 2 * kLoadReach);
  const std::size_t usable = std::min(source.usable(reach), kLongestRun);
  const std::size_t most = std::min(whole_values(usable, length), round_down(room, kStep));
  const std::size_t count = find_run<Layout, kChecks>(source.next(), length, most);
  const bool worthwhile = count != 0 && (choice.affords_run(length, count) || count == most);
  if (!worthwhile || !sink.run(source.next(), length, count)) return {};
  return {count * length, count};
}

template <class Sink>
HWY_INLINE Progress take_sparse(const Source& source, std::size_t room, Sink& sink) {
  // A step takes less than a mask's bytes, and must not take the padding for values.
  const std::size_t size = source.left() - std::min(source.left(), kMaskBytes);
  return sink.sparse(source.next(), std::min(size, source.usable(kSmallReach)),
                     std::min(room, kLargestSparseWindow));
}

template <class Layout, Checks kChecks, class Sink>
HWY_INLINE Progress take_small(const Source& source, std::size_t wanted, Sink& sink) {
  SmallWindow window;
  find_small<Layout, kChecks>(source.next(), source.usable(kSmallReach), wanted, window,
                              [&](const std::uint8_t* bytes, Starts starts, std::size_t before)
                                  HWY_ATTR { sink.note_small(bytes, starts, before); });
  const std::size_t count =
      round_down(std::min(source.whole(window.value_count(), window.end(), 1), wanted), kStep);
  if (count == 0) return {};
  const Progress step{offset_in(window, count), count};
  return sink.small(source.next(), window, step) ? step : Progress{};
}

template <class Layout, Checks kChecks, class Sink>
HWY_INLINE Progress take_mixed(const Source& source, std::size_t wanted, Sink& sink) {
  alignas(kVectorBytes) std::array<std::uint8_t, kLargestMixedWindow + kVectorBytes> tags;
  constexpr std::size_t kDigits = kLargestMixedWindow * Layout::kMaxLength + 2 * kTagsReach;
  alignas(kVectorBytes) std::array<std::uint8_t, kChecks.digits ? kDigits : 1> digits;
  const Tagged tagged = find_tags<Layout, kChecks>(source.next(), source.usable(kTagsReach), wanted,
                                                   tags.data(), digits.data());
  const std::size_t count = round_down(
      std::min(source.whole(tagged.count, tagged.end, Layout::encoded_length(0)), wanted), kQuad);
  // Sinks read whole vectors of tags, and these add nothing to a sum or a check.
  StoreU(Zero(Tag<std::uint8_t>{}), Tag<std::uint8_t>{}, tags.data() + count);
  return sink.mixed(kChecks.digits ? digits.data() : source.next(), tags.data(), count);
}

/// Feeds `sink` up to `wanted` values. Stops a few values short of the end of either, and somewhat
/// before a bad value.
template <class Layout, Checks kChecks, class Sink>
HWY_INLINE Progress walk(Bytes in, std::size_t wanted, Sink& sink) {
  Source source{in};
  PathChoice choice;
  std::size_t room = wanted;
  bool small_gave_up = false;
  while (room >= kQuad && source.left() >= kQuad) {
    // Enough for the mixed path to find a quad of any lengths.
    source.ensure_readable(kTagsReach + 2 * kQuad * kLongest);
    Progress step;
    // FlexDelta's leads for one length are not one range of bytes.
    if constexpr (!kIsText<Layout>) {
      if (!small_gave_up) step = take_run<Layout, kChecks>(source, room, choice, sink);
      if (step.values == 0) step = take_sparse(source, room, sink);
      if (step.values == 0 && !small_gave_up) {
        const std::size_t window = std::min(SmallWindow::kMostValues, round_down(room, kStep));
        step = take_small<Layout, kChecks>(source, window, sink);
        small_gave_up = step.values < window;
        choice.note_small(step.values);
      }
    }
    if (step.values == 0) {
      const std::size_t window = std::min(choice.next_window(), round_down(room, kQuad));
      step = take_mixed<Layout, kChecks>(source, window, sink);
      small_gave_up = false;
    }
    if (step.values == 0) break;
    source.advance(step.bytes);
    room -= step.values;
  }
  return {in.size() - source.left(), wanted - room};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
