#include <benchmark/benchmark.h>

#include <iostream>

#include "benchmarks/publish.h"
#include "benchmarks/races.h"
#include "benchmarks/report.h"

namespace leadbyte::bench {
namespace {

void print_help() {
  std::cout << "leadbyte_bench [--columns=FOLDER] [--docs=FOLDER] [--commit=HASH] [Google "
               "Benchmark options]\n"
               "  --columns  also measure each *.txt there, one integer a line, and the fields in "
               "packed/\n"
               "  --docs     run the races of a page of results, and rewrite it there, with the "
               "chart and\n"
               "             the figures of the README above it\n"
               "  --commit   what that page says was measured\n\n";
  benchmark::PrintDefaultHelp();
}

int run(std::span<char*> arguments) {
  std::vector<Column> real;
  std::vector<FieldFile> files;
  std::filesystem::path docs;
  std::string commit = "unknown";
  for (const std::string_view argument : arguments) {
    const std::string_view value = argument.substr(argument.find('=') + 1);
    if (argument.starts_with("--columns=")) {
      real = real_columns(value);
      files = field_files(value);
    } else if (argument.starts_with("--commit=")) {
      commit = value;
    } else if (argument.starts_with("--docs=")) {
      docs = value;
    } else {
      throw std::runtime_error{"unknown argument " + std::string{argument} + "; try --help"};
    }
  }
  benchmark::AddCustomContext("target", std::string{shown_targets().front()});
  add_decode_races(real);
  add_leb128_races(real, files);
  add_field_races(files);
  add_filter_races(real);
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
  const std::string filter = docs.empty() ? benchmark::GetBenchmarkFilter()
                                          : "^(" + races_of(published_tables(), '|') + ")/";
  if (benchmark::RunSpecifiedBenchmarks(filter) == 0) return 1;

  const std::vector<Row> rows = finished_rows();
  const std::vector<Section> sections = make_sections(rows);
  for (const Section& section : sections) {
    std::cout << "\n## " << section.name << "\n\n" << section.markdown;
  }
  if (!docs.empty()) publish(docs / "..", commit, rows);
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
