#pragma once

#include <hwy/base.h>

#include <algorithm>
#include <cstddef>

namespace leadbyte::simd {

/// Tells a path when to give up. It adds what each step has saved over the other paths, or less
/// than nothing for a step that lost time, and goes on while it is ahead. The credit has a cap, so
/// that a long good stretch is no excuse for a long bad one.
class Budget {
 public:
  constexpr Budget(std::ptrdiff_t credit, std::ptrdiff_t most) : credit_(credit), most_(most) {}

  /// False if that overdraws the budget.
  bool add(std::ptrdiff_t saving) {
    // A path that has overdrawn its budget must have stopped.
    HWY_DASSERT(credit_ >= 0);
    credit_ = std::min(credit_ + saving, most_);
    return credit_ >= 0;
  }

 private:
  std::ptrdiff_t credit_;
  std::ptrdiff_t most_;
};

}  // namespace leadbyte::simd
