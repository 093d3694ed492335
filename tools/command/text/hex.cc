#include "tools/command/text/hex.h"

#include <charconv>

#include "tools/command/failure.h"
#include "tools/command/text/hex_kinds.h"
#include "tools/command/text/unicode.h"

namespace leadbyte::tools {
namespace {

std::size_t separator_length(std::string_view text) {
  for (const std::string_view mark : {"\r\n", "\n", "\r", ",", ":", "0x", "0X", "\\x"}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return std::string_view{"[]{}();`"}.find(text[0]) != std::string_view::npos ? 1
                                                                              : space_length(text);
}

/// How many of the first two characters are hex digits, and their value.
std::size_t read_digits(std::string_view text, std::uint8_t& byte) {
  const char* const end = text.data() + std::min<std::size_t>(2, text.size());
  return static_cast<std::size_t>(std::from_chars(text.data(), end, byte, 16).ptr - text.data());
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
  if (text_.offset() == 0) {
    start_ = text_.ensure(1024).substr(0, 1024);
    refuse_false_hex(start_);
  }
  std::size_t size = 0;
  while (size < room.size()) {
    const std::string_view text = text_.ensure(5);
    if (text.empty()) break;
    std::uint8_t byte = 0;
    // A prefix or a dash that belongs to the byte, and then its digits.
    const bool has_prefix = text.starts_with("0x") || text.starts_with("0X");
    const std::size_t before = has_prefix ? 2 : follows_byte_ && text[0] == '-' ? 1 : 0;
    const std::size_t digits = read_digits(text.substr(before), byte);
    const std::string_view after = text.substr(before + digits);
    const bool is_byte = digits == 2 || (has_prefix && digits == 1 &&
                                         (after.empty() || separator_length(after) != 0));
    if (is_byte) {
      room[size++] = static_cast<char>(byte);
      text_.consume(before + digits);
    } else if (const std::size_t length = separator_length(text); length != 0) {
      line_ += is_line_end(text[0]) ? 1U : 0U;
      text_.consume(length);
    } else if (size != 0) {
      break;  // The good bytes go first.
    } else {
      refuse();
    }
    follows_byte_ = is_byte;
  }
  return size;
}

void HexSource::refuse() {
  const std::string_view word = up_to(text_.ensure(64), is_white_space);
  throw Failure{"line " + std::to_string(line_) + ": " + excerpt(word) +
                " does not start with a byte in hex, which takes two of the digits 0-9 and a-f" +
                advise_on_hex(start_)};
}

}  // namespace leadbyte::tools
