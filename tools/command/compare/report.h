#pragma once

#include <string>
#include <vector>

#include "tools/command/commands.h"
#include "tools/command/compare/baselines.h"

namespace leadbyte::tools {

struct Entry {
  Format format;
  Coding coding;
  std::size_t bytes = 0;
  /// Nanoseconds a value.
  double scalar_time = 0;
  double vector_time = 0;
};

struct Comparison {
  std::size_t values;
  bool is_whole;
  std::string_view target;
  /// Smallest first, and never empty.
  std::vector<Entry> entries;
  std::vector<Baseline> baselines;
  std::optional<RawType> raw;
};

std::string as_table(const Comparison& comparison);
std::string as_json(const Comparison& comparison);

}  // namespace leadbyte::tools
