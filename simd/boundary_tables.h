// Tables for finding where values start.
#pragma once

#include "simd/forms.h"

namespace leadbyte::simd {

// The boundary finder describes each value by one byte, its tag: the length less one, and flags.
inline constexpr std::uint8_t kTagLengthBits = 0x0F;
inline constexpr std::uint8_t kTagInfinity = 0x10;
/// The value is invalid or its length is not the tag's, so later tags mean nothing.
inline constexpr std::uint8_t kTagBad = 0x80;

/// length(lead) - 1 = by_high[lead >> 4] + by_low[lead - F0, or 0 below F0].
struct LeadTables {
  alignas(16) Block by_high{};
  alignas(16) Block by_low{};
};

template <class Layout>
inline constexpr LeadTables kLeadTables = [] {
  LeadTables tables;
  for (std::uint8_t i = 0; i < 16; ++i) {
    const auto length = [](int lead) { return Layout::length(static_cast<std::uint8_t>(lead)); };
    tables.by_high[i] = static_cast<std::uint8_t>(length(i << 4) - 1);
    tables.by_low[i] = static_cast<std::uint8_t>(length(0xF0 + i) - length(0xF0));
  }
  return tables;
}();

/// FlexDelta's length less one, by (digit - 6, or 0 below 6) / 2. A foreign character gets the
/// last entry, and the shortest length.
alignas(16) inline constexpr Block kTagByDigit = [] {
  Block tags{};
  tags.fill(1);
  for (std::size_t i = 0; 2 * i + 6 < scalar::FlexDelta::kBase; ++i) {
    const std::uint8_t lead = scalar::FlexDelta::character(2 * i + 6);
    tags[i] = static_cast<std::uint8_t>(scalar::FlexDelta::length(lead) - 1);
  }
  return tags;
}();

/// What a vector of bytes looks like in a run of one length. The first two bytes of each value must
/// lie between those of the form's least and greatest values, which also rules out overlong ILInts
/// and long UBNumbers. A byte fits if int8(byte + bias) <= limit.
template <std::size_t kBytes>
struct alignas(kBytes) RunPattern {
  std::array<std::uint8_t, kBytes> bias{};
  std::array<std::uint8_t, kBytes> limit{};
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
    pattern.bias[i] = static_cast<std::uint8_t>(0x80 - low[place]);
    pattern.limit[i] = place < 2 ? static_cast<std::uint8_t>(high[place] + pattern.bias[i]) : 0x7F;
  }
  pattern.stride = length == 1 ? kBytes : ((kBytes - 2) / length + 1) * length;
  return pattern;
});

template <class Layout>
inline constexpr auto kLengths = [] {
  std::array<std::uint8_t, 256> lengths{};
  for (std::size_t lead = 0; lead < lengths.size(); ++lead) {
    lengths[lead] = static_cast<std::uint8_t>(Layout::length(static_cast<std::uint8_t>(lead)));
  }
  return lengths;
}();

/// By lead, one bit for each later byte of its value.
template <class Layout>
inline constexpr auto kPayloadBits = [] {
  std::array<std::uint16_t, 256> masks{};
  for (std::size_t lead = 0; lead < masks.size(); ++lead) {
    const std::size_t length = Layout::length(static_cast<std::uint8_t>(lead));
    masks[lead] = static_cast<std::uint16_t>(scalar::detail::low_bits(length - 1));
  }
  return masks;
}();

inline constexpr auto kReciprocals =
    by_length([](std::size_t length) { return (0xFFFF + length) / length; });

/// bytes / length without a division. Exact below 7,000 bytes.
constexpr std::size_t whole_values(std::size_t bytes, std::size_t length) {
  return bytes * kReciprocals[length] >> 16;
}

}  // namespace leadbyte::simd
