// Base64url without padding.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace leadbyte::zappy::base64url {

inline constexpr std::string_view kAlphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
inline constexpr std::size_t kCharacterBits = 6;
inline constexpr std::uint8_t kForeign = 0xFF;

inline constexpr auto kSextets = [] {
  std::array<std::uint8_t, 256> sextets{};
  sextets.fill(kForeign);
  for (std::size_t i = 0; i < kAlphabet.size(); ++i) {
    sextets[static_cast<std::uint8_t>(kAlphabet[i])] = static_cast<std::uint8_t>(i);
  }
  return sextets;
}();

constexpr std::uint32_t sextet(char character) {
  return kSextets[static_cast<std::uint8_t>(character)];
}

constexpr std::uint64_t characters_for(std::uint64_t bytes) { return (4 * bytes + 2) / 3; }
/// The spare bits of a last character belong to no byte.
constexpr std::uint64_t bytes_in(std::uint64_t characters) { return 3 * characters / 4; }

/// The offset of the first character outside the alphabet, or the size if there is none.
constexpr std::size_t find_foreign(std::string_view text) {
  // Good characters are passed four at a time.
  std::size_t at = 0;
  while (at + 4 <= text.size() && (sextet(text[at]) | sextet(text[at + 1]) | sextet(text[at + 2]) |
                                   sextet(text[at + 3])) != kForeign) {
    at += 4;
  }
  while (at < text.size() && sextet(text[at]) != kForeign) ++at;
  return at;
}

/// Writes three bytes for each four characters, and for any left over. All must be in the alphabet.
constexpr void decode(std::string_view text, std::uint8_t* out) {
  const auto decode_group = [&out](const char* group) {
    const std::uint32_t bits =
        sextet(group[0]) << 18 | sextet(group[1]) << 12 | sextet(group[2]) << 6 | sextet(group[3]);
    for (const int shift : {16, 8, 0}) *out++ = static_cast<std::uint8_t>(bits >> shift);
  };
  for (; text.size() >= 4; text.remove_prefix(4)) decode_group(text.data());
  if (text.empty()) return;
  std::array last{kAlphabet[0], kAlphabet[0], kAlphabet[0], kAlphabet[0]};
  std::ranges::copy(text, last.begin());
  decode_group(last.data());
}

}  // namespace leadbyte::zappy::base64url
