// From the words of a command line to checked Options.
#pragma once

#include "tools/command/commands.h"

namespace leadbyte::tools {

/// The options as they were given. Those that need no checking are in `options` already.
struct Arguments {
  Options options;
  std::optional<std::string> format;
  std::optional<std::string> raw;
  std::optional<std::string> empty_cells;
  std::optional<std::string> skip_lines;
  std::optional<std::string> column;
  std::optional<std::string> delimiter;
  std::optional<std::string> blank_lines;
  bool is_delta = false;
};

/// Throws UsageError.
Options resolve(const Arguments& given);

std::string format_list();

}  // namespace leadbyte::tools
