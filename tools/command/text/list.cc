// Numbers on lines of their own, or several to a line. Refuses a layout that could be read in two
// ways, and warns of one that is only suspicious.
#include "tools/command/failure.h"
#include "tools/command/text/cells.h"
#include "tools/command/text/digit_groups.h"
#include "tools/command/text/file_kinds.h"

namespace leadbyte::tools {
namespace {

constexpr std::string_view kHowToPick = "take one column with --column NAME or --column N";

constexpr bool is_delimiter(char c) { return c == ',' || c == ';'; }
constexpr bool ends_cell(char c) { return is_white_space(c) || is_delimiter(c); }

/// What lies between two numbers, or between one and an end of its line.
struct Gap {
  std::uint64_t delimiters = 0;
  std::uint64_t tabs = 0;
  std::uint64_t spaces = 0;

  /// Beside a comma or a semicolon, a tab is only padding.
  [[nodiscard]] std::uint64_t separators() const { return delimiters != 0 ? delimiters : tabs; }
};

/// What a line would be as a row of a table.
struct Row {
  std::uint64_t numbers = 0;
  std::uint64_t empty_cells = 0;
  bool has_tabs = false;
  bool has_delimiters = false;
  /// Its numbers could be the groups of one, as in "12 345 678".
  bool is_grouped = false;

  [[nodiscard]] std::uint64_t cells() const { return numbers + empty_cells; }
};

class ListReader final : public CellReader {
 public:
  using CellReader::CellReader;

  std::optional<std::string_view> next() override;
  std::string_view plain_lines() override;
  void pass_plain_lines(std::size_t size, std::uint64_t lines) override;
  [[nodiscard]] std::vector<std::string> warnings() const override;

 private:
  std::string advise(std::string_view text) override;
  [[nodiscard]] std::string advise_on_spaces() const;
  std::string_view take_cell();
  void check_commas(std::string_view rest, std::string_view cell);
  void check_spaced_digits(std::string_view rest, std::string_view cell);
  void add_number(std::string_view cell);
  void finish_line();
  void check_for_table();

  Gap gap_;
  Row row_;
  std::uint64_t leading_tabs_ = 0;
  bool has_empty_quotes_ = false;
  /// Within numbers that are known to be separated by bare commas.
  bool is_in_list_ = false;
  std::string line_start_;

