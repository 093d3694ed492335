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

inline constexpr auto kSextets = [] {
  std::array<std::uint8_t, 256> sextets{};
  for (std::size_t i = 0; i < kAlphabet.size(); ++i) {
    sextets[static_cast<std::uint8_t>(kAlphabet[i])] = static_cast<std::uint8_t>(i);
  }
  return sextets;
}();

constexpr std::uint32_t sextet(char character) {
  return kSextets[static_cast<std::uint8_t>(character)];
}

/// 1 or 0.
constexpr std::uint8_t is_foreign(char character) {
  const auto lacks = [](int code, int first, std::uint8_t count) {
    return static_cast<std::uint8_t>(static_cast<std::uint8_t>(code - first) >= count);
  };
  return lacks(character | 0x20, 'a', 26) & lacks(character, '0', 10) & lacks(character, '-', 1) &
         lacks(character, '_', 1);
}

constexpr std::uint64_t characters_for(std::uint64_t bytes) { return (4 * bytes + 2) / 3; }
/// The spare bits of a last character belong to no byte.
constexpr std::uint64_t bytes_in(std::uint64_t characters) { return 3 * characters / 4; }

/// The offset of the first character outside the alphabet, or the size if there is none.
constexpr std::size_t find_foreign(std::string_view text) {
  // With no table and no early exit, compilers vectorise the search of a good message.
  std::uint8_t any = 0;
  for (const char character : text) any |= is_foreign(character);
  if (any == 0) return text.size();
  return static_cast<std::size_t>(std::ranges::find_if(text, is_foreign) - text.begin());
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
