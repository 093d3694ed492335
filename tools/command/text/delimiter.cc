#include "tools/command/text/delimiter.h"

#include "tools/command/failure.h"
#include "tools/command/text/fields.h"

namespace leadbyte::tools {
namespace {

class Sample final : public Source {
 public:
  explicit Sample(std::string_view text) : text_(text) {}

  std::size_t read(std::span<char> room) override {
    const std::size_t size = text_.copy(room.data(), room.size());
    text_.remove_prefix(size);
    return size;
  }

 private:
  std::string_view text_;
};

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
  Sample sample{text};
  Lines lines{sample};
  Reading reading{delimiter};
  std::string cell;
  std::uint64_t cells = 0;
  try {
    while (!lines.ahead(1).empty() || cells != 0) {
      const Field field = read_field(lines, delimiter, &cell);
      if (cells == 0 && field.ends_row && field.is_blank) continue;
      ++cells;
      const bool is_first_row = reading.first_row_cells == 0;
      if (is_first_row && name != nullptr && is_like(cell, *name)) reading.has_name = true;
      if (!field.ends_row) continue;
      const bool may_be_cut = !is_whole && lines.ahead(1).empty();
      if (is_first_row) reading.first_row_cells = cells;
      if (cells != reading.first_row_cells && !may_be_cut) reading.is_regular = false;
      cells = 0;
    }
  } catch (const Failure&) {
    // A quoted cell may simply go on past the sample.
    if (is_whole || !lines.ahead(1).empty()) reading.is_regular = false;
    if (reading.first_row_cells == 0) reading.first_row_cells = cells + 1;
  }
  return reading;
}

/// Keeps the readings that have a quality, if any has.
void prefer(std::vector<Reading>& readings, bool Reading::*quality) {
  if (std::ranges::any_of(readings, quality))
    std::erase_if(readings, [=](const Reading& one) { return !(one.*quality); });
}

}  // namespace

std::optional<char> detect_delimiter(Lines& lines, const ColumnChoice& column) {
  const std::string_view text = lines.ahead(Lookahead::kMost).substr(0, Lookahead::kMost);
  if (const std::string_view first = up_to(text, is_line_end);
      first.size() == 5 && first.starts_with("sep=")) {
    const char declared = first.back();
    lines.skip_lines(lines.number());
    return declared;
  }
  std::vector<Reading> readings;
  for (const char delimiter : kDelimiters) {
    const Reading reading = try_delimiter(delimiter, text, text.size() < Lookahead::kMost,
                                          std::get_if<std::string>(&column));
    if (reading.first_row_cells > 1) readings.push_back(reading);
  }
  prefer(readings, &Reading::has_name);
  prefer(readings, &Reading::is_regular);
  if (readings.size() > 1) {
    throw Failure{"line " + std::to_string(lines.number()) + ": the cells could be separated by " +
                  excerpt({&readings[0].delimiter, 1}) + " or by " +
                  excerpt({&readings[1].delimiter, 1}) + "; say which with --delimiter"};
  }
  return readings.empty() ? std::nullopt : std::optional{readings[0].delimiter};
}

}  // namespace leadbyte::tools
