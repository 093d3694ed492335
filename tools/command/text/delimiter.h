#pragma once

#include "tools/command/text/cells.h"

namespace leadbyte::tools {

/// Those that are detected. ' ', for runs of blanks, must be asked for.
inline constexpr std::string_view kDelimiters = ",;\t|";

struct Delimiter {
  /// Nothing for a table of one column.
  std::optional<char> mark;
  /// A warning, if the mark may be a part of the numbers.
  std::string doubt{};
};

/// The delimiter that the layout or a spreadsheet's `sep=` line gives, or else the one that suits
/// the first rows. Passes that line. Throws Failure if two delimiters fit.
Delimiter find_delimiter(Lines& lines, const Layout& layout);

/// Whether a heading is `name`, apart from letter case and padding.
inline bool is_like(std::string_view heading, std::string_view name) {
  return fold_case(trim(heading)) == fold_case(trim(name));
}

}  // namespace leadbyte::tools
