// The ways in which the command fails, and the wording of its messages.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "leadbyte/types.h"

namespace leadbyte::tools {

/// Bad data or failed I/O: exit status 1.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Exit status 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// `text` with its control characters, and any bytes that are not UTF-8, escaped. To keep its
/// layout, line feeds and tabs stay.
std::string printable(std::string_view text, bool keeps_layout = false);

/// The start of that, in quotes.
std::string excerpt(std::string_view text);

/// As in "1 line" and "2 lines".
inline std::string counted(std::uint64_t count, const std::string& thing) {
  return std::to_string(count) + " " + thing + (count == 1 ? "" : "s");
}

/// Writes a line to standard error.
void warn(std::string_view message);

/// "cannot ACTION NAME: REASON", with the reason from errno.
[[noreturn]] void fail_io(std::string_view action, std::string_view file);

/// What a decoding error means, in a few words.
std::string_view explain(Error error);

/// Whether a format has integers beyond 64 bits.
constexpr bool has_any_size(Format format) {
  return format >= Format::ubnatural && format <= Format::ubeinteger;
}

/// "which handles ...", to follow a mention of the command, for such a format.
std::string describe_command_limit(Format format);

}  // namespace leadbyte::tools
