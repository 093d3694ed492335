#pragma once

#include <algorithm>
#include <cstddef>

#include "simd/lead_byte/forms.h"
#include "simd/tuning.h"

namespace leadbyte::simd {

/// Decides when a run of one length is worth its own path, and how many values a slower path takes
/// before the walk tries the quicker ones again.
///
/// A run saves time in proportion to its bytes, but entering and leaving it costs a few
/// mispredicted branches. So runs in succession share a credit, in bytes. With a cost of 128, a run
/// of 900 bytes leaves 772, which pays for the single odd value after it, and so the next long run
/// is reached without another path. A stream of brief runs never gets any credit.
template <WalkTuning kTuning>
class PathChoice {
 public:
  bool run_is_worthwhile(std::size_t length, std::size_t count) {
    const std::size_t saving = count * length / (length <= 2 ? kTuning.small_value_speed_up : 1);
    const bool is_worthwhile = credit_ + saving >= kTuning.run_cost;
    // Even a few long values of one length hint at more, where a large window would cost dearly.
    if (is_worthwhile || (length > kLongestMedium && count >= kQuad)) shrink_window();
    if (is_worthwhile)
      credit_ = std::min(credit_ + saving - kTuning.run_cost, kMostRunCredit * kTuning.run_cost);
    return is_worthwhile;
  }

  /// Windows grow while nothing better is found.
  std::size_t next_window() {
    const std::size_t window = window_;
    window_ = std::min(2 * window_, kTuning.largest_window);
    credit_ = 0;
    return window;
  }

  /// For when the input has shown that it suits another path.
  void shrink_window() { window_ = kTuning.smallest_window; }

 private:
  std::size_t credit_ = 0;
  std::size_t window_ = kTuning.first_window;
};

}  // namespace leadbyte::simd
