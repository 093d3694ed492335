#include "tools/failure.h"

#include <cerrno>
#include <system_error>

#include "tools/text/hex.h"

namespace leadbyte::tools {
namespace {

std::string escape(std::string_view text, bool keeps_unicode) {
  std::string safe;
  std::uint8_t before = 0;
  for (const std::uint8_t byte : as_bytes(text)) {
    // In UTF-8, C2 80 to C2 9F are control characters too.
    const bool is_control = byte < 0x20 || byte == 0x7F || (before == 0xC2 && byte < 0xA0);
    if (byte == '\t') {
      safe += "\\t";
    } else if (is_control || (byte >= 0x80 && !keeps_unicode)) {
      safe += "\\x" + to_hex({&byte, 1});
    } else {
      safe += static_cast<char>(byte);
    }
    before = byte;
  }
  return safe;
}

}  // namespace

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 48;
  return "'" + escape(text.substr(0, kLongest), false) + (text.size() > kLongest ? "...'" : "'");
}

std::string printable(std::string_view text) { return escape(text, true); }

void fail_io(std::string_view action, std::string_view file) {
  const std::string reason = std::generic_category().message(errno);
  throw Failure{"cannot " + std::string{action} + " " + printable(file) + ": " + reason};
}

std::string_view explain(Error error) {
  switch (error) {
    case Error::truncated: return "the input ends too soon";
    case Error::overlong: return "the value has a shorter encoding";
    case Error::overflow: return "the value does not fit the output type";
    case Error::invalid_character: return "a character is not allowed there";
    case Error::inexact: return "no double holds the value exactly";
    case Error::invalid_instruction: return "a contraction cannot be repeated";
    default: return name(error);
  }
}

}  // namespace leadbyte::tools
