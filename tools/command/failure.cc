#include "tools/command/failure.h"

#include <cerrno>
#include <iostream>
#include <system_error>

#include "tools/command/text/hex.h"
#include "tools/command/text/unicode.h"

namespace leadbyte::tools {
namespace {

/// Control characters, and those that reorder or hide the text around them.
bool acts_on_display(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x061C || code == 0x200B ||
         code == 0x200E || code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF;
}

}  // namespace

std::string printable(std::string_view text, bool keeps_layout) {
  std::string safe;
  while (!text.empty()) {
    const Character next = first_character(text);
    const std::string_view bytes = text.substr(0, next.size);
    if ((next.code && !acts_on_display(*next.code)) ||
        (keeps_layout && (bytes == "\n" || bytes == "\t"))) {
      safe += bytes;
    } else {
      safe += bytes == "\t"   ? "\\t"
              : bytes == "\n" ? "\\n"
                              : "\\x" + to_hex(view_bytes(bytes), "\\x");
    }
    text.remove_prefix(next.size);
  }
  return safe;
}

std::string excerpt(std::string_view text) {
  const std::string_view start = whole_characters(text, 48);
  return "'" + printable(start) + (start.size() < text.size() ? "...'" : "'");
}

void warn(std::string_view message) { std::cerr << "leadbyte: warning: " << message << '\n'; }

void fail_io(std::string_view action, std::string_view file) {
  const std::string reason = std::generic_category().message(errno);
  throw Failure{"cannot " + std::string{action} + " " + printable(file) + ": " + reason};
}

std::string describe_command_limit(Format format) {
  const bool is_signed = info(format).kind == ValueKind::signed_integer;
  const std::string range = info(format).has_infinity
                                ? (is_signed ? "-(2^63 - 1) to 2^63 - 2" : "0 to 2^64 - 2")
                                : (is_signed ? "-2^63 to 2^63 - 1" : "0 to 2^64 - 1");
  return "which handles 64 bits (" + range + "). " + std::string{name(format)} +
         " itself has no limit" +
         (info(format).has_infinity
              ? ""
              : ", and the library's encode_big and decode_big take any size");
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
