#pragma once

#include <optional>
#include <string>

#include "tools/source.h"

namespace leadbyte::tools {

struct Layout {
  std::uint64_t skipped_lines = 0;
  /// Reads what looks like a table row by row, instead of refusing it.
  bool flattens = false;
};

/// Cuts UTF-8 text into cells, the pieces that should each be a number, and refuses a layout that
/// could be read in two ways.
class CellReader {
 public:
  static constexpr std::size_t kLongestCell = 2048;

  CellReader(Source& text, Layout layout);

  /// Without quotes or spaces around it. Valid until the next call.
  std::optional<std::string_view> next();

  /// The line of the last cell.
  [[nodiscard]] std::uint64_t line() const { return line_; }

  /// Throws "line N: 'TEXT' CAUSE" for the last cell. If it is no number at all, the message
  /// suggests what to do about a header or a table.
  [[noreturn]] void refuse(std::string_view text, std::string_view cause, bool is_foreign = false);

  /// A shortcut for lines that hold nothing but a plain number. If this is not empty, it starts
  /// with the end of a line of one cell; the caller reports the like lines that it then reads.
  std::string_view plain_lines();
  void pass_plain_lines(std::size_t size, std::uint64_t lines);

 private:
  std::string_view ahead() { return text_.ensure(2 * kLongestCell); }
  void skip_lines(std::uint64_t count);
  void pass_line_end();
  void finish_line();
  std::string_view take_cell();
  void check_commas(std::string_view rest, std::string_view cell);
  void check_spaced_digits(std::string_view rest, std::string_view cell);

  /// What has been seen of the current line.
  struct Line {
    std::uint64_t cells = 0;
    bool expects_cell = true;
    bool has_empty_cell = false;
    /// Within numbers that are known to be separated by bare commas.
    bool is_in_list = false;
  };

  Lookahead text_;
  bool flattens_;
  std::uint64_t line_ = 1;
  Line current_;
  std::string line_start_;
  std::uint64_t cells_on_line_before_ = 0;
};

}  // namespace leadbyte::tools
