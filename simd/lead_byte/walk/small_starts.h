// Stage 1 by arithmetic on bit masks, for values of one or two bytes. Both families use it.
#pragma once

#include <cstdint>

namespace leadbyte::simd {

/// The starts among 64 bytes, if no value were longer than two.
struct Starts {
  std::uint64_t here;
  std::uint64_t spill;  ///< The bytes of the next mask that belong to the last value of this one.
};

/// Each true lead of a two-byte value hides the byte after it, so in a run of candidates the first,
/// third, fifth ... are true. Subtracting a run from its own shift, with the odd bits set, leaves
/// a pattern that depends on whether it starts at an even or an odd bit. With bit 0 on the right:
///
///   candidates           0111 0110     runs start at bits 1 and 4
///   << 1, odd bits set   1110 1110
///   - candidates         0111 1000
///   ^ odd bits           1101 0010
///   & candidates         0101 0010     the true leads
constexpr Starts find_starts(std::uint64_t long_leads, std::uint64_t hidden) {
  constexpr std::uint64_t kOddBits = 0xAAAAAAAAAAAAAAAA;
  const std::uint64_t candidates = long_leads & ~hidden;
  const std::uint64_t leads = (((candidates << 1 | kOddBits) - candidates) ^ kOddBits) & candidates;
  return {~(hidden | leads << 1), leads >> 63};
}

/// Whether twelve bytes in succession are not long leads. No value is that long, so some of those
/// are one-byte values.
constexpr bool has_one_byte_streak(std::uint64_t long_leads) {
  // Each step lengthens the streak that a bit stands for: 2, 4, 8, then 12.
  std::uint64_t streaks = ~long_leads;
  streaks &= streaks >> 1;
  streaks &= streaks >> 2;
  streaks &= streaks >> 4;
  return (streaks & streaks >> 4) != 0;
}

}  // namespace leadbyte::simd
