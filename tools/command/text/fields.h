// Splits RFC 4180 text into rows. The usual CSV libraries hold each whole field in memory, or lack
// quoted line ends or line numbers; this one keeps only the starts of a row's first cells.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "tools/command/text/cells.h"

namespace leadbyte::tools {

/// A cell's text has no quotes, and is cut just past the limit for a number.
struct TableRow {
  static constexpr std::size_t kKeptCells = 64;

  std::uint64_t line = 0;
  std::uint64_t width = 0;
  /// The cells up to the last that holds anything.
  std::uint64_t filled_width = 0;
  bool has_quotes = false;
  bool has_quoted_line_end = false;
  /// The cell in the column that was asked for, wherever that lies.
  std::string chosen;
  /// The strings are used again for the next row, so there may be more than `width`.
  std::vector<std::string> cells;

  [[nodiscard]] std::span<const std::string> kept() const {
    return {cells.data(), static_cast<std::size_t>(std::min<std::uint64_t>(width, kKeptCells))};
  }
};

/// Is given a cell's number, from 1, and its text.
using CellVisitor = std::function<void(std::uint64_t, const std::string&)>;

/// With no delimiter a row is one cell, and ' ' stands for any run of spaces and tabs. Throws
/// Failure for broken quoting.
void read_row(Lines& lines, std::optional<char> delimiter, std::uint64_t column, TableRow& row,
              const CellVisitor& visit = {});

}  // namespace leadbyte::tools
