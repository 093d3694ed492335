#include <benchmark/benchmark.h>

#include <fstream>
#include <iostream>
#include <sstream>

#include "benchmarks/page.h"
#include "benchmarks/races.h"
#include "benchmarks/report.h"

namespace leadbyte::bench {
namespace {

void print_help() {
  std::cout << "leadbyte_bench [--columns=FOLDER] [--docs=FOLDER] [Google Benchmark options]\n"
               "  --columns  also measure each *.txt there, one integer a line\n"
               "  --docs     rewrite the tables of performance.md, and performance.svg, there,\n"
               "             unless that would drop a figure\n\n";
  benchmark::PrintDefaultHelp();
}

void write_file(const std::filesystem::path& path, const std::string& text) {
  if (!(std::ofstream{path} << text << std::flush))
    throw std::runtime_error{"cannot write " + path.string()};
}

void publish(const std::filesystem::path& docs, const std::vector<Row>& rows,
             const std::vector<Section>& sections) {
  const std::filesystem::path path = docs / "performance.md";
  std::ostringstream page;
  if (!(page << std::ifstream{path}.rdbuf()))
    throw std::runtime_error{"cannot read " + path.string()};
  write_file(path, with_sections(page.str(), sections));
  write_file(docs / "performance.svg", make_chart(rows));
}

int run(std::span<char*> arguments) {
  std::vector<Column> real;
  std::filesystem::path docs;
  for (const std::string_view argument : arguments) {
    const std::string_view value = argument.substr(argument.find('=') + 1);
    if (argument.starts_with("--columns=")) {
      real = real_columns(value);
    } else if (argument.starts_with("--docs=")) {
      docs = value;
    } else {
      throw std::runtime_error{"unknown argument " + std::string{argument} + "; try --help"};
    }
  }
  benchmark::AddCustomContext("target", std::string{shown_targets().front()});
  add_decode_races(real);
  add_format_races(real);
  add_column_races(real);
  add_call_races();
  add_reader_races(real);
  add_engine_races(real);
  add_zstd_races(real);
  add_encode_races(real);
  add_sweeps(real);
  add_pattern_sweeps();
  add_zappy_races();
  if (benchmark::RunSpecifiedBenchmarks() == 0) return 1;

  const std::vector<Row> rows = finished_rows();
  const std::vector<Section> sections = make_sections(rows);
  for (const Section& section : sections) {
    std::cout << "\n## " << section.name << "\n\n" << section.markdown;
  }
  if (!docs.empty()) publish(docs, rows, sections);
  return 0;
}

}  // namespace
}  // namespace leadbyte::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv, leadbyte::bench::print_help);
  try {
    return leadbyte::bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "leadbyte_bench: " << error.what() << '\n';
    return 1;
  }
}
