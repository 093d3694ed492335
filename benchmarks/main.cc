#include <benchmark/benchmark.h>

#include <iostream>

#include "benchmarks/peers.h"
#include "benchmarks/protobuf_races.h"
#include "benchmarks/publish.h"
#include "benchmarks/races.h"
#include "benchmarks/report.h"

namespace leadbyte::bench {
namespace {

void print_help() {
  std::cout << R"(leadbyte_bench [OPTION...] [Google Benchmark's options]
  --columns=FOLDER   also measure its columns, the fields in packed/ and the tiles in tiles/
  --protobuf=MODULE  also race this parser, which benchmarks/protobuf/build.sh makes
  --docs=FOLDER      run the races of a page of results, and rewrite it there, with the chart and
                     the figures of the README above it
  --commit=HASH      what that page says was measured

)";
  benchmark::PrintDefaultHelp();
}

int run(std::span<char*> arguments) {
  RealData data;
  const std::vector<Column>& real = data.columns;
  const std::vector<FieldFile>& files = data.files;
  std::filesystem::path docs;
  std::string commit = "unknown";
  for (const std::string_view argument : arguments) {
    const std::string_view value = argument.substr(argument.find('=') + 1);
    if (argument.starts_with("--columns=")) {
      data = read_real_data(value);
    } else if (argument.starts_with("--protobuf=")) {
      load_protobuf_parser(value);
    } else if (argument.starts_with("--commit=")) {
      commit = value;
    } else if (argument.starts_with("--docs=")) {
      docs = value;
    } else {
      throw std::runtime_error{"unknown argument " + std::string{argument} + "; try --help"};
    }
  }
  for (const auto& [peer, is_installed] : known_peers()) {
    if (!is_installed)
      std::cerr << "leadbyte_bench: not raced, since it is not installed: " << peer << '\n';
  }
  benchmark::AddCustomContext("target", std::string{shown_targets().front()});
  add_decode_races(real);
  add_leb128_races(real, files);
  add_field_races(files);
  add_list_races(files);
  add_tile_races(data);
  add_protobuf_races();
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
  add_short_sweeps();
  add_zappy_races();
  const std::string filter = docs.empty() ? benchmark::GetBenchmarkFilter()
                                          : "^(" + races_of(published_tables(), '|') + ")/";
  if (benchmark::RunSpecifiedBenchmarks(filter) == 0) return 1;

  const std::vector<Row> rows = finished_rows();
  const std::vector<Section> sections = make_sections(rows);
  for (const Section& section : sections) {
    std::cout << "\n## " << section.name << "\n\n" << section.markdown;
  }
  check_contenders(all_tables(), rows);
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
