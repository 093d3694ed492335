// The way that a call for a few values takes: one lookup, and most often one call of a kernel.
#pragma once

#include "lib/lanes.h"
#include "lib/relay.h"
#include "simd/chunks.h"

namespace leadbyte {

constexpr bool suits_short_way(std::size_t bytes, std::size_t room) {
  return bytes <= simd::kShortValues || room <= simd::kShortValues;
}

/// Turns deltas into running sums where they lie, and says whether all fit.
template <class Lane>
[[gnu::always_inline]] inline bool add_up_in_place(std::span<Lane> deltas, std::uint64_t sum,
                                                   bool deltas_have_sign, bool sums_have_sign) {
  const std::uint64_t to_unsigned = sizeof(Lane) == 4 && sums_have_sign ? 0x80000000 : 0;
  const Lane flip = sizeof(Lane) == 4 && deltas_have_sign ? 0x80000000 : 0;
  std::uint64_t used_bits = 0;
  for (Lane& lane : deltas) {
    // Flipping the sign bit and taking it off again extends the sign.
    sum += std::uint64_t{lane ^ flip} - flip;
    used_bits |= sum + to_unsigned;
    lane = static_cast<Lane>(sum);
  }
  return sizeof(Lane) == 8 || used_bits >> 32 == 0;
}

inline constexpr std::size_t kSumsAtOnce = 8;

/// The same for 64-bit sums, which always fit. It runs on for up to seven lanes past `count`, so
/// that most fields take one turn of the loop, whose end is otherwise mispredicted.
[[gnu::always_inline]] inline void add_up_by_eights(std::uint64_t* deltas, std::size_t count,
                                                    std::uint64_t sum) {
  for (std::size_t first = 0; first < count; first += kSumsAtOnce) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kSumsAtOnce; ++i) deltas[first + i] = sum += deltas[first + i];
  }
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
    if constexpr (sizeof(Lane) == 8) {
      if (read.values + kSumsAtOnce - 1 <= out.size()) {
        add_up_by_eights(out.data(), read.values, previous);
        return read;
      }
    }
    const bool deltas_have_sign = info(format).kind == ValueKind::signed_integer;
    if (!add_up_in_place(out.first(read.values), previous, deltas_have_sign, sums_have_sign))
      return {};
  }
  return read;
}

}  // namespace leadbyte
