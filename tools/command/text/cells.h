// Text is read in layers: Utf8Source undoes its encoding, a CellReader cuts it into cells, and a
// ValueParser turns each into a value.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "tools/command/text/unicode.h"

namespace leadbyte::tools {

enum class BlankLines : std::uint8_t { warn, skip, refuse };

/// A header's name, or a number from 1.
using ColumnChoice = std::variant<std::string, std::uint64_t>;

struct Layout {
  std::uint64_t skipped_lines = 0;
  /// Reads what looks like a table row by row, instead of refusing it.
  bool flattens = false;
  BlankLines blank_lines = BlankLines::warn;
  std::optional<ColumnChoice> column{};
  std::optional<char> delimiter{};
  bool skips_empty_cells = false;
};

/// Text, and the number of the line that it has reached.
class Lines {
 public:
  explicit Lines(Source& text) : text_(text) {}

  /// At least `size` bytes, unless the text ends first.
  std::string_view ahead(std::size_t size = 2 * kLongestCell) { return text_.ensure(size); }

  /// Passes bytes that include so many line ends.
  void consume(std::size_t size, std::uint64_t line_ends = 0) {
    text_.consume(size);
    number_ += line_ends;
  }

  void pass_line_end() { consume(ahead().starts_with("\r\n") ? 2 : 1, 1); }
  void skip_lines(std::uint64_t count);
  /// The start of the last line that was skipped so.
  [[nodiscard]] std::string_view last_skipped() const { return last_skipped_; }

  [[nodiscard]] std::uint64_t number() const { return number_; }

  static constexpr std::size_t kLongestCell = 2048;

 private:
  Lookahead text_;
  std::uint64_t number_ = 1;
  std::string last_skipped_;
};

/// Not a damaged number, a missing value or a piece of JSON.
bool could_be_heading(std::string_view text);

/// Gives the cells of a text: the pieces that should each be a number.
class CellReader {
 public:
  CellReader(Lines& lines, const Layout& layout) : lines_(lines), layout_(layout) {}
  CellReader(const CellReader&) = delete;
  CellReader& operator=(const CellReader&) = delete;
  virtual ~CellReader() = default;

  /// Without quotes or spaces around it. Valid until the next call.
  virtual std::optional<std::string_view> next() = 0;

  /// A shortcut for lines that hold nothing but a plain number. If this is not empty, it starts
  /// with the end of a line of one cell; the caller reports the like lines that it then reads.
  virtual std::string_view plain_lines() { return {}; }
  virtual void pass_plain_lines(std::size_t /*size*/, std::uint64_t /*lines*/) {}

  /// The line of the last cell.
  [[nodiscard]] std::uint64_t line() const { return cell_line_; }

  /// Throws "line N: 'TEXT' CAUSE" for the last cell. If it is no number at all, the message says
  /// what the input may be instead.
  [[noreturn]] void refuse(std::string_view text, std::string_view cause, bool is_foreign = false);

  /// What may have been misread so far.
  [[nodiscard]] virtual std::vector<std::string> warnings() const;

 protected:
  /// What to add to the message for a cell that is no number.
  virtual std::string advise(std::string_view /*text*/) { return {}; }
  /// The advice to skip the current line, if it could be a header and more follows it.
  std::string advise_on_header(std::string_view text);

  void note_cell(std::uint64_t line);
  void note_blank_line(std::uint64_t line);
  /// Counts the blank lines since the last cell too.
  void count_last_blank_lines() { blank_lines_ += std::exchange(blank_lines_since_cell_, 0); }
  [[noreturn]] void refuse_line(std::uint64_t line, const std::string& cause) const;
  void refuse_if_too_long(std::string_view cell);

  Lines& lines_;
  const Layout& layout_;
  std::uint64_t cell_line_ = 0;
  /// Blank lines count once a cell follows them, since only then do they shift a row.
  std::uint64_t blank_lines_ = 0;
  std::uint64_t blank_lines_since_cell_ = 0;
  std::uint64_t first_blank_line_ = 0;
};

/// The layers below a ValueParser. Names binary input for what it is, and picks the CellReader.
class Cells {
 public:
  Cells(Source& saved, Layout layout);

  CellReader* operator->() const { return reader_.get(); }

 private:
  Layout layout_;
  Utf8Source text_;
  Lines lines_;
  std::unique_ptr<CellReader> reader_;
};

// One for each kind of text.
std::unique_ptr<CellReader> read_as_list(Lines& lines, const Layout& layout);
std::unique_ptr<CellReader> read_as_table(Lines& lines, const Layout& layout);
std::unique_ptr<CellReader> read_as_json_array(Lines& lines, const Layout& layout);

}  // namespace leadbyte::tools
