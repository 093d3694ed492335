// One column of a table.
#include "tools/command/failure.h"
#include "tools/command/text/delimiter.h"
#include "tools/command/text/file_kinds.h"
#include "tools/command/text/row_doubts.h"

namespace leadbyte::tools {
namespace {

/// The places of a name among the cells of a row, and a list of those for a message.
struct Headings {
  void add(std::uint64_t place, const std::string& cell) {
    if (place == 1) *this = {name};
    // Two matches are enough to refuse.
    if (cell == name && exact.size() < 2) exact.push_back(place);
    if (is_like(cell, name) && alike.size() < 2) alike.push_back(place);
    constexpr std::size_t kLongestList = 8000;
    if (list.size() < kLongestList) list += (place == 1 ? "" : ", ") + excerpt(trim(cell));
  }

  [[nodiscard]] const std::vector<std::uint64_t>& found() const {
    return exact.empty() ? alike : exact;
  }

  std::string name;
  std::vector<std::uint64_t> exact{};
  std::vector<std::uint64_t> alike{};
  std::string list{};
};

class TableReader final : public CellReader {
 public:
  TableReader(Lines& lines, const Layout& layout)
      : CellReader(lines, layout), delimiter_(find_delimiter(lines, layout)) {
    const auto* const name = std::get_if<std::string>(&*layout.column);
    if (name == nullptr) column_ = std::get<std::uint64_t>(*layout.column);
    Headings headings{name != nullptr ? *name : std::to_string(column_)};
    is_row_waiting_ = read_filled_row(
        [&](std::uint64_t place, const std::string& cell) { headings.add(place, cell); });
    if (name != nullptr && !is_row_waiting_)
      throw Failure{"there is no header row in which to find " + excerpt(*name)};
    width_ = row_.width;
    has_header_ =
        name != nullptr || (is_row_waiting_ && column_ > width_ && !headings.found().empty());
    if (has_header_) take_header(headings);
    // A skipped line as wide as the table was its header, so the first row is not.
    const bool follows_header = has_header_ || (width_ > 1 && skipped_width() == width_);
    doubts_ = RowDoubts{{delimiter_.mark, column_, follows_header ? width_ : 0,
                         has_header_ ? row_.filled_width : (follows_header ? width_ : 0)}};
  }

