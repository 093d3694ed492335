// Tables that give a lead's length by lookups of 16 entries.
#pragma once

#include "simd/lead_byte/lengths.h"

namespace leadbyte::simd {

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

}  // namespace leadbyte::simd
