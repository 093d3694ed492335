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

/// The start of `text` in quotes, with each byte that is not printable ASCII escaped.
std::string excerpt(std::string_view text);

/// All of `text`, with only its control characters escaped.
std::string printable(std::string_view text);

/// "cannot ACTION NAME: REASON", with the reason from errno.
[[noreturn]] void fail_io(std::string_view action, std::string_view file);

/// What a decoding error means, in a few words.
std::string_view explain(Error error);

}  // namespace leadbyte::tools
