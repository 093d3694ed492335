// The length of a value, from its lead or from its size, and the look of a run of one length.
#pragma once

#include <bit>
#include <cstdint>

#include "simd/lead_byte/forms.h"

namespace leadbyte::simd {

/// By lead. 0 for a byte that is foreign to FlexDelta.
template <class Layout>
alignas(64) inline constexpr auto kLengths = by_byte(Layout::length);

/// The least lead of a value of this length. Not for text.
template <class Layout, std::size_t kLength>
inline constexpr std::uint8_t kFirstLead = encoding_of<Layout>(Layout::least(kLength))[0];

inline constexpr std::uint8_t kForeignDigit = 0x80;

/// FlexDelta's digit, by character.
alignas(64) inline constexpr auto kDigits = by_byte([](std::uint8_t character) {
  const std::uint8_t digit = scalar::FlexDelta::digit(character);
  return digit == scalar::FlexDelta::kBase ? kForeignDigit : digit;
});

/// By a number's count of leading zeros, the length less one of the greatest such number. The
/// others have that length too, or one byte less, and a comparison with the length's least value
/// tells which. In Varlen, the numbers of 15 bits go from 16384 to 32767. The table says three
/// bytes, and those below 16512 take two. For UBNatural's ten bytes the table says nine.
template <class Layout>
alignas(64) inline constexpr auto kExtraByLeadingZeros = [] {
  std::array<std::uint8_t, 64> extra{};
  for (std::size_t zeros = 0; zeros < extra.size(); ++zeros) {
    const std::size_t length = Layout::encoded_length(~std::uint64_t{0} >> zeros);
    extra[zeros] = static_cast<std::uint8_t>(std::min<std::size_t>(length, 9) - 1);
  }
  return extra;
}();

template <class Layout>
inline constexpr auto kLeastValues = by_length([](std::size_t length) {
  return Layout::least(std::min(length, Layout::kMaxLength));
});

template <class Layout>
inline constexpr auto kLeastEncodings = by_length([](std::size_t length) {
  return encoding_of<Layout>(kLeastValues<Layout>[length]);
});

/// The length of a number, without a branch. `zeros` are the leading zeros of `magnitude | 1`.
template <class Layout>
[[gnu::always_inline]] inline std::size_t length_of(std::uint64_t magnitude, std::size_t zeros) {
  const std::size_t longer = kExtraByLeadingZeros<Layout>[zeros] + std::size_t{1};
  const std::size_t length = longer - (magnitude < kLeastValues<Layout>[longer] ? 1 : 0);
  return Layout::kMaxLength == kLongest ? length + (length - 1) / 8 : length;
}

/// What a vector of bytes looks like in a run of one length. The first two bytes of each value must
/// lie between those of the form's least and greatest values, which also rules out overlong ILInts
/// and long UBNumbers. A byte fits if it lies at most `span` above `least`.
template <std::size_t kBytes>
struct alignas(kBytes) RunPattern {
  std::array<std::uint8_t, kBytes> least{};
  std::array<std::uint8_t, kBytes> span{};
  /// The length of the values that one vector vouches for. The last may reach past the vector.
  std::size_t stride = 0;
};

template <class Layout, std::size_t kBytes>
inline constexpr auto kRunPatterns = by_length([](std::size_t length) {
  RunPattern<kBytes> pattern;
  if (!has_length<Layout>(length)) return pattern;
  const Encoding low = encoding_of<Layout>(Layout::least(length));
  const Encoding high = encoding_of<Layout>(greatest<Layout>(length));
  for (std::size_t i = 0; i < kBytes; ++i) {
    const std::size_t place = i % length;
    pattern.least[i] = low[place];
    pattern.span[i] = place < 2 ? static_cast<std::uint8_t>(high[place] - low[place]) : 0xFF;
  }
  pattern.stride = length == 1 ? kBytes : ((kBytes - 2) / length + 1) * length;
  return pattern;
});

inline constexpr auto kReciprocals =
    by_length([](std::uint64_t length) { return (0xFFFFFFFF + length) / length; });

/// bytes / length without a division. Exact below 2^28 bytes.
constexpr std::size_t whole_values(std::size_t bytes, std::size_t length) {
  return static_cast<std::size_t>(bytes * kReciprocals[length] >> 32);
}

// Stage 1 by arithmetic on bit masks, for values of one or two bytes. Both families use it.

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
constexpr Starts find_starts(std::uint64_t multibyte_leads, std::uint64_t hidden) {
  constexpr std::uint64_t kOddBits = 0xAAAAAAAAAAAAAAAA;
  const std::uint64_t candidates = multibyte_leads & ~hidden;
  const std::uint64_t leads = (((candidates << 1 | kOddBits) - candidates) ^ kOddBits) & candidates;
  return {~(hidden | leads << 1), leads >> 63};
}

}  // namespace leadbyte::simd
