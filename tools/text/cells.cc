#include "tools/text/cells.h"

#include "tools/failure.h"
#include "tools/text/unicode.h"

namespace leadbyte::tools {
namespace {

static_assert(2 * CellReader::kLongestCell <= Lookahead::kMost);

constexpr std::string_view kHowToCut =
    "take one column with, for example, `cut -d, -f2` or `awk '{print $2}'`";

constexpr bool is_delimiter(char c) { return c == ',' || c == ';'; }
constexpr bool ends_cell(char c) { return is_white_space(c) || is_delimiter(c); }

template <class Predicate>
std::string_view up_to(std::string_view text, Predicate is_end) {
  return {text.begin(), std::ranges::find_if(text, is_end)};
}

std::size_t leading_digits(std::string_view text) {
  return up_to(text, [](char c) { return !is_digit(c); }).size();
}

/// Whether `text` could be the digits before the first separator of thousands.
bool is_first_group(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return !text.empty() && text.size() <= 3 && leading_digits(text) == text.size() && text[0] != '0';
}

/// Whether text with bare commas could be one number: with a decimal comma, or with digits in
/// groups of three, or of two as in India.
bool may_be_one_number(std::string_view text) {
  constexpr std::ptrdiff_t kMostCommas = 9;
  if (text.ends_with(',')) text.remove_suffix(1);
  const std::ptrdiff_t commas = std::ranges::count(text, ',');
  const std::string_view first = text.substr(0, text.find(','));
  if (commas == 1) {
    return text.find_first_of("xX") == std::string_view::npos && std::ranges::count(text, '.') != 2;
  }
  if (commas > kMostCommas || !is_first_group(first)) return false;
  std::size_t digits = 0;
  for (std::size_t at = first.size(); at < text.size(); at = text.find(',', at + 1)) {
    digits = leading_digits(text.substr(at + 1));
    if (digits != 2 && digits != 3) return false;
  }
  return digits == 3;
}

}  // namespace

CellReader::CellReader(Source& text, Layout layout) : text_(text), flattens_(layout.flattens) {
  skip_lines(layout.skipped_lines);
}

void CellReader::skip_lines(std::uint64_t count) {
  while (line_ <= count && !ahead().empty()) {
    const std::string_view rest = ahead();
    const std::size_t size = up_to(rest, is_line_end).size();
    text_.consume(size);
    if (size < rest.size()) pass_line_end();
  }
}

void CellReader::pass_line_end() {
  finish_line();
  text_.consume(ahead().starts_with("\r\n") ? 2 : 1);
  ++line_;
}

void CellReader::finish_line() {
  const std::uint64_t cells = current_.cells;
  if (cells > 1 && cells == cells_on_line_before_ && !flattens_) {
    refuse(line_start_, "has " + std::to_string(cells) +
                            " numbers, like the line before, so this looks like a table of several "
                            "columns; " +
                            std::string{kHowToCut} + ", or read it row by row with --flatten");
  }
  if (cells != 0) cells_on_line_before_ = cells;
  current_ = {};
}

std::optional<std::string_view> CellReader::next() {
  for (std::string_view rest = ahead(); !rest.empty(); rest = ahead()) {
    if (is_line_end(rest[0])) {
      pass_line_end();
    } else if (const std::size_t length = space_length(rest); length != 0) {
      text_.consume(length);
      current_.is_in_list = false;
    } else if (is_delimiter(rest[0])) {
      text_.consume(1);
      current_.has_empty_cell = current_.has_empty_cell || current_.expects_cell;
      current_.expects_cell = true;
    } else {
      if (current_.cells == 0) line_start_ = up_to(rest.substr(0, 64), is_line_end);
      const std::string_view cell = take_cell();
      if (cell.empty()) {
        current_.has_empty_cell = true;
        continue;
      }
      if (current_.has_empty_cell) refuse(cell, "follows an empty cell; " + std::string{kHowToCut});
      ++current_.cells;
      current_.expects_cell = false;
      return cell;
    }
  }
  finish_line();
  return std::nullopt;
}

std::string_view CellReader::take_cell() {
  const std::string_view rest = ahead().substr(0, 2 * kLongestCell);
  if (const char quote = rest[0]; quote == '"' || quote == '\'') {
    const std::string_view inside = up_to(rest.substr(1, kLongestCell),
                                          [quote](char c) { return c == quote || is_line_end(c); });
    const std::string_view after = rest.substr(inside.size() + 1);
    if (after.starts_with(quote) &&
        (after.size() == 1 || ends_cell(after[1]) || space_length(after.substr(1)) != 0)) {
      text_.consume(inside.size() + 2);
      return trim(inside);
    }
  }
  const std::string_view cell = up_to(rest, ends_cell);
  if (cell.size() > kLongestCell) {
    refuse(cell,
           "is longer than " + std::to_string(kLongestCell) + " bytes, the limit for one number");
  }
  check_commas(rest, cell);
  check_spaced_digits(rest, cell);
  text_.consume(cell.size());
  return trim(cell);
}

void CellReader::check_commas(std::string_view rest, std::string_view cell) {
  const std::string_view after = rest.substr(cell.size());
  const bool joins_digits =
      is_digit(cell.back()) && after.size() > 1 && after[0] == ',' && is_digit(after[1]);
  if (!joins_digits || current_.is_in_list || flattens_) return;
  const std::string_view joined = up_to(rest, [](char c) { return c != ',' && ends_cell(c); });
  if (may_be_one_number(joined)) {
    refuse(joined,
           "is ambiguous: the comma may separate thousands, decimals or numbers. Write one "
           "number without it, or put a space after it; if this is a table of several columns, " +
               std::string{kHowToCut});
  }
  current_.is_in_list = true;
}

/// "5 300" is two numbers, but nobody writes two as "70 000".
void CellReader::check_spaced_digits(std::string_view rest, std::string_view cell) {
  const std::string_view after = rest.substr(cell.size());
  if (!flattens_ && after.starts_with(" 0") && leading_digits(after.substr(1)) == 3 &&
      is_first_group(cell)) {
    refuse(
        rest.substr(0, cell.size() + 4),
        "is ambiguous: the space may separate thousands or numbers. Write one number without it, "
        "or two on separate lines");
  }
}

void CellReader::refuse(std::string_view text, std::string_view cause, bool is_foreign) {
  std::string message =
      "line " + std::to_string(line_) + ": " + excerpt(text) + " " + std::string{cause};
  if (is_foreign && cells_on_line_before_ == 0) {
    message += "; if this line is a title or header, pass over it with --skip-lines " +
               std::to_string(line_);
  }
  const bool has_columns = trim(line_start_).find_first_of(",;\t") != std::string_view::npos;
  if (is_foreign && has_columns && trim(line_start_).size() > text.size() + 2) {
    message += "; if this is a table of several columns, " + std::string{kHowToCut};
  }
  throw Failure{message};
}

std::string_view CellReader::plain_lines() {
  const std::string_view rest = ahead();
  return current_.cells == 1 && !rest.empty() && is_line_end(rest[0]) ? rest : std::string_view{};
}

void CellReader::pass_plain_lines(std::size_t size, std::uint64_t lines) {
  if (lines == 0) return;
  text_.consume(size);
  line_ += lines;
  cells_on_line_before_ = 1;
  current_ = {.cells = 1, .expects_cell = false};
  line_start_.clear();
}

}  // namespace leadbyte::tools
