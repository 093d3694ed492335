// How an array call is shared between the kernels and the reference.
#pragma once

#include <algorithm>
#include <type_traits>

#include "leadbyte/scalar/reference.h"
#include "lib/dispatch.h"
#include "scalar/array_calls.h"

namespace leadbyte {

using simd::Progress;

/// Below this many values the reference is done before a kernel has set itself up.
inline constexpr std::size_t kFewValues = 16;
/// The values that a call with two steps holds between them: a part of the first-level cache.
inline constexpr std::size_t kChunkValues = 2048;

template <class T>
using LaneOf = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;

template <class T>
auto as_lanes(std::span<T> values) {
  using Lane = std::conditional_t<std::is_const_v<T>, const LaneOf<T>, LaneOf<T>>;
  return std::span{reinterpret_cast<Lane*>(values.data()), values.size()};
}

/// Null if the reference should take the whole call, which includes refusing its arguments.
template <class T>
const simd::Kernels* kernels_for(Format format, std::size_t values) {
  return values >= kFewValues && takes<T>(format) ? active_kernels() : nullptr;
}

constexpr std::size_t whole_steps(std::size_t values) {
  return values / simd::kValueStep * simd::kValueStep;
}

/// A result whose positions count from `start`.
constexpr Result after(Progress start, Result result) {
  return {start.bytes + result.bytes, start.values + result.values, result.error};
}

/// Works through `total` values with `fast(done, count)`, which returns its progress on at most
/// `count` more. Wherever that gets nowhere, `exact(done, count)` takes a few with the reference.
template <class Fast, class Exact>
Result alternate(std::size_t total, const Fast& fast, const Exact& exact) {
  // More than a kernel stops short of what it cannot take.
  constexpr std::size_t kExactValues = 64;
  Progress done;
  while (done.values < total) {
    const std::size_t left = total - done.values;
    Progress step = left >= kFewValues ? fast(done, left) : Progress{};
    if (step.values == 0) {
      const std::size_t count = std::min(left, kExactValues);
      const Result result = exact(done, count);
      if (!result || result.values < count) return after(done, result);
      step = {result.bytes, result.values};
    }
    done = {done.bytes + step.bytes, done.values + step.values};
  }
  return {done.bytes, done.values};
}

/// A real format is one or two values of an integer format; an integer format is one of itself.
struct Parts {
  Format format;
  std::size_t per_value;
};

constexpr Parts parts_of(Format format) {
  if (format == Format::ubreal || format == Format::ubereal) return {Format::ubinteger, 2};
  return {format == Format::ubratio ? Format::ubnatural : format, 1};
}

}  // namespace leadbyte
