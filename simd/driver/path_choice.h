#pragma once

#include <algorithm>
#include <cstddef>

namespace leadbyte::simd {

/// Decides when a run of one length is worth its own path, and how many values the mixed path takes
/// before the walk looks for a run again.
///
/// A run saves time in proportion to its bytes, but entering and leaving it costs a few
/// mispredicted branches. So the class keeps the balance of the runs since the last mixed window,
/// in bytes, and takes a run only if that stays positive. With a cost of 128, a run of 900 bytes
/// leaves 772, which pays for the single odd value after it, and so the next long run is reached
/// without a mixed window. A stream of short runs never gets a balance, and stays on the mixed
/// path.
template <class Family>
class PathChoice {
 public:
  bool run_is_worthwhile(std::size_t length, std::size_t count) {
    const std::size_t saving = count * length / (length <= 2 ? Family::kShortValueSpeedUp : 1);
    const bool is_worthwhile = balance_ + saving >= Family::kRunCost;
    // Even a few long values of one length hint at more, where a large window would cost dearly.
    if (is_worthwhile || (length > 4 && count >= 4)) window_ = Family::kSmallestWindow;
    if (is_worthwhile) balance_ = std::min(balance_ + saving - Family::kRunCost, kGreatestBalance);
    return is_worthwhile;
  }

  /// Mixed windows grow while nothing better is found.
  std::size_t next_window() {
    const std::size_t window = window_;
    window_ = std::min(2 * window_, Family::kLargestWindow);
    balance_ = 0;
    return window;
  }

  /// Notes that a shortcut of the family's own took `count` values.
  void note_shortcut(std::size_t count) {
    balance_ = 0;
    if (count >= window_) window_ = Family::kSmallestWindow;
  }

 private:
  /// So that one long run does not pay for many short ones.
  static constexpr std::size_t kGreatestBalance = 6 * Family::kRunCost;

  std::size_t balance_ = 0;
  std::size_t window_ = Family::kFirstWindow;
};

}  // namespace leadbyte::simd
