// The way that a call for a few values takes: one lookup, and most often one call of a kernel.
#pragma once

#include "lib/lanes.h"
#include "lib/relay.h"
#include "simd/chunks.h"
#include "simd/shared/portable.h"

namespace leadbyte {

constexpr bool suits_short_way(std::size_t bytes, std::size_t room) {
  return bytes <= simd::kShortValues || room <= simd::kShortValues;
}

/// Turns the first `count` deltas into running sums where they lie, and says whether all fit.
template <class Lane>
[[gnu::always_inline]] inline bool sum_in_place(std::span<Lane> lanes, std::size_t count,
                                                simd::portable::RunningSum<Lane> sum,
                                                bool deltas_have_sign) {
  const auto add = [&](Lane & lane) __attribute__((always_inline)) {
    return sum.add(simd::portable::extended(lane, deltas_have_sign), lane);
  };
  // Any 64-bit sum fits, so the loop may run on into spare room. Most fields then take one turn of
  // it, and its end is seldom mispredicted.
  constexpr std::size_t kTurn = 8;
  if (sizeof(Lane) == 4 || count + kTurn - 1 > lanes.size())
    return std::ranges::all_of(lanes.first(count), add);
  for (std::size_t first = 0; first < count; first += kTurn) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kTurn; ++i) add(lanes[first + i]);
  }
  return true;
}

/// Decodes what it can of the first `size` bytes of `in`, for an integer format that goes with the
/// type. It takes nothing if a sum does not fit.
template <Coding kCoding, class Lane>
[[gnu::always_inline]] inline Progress take_short_way(Format format, Bytes in, std::size_t size,
                                                      std::span<Lane> out, std::uint64_t previous,
                                                      bool sums_have_sign) {
  const Kernels* kernels = &active_kernels();
  if (out.size() < simd::kFewestValuesForStep) [[unlikely]]
    kernels = kernels->portable;
  const auto step = kernels->of(format).template on<Lane>().decode_short;
  Progress read = step(in.data(), size, in.size(), out.data(), out.size());
  if (read.bytes != size && read.values != out.size()) [[unlikely]]
    read = simd::take_short_steps(step, read, in, size, out);
  if constexpr (kCoding == Coding::delta) {
    const bool deltas_have_sign = info(format).kind == ValueKind::signed_integer;
    if (!sum_in_place(out, read.values, {static_cast<Lane>(previous), sums_have_sign},
                      deltas_have_sign))
      return {};
  }
  return read;
}

}  // namespace leadbyte
