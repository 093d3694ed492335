// The loop that every reading kernel shares. It cuts the input into runs of one length and windows
// of mixed lengths, and hands each to a sink:
//
//   bool run(in, length, count)      takes `count` values of one length, or declines them all
//   Progress mixed(in, tags, count)  takes a multiple of four values, or stops short of a bad one
#if defined(LEADBYTE_SIMD_WALK_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_WALK_INL_H_
#undef LEADBYTE_SIMD_WALK_INL_H_
#else
#define LEADBYTE_SIMD_WALK_INL_H_
#endif

#include <algorithm>
#include <array>

#include "simd/boundaries-inl.h"
#include "simd/extract_tables.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// A sink may round a run up to a multiple of this many values; there is room for that.
inline constexpr std::size_t kRunStep = 8;
/// A sink may load this much from the start of any value, even one added by rounding up.
inline constexpr std::size_t kLoadReach = 16;

/// The unread input. Loads reach past the values that they are for, so the last bytes are read
/// from a copy with zeros after it.
class Source {
 public:
  static constexpr std::size_t kPadding = 128;

  explicit Source(Bytes in) : next_(in.data()), left_(in.size()), readable_(in.size()) {}

  /// Makes at least kPadding bytes readable. False if too little is left to be worth it.
  HWY_INLINE bool prepare() {
    if (left_ < kQuad) return false;
    if (HWY_UNLIKELY(readable_ < kPadding)) {
      std::memcpy(tail_.data(), next_, left_);
      std::memset(tail_.data() + left_, 0, kPadding);
      next_ = tail_.data();
      readable_ = left_ + kPadding;
    }
    return true;
  }

  [[nodiscard]] const std::uint8_t* next() const { return next_; }
  [[nodiscard]] std::size_t left() const { return left_; }
  /// How much input has `reach` readable bytes after it.
  [[nodiscard]] std::size_t usable(std::size_t reach) const {
    return std::min(left_, readable_ - reach);
  }

  void advance(std::size_t bytes) {
    next_ += bytes;
    left_ -= bytes;
    readable_ -= bytes;
  }

 private:
  const std::uint8_t* next_;
  std::size_t left_;
  std::size_t readable_;
  std::array<std::uint8_t, 2 * kPadding> tail_;
};

/// Chooses between the two paths. Each run costs about a mispredicted branch to enter and leave, so
/// short ones are taken only on the credit of long ones, and no input can make the choice thrash.
class PathChoice {
 public:
  static constexpr std::size_t kLongestRun = 2048;     // bytes
  static constexpr std::size_t kLargestWindow = 1024;  // values

  bool affords_run(std::size_t bytes) {
    if (credit_ + bytes < kRunCost) return false;
    credit_ = std::min(credit_ + bytes - kRunCost, kMostCredit);
    window_ = kSmallestWindow;
    return true;
  }

  /// Windows grow while no run is found.
  std::size_t next_window() {
    const std::size_t window = window_;
    window_ = std::min(2 * window_, kLargestWindow);
    credit_ = 0;
    return window;
  }

 private:
  static constexpr std::size_t kRunCost = 128;  // bytes that the mixed path reads in that time
  static constexpr std::size_t kMostCredit = 6 * kRunCost;
  static constexpr std::size_t kSmallestWindow = 128;

  std::size_t credit_ = 0;
  std::size_t window_ = kSmallestWindow;
};

template <class Layout, Checks kChecks, class Sink>
HWY_INLINE Progress take_run(const Source& source, std::size_t room, PathChoice& choice,
                             Sink& sink) {
  constexpr std::size_t kReach = std::max(kVectorBytes, (kRunStep - 1) * kLongest + kLoadReach);
  static_assert(kReach < Source::kPadding);
  const std::size_t length = Layout::length(*source.next());
  const std::size_t usable = std::min(source.usable(kReach), PathChoice::kLongestRun);
  const std::size_t most = std::min(whole_values(usable, length), room / kRunStep * kRunStep);
  const std::size_t count = measure_run<Layout, kChecks>(source.next(), length, most);
  const bool worthwhile = count != 0 && (choice.affords_run(count * length) || count == most);
  if (!worthwhile || !sink.run(source.next(), length, count)) return {};
  return {count * length, count};
}

template <class Layout, Checks kChecks, class Sink>
HWY_INLINE Progress take_window(const Source& source, std::size_t wanted, Sink& sink) {
  alignas(kVectorBytes) std::array<std::uint8_t, PathChoice::kLargestWindow + kVectorBytes> tags;
  const Tagged tagged = find_tags<Layout, kChecks>(
      source.next(), source.usable(kVectorBytes + kLoadReach), wanted, tags.data());
  // At most one value ends at each byte of the padding.
  const std::size_t in_padding = tagged.end - std::min(tagged.end, source.left());
  const std::size_t whole = tagged.count - std::min(tagged.count, in_padding);
  const std::size_t count = std::min(whole, wanted) / kQuad * kQuad;
  // Sinks read whole vectors of tags, and these add nothing to a sum or a check.
  StoreU(Zero(Tag<std::uint8_t>{}), Tag<std::uint8_t>{}, tags.data() + count);
  return sink.mixed(source.next(), tags.data(), count);
}

/// Feeds `sink` up to `wanted` values. Stops a few values short of the end of either, and somewhat
/// before a bad value.
template <class Layout, Checks kChecks, class Sink>
HWY_INLINE Progress walk(Bytes in, std::size_t wanted, Sink& sink) {
  Source source{in};
  PathChoice choice;
  std::size_t room = wanted;
  while (room >= kQuad && source.prepare()) {
    Progress step;
    // FlexDelta's leads for one length are not one range of bytes.
    if constexpr (!kIsText<Layout>) step = take_run<Layout, kChecks>(source, room, choice, sink);
    if (step.values == 0) {
      const std::size_t window = std::min(choice.next_window(), room / kQuad * kQuad);
      step = take_window<Layout, kChecks>(source, window, sink);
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