  std::optional<std::string_view> next() override {
    while (std::exchange(is_row_waiting_, false) || read_filled_row()) {
      may_be_header_ = cell_line_ == 0 && !has_header_;
      note_cell(row_.line);
      check_width();
      // With one column, nothing tells a blank line from a null.
      if (width_ == 1 && blank_lines_ != 0 && layout_.blank_lines == BlankLines::warn &&
          !layout_.skips_empty_cells)
        refuse_empty_cell(first_blank_line_);
      refuse_if_too_long(row_.chosen);
      doubts_.look_at(row_);
      const std::string_view cell = trim(row_.chosen);
      if (!cell.empty()) return cell;
      if (!layout_.skips_empty_cells) refuse_empty_cell(row_.line);
    }
    if (width_ == 1) count_last_blank_lines();
    doubts_.note_end();
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> warnings() const override {
    std::vector<std::string> all = CellReader::warnings();
    if (!delimiter_.doubt.empty()) all.push_back(delimiter_.doubt);
    std::ranges::copy(doubts_.warnings(), std::back_inserter(all));
    return all;
  }

 private:
  /// Passes blank lines, and a spreadsheet's empty rows. False at the end of the text.
  bool read_filled_row(const CellVisitor& visit = {}) {
    while (!lines_.ahead(1).empty()) {
      read_row(lines_, delimiter_.mark, column_, row_, visit);
      // A lone "" is how one column's null is written.
      const bool is_null =
          row_.width == 1 && row_.has_quotes && layout_.blank_lines != BlankLines::skip;
      if (row_.filled_width != 0 || is_null) return true;
      // Above a header that is named, a blank line shifts nothing.
      if (column_ != 0) note_blank_line(row_.line);
    }
    return false;
  }

  [[nodiscard]] std::uint64_t skipped_width() const {
    return 1 + static_cast<std::uint64_t>(
                   std::ranges::count(lines_.last_skipped(), delimiter_.mark.value_or('\n')));
  }

  void take_header(const Headings& headings) {
    const std::vector<std::uint64_t>& found = headings.found();
    if (looks_binary(row_.cells[0]))
      refuse_line(row_.line, excerpt(row_.cells[0]) + " is no header" + kBinaryAdvice);
    if (found.empty()) {
      const std::string other_kind = advise_on_kind();
      refuse_line(
          row_.line,
          "no column is named " + excerpt(headings.name) + "; the header has " + headings.list +
              (other_kind == kJsonArrayAdvice
                   ? ""
                   : ". If a title comes before the header, pass over it with --skip-lines") +
              other_kind);
    }
    if (found.size() > 1) {
      refuse_line(row_.line, excerpt(headings.name) + " could be column " +
                                 std::to_string(found[0]) + " or column " +
                                 std::to_string(found[1]) +
                                 "; give its number, and pass over the header with --skip-lines " +
                                 std::to_string(row_.line));
    }
    column_ = found[0];
    is_row_waiting_ = false;
    blank_lines_since_cell_ = first_blank_line_ = 0;
  }

  void check_width() {
    // Between spaces, a last column of text has any number of words.
    if (row_.filled_width > width_ && delimiter_.mark != ' ') {
      refuse_line(
          row_.line,
          "the row has more cells than the first row's " + std::to_string(width_) +
              ", so its columns may have shifted; a cell that holds the delimiter needs quotes");
    }
    if (row_.width >= column_) return;
    const std::string cause = "column " + std::to_string(column_) +
                              " is missing, since the row ends after column " +
                              std::to_string(row_.width);
    may_be_header_ = may_be_header_ && (row_.width == 1 || delimiter_.mark == ' ');
    const std::string& first = row_.cells[0];
    refuse_line(row_.line, cause + (looks_binary(first) ? kBinaryAdvice : advise(first)));
  }

  [[noreturn]] void refuse_empty_cell(std::uint64_t line) const {
    refuse_line(line, "the cell in column " + std::to_string(column_) +
                          " is empty, and the formats have no nulls; to leave such rows out, " +
                          "give --empty-cells skip");
  }

  /// What the text may be, if not a table with this delimiter.
  [[nodiscard]] std::string advise_on_kind() const {
    const std::string_view first = trim(row_.cells[0]);
    if (is_psql_decoration(first)) return kPsqlAdvice;
    if (first == "[" || (first.starts_with('[') && !could_be_heading(first.substr(1))))
      return kJsonArrayAdvice;
    const bool has_words = !layout_.delimiter && first.find(' ') != std::string_view::npos;
    return has_words && width_ == 1 ? kSpacesAdvice : "";
  }

  std::string advise(std::string_view text) override {
    std::string other_kind = advise_on_kind();
    // A title has spaces too, but once that is skipped they are the likelier cause.
    const bool may_be_title = other_kind == kSpacesAdvice && layout_.skipped_lines == 0;
    if (!may_be_header_ || (!other_kind.empty() && !may_be_title)) return other_kind;
    const std::string advice = advise_on_header(text);
    const bool could_name = !advice.empty() && width_ != 1 && width_ >= column_;
    return advice + (could_name ? ", or name the column" : "") + other_kind;
  }

  Delimiter delimiter_;
  /// Counted from 1, or 0 until its name is found.
  std::uint64_t column_ = 0;
  /// The cells of the first row.
  std::uint64_t width_ = 0;
  TableRow row_;
  RowDoubts doubts_{{}};
  /// The first row has been read, and is data.
  bool is_row_waiting_ = false;
  bool has_header_ = false;
  bool may_be_header_ = false;
};

}  // namespace

std::unique_ptr<CellReader> read_as_table(Lines& lines, const Layout& layout) {
  refuse_json_objects(lines.ahead(Lookahead::kMost).substr(0, Lookahead::kMost), lines.number());
  return std::make_unique<TableReader>(lines, layout);
}

}  // namespace leadbyte::tools
