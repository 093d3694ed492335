// Which figures are reported, and under what headings.
#pragma once

#include <string>
#include <vector>

#include "benchmarks/race.h"

namespace leadbyte::bench {

/// A column of a table: one contender's time, or its ratio to another's. "a|b" names the faster of
/// two. A number stands for itself, so "1" over a time is billions of units a second. If the
/// heading has an `@`, the measure is repeated for each shown target, whose name goes there.
struct Measure {
  std::string heading;
  std::string numerator;
  std::string denominator = "1";
  /// Without one, a cell lists the figures of all the formats that were raced.
  std::string format{};
  /// In a summary, the races that this measure comes from.
  std::string races{};
};

enum class Shape : std::uint8_t {
  all_rows,   ///< A line for each column of data, and the real ones' geometric mean.
  real_rows,  ///< Likewise, without the synthetic columns.
  sweep,      ///< A line for each race, with its worst point on each target. It has no measures.
  summary,    ///< A line for each measure, with only that mean, and a column for each target.
};

struct Table {
  std::string name;
  std::string caption;
  std::string races;
  std::vector<Measure> measures;
  Shape shape = Shape::all_rows;
};

std::vector<Table> all_tables();
/// The tables that a page of results shows.
std::vector<Table> published_tables();

/// The first table, which the chart shows too.
Table headline_table();

/// NaN if a contender was absent.
double evaluate(const Measure& measure, const Times& times);

/// Throws if a table names a contender that none of its races has, and that is no peer. A peer may
/// not be installed, or not take the data.
void check_contenders(const std::vector<Table>& tables, const std::vector<Row>& rows);

bool is_in(const Row& row, const Table& table, const Measure& measure);

/// Repeats the measures that have an `@` for each shown target, and leaves out those that no row
/// has, such as a peer's that is not installed.
std::vector<Measure> measures_with_figures(const Table& table, const std::vector<Row>& rows);
Measure on_target(Measure measure, std::string_view target);

}  // namespace leadbyte::bench
