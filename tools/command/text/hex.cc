#include "tools/command/text/hex.h"

#include <charconv>

#include "tools/command/failure.h"
#include "tools/command/text/unicode.h"

namespace leadbyte::tools {
namespace {

std::size_t separator_length(std::string_view text) {
  for (const std::string_view mark : {"\r\n", "\n", "\r", ",", ":", "0x", "0X", "\\x"}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return space_length(text);
}

}  // namespace

std::string to_hex(Bytes bytes, std::string_view separator) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text;
  for (const std::uint8_t byte : bytes) {
    if (!text.empty()) text += separator;
    text += kDigits[byte / 16];
    text += kDigits[byte % 16];
  }
  return text;
}

std::size_t HexSource::read(std::span<char> room) {
  std::size_t size = 0;
  while (size < room.size()) {
    const std::string_view text = text_.ensure(4);
    if (text.empty()) break;
    std::uint8_t byte = 0;
    const char* const pair = text.data();
    if (text.size() >= 2 && std::from_chars(pair, pair + 2, byte, 16).ptr == pair + 2) {
      room[size++] = static_cast<char>(byte);
      text_.consume(2);
    } else if (const std::size_t length = separator_length(text); length != 0) {
      line_ += is_line_end(text[0]) ? 1U : 0U;
      text_.consume(length);
    } else if (size != 0) {
      break;  // The good bytes go first.
    } else {
      const std::string_view pair_text =
          text.substr(0, std::min<std::size_t>(2, text.find_first_of("\r\n")));
      throw Failure{"line " + std::to_string(line_) + ": " + excerpt(pair_text) +
                    " is not a byte in hex, which takes two of the digits 0-9 and a-f"};
    }
  }
  return size;
}

}  // namespace leadbyte::tools
