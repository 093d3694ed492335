// A loop that branches on each length is the fastest where lengths are predictable, and several
// times slower than a branch-free one where they are not. So the portable loops take a sample
// without branches, and go on with branches for a stretch if its lengths seldom changed.
#pragma once

#include <cstddef>
#include <type_traits>

#include "simd/paths.h"
#include "simd/tuning.h"

namespace leadbyte::simd::portable {

class Strategy {
 public:
  void note_length(std::size_t length) {
    changes_ += length != last_length_ ? 1 : 0;
    last_length_ = length;
  }

  /// After a sample: how many values to take with branches.
  std::size_t branching_values() {
    // One sample of random lengths can look steady by chance, so the last few count together.
    sampled_ += kSampleValues;
    if (sampled_ > 8 * kSampleValues) {
      sampled_ /= 2;
      changes_ /= 2;
    }
    return kValuesForEachChange * changes_ <= sampled_ ? kStretchValues : 0;
  }

 private:
  std::size_t last_length_ = 1;
  std::size_t changes_ = 0;
  std::size_t sampled_ = 0;
};

/// A length that is known at compile time, for which a step's table lookups fold away.
template <std::size_t kLength>
using FixedLength = std::integral_constant<std::size_t, kLength>;

}  // namespace leadbyte::simd::portable
