// How a call is shared between the active target's kernel, the portable one and the reference.
#pragma once

#include <algorithm>
#include <limits>

#include "leadbyte/scalar/reference.h"
#include "lib/dispatch.h"
#include "scalar/checks.h"
#include "simd/paths.h"
#include "simd/tuning.h"

namespace leadbyte {

using simd::Kernels;
using simd::Progress;

inline constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();
/// The values that slower code takes where a vector kernel has stopped: as many as that declines
/// together.
inline constexpr std::size_t kHandedOver = 64;

inline const Kernels& kernels_for(std::size_t values) {
  const Kernels& active = active_kernels();
  return values < simd::kFewValues ? *active.portable : active;
}

/// A result whose positions count from `start`.
constexpr Result after(Progress start, Result result) {
  return {start.bytes + result.bytes, start.values + result.values, result.error};
}

/// Works through `total` values, or until `bytes` have been read. Each callable takes at most
/// `count` values from the place `done`, and tells how far it got from there:
///
///   Progress fast(kernels, done, count)
///   Result exact(done, count)             by the reference
///
/// Wherever the active kernel stops, the portable one takes over for a few values, and wherever
/// that stops, the reference. So all errors are the reference's.
template <class Fast, class Exact>
[[gnu::always_inline]] inline Result relay(std::size_t total, std::size_t bytes, Fast fast,
                                           Exact exact) {
  const auto is_over = [=](Progress done) { return done.values == total || done.bytes == bytes; };
  const Progress first = fast(kernels_for(std::min(total, bytes)), Progress{}, total);
  if (is_over(first)) [[likely]] {
    return {first.bytes, first.values};
  }
  const auto finish = [=](Progress done) __attribute__((noinline))->Result {
    while (!is_over(done)) {
      const std::size_t stop = done.values + std::min(total - done.values, kHandedOver);
      done = done + fast(*active_kernels().portable, done, stop - done.values);
      if (done.values != stop && !is_over(done)) {
        const Result rest = exact(done, stop - done.values);
        if (!rest) return after(done, rest);
        done = done + Progress{rest.bytes, rest.values};
      }
      const std::size_t left = total - done.values;
      if (!is_over(done)) done = done + fast(kernels_for(left), done, left);
    }
    return {done.bytes, done.values};
  };
  return finish(first);
}

}  // namespace leadbyte
