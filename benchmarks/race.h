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

struct Race {
  /// What each time is divided by: the values, or bytes, of one run.
  std::size_t units = 0;
  std::vector<Contender> contenders;
};

/// Nanoseconds a unit, by contender.
using Times = std::map<std::string, double>;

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

/// The target that was active at the start, which LEADBYTE_TARGET can choose.
std::string_view headline_target();

/// Throws unless a contender gave the right answer.
void require(bool is_right, std::string_view contender);

}  // namespace leadbyte::bench
