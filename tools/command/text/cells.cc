#include "tools/command/text/cells.h"

#include "tools/command/failure.h"
#include "tools/command/text/file_kinds.h"

namespace leadbyte::tools {

static_assert(2 * Lines::kLongestCell <= Lookahead::kMost);

bool could_be_heading(std::string_view text) {
  const std::size_t start = text.find_first_not_of("+-.$");
  if (text.empty() || text[0] == '[' || text[0] == '{' ||
      (start != std::string_view::npos && is_digit(text[start]))) {
    return false;
  }
  constexpr std::array kMissing{U"null", U"nan", U"na", U"n/a", U"#n/a", U"none", U"\\n"};
  return std::ranges::count(kMissing, fold_case(text)) == 0;
}

void Lines::skip_lines(std::uint64_t count) {
  for (std::uint64_t kept_line = 0; number_ <= count && !ahead().empty();) {
    const std::string_view rest = ahead();
    const std::size_t size = up_to(rest, is_line_end).size();
    if (std::exchange(kept_line, number_) != number_)
      last_skipped_ = rest.substr(0, std::min(size, kLongestCell));
    consume(size);
    if (size < rest.size()) pass_line_end();
  }
}

void CellReader::note_cell(std::uint64_t line) {
  cell_line_ = line;
  count_last_blank_lines();
}

void CellReader::note_blank_line(std::uint64_t line) {
  if (layout_.blank_lines == BlankLines::refuse)
    refuse_line(line, "the line is blank, which may stand for a null");
  if (first_blank_line_ == 0) first_blank_line_ = line;
  ++blank_lines_since_cell_;
}

std::vector<std::string> CellReader::warnings() const {
  if (cell_line_ == 0 && layout_.skipped_lines != 0) {
    return {"no values are left after skipping " + counted(layout_.skipped_lines, "line")};
  }
  if (blank_lines_ == 0 || layout_.blank_lines != BlankLines::warn) return {};
  return {
      "skipped " + counted(blank_lines_, "blank line") + ", the first at line " +
      std::to_string(first_blank_line_) +
      ". If those are nulls, later values have shifted; choose with --blank-lines skip or refuse"};
}

std::string CellReader::advise_on_header(std::string_view text) {
  const std::string_view rest = lines_.ahead().substr(0, 2 * Lines::kLongestCell);
  // A table's reader has passed the row already.
  const std::size_t line_end = lines_.number() == cell_line_ ? rest.find_first_of("\r\n") : 0;
  const bool is_last_line = rest.size() < 2 * Lines::kLongestCell &&
                            rest.find_first_not_of(kWhiteSpace, line_end) == std::string_view::npos;
  if (is_last_line || !could_be_heading(text)) return {};
  return "; if this line is a title or header, pass over it with --skip-lines " +
         std::to_string(cell_line_);
}

void CellReader::refuse_line(std::uint64_t line, const std::string& cause) const {
  throw Failure{"line " + std::to_string(line) + ": " + cause};
}

void CellReader::refuse(std::string_view text, std::string_view cause, bool is_foreign) {
  // Looking ahead for advice may move the text.
  const std::string cell{text};
  std::string message = excerpt(cell) + " " + std::string{cause};
  if (is_foreign || cell.find(' ') != std::string::npos)
    message += looks_binary(cell) ? kBinaryAdvice : advise(cell);
  refuse_line(cell_line_, message);
}

void CellReader::refuse_if_too_long(std::string_view cell) {
  if (cell.size() <= Lines::kLongestCell) return;
  refuse(
      cell,
      "is longer than " + std::to_string(Lines::kLongestCell) + " bytes, the limit for one number",
      looks_binary(cell));
}

Cells::Cells(Source& saved, Layout layout)
    : layout_(std::move(layout)), text_(saved), lines_(text_) {
  refuse_known_binary(text_.saved_start());
  lines_.skip_lines(layout_.skipped_lines);
  const std::string_view start = lines_.ahead().substr(0, Lines::kLongestCell);
  const bool is_json =
      start.substr(std::min(start.size(), start.find_first_not_of(kWhiteSpace))).starts_with('[');
  reader_ = (layout_.column ? read_as_table
             : is_json      ? read_as_json_array
                            : read_as_list)(lines_, layout_);
}

}  // namespace leadbyte::tools
