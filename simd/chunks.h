// Loops that call a kernel again and again.
#pragma once

#include <algorithm>
#include <cassert>

#include "simd/kernels.h"

namespace leadbyte::simd {

/// Repeats `take(done, count)` on chunks of at most `chunk_values`, while it gets anywhere.
template <class Take>
Progress in_chunks(std::size_t total, std::size_t chunk_values, const Take& take) {
  Progress done;
  while (done.values < total) {
    const Progress chunk = take(done, std::min(total - done.values, chunk_values));
    if (chunk.values == 0) break;
    done = done + chunk;
  }
  return done;
}

/// Room for as many `Narrow` lanes as `out` has wide ones, in its last bytes. Widening them in
/// order overwrites none that is still needed.
template <class Narrow, class Lane>
std::span<Narrow> at_end_of(std::span<Lane> out) {
  return {reinterpret_cast<Narrow*>(out.data() + out.size()) - out.size(), out.size()};
}

/// Repeats `step` from the place `done` on, while it gets anywhere in the first `size` bytes of
/// `in`.
template <class Lane>
[[gnu::noinline]] Progress take_short_steps(ShortStep<Lane> step, Progress done, Bytes in,
                                            std::size_t size, std::span<Lane> out) {
  while (done.bytes != size && done.values != out.size()) {
    const Progress taken = step(in.data() + done.bytes, size - done.bytes, in.size() - done.bytes,
                                out.data() + done.values, out.size() - done.values);
    assert(taken.bytes <= size - done.bytes && taken.values <= out.size() - done.values);
    if (taken.values == 0) break;
    done = done + taken;
  }
  return done;
}

}  // namespace leadbyte::simd
