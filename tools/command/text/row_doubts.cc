#include "tools/command/text/row_doubts.h"

#include <cstdlib>

#include "tools/command/failure.h"
#include "tools/command/text/digit_groups.h"

namespace leadbyte::tools {
namespace {

bool is_number(std::string_view cell) {
  cell = trim(cell);
  return cell.find_first_of("0123456789") < 3 &&
         cell.find_first_not_of("0123456789+-.eE") == std::string_view::npos &&
         cell.find_first_of("eE") != 0;
}

bool is_total(std::string_view cell) {
  cell = trim(cell);
  if (cell.ends_with(':')) cell.remove_suffix(1);
  if (cell.size() < 3 || cell.size() > 11 || is_digit(cell[0])) return false;
  constexpr std::array kLabels{U"total", U"totals", U"grand total", U"sum", U"summe", U"gesamt"};
  return std::ranges::count(kLabels, fold_case(cell)) != 0;
}

bool is_year(double number) { return number >= 1800 && number <= 2200; }

std::vector<double> numbers_in(const TableRow& row) {
  std::vector<double> numbers;
  for (const std::string& cell : row.kept()) {
    if (is_number(cell)) numbers.push_back(std::strtod(cell.c_str(), nullptr));
  }
  return numbers;
}

bool counts_up(const std::vector<double>& numbers) {
  return std::ranges::adjacent_find(numbers, [](double a, double b) { return b != a + 1; }) ==
         numbers.end();
}

/// pandas heads unnamed columns 0, 1, 2, after a cell for each index, which is empty unless that
/// has a name. A label before them is as likely in a row of data, so then the next row must differ.
bool numbers_columns_from_zero(const TableRow& row, const std::vector<double>& under) {
  const std::span<const std::string> cells = row.kept();
  const auto first = std::ranges::find_if(cells, is_number);
  for (auto cell = first; cell != cells.end(); ++cell) {
    if (trim(*cell) != std::to_string(cell - first)) return false;
  }
  const auto is_empty = [](const std::string& cell) { return trim(cell).empty(); };
  return std::all_of(cells.begin(), first, is_empty) ||
         (cells.end() - first > 1 && !counts_up(under));
}

std::string line_text(std::uint64_t line) { return "line " + std::to_string(line); }

}  // namespace

void RowDoubts::look_at(const TableRow& row) {
  if (++rows_ <= 2) (rows_ == 1 ? first_ : second_) = row;
  look_at_width(row);
  if (row.has_quoted_line_end) look_at_quotes(row);
  look_at_labels(row);
}

std::uint64_t RowDoubts::usual_width() const {
  return table_.header_cells != 0 ? table_.header_cells : first_.width;
}

void RowDoubts::look_at_width(const TableRow& row) {
  least_width_ = std::min(least_width_, row.width);
  greatest_width_ = std::max(greatest_width_, row.width);
  if (row.width == usual_width() || odd_line_ != 0) return;
  odd_line_ = row.line;
  odd_width_ = row.width;
}

bool RowDoubts::is_ragged() const {
  if (odd_line_ == 0) return false;
  const bool varies = least_width_ != greatest_width_;
  const bool lacks_cells = least_width_ < table_.header_names;
  const std::span<const std::string> cells = first_.kept();
  if (table_.delimiter == ' ') {
    // A last column of text, such as a file's name, may hold any number of words.
    return is_number(cells.back()) || (varies && lacks_cells);
  }
  // Some programs end every row but the header with a delimiter, or the header alone.
  const bool may_be_split = table_.delimiter == ',' && first_.width > usual_width() &&
                            table_.column < cells.size() && is_first_group(first_.chosen) &&
                            cells[table_.column].size() == 3 && is_number(cells[table_.column]);
  return varies || lacks_cells || may_be_split;
}

/// A stray quote that opens one cell and another that ends a later one make a cell of whole rows.
void RowDoubts::look_at_quotes(const TableRow& row) {
  const std::uint64_t width = usual_width();
  for (std::uint64_t place = 1; place <= std::min<std::uint64_t>(row.kept().size(), width);
       ++place) {
    std::string_view text = row.kept()[place - 1];
    const std::string_view first_line = up_to(text, is_line_end);
    if (first_line.size() == text.size()) continue;
    const auto cells_to_come = std::ranges::count(first_line, table_.delimiter.value_or('\n'));
    // Pass on to where the next cell of the column would be.
    const auto ends_cell = [&](char c) { return is_line_end(c) || c == table_.delimiter; };
    for (auto left = (table_.column + width - place) % width; left != 0 && !text.empty(); --left)
      text.remove_prefix(std::min(text.size(), up_to(text, ends_cell).size() + 1));
    const bool holds_rows = place + static_cast<std::uint64_t>(cells_to_come) == width &&
                            is_number(up_to(text, ends_cell));
    if (!holds_rows) has_true_quotes_ = true;
    if (holds_rows && swallowing_line_ == 0) swallowing_line_ = row.line;
  }
}

void RowDoubts::look_at_labels(const TableRow& row) {
  const std::span<const std::string> cells = row.kept();
  for (std::size_t i = 0; i < cells.size() && (rows_ == 1 || words_over_numbers_.any()); ++i) {
    words_over_numbers_[i] = rows_ == 1 ? !is_number(cells[i]) && could_be_heading(trim(cells[i]))
                                        : words_over_numbers_[i] && is_number(cells[i]);
  }
  words_over_numbers_ &= ~(~decltype(words_over_numbers_){} << cells.size());
  ends_in_total_ = std::ranges::any_of(cells, is_total);
  if (!ends_in_total_) return;
  ++totals_;
  total_line_ = row.line;
}

/// Its cell in the column was a number, or the row would have been refused.
bool RowDoubts::may_start_with_header() const {
  if (table_.header_cells != 0 || rows_ < 2 || first_.width == 1) return false;
  if (words_over_numbers_.any()) return true;
  const std::vector<double> headings = numbers_in(first_);
  const std::vector<double> under = numbers_in(second_);
  if (headings.empty() || under.empty()) return false;
  if (numbers_columns_from_zero(first_, under)) return true;
  // One number alone is more often a size, such as 2048, than a year to come.
  const bool has_years = std::ranges::all_of(headings, is_year) &&
                         (headings.size() > 1 || (headings[0] >= 1900 && headings[0] < 2040));
  if (has_years) return !std::ranges::all_of(under, is_year);
  const bool names_column = std::ranges::count(headings, static_cast<double>(table_.column)) != 0;
  return !is_number(first_.kept()[0]) && headings.size() > (names_column ? 1 : 2) &&
         counts_up(headings) && !counts_up(under);
}

std::string RowDoubts::describe_header() const {
  const std::string skip = "--skip-lines " + std::to_string(first_.line);
  const std::string number = std::to_string(table_.column);
  std::string text = line_text(first_.line) + " was read as data, but may be a header. For the " +
                     "column headed " + excerpt(trim(first_.chosen)) + ", give " + skip +
                     " --column " + number;
  for (std::size_t place = 1; place <= first_.kept().size(); ++place) {
    if (place == table_.column || trim(first_.kept()[place - 1]) != number) continue;
    return text + "; for the one headed " + excerpt(number) + ", " + skip + " --column " +
           std::to_string(place);
  }
  return text;
}

std::vector<std::string> RowDoubts::warnings() const {
  std::vector<std::string> all;
  if (may_start_with_header()) all.push_back(describe_header());
  if (is_ragged()) {
    all.push_back(line_text(odd_line_) + " has " + counted(odd_width_, "cell") + ", and the " +
                  (table_.header_cells != 0 ? "header " : "first row ") +
                  std::to_string(usual_width()) + ", so its columns may have shifted. Give each " +
                  "row all its cells, quote text that holds the delimiter, and write numbers " +
                  "without separators of thousands");
  }
  if (swallowing_line_ != 0 && !has_true_quotes_) {
    all.push_back(line_text(swallowing_line_) + " has a quote that makes one cell of what look " +
                  "like further rows. If quotes are plain text here, delete them: tr -d '\"'");
  }
  // Where several rows have that label, it is a category. `ls -l` starts with its total.
  const bool starts_with_total =
      table_.delimiter == ' ' && total_line_ == first_.line && first_.width < second_.width;
  if (totals_ == 1 && rows_ > 1 && ((has_ended_ && ends_in_total_) || starts_with_total)) {
    all.push_back(line_text(total_line_) + " was read as data, but may be a total. If it is, " +
                  "delete it: sed " + std::to_string(total_line_) + "d");
  }
  return all;
}

}  // namespace leadbyte::tools
