#include "tools/command/text/delimiter.h"

#include "tools/command/failure.h"
#include "tools/command/text/digit_groups.h"
#include "tools/command/text/fields.h"

namespace leadbyte::tools {
namespace {

/// How a table's first rows look when split at one delimiter.
struct Reading {
  char delimiter;
  std::uint64_t first_row_cells = 0;
  bool has_name = false;
  /// The rows are well quoted, and all have as many cells.
  bool is_regular = true;
};

Reading try_delimiter(char delimiter, std::string_view text, bool is_whole,
                      const std::string* name) {
  TextSource sample{text};
  Lines lines{sample};
  Reading reading{delimiter};
  TableRow row;
  const CellVisitor look_for_name = [&](std::uint64_t, const std::string& cell) {
    if (reading.first_row_cells == 0 && name != nullptr && is_like(cell, *name))
      reading.has_name = true;
  };
  try {
    while (!lines.ahead(1).empty()) {
      read_row(lines, delimiter, 0, row, look_for_name);
      if (row.filled_width == 0) continue;
      const bool may_be_cut = !is_whole && lines.ahead(1).empty();
      if (reading.first_row_cells == 0) reading.first_row_cells = row.width;
      if (row.width != reading.first_row_cells && !may_be_cut) reading.is_regular = false;
    }
  } catch (const Failure&) {
    // A quoted cell may simply go on past the sample.
    if (is_whole || !lines.ahead(1).empty()) reading.is_regular = false;
    if (reading.first_row_cells == 0) reading.first_row_cells = row.width;
  }
  return reading;
}

/// Keeps the readings that have a quality, if any has.
void prefer(std::vector<Reading>& readings, bool Reading::*quality) {
  if (std::ranges::any_of(readings, quality))
    std::erase_if(readings, [=](const Reading& one) { return !(one.*quality); });
}

/// Whether each comma of a line stands between digits, as in 3,50 or 1,234.
bool has_commas_only_in_numbers(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] != ',') continue;
    if (at == 0 || !is_digit(line[at - 1]) || leading_digits(line.substr(at + 1)) == 0)
      return false;
  }
  return true;
}

/// The warning for a comma that was taken for the delimiter, if it may belong to the numbers: where
/// another delimiter splits the first row too, or the row is one number under one heading.
std::string doubt_comma(const Lines& lines, std::string_view text, std::optional<char> other,
                        const ColumnChoice& column) {
  const std::size_t start = std::min(text.size(), text.find_first_not_of(kWhiteSpace));
  const std::string_view row = trim(up_to(text.substr(start), is_line_end));
  if (std::holds_alternative<std::string>(column) || !has_commas_only_in_numbers(row)) return {};
  const std::string_view heading = lines.last_skipped();
  const bool is_one_number = std::get<std::uint64_t>(column) == 1 && !trim(heading).empty() &&
                             heading.find(',') == std::string_view::npos &&
                             row.find_first_not_of("0123456789,.+-") == std::string_view::npos &&
                             may_be_one_number(row);
  if (!other && !is_one_number) return {};
  const auto blank_lines = std::ranges::count(text.substr(0, start), '\n');
  return "line " + std::to_string(lines.number() + static_cast<std::uint64_t>(blank_lines)) +
         " was split at its commas, but they may mark decimals or thousands in " + excerpt(row) +
         (other ? ", with " + excerpt({&*other, 1}) + " between the cells" : "") +
         ". Say what separates the cells with --delimiter, or delete commas that mark thousands: "
         "tr -d ,";
}

}  // namespace

Delimiter find_delimiter(Lines& lines, const Layout& layout) {
  const std::string_view text = lines.ahead(Lookahead::kMost).substr(0, Lookahead::kMost);
  if (const std::string_view first = up_to(text, is_line_end);
      first.size() == 5 && first.starts_with("sep=")) {
    const char declared = first.back();
    lines.consume(first.size());
    if (!lines.ahead(1).empty()) lines.pass_line_end();
    return {layout.delimiter.value_or(declared)};
  }
  if (layout.delimiter) return {layout.delimiter};
  const ColumnChoice& column = *layout.column;
  std::vector<Reading> readings;
  for (const char delimiter : kDelimiters) {
    const Reading reading = try_delimiter(delimiter, text, text.size() < Lookahead::kMost,
                                          std::get_if<std::string>(&column));
    if (reading.first_row_cells > 1) readings.push_back(reading);
  }
  const std::optional<char> second =
      readings.size() > 1 ? std::optional{readings[1].delimiter} : std::nullopt;
  prefer(readings, &Reading::has_name);
  prefer(readings, &Reading::is_regular);
  if (readings.size() > 1) {
    throw Failure{"line " + std::to_string(lines.number()) + ": the cells could be separated by " +
                  excerpt({&readings[0].delimiter, 1}) + " or by " +
                  excerpt({&readings[1].delimiter, 1}) + "; say which with --delimiter"};
  }
  if (readings.empty()) return {};
  const char mark = readings[0].delimiter;
  return {mark, mark == ',' ? doubt_comma(lines, text, second, column) : ""};
}

}  // namespace leadbyte::tools
