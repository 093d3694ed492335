#pragma once

#include <algorithm>

#include "simd/kernels.h"

namespace leadbyte::simd {

/// Repeats `step(done, count)` on chunks of at most `chunk_values`, while it gets anywhere.
template <class Step>
Progress in_chunks(std::size_t total, std::size_t chunk_values, const Step& step) {
  Progress done;
  while (done.values < total) {
    const Progress chunk = step(done, std::min(total - done.values, chunk_values));
    if (chunk.values == 0) break;
    done = done + chunk;
  }
  return done;
}

}  // namespace leadbyte::simd
