// Watches a table's rows go by for signs that its column is being misread. Each sign may also come
// from a table that is read rightly, so it gives a warning, and not a refusal.
#pragma once

#include <bitset>
#include <string>
#include <vector>

#include "tools/command/text/fields.h"

namespace leadbyte::tools {

class RowDoubts {
 public:
  struct Table {
    std::optional<char> delimiter;
    /// Counted from 1.
    std::uint64_t column = 0;
    /// The header's cells, and how many of them run up to its last name. 0 without a header.
    std::uint64_t header_cells = 0;
    std::uint64_t header_names = 0;
  };

  explicit RowDoubts(Table table) : table_(table) {}

  /// For each row that is not blank.
  void look_at(const TableRow& row);
  void note_end() { has_ended_ = true; }

  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  void look_at_width(const TableRow& row);
  void look_at_quotes(const TableRow& row);
  void look_at_labels(const TableRow& row);
  [[nodiscard]] std::uint64_t usual_width() const;
  [[nodiscard]] bool is_ragged() const;
  [[nodiscard]] bool may_start_with_header() const;
  [[nodiscard]] std::string describe_header() const;

  Table table_;
  std::uint64_t rows_ = 0;
  bool has_ended_ = false;
  TableRow first_;
  TableRow second_;
  /// The columns that have a word in the first row, and numbers under it.
  std::bitset<TableRow::kKeptCells> words_over_numbers_;

  /// The first row whose width is not the usual one.
  std::uint64_t odd_line_ = 0;
  std::uint64_t odd_width_ = 0;
  std::uint64_t least_width_ = UINT64_MAX;
  std::uint64_t greatest_width_ = 0;

  std::uint64_t swallowing_line_ = 0;
  bool has_true_quotes_ = false;

  std::uint64_t totals_ = 0;
  std::uint64_t total_line_ = 0;
  bool ends_in_total_ = false;
};

}  // namespace leadbyte::tools
