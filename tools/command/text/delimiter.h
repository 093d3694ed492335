#pragma once

#include "tools/command/text/cells.h"

namespace leadbyte::tools {

inline constexpr std::string_view kDelimiters = ",;\t|";

/// The delimiter of the table that `lines` is at, judged by its first rows, or nothing if it has
/// one column. Passes a spreadsheet's `sep=` line. Throws Failure if two delimiters fit.
std::optional<char> detect_delimiter(Lines& lines, const ColumnChoice& column);

/// Whether a heading is `name`, apart from letter case and padding.
inline bool is_like(std::string_view heading, std::string_view name) {
  return fold_case(trim(heading)) == fold_case(trim(name));
}

}  // namespace leadbyte::tools
