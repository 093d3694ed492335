// Splits RFC 4180 text into fields. The usual CSV libraries hold each whole field in memory, or
// lack quoted line ends or line numbers; this one keeps only the start of a field, and only if
// asked.
#pragma once

#include <optional>
#include <string>

#include "tools/command/text/cells.h"

namespace leadbyte::tools {

struct Field {
  /// Whether it has nothing but spaces, and no quotes.
  bool is_blank = true;
  bool ends_row = false;
};

/// Reads a field and what ends it. `text`, unless null, gets more than a cell's limit of it,
/// without quotes. With no delimiter, a field is a whole row. Throws Failure for broken quoting.
Field read_field(Lines& lines, std::optional<char> delimiter, std::string* text);

}  // namespace leadbyte::tools
