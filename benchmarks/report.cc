#include "benchmarks/report.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <sstream>

#include "leadbyte/targets.h"

namespace leadbyte::bench {
namespace {

/// A column of a table: one contender's time, or its ratio to another's.
struct Measure {
  std::string heading;
  std::string time_of;
  std::string divided_by{};
};

/// Rows with the same label share a line, where each cell lists their formats' figures in order.
struct Table {
  std::string name;
  std::string races;
  std::vector<Measure> measures;
  bool has_mean = false;
};

std::vector<Table> all_tables() {
  const std::string ours{headline_target()};
  const std::vector<Measure> against_scalar{
      {"best scalar, ns", "scalar"}, {"leadbyte, ns", ours}, {"speed-up", "scalar", ours}};
  std::vector<Measure> by_target;
  for (const std::string_view target : targets().first(targets().size() - 1)) {
    by_target.push_back({std::string{target}, "scalar", std::string{target}});
  }
  const auto versus = [](const std::string& rival, const std::string& own,
                         const std::string& suffix, const std::vector<std::string>& shares) {
    std::vector<Measure> measures;
    for (const std::string& share : shares) {
      measures.push_back({share + suffix + ", ns", own + " " + share});
      measures.push_back({"speed-up", rival + " " + share, own + " " + share});
    }
    return measures;
  };
  std::vector<Measure> selection = versus("gather", "selected", " chosen", {"1%", "10%", "50%"});
  selection.push_back({"time at 1% ÷ skip", "selected 1%", "skip"});
  return {
      {"decode", "decode", against_scalar, true},
      {"targets", "decode", by_target, true},
      {"context",
       "decode",
       {{"speed-up over protobuf", "protobuf", ours},
        {"time ÷ memcpy", ours, "memcpy"},
        {"time unaligned ÷ aligned", "unaligned", ours}}},
      {"peers",
       "peers",
       {{"leadbyte, ns", "leadbyte"},
        {"speed-up over MaskedVByte", "MaskedVByte", "leadbyte"},
        {"time ÷ Stream VByte", "leadbyte", "Stream VByte"}}},
      {"awkward", "awkward", against_scalar},
      {"calls",
       "calls",
       {{"reference, ns", "reference"},
        {"with dispatch", "dispatched"},
        {"leadbyte", "leadbyte"},
        {"leadbyte, input ends there", "exact"}}},
      {"sizes",
       "sizes",
       {{"in batches, ns", "batches"}, {"one call", "one call"}, {"memcpy", "memcpy"}}},
      {"signed",
       "signed",
       {{"leadbyte, ns", "leadbyte"}, {"time ÷ unsigned", "leadbyte", "unsigned"}}},
      {"flexdelta", "flexdelta", against_scalar},
      {"reals",
       "reals",
       {{"reference, ns", "reference"},
        {"leadbyte, ns", "leadbyte"},
        {"speed-up", "reference", "leadbyte"}}},
      {"scans",
       "scans",
       {{"decode, ns", "decode"},
        {"count speed-up", "decode", "count"},
        {"skip speed-up", "decode", "skip"},
        {"validate speed-up", "decode", "validate"}}},
      {"deltas", "deltas", {{"decode_delta, ns", "delta"}, {"time ÷ decode", "delta", "decode"}}},
      {"nulls", "nulls", versus("scatter", "spaced", " null", {"0%", "10%", "50%", "100%"})},
      {"selection", "selection", selection},
      {"encode",
       "encode",
       {{"best scalar, ns", "scalar"},
        {"leadbyte, ns", "leadbyte"},
        {"speed-up", "scalar", "leadbyte"}}},
      {"zappy", "zappy", {{"encode, MB/s", "", "encode"}, {"decode, MB/s", "", "decode"}}},
  };
}

/// NaN if a contender was absent. A ratio with no numerator is millions of units a second.
double evaluate(const Measure& measure, const Times& times) {
  const auto time = [&](const std::string& name, double otherwise) {
    if (name.empty()) return otherwise;
    return times.contains(name) ? times.at(name) : std::nan("");
  };
  return time(measure.time_of, 1000) / time(measure.divided_by, 1);
}

std::string format_figure(double figure) {
  return std::isnan(figure) ? "–" : fixed(figure, figure < 2 ? 2 : figure < 100 ? 1 : 0);
}

template <class Figure>
std::string make_line(const std::string& label, const Table& table,
                      const std::vector<const Row*>& formats, const Figure& figure) {
  std::string line = "| " + label;
  for (const Measure& measure : table.measures) {
    for (const Row* row : formats) {
      line += (row == formats.front() ? " | " : " / ") + format_figure(figure(measure, *row));
    }
  }
  return line + " |\n";
}

std::string make_table(const Table& table, const std::vector<Row>& all_rows) {
  std::vector<std::vector<const Row*>> lines;
  std::vector<const Row*> real_rows;
  for (const Row& row : all_rows) {
    if (row.table != table.races) continue;
    const auto line =
        std::ranges::find(lines, row.label, [](const auto& l) { return l[0]->label; });
    (line == lines.end() ? lines.emplace_back() : *line).push_back(&row);
    if (row.is_real) real_rows.push_back(&row);
  }
  if (lines.empty()) return {};

  std::string text = "| data";
  for (const Measure& measure : table.measures) text += " | " + measure.heading;
  text += " |\n| ---";
  for (std::size_t i = 0; i < table.measures.size(); ++i) text += " | --:";
  text += " |\n";
  for (const auto& line : lines) {
    text += make_line(line[0]->label, table, line, [](const Measure& measure, const Row& row) {
      return evaluate(measure, row.times);
    });
  }
  if (!table.has_mean || real_rows.empty()) return text;
  const auto mean = [&](const Measure& measure, const Row& like) {
    double logs = 0;
    double count = 0;
    for (const Row* row : real_rows) {
      if (row->format != like.format) continue;
      logs += std::log(evaluate(measure, row->times));
      ++count;
    }
    return std::exp(logs / count);
  };
  return text + make_line("**real columns, geometric mean**", table, lines.back(), mean);
}

std::string describe_machine() {
  std::ifstream cpus{"/proc/cpuinfo"};
  std::map<std::string, std::string> facts;
  for (std::string line; std::getline(cpus, line) && !line.empty();) {
    const std::size_t colon = line.find(": ");
    if (colon != std::string::npos) facts[line.substr(0, line.find('\t'))] = line.substr(colon + 2);
  }
  return "CPU: " + facts["model name"] + ", family " + facts["cpu family"] + ", model " +
         facts["model"] +
         ". Compiler: " LEADBYTE_COMPILER ". Target: " + std::string{headline_target()} +
         ", unless a table says otherwise.\n";
}

}  // namespace

std::string fixed(double number, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << number;
  return text.str();
}

std::vector<Section> make_sections(const std::vector<Row>& rows) {
  std::vector<Section> sections{{"machine", describe_machine()}};
  for (const Table& table : all_tables()) {
    std::string markdown = make_table(table, rows);
    if (!markdown.empty()) sections.push_back({table.name, std::move(markdown)});
  }
  return sections;
}

void update_page(const std::filesystem::path& page, const std::vector<Section>& sections) {
  std::ostringstream content;
  content << std::ifstream{page}.rdbuf();
  std::string text = content.str();
  for (const Section& section : sections) {
    const std::string opening = "<!-- " + section.name + " -->\n";
    const std::size_t start = text.find(opening);
    const std::size_t end = text.find("<!-- /" + section.name + " -->", start);
    if (end == std::string::npos) {
      throw std::runtime_error{page.string() + " has no place for " + section.name};
    }
    text.replace(start, end - start, opening + section.markdown);
  }
  if (!(std::ofstream{page} << text << std::flush)) {
    throw std::runtime_error{"cannot write " + page.string()};
  }
}

}  // namespace leadbyte::bench