  /// The last line with numbers, and the last with several.
  Row row_before_;
  Row last_long_row_;
  bool has_several_rows_ = false;
  std::uint64_t first_ragged_line_ = 0;
  std::uint64_t first_grouped_line_ = 0;
  std::uint64_t grouped_lines_ = 0;
  /// Since the first grouped line, a number has been written without separators of thousands.
  bool has_ungrouped_number_ = false;
};

std::optional<std::string_view> ListReader::next() {
  for (std::string_view rest = lines_.ahead(); !rest.empty(); rest = lines_.ahead()) {
    if (is_line_end(rest[0])) {
      if (row_.numbers == 0) note_blank_line(lines_.number());
      finish_line();
      lines_.pass_line_end();
    } else if (const std::size_t length = space_length(rest); length != 0) {
      ++(rest[0] == '\t' ? gap_.tabs : gap_.spaces);
      lines_.consume(length);
      is_in_list_ = false;
    } else if (is_delimiter(rest[0])) {
      ++gap_.delimiters;
      lines_.consume(1);
    } else {
      if (row_.numbers == 0) line_start_ = up_to(rest.substr(0, 64), is_line_end);
      // A cell may be refused as it is taken, but empty quotes are no cell.
      const std::uint64_t last_cell_line = std::exchange(cell_line_, lines_.number());
      const std::string_view cell = take_cell();
      if (cell.empty()) {
        has_empty_quotes_ = true;
        cell_line_ = last_cell_line;
        continue;
      }
      add_number(cell);
      return cell;
    }
  }
  finish_line();
  return std::nullopt;
}

void ListReader::add_number(std::string_view cell) {
  note_cell(lines_.number());
  const bool is_first = row_.numbers == 0;
  if (has_empty_quotes_ || (is_first ? gap_.delimiters > 0 : gap_.separators() > 1)) {
    refuse(cell, "follows an empty cell; " + std::string{kHowToPick});
  }
  if (is_first) {
    leading_tabs_ = gap_.tabs;
    row_.is_grouped = is_first_group(cell);
  } else {
    row_.has_delimiters = row_.has_delimiters || gap_.delimiters != 0;
    row_.has_tabs = row_.has_tabs || (gap_.delimiters == 0 && gap_.tabs != 0);
    row_.is_grouped =
        row_.is_grouped && gap_.separators() == 0 && gap_.spaces == 1 && leading_digits(cell) == 3;
  }
  has_ungrouped_number_ =
      has_ungrouped_number_ || (grouped_lines_ != 0 && leading_digits(cell) > 4);
  ++row_.numbers;
  gap_ = {};
}

void ListReader::finish_line() {
  if (row_.numbers != 0) {
    // At the ends of a line with commas, tabs are indentation.
    const bool has_delimiters = row_.has_delimiters || gap_.delimiters != 0;
    row_.empty_cells = has_delimiters ? gap_.delimiters : leading_tabs_ + gap_.tabs;
    check_for_table();
    if (row_.numbers > 1 && row_.is_grouped && !layout_.flattens && grouped_lines_++ == 0)
      first_grouped_line_ = cell_line_;
    has_several_rows_ = row_before_.numbers != 0;
    row_before_ = row_;
    if (row_.numbers > 1) last_long_row_ = row_;
  }
  row_ = {};
  gap_ = {};
  has_empty_quotes_ = is_in_list_ = false;
}

void ListReader::check_for_table() {
  const Row& before = row_before_;
  const bool has_same_cells =
      row_.cells() == before.cells() && std::max(row_.numbers, before.numbers) > 1;
  if (layout_.flattens) {
    // A list may end each line but its last with a comma.
    const bool lacks_cell =
        row_.numbers < before.numbers || (row_.numbers > before.numbers && row_.has_tabs);
    if (has_same_cells && lacks_cell) {
      refuse(line_start_, "and the line before have as many cells, but one has an empty cell; " +
                              std::string{kHowToPick});
    }
    return;
  }
  const bool repeats_long_row = row_.numbers > 1 && row_.numbers == last_long_row_.numbers;
  if (has_same_cells || (repeats_long_row && (row_.numbers == before.numbers || row_.has_tabs))) {
    refuse(line_start_,
           "has " + std::to_string(has_same_cells ? row_.cells() : row_.numbers) +
               " cells, like a line before, so this looks like a table of several columns; " +
               std::string{kHowToPick} + ", or read it row by row with --flatten" +
               advise_on_spaces());
  }
  if (repeats_long_row && first_ragged_line_ == 0) first_ragged_line_ = cell_line_;
}

std::string_view ListReader::take_cell() {
  const std::string_view rest = lines_.ahead().substr(0, 2 * Lines::kLongestCell);
  if (const char quote = rest[0]; quote == '"' || quote == '\'') {
    const std::string_view inside = up_to(rest.substr(1, Lines::kLongestCell),
                                          [quote](char c) { return c == quote || is_line_end(c); });
    const std::string_view after = rest.substr(inside.size() + 1);
    if (after.starts_with(quote) &&
        (after.size() == 1 || ends_cell(after[1]) || space_length(after.substr(1)) != 0)) {
      lines_.consume(inside.size() + 2);
      return trim(inside);
    }
  }
  const std::string_view cell = up_to(rest, ends_cell);
  refuse_if_too_long(cell);
  check_commas(rest, cell);
  check_spaced_digits(rest, cell);
  lines_.consume(cell.size());
  return trim(cell);
}

void ListReader::check_commas(std::string_view rest, std::string_view cell) {
  const std::string_view after = rest.substr(cell.size());
  const bool joins_digits =
      is_digit(cell.back()) && after.size() > 1 && after[0] == ',' && is_digit(after[1]);
  if (!joins_digits || is_in_list_ || layout_.flattens) return;
  const std::string_view joined = up_to(rest, [](char c) { return c != ',' && ends_cell(c); });
  if (may_be_one_number(joined)) {
    refuse(joined,
           "is ambiguous: the comma may separate thousands, decimals or numbers. Write one "
           "number without it, or put a space after it; if this is a table of several columns, " +
               std::string{kHowToPick});
  }
  is_in_list_ = true;
}

/// "5 300" is two numbers, but nobody writes two as "70 000".
void ListReader::check_spaced_digits(std::string_view rest, std::string_view cell) {
  const std::string_view after = rest.substr(cell.size());
  if (!layout_.flattens && after.starts_with(" 0") && leading_digits(after.substr(1)) == 3 &&
      is_first_group(cell)) {
    refuse(
        rest.substr(0, cell.size() + 4),
        "is ambiguous: the space may separate thousands or numbers. Write one number without it, "
        "or two on separate lines");
  }
}

std::string ListReader::advise(std::string_view text) {
  const std::string_view line = trim(line_start_);
  if (line.starts_with('{')) return "; of JSON, only a flat array of numbers is read";
  if (is_psql_decoration(line)) return kPsqlAdvice;
  std::string advice = row_before_.numbers == 0 ? advise_on_header(text) : "";
  if (line.find('|') != std::string_view::npos ||
      (line.find_first_of(",;\t") != std::string_view::npos && line.size() > text.size() + 2)) {
    advice += "; if this is a table of several columns, " + std::string{kHowToPick};
  }
  return advice + advise_on_spaces();
}

std::string ListReader::advise_on_spaces() const {
  const std::string_view line = trim(line_start_);
  const bool has_only_spaces = line.find(' ') != std::string_view::npos &&
                               line.find_first_of(",;\t|") == std::string_view::npos;
  return has_only_spaces ? kSpacesAdvice : "";
}

std::vector<std::string> ListReader::warnings() const {
  std::vector<std::string> all = CellReader::warnings();
  const std::string way_out =
      ", which was read as separate numbers. If that is right, --flatten says so";
  if (grouped_lines_ > 1 || (grouped_lines_ == 1 && has_several_rows_ && !has_ungrouped_number_)) {
    all.push_back("line " + std::to_string(first_grouped_line_) +
                  " may be one number with spaces between its thousands" + way_out);
  } else if (first_ragged_line_ != 0) {
    all.push_back("line " + std::to_string(first_ragged_line_) +
                  " may be a row of a table with empty cells" + way_out);
  }
  return all;
}

std::string_view ListReader::plain_lines() {
  const std::string_view rest = lines_.ahead();
  const bool is_plain =
      row_.numbers == 1 && leading_tabs_ == 0 && !rest.empty() && is_line_end(rest[0]);
  const bool needs_digits = grouped_lines_ == 1 && !has_ungrouped_number_;
  return is_plain && !needs_digits ? rest : std::string_view{};
}

void ListReader::pass_plain_lines(std::size_t size, std::uint64_t lines) {
  if (lines == 0) return;
  lines_.consume(size, lines);
  cell_line_ = lines_.number();
  row_before_ = row_ = {.numbers = 1};
  is_in_list_ = false;
  line_start_.clear();
}

}  // namespace

std::unique_ptr<CellReader> read_as_list(Lines& lines, const Layout& layout) {
  return std::make_unique<ListReader>(lines, layout);
}

}  // namespace leadbyte::tools
