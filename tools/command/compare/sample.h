#pragma once

#include <string>
#include <vector>

#include "tools/command/commands.h"

namespace leadbyte::tools {

/// The start of a column, as text, so that each format can judge it by its own rules.
struct Sample {
  static constexpr std::size_t kMostValues = 500000;
  static constexpr std::size_t kMostText = std::size_t{12} << 20;

  struct Cell {
    std::size_t end;
    /// The line, or a raw value's index.
    std::uint64_t place;
  };

  std::string text;
  std::vector<Cell> cells;
  bool is_whole = true;

  bool add(std::string_view cell, std::uint64_t place) {
    is_whole = cells.size() < kMostValues && text.size() < kMostText;
    if (is_whole) cells.push_back({text.append(cell).size(), place});
    return is_whole;
  }

  [[nodiscard]] std::string_view at(std::size_t i) const {
    return std::string_view{text}.substr(0, cells[i].end).substr(i == 0 ? 0 : cells[i - 1].end);
  }
};

Sample read_sample(const Options& options, Source& input);

}  // namespace leadbyte::tools
