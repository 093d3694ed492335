#pragma once

#include <algorithm>
#include <cstddef>

#include "simd/lead_byte/forms.h"
#include "simd/lead_byte/walk/budget.h"
#include "simd/tuning.h"

namespace leadbyte::simd {

/// Decides when a run of one length is worth its own path, and how many values the mixed path takes
/// before the walk looks for a run again.
///
/// A run saves time in proportion to its bytes, but entering and leaving it costs a few
/// mispredicted branches. So the runs since the last mixed window share a Budget, in bytes. With a
/// cost of 128, a run of 900 bytes leaves 772, which pays for the single odd value after it, and so
/// the next long run is reached without a mixed window. A stream of short runs never gets any
/// credit, and stays on the mixed path.
template <WalkTuning kTuning>
class PathChoice {
 public:
  bool run_is_worthwhile(std::size_t length, std::size_t count) {
    const std::size_t saving = count * length / (length <= 2 ? kTuning.short_value_speed_up : 1);
    Budget after = budget_;
    const bool is_worthwhile = after.add(static_cast<std::ptrdiff_t>(saving) - kTuning.run_cost);
    // Even a few long values of one length hint at more, where a large window would cost dearly.
    if (is_worthwhile || (length > kLongestInQuad && count >= kQuad)) {
      shrink_window();
    }
    if (is_worthwhile) budget_ = after;
    return is_worthwhile;
  }

  /// Mixed windows grow while nothing better is found.
  std::size_t next_window() {
    const std::size_t window = window_;
    window_ = std::min(2 * window_, kTuning.largest_window);
    budget_ = kNoCredit;
    return window;
  }

  /// For when the input has shown that it suits another path.
  void shrink_window() { window_ = kTuning.smallest_window; }

  /// Notes that the small path took `count` values.
  void note_small_window(std::size_t count) {
    budget_ = kNoCredit;
    if (count >= window_) shrink_window();
  }

 private:
  static constexpr Budget kNoCredit{0, kMostRunCredit* kTuning.run_cost};

  Budget budget_ = kNoCredit;
  std::size_t window_ = kTuning.first_window;
};

}  // namespace leadbyte::simd
