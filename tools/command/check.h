#pragma once

#include <array>
#include <bit>

#include "tools/command/io/encoded_reader.h"
#include "tools/command/io/output.h"

namespace leadbyte::tools {

/// Counts each length up to 10, and longer ones by their power of two.
class Histogram {
 public:
  void add(std::size_t length) {
    ++counts_[length <= kLongestExact ? length : kLongestExact + std::bit_width((length - 1) / 8)];
  }

  /// Calls `take(label, count)` for each range of lengths that occurs.
  template <class Take>
  void for_each(const Take& take) const {
    for (std::size_t i = 0, least = 0; i < counts_.size(); ++i) {
      const std::size_t greatest = i <= kLongestExact ? i : std::size_t{8} << (i - kLongestExact);
      const std::string from = least == greatest ? "" : std::to_string(least) + "-";
      if (counts_[i] != 0) take(from + std::to_string(greatest), counts_[i]);
      least = greatest + 1;
    }
  }

 private:
  static constexpr std::size_t kLongestExact = 10;
  std::array<std::uint64_t, 40> counts_{};
};

struct CheckReport {
  std::string_view format;
  std::uint64_t values = 0;
  std::uint64_t bytes = 0;
  Histogram lengths;
  std::optional<StreamError> error;
};

/// Returns whether the stream was good.
bool print_report(const CheckReport& report, bool is_json, Output& output);

}  // namespace leadbyte::tools
