// Turns finished races into Markdown tables and a chart.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "benchmarks/race.h"
#include "benchmarks/tables.h"

namespace leadbyte::bench {

/// Stands in a cell whose contender was absent.
inline constexpr std::string_view kNoFigure = "–";

struct Section {
  std::string name;
  std::string markdown;
};

/// One section for each table that has rows, after one that describes the machine.
std::vector<Section> make_sections(const std::vector<Row>& rows);

/// An SVG bar chart of decoding speed, or nothing if those races did not run.
std::string make_chart(const std::vector<Row>& rows);

/// The names of the races that these tables need.
std::string races_of(const std::vector<Table>& tables, char separator);

/// A measure's geometric mean over the real rows whose label starts so, or kNoFigure.
std::string real_figure(const Table& table, const Measure& measure, const std::vector<Row>& rows,
                        std::string_view label = {});

std::string describe_cpu();
/// A line that says which releases were raced, or nothing.
std::string describe_protobuf();

std::string fixed(double number, int decimals);

}  // namespace leadbyte::bench
