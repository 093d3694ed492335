// A race is one Google Benchmark case in which several contenders do the same work in turn, so that
// a slow spell of the machine hits them all. Each keeps its best time.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace leadbyte::bench {

struct Contender {
  /// Contenders named "group/..." also count as one, "group", with the best of their times.
  std::string name;
  /// The target to switch to first, if any.
  std::string_view target;
  std::function<void()> run;
};

/// Nanoseconds a unit, by contender.
using Times = std::map<std::string, double>;

struct Race {
  /// What each time is divided by: the values, or bytes, of one run.
  std::size_t units = 0;
  std::vector<Contender> contenders;
  /// Figures that are not times, such as sizes. They are reported among the times.
  Times facts{};
};

struct Row {
  std::string table;
  std::string label;
  std::string format;
  bool is_real = false;
  Times times;
};

/// `prepare` runs only if the race does, and its data is freed afterwards.
void add_race(Row row, std::function<Race()> prepare, int rounds = 4);

/// The races that have run, in the order of adding.
std::vector<Row> finished_rows();

/// The targets that every table shows side by side: the one that was active at the start, which
/// LEADBYTE_TARGET can choose, and `avx2`, or `ssse3` beside `avx2`, if the CPU has it.
const std::vector<std::string_view>& shown_targets();

/// Those, and `ssse3` if the CPU has it, for the sweeps that look for cliffs.
const std::vector<std::string_view>& swept_targets();

/// "name @target", or "name @target/variant" within a group.
inline std::string on(std::string_view target, const std::string& name) {
  const std::size_t slash = std::min(name.find('/'), name.size());
  return name.substr(0, slash) + " @" + std::string{target} + name.substr(slash);
}

/// Throws unless a contender gave the right answer.
void require(bool is_right, std::string_view contender);

}  // namespace leadbyte::bench
