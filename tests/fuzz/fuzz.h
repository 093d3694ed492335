// What the fuzzers share.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include "tests/support/differential.h"
#include "tests/support/invariants.h"

namespace leadbyte::testing {

/// Each fuzzer defines this. It returns a description of the first fault, or nothing.
std::string fuzz(FuzzedDataProvider& data);

inline std::size_t pick(FuzzedDataProvider& data, std::size_t least, std::size_t greatest) {
  return data.ConsumeIntegralInRange(least, greatest);
}

inline Format pick_format(FuzzedDataProvider& data) {
  return kFormats[pick(data, 0, kFormats.size() - 1)].format;
}

/// The rest of the fuzzer's bytes, between two valid stretches. A fuzzer would seldom find by
/// itself the long valid input that the kernels' deeper paths need.
inline Buffer take_stream(FuzzedDataProvider& data, Format format) {
  Random random{data.ConsumeIntegral<std::uint16_t>()};
  const std::size_t shortest = pick(data, 1, 10);
  const Mix mix{shortest, pick(data, shortest, 10), pick(data, 1, 200), pick(data, 0, 200)};
  const auto stretch = [&] {
    const std::size_t scale = pick(data, 0, 4);
    return make_stream(format, mix, pick(data, 0, 160) << scale, random);
  };
  Buffer stream = stretch();
  const Buffer after = stretch();
  append(stream, data.ConsumeRemainingBytes<std::uint8_t>());
  append(stream, after);
  return stream;
}

/// The rest of the fuzzer's bytes, as runs of values of any size.
inline std::vector<std::uint64_t> take_values(FuzzedDataProvider& data) {
  std::vector<std::uint64_t> bits;
  while (data.remaining_bytes() != 0 && bits.size() < 2500) {
    const auto shift = pick(data, 0, 63);
    const auto value = static_cast<std::uint64_t>(data.ConsumeIntegral<std::int64_t>() >> shift);
    bits.insert(bits.end(), pick(data, 1, 40), value);
  }
  return bits;
}

}  // namespace leadbyte::testing
