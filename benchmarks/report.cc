#include "benchmarks/report.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <set>
#include <sstream>

#include "benchmarks/peers.h"
#include "benchmarks/protobuf_races.h"
#include "benchmarks/sweep.h"
#include "benchmarks/tables.h"

namespace leadbyte::bench {
namespace {

using Line = std::vector<std::string>;

std::string format_figure(double figure) {
  return std::isnan(figure) ? std::string{kNoFigure}
                            : fixed(figure, figure < 0.1   ? 3
                                            : figure < 3   ? 2
                                            : figure < 100 ? 1
                                                           : 0);
}

/// For each format, the geometric mean over the rows that `is_wanted` and that have a figure.
template <class IsWanted>
std::string make_cell(const Table& table, const Measure& measure, const std::vector<Row>& rows,
                      const IsWanted& is_wanted) {
  struct Mean {
    std::string format;
    double logs = 0;
    double count = 0;
  };
  std::vector<Mean> means;
  for (const Row& row : rows) {
    const double figure = evaluate(measure, row.times);
    if (!is_in(row, table, measure) || !is_wanted(row) || std::isnan(figure)) continue;
    const auto found = std::ranges::find(means, row.format, &Mean::format);
    Mean& mean = found == means.end() ? means.emplace_back(Mean{row.format}) : *found;
    mean.logs += std::log(figure);
    ++mean.count;
  }
  std::string cell;
  for (const Mean& mean : means)
    cell += (cell.empty() ? "" : " / ") + format_figure(std::exp(mean.logs / mean.count));
  return cell.empty() ? std::string{kNoFigure} : cell;
}

bool is_real(const Row& row) { return row.is_real; }

std::vector<Line> lines_by_measure(const Table& table, const std::vector<Row>& rows) {
  std::vector<Line> lines{{"call"}};
  lines[0].insert(lines[0].end(), shown_targets().begin(), shown_targets().end());
  for (const Measure& measure : table.measures) {
    Line& line = lines.emplace_back(Line{measure.heading});
    for (const std::string_view target : shown_targets())
      line.push_back(make_cell(table, on_target(measure, target), rows, is_real));
  }
  return lines;
}

/// The greatest ratio of a sweep's times on one target, and the point where it is.
std::string worst_point(const Times& times, std::string_view target) {
  constexpr std::string_view kOwn = "own ";
  const std::string suffix = on(target, "");
  double worst = 0;
  std::string cell{kNoFigure};
  for (const auto& [name, time] : times) {
    if (!name.starts_with(kOwn) || !name.ends_with(suffix)) continue;
    const std::string point = name.substr(kOwn.size(), name.size() - kOwn.size() - suffix.size());
    const double ratio = time / times.at(on(target, "yardstick " + point));
    if (ratio > worst) cell = fixed(worst = ratio, 2) + " (" + point + ")";
  }
  return cell;
}

std::vector<Line> lines_by_sweep(const Table& table, const std::vector<Row>& rows) {
  std::vector<Line> lines{{"data"}};
  for (const Row& row : rows) {
    if (row.table == table.races) lines.push_back({row.label});
  }
  for (const std::string_view target : with_scalar(swept_targets())) {
    Line column{std::string{target}};
    for (const Row& row : rows) {
      if (row.table == table.races) column.push_back(worst_point(row.times, target));
    }
    if (std::ranges::count(column, kNoFigure) + 1 == std::ssize(column)) continue;
    for (std::size_t i = 0; i < lines.size(); ++i) lines[i].push_back(column[i]);
  }
  return lines;
}

std::vector<Line> lines_by_data(const Table& table, const std::vector<Row>& rows) {
  const std::vector<Measure> measures = measures_with_figures(table, rows);
  std::vector<Line> lines{{"data"}};
  for (const Measure& measure : measures) lines[0].push_back(measure.heading);
  const auto add_line = [&](const std::string& label, const auto& is_wanted) {
    Line& line = lines.emplace_back(Line{label});
    for (const Measure& measure : measures)
      line.push_back(make_cell(table, measure, rows, is_wanted));
  };
  for (const Row& row : rows) {
    const bool is_new =
        std::ranges::none_of(lines, [&](const Line& line) { return line[0] == row.label; });
    if (row.table != table.races || !is_new || (table.shape == Shape::real_rows && !row.is_real))
      continue;
    add_line(row.label, [&](const Row& other) { return other.label == row.label; });
  }
  // Means over different columns would not compare, so one that a contender lacks is left out.
  const auto is_complete = [&](const Row& row) {
    return std::ranges::all_of(measures, [&](const Measure& measure) {
      return !std::isnan(evaluate(measure, row.times));
    });
  };
  const bool wants_complete = table.shape == Shape::real_rows;
  const bool has_gaps = std::ranges::any_of(rows, [&](const Row& row) {
    return row.table == table.races && row.is_real && !is_complete(row);
  });
  add_line(wants_complete
               ? (has_gaps ? "**geometric mean of the complete rows**" : "**geometric mean**")
               : "**real columns, geometric mean**",
           [&](const Row& row) { return row.is_real && (!wants_complete || is_complete(row)); });
  return lines;
}

/// The command that measures this table, and little else.
std::string command_for(const Table& table) {
  return "./dev bench FOLDER " + races_of({table}, ',');
}

std::string make_table(const Table& table, const std::vector<Row>& rows) {
  std::vector<Line> lines = (table.shape == Shape::summary ? lines_by_measure
                             : table.shape == Shape::sweep ? lines_by_sweep
                                                           : lines_by_data)(table, rows);
  std::erase_if(lines, [](const Line& line) {
    return std::ranges::count(line, kNoFigure) + 1 == std::ssize(line);
  });
  if (lines.size() <= 1) return {};
  lines.insert(lines.begin() + 1, Line(lines[0].size(), "--:"))->front() = "---";
  std::string text = table.caption + " (`" + command_for(table) + "`):\n\n";
  for (const Line& line : lines) {
    for (const std::string& cell : line) text += "| " + cell + " ";
    text += "|\n";
  }
  return text;
}

}  // namespace

std::string describe_cpu() {
  std::ifstream cpus{"/proc/cpuinfo"};
  std::map<std::string, std::string> facts;
  for (std::string line; std::getline(cpus, line) && !line.empty();) {
    const std::size_t colon = line.find(": ");
    if (colon != std::string::npos) facts[line.substr(0, line.find('\t'))] = line.substr(colon + 2);
  }
  return facts["model name"] + ", family " + facts["cpu family"] + ", model " + facts["model"];
}

std::string describe_protobuf() {
  if (linked_protobuf_version().empty()) return {};
  std::string parsers;
  for (const std::string& release : protobuf_parsers())
    parsers += (parsers.empty() ? "" : " and ") + release;
  return "protobuf: the inline loops of " + linked_protobuf_version() +
         (parsers.empty()
              ? ""
              : " or, on long columns and where faster, the generated parsers of " + parsers) +
         ".\n";
}

std::string races_of(const std::vector<Table>& tables, char separator) {
  std::set<std::string> all;
  for (const Table& table : tables) {
    all.insert(table.races);
    for (const Measure& measure : table.measures) all.insert(measure.races);
  }
  std::string list;
  for (const std::string& races : all) list += list.empty() ? races : separator + races;
  return list;
}

std::string real_figure(const Table& table, const Measure& measure, const std::vector<Row>& rows,
                        std::string_view label) {
  return make_cell(table, measure, rows,
                   [=](const Row& row) { return row.is_real && row.label.starts_with(label); });
}

std::string fixed(double number, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << number;
  return text.str();
}

std::vector<Section> make_sections(const std::vector<Row>& rows) {
  std::vector<Section> sections{
      {"machine",
       "CPU: " + describe_cpu() + ". Compiler: " LEADBYTE_COMPILER ".\n" + describe_protobuf()}};
  for (const Table& table : all_tables()) {
    std::string markdown = make_table(table, rows);
    if (!markdown.empty()) sections.push_back({table.name, std::move(markdown)});
  }
  return sections;
}

}  // namespace leadbyte::bench
