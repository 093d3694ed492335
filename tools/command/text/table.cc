// One column of a table.
#include "tools/command/failure.h"
#include "tools/command/text/delimiter.h"
#include "tools/command/text/fields.h"
#include "tools/command/text/file_kinds.h"

namespace leadbyte::tools {
namespace {

class TableReader final : public CellReader {
 public:
  TableReader(Lines& lines, const Layout& layout)
      : CellReader(lines, layout),
        delimiter_(layout.delimiter ? layout.delimiter : detect_delimiter(lines, *layout.column)) {
    if (const auto* const name = std::get_if<std::string>(&*layout.column)) {
      read_header(*name);
    } else {
      column_ = std::get<std::uint64_t>(*layout.column);
    }
  }

  std::optional<std::string_view> next() override {
    while (!lines_.ahead(1).empty()) {
      const std::uint64_t line = lines_.number();
      const Field first = read_field(lines_, delimiter_, &first_cell_);
      if (first.ends_row && first.is_blank) {
        note_blank_line(line);
        continue;
      }
      const bool is_first_row = cell_line_ == 0;
      note_cell(line);
      const std::uint64_t cells = read_rest_of_row(first);
      if (cells < column_) refuse_short_row(cells, is_first_row);
      // With one column, nothing tells a blank line from a null.
      if (width_ == 1 && blank_lines_ != 0 && layout_.blank_lines == BlankLines::warn)
        refuse_empty_cell(first_blank_line_);
      const std::string& cell = column_ == 1 ? first_cell_ : cell_;
      refuse_if_too_long(cell);
      if (trim(cell).empty()) refuse_empty_cell(line);
      may_be_header_ = is_first_row && !has_header();
      return trim(cell);
    }
    if (width_ == 1) count_last_blank_lines();
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool has_header() const {
    return std::holds_alternative<std::string>(*layout_.column);
  }

  void read_header(const std::string& name) {
    std::vector<std::uint64_t> exact;
    std::vector<std::uint64_t> alike;
    std::string headings;
    std::uint64_t line = 0;
    for (Field field; !field.ends_row && (width_ != 0 || !lines_.ahead(1).empty());) {
      if (width_ == 0) line = lines_.number();
      field = read_field(lines_, delimiter_, &cell_);
      if (width_ == 0 && field.ends_row && field.is_blank) {
        field = {};
        continue;
      }
      ++width_;
      // Two matches are enough to refuse.
      if (cell_ == name && exact.size() < 2) exact.push_back(width_);
      if (is_like(cell_, name) && alike.size() < 2) alike.push_back(width_);
      constexpr std::size_t kLongestList = 8000;
      if (headings.size() < kLongestList)
        headings += (width_ == 1 ? "" : ", ") + excerpt(trim(cell_));
      if (width_ == 1 && looks_binary(cell_))
        refuse_line(line, excerpt(cell_) + " is no header" + kBinaryAdvice);
    }
    if (width_ == 0) throw Failure{"there is no header row in which to find " + excerpt(name)};
    const std::vector<std::uint64_t>& found = exact.empty() ? alike : exact;
    if (found.empty()) {
      refuse_line(line, "no column is named " + excerpt(name) + "; the header has " + headings +
                            ". If a title comes before the header, pass over it with --skip-lines");
    }
    if (found.size() > 1) {
      refuse_line(line, excerpt(name) + " could be column " + std::to_string(found[0]) +
                            " or column " + std::to_string(found[1]) +
                            "; give its number, and pass over the header with --skip-lines " +
                            std::to_string(lines_.number() - 1));
    }
    column_ = found[0];
  }

  /// Keeps the chosen cell, and returns how many the row has.
  std::uint64_t read_rest_of_row(Field field) {
    std::uint64_t cells = 1;
    while (!field.ends_row) {
      field = read_field(lines_, delimiter_, ++cells == column_ ? &cell_ : nullptr);
      if (width_ != 0 && cells > width_ && !field.is_blank) {
        refuse_line(
            cell_line_,
            "the row has more cells than the first row's " + std::to_string(width_) +
                ", so its columns may have shifted; a cell that holds the delimiter needs quotes");
      }
    }
    if (width_ == 0) width_ = cells;
    return cells;
  }

  [[noreturn]] void refuse_short_row(std::uint64_t cells, bool is_first_row) {
    const std::string cause = "column " + std::to_string(column_) +
                              " is missing, since the row ends after column " +
                              std::to_string(cells);
    may_be_header_ = is_first_row && cells == 1 && !has_header();
    refuse_line(cell_line_,
                cause + (looks_binary(first_cell_) ? kBinaryAdvice : advise(first_cell_)));
  }

  [[noreturn]] void refuse_empty_cell(std::uint64_t line) const {
    refuse_line(line, "the cell in column " + std::to_string(column_) +
                          " is empty, and the formats have no nulls");
  }

  std::string advise(std::string_view text) override {
    if (is_psql_decoration(trim(first_cell_))) return kPsqlAdvice;
    const std::string advice = may_be_header_ ? advise_on_header(text) : "";
    return advice.empty() || width_ == 1 ? advice : advice + ", or name the column";
  }

  std::optional<char> delimiter_;
  /// Counted from 1.
  std::uint64_t column_ = 0;
  /// The cells of the first row, or 0 before that.
  std::uint64_t width_ = 0;
  std::string first_cell_;
  std::string cell_;
  bool may_be_header_ = false;
};

}  // namespace

std::unique_ptr<CellReader> read_as_table(Lines& lines, const Layout& layout) {
  return std::make_unique<TableReader>(lines, layout);
}

}  // namespace leadbyte::tools
