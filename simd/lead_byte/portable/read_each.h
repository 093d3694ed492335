// The loop that the portable reading kernels share.
#pragma once

#include <algorithm>

#include "simd/kernels.h"
#include "simd/lead_byte/lengths.h"
#include "simd/portable/byte_order.h"
#include "simd/portable/strategy.h"

namespace leadbyte::simd::portable {

/// A step reads no further than this from its value's start.
inline constexpr std::size_t kStepReach = kLongest;

/// By length, how far its raw number lies from the top of a big-endian word that starts with it.
template <class Layout>
inline constexpr auto kSpareBits = by_length([](std::size_t length) {
  return static_cast<std::uint8_t>((64 - 8 * (length - kForms<Layout>[length].skipped)) % 64);
});

/// False for a UBNumber beyond 64 bits, whose length is not the one that its lead announces.
template <class Layout>
[[gnu::always_inline]] inline bool has_announced_length(const std::uint8_t* in,
                                                        std::size_t length) {
  return kIsText<Layout> ? length != 0 : !has_bad_second_byte<Layout, Wants::lengths>(in, length);
}

/// Branches to the code for this value's length, of two or more, and moves past the value if `take`
/// accepts it.
template <class Layout, std::size_t kLength = 2, class Take>
[[gnu::always_inline]] inline bool take_branching(const std::uint8_t*& in, Take& take) {
  if constexpr (kLength > Layout::kMaxLength) {
    return false;
  } else if constexpr (!has_length<Layout>(kLength)) {
    return take_branching<Layout, kLength + 1>(in, take);
  } else {
    constexpr std::uint8_t kLastLead = encoding_of<Layout>(greatest<Layout>(kLength))[0];
    const bool has_this_length =
        kIsText<Layout> ? kLengths<Layout>[*in] == kLength : *in <= kLastLead;
    if (!has_this_length) {
      return take_branching<Layout, kLength + 1>(in, take);
    }
    const std::uint64_t word = load_word<std::endian::big>(in + kForms<Layout>[kLength].skipped);
    if (!has_announced_length<Layout>(in, kLength) || !take(word, FixedLength<kLength>{})) {
      return false;
    }
    in += kLength;
    return true;
  }
}

/// Takes all but the last few of `count` values that surely lie within the input, or stops at a bad
/// one. Returns how many it left.
template <class Layout, class Take>
[[gnu::always_inline]] inline std::size_t take_predictable(const std::uint8_t*& in,
                                                           std::size_t count, Take& take) {
  static_assert(kIsText<Layout> || kLengthsRiseWithLead<Layout>,
                "The portable loop needs a longer value to have a greater lead.");
  constexpr std::uint8_t kTwoByteLead = kFirstLead<Layout, 2>;
  const auto take_byte = [&]() __attribute__((always_inline)) {
    if (*in >= kTwoByteLead || !take(std::uint64_t{*in} << 56, FixedLength<1>{})) return false;
    ++in;
    --count;
    return true;
  };
  while (count > 4) {
    // One-byte values are so cheap that a jump back after each would double their time.
    if (!kIsText<Layout> && take_byte() && take_byte() && take_byte() && take_byte()) continue;
    if ((!kIsText<Layout> && *in < kTwoByteLead) || !take_branching<Layout>(in, take)) break;
    --count;
  }
  return count;
}

/// Calls `take(word, length)` for up to `wanted` values, until it returns false, which it must do
/// without changing anything. `word` starts with the value's raw number, and anything may follow
/// that. Stops before a value that is cut short.
template <class Layout, class Take>
[[gnu::always_inline]] inline Progress read_each(Bytes in, std::size_t wanted, Take take) {
  // Loads that would pass the end are moved back, which needs an input of a word at least.
  std::array<std::uint8_t, 8> short_copy{};
  const std::uint8_t* start = in.data();
  if (in.size() < short_copy.size()) {
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < in.size(); ++i) word |= std::uint64_t{in[i]} << 8 * i;
    store_word<std::endian::little>(word, short_copy.data());
    start = short_copy.data();
  }
  const std::uint8_t* const end = start + in.size();
  const std::uint8_t* const last_word = start + std::max<std::size_t>(in.size(), 8) - 8;
  const std::uint8_t* next = start;
  std::size_t left = wanted;
  const auto progress = [&] {
    return Progress{static_cast<std::size_t>(next - start), wanted - left};
  };
  const auto bytes_left = [&] { return static_cast<std::size_t>(end - next); };

  for (Strategy strategy; left != 0;) {
    for (const std::size_t stop = left - std::min(left, kSampleValues); left != stop; --left) {
      if (next == end) return progress();
      const std::size_t length = kLengths<Layout>[*next];
      if (length > bytes_left() || !has_announced_length<Layout>(next, length)) return progress();
      const std::uint8_t* const raw = next + (kIsText<Layout> ? 0 : kForms<Layout>[length].skipped);
      const std::uint8_t* const from = std::min(raw, last_word);
      if (!take(load_word<std::endian::big>(from) << 8 * (raw - from), length)) return progress();
      strategy.note_length(length);
      next += length;
    }
    // One bound serves for as many values as are sure to lie within the input.
    std::size_t stretch = std::min(left, strategy.branching_values());
    while (const std::size_t count = std::min(stretch, bytes_left() / kStepReach)) {
      const std::size_t taken = count - take_predictable<Layout>(next, count, take);
      if (taken == 0) break;
      note_path(Path::branching, taken);
      left -= taken;
      stretch -= taken;
    }
  }
  return progress();
}

}  // namespace leadbyte::simd::portable
