#include "benchmarks/publish.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

#include "benchmarks/report.h"

namespace leadbyte::bench {
namespace {

void write_file(const std::filesystem::path& path, const std::string& text) {
  if (!(std::ofstream{path} << text << std::flush))
    throw std::runtime_error{"cannot write " + path.string()};
}

Table table_named(std::string_view name) {
  const std::vector<Table> tables = published_tables();
  return *std::ranges::find(tables, name, &Table::name);
}

void require_every_figure(const std::vector<Row>& rows) {
  for (const Table& table : published_tables()) {
    for (const Measure& for_any_target : table.measures) {
      const Measure measure = on_target(for_any_target, shown_targets().front());
      const auto has_figure = [&](const Row& row) {
        return is_in(row, table, measure) && !std::isnan(evaluate(measure, row.times));
      };
      if (std::ranges::none_of(rows, has_figure)) {
        throw std::runtime_error{"this run has no figure for '" + measure.heading +
                                 "' in the table " + table.name + ", so the docs are unchanged"};
      }
    }
  }
}

std::string results_page(bool has_avx512, const std::string& commit, const std::vector<Row>& rows) {
  const std::vector<Section> sections = make_sections(rows);
  std::string page =
      std::string{"# Results "} + (has_avx512 ? "with" : "without") + " AVX-512\n\n" +
      sections.front().markdown + "Commit: " + commit +
      ".\n\n`./dev publish` writes this page. [performance.md](performance.md) has the method.\n";
  for (const Table& table : published_tables())
    page += "\n## " + table.name + "\n\n" +
            std::ranges::find(sections, table.name, &Section::name)->markdown;
  return page;
}

/// A table of the means that answer a reader's first question.
std::string summary(const std::vector<Row>& rows) {
  const auto line = [&](const std::string& data, std::string_view table, std::string_view label) {
    std::string text = "| " + data + " |";
    for (const char* contender :
         {"leb128 @", "varlen @", "protobuf", "protozero", "MaskedVByte", "BP128"}) {
      const Measure speed = on_target({"", "1", contender, "varlen"}, shown_targets().front());
      text += " " + real_figure(table_named(table), speed, rows, label) + " |";
    }
    return text + "\n";
  };
  std::string text = "Billions of values decoded a second, on one core of an " + describe_cpu() +
                     ", with our `" + std::string{shown_targets().front()} +
                     "` kernels.\n"
                     "A row for columns is the geometric mean of the real ones.\n\n"
                     "| data | our LEB128 | our Varlen | protobuf | protozero | MaskedVByte | "
                     "bit-packing (BP128) |\n"
                     "| --- | --: | --: | --: | --: | --: | --: |\n" +
                     line("long columns, into 32 bits", "headline", "") +
                     line("long columns, into 64 bits", "wide", "");
  for (const Row& row : rows) {
    if (row.table == "fields")
      text += line("a call for each list: " + row.label, "short-fields", row.label);
  }
  for (const Row& row : rows) {
    if (row.table == "lists" && row.is_real)
      text += line("256 lists a call: " + row.label, "lists", row.label);
  }
  return text + "\n" + describe_protobuf();
}

std::string with_summary(const std::filesystem::path& readme, const std::vector<Row>& rows) {
  constexpr std::string_view kOpen = "<!-- speed -->\n";
  std::ostringstream old;
  old << std::ifstream{readme}.rdbuf();
  std::string page = old.str();
  const std::size_t start = page.find(kOpen);
  const std::size_t end = page.find("<!-- /speed -->", start);
  if (end == std::string::npos)
    throw std::runtime_error{readme.string() + " has no place for the figures"};
  return page.replace(start + kOpen.size(), end - start - kOpen.size(), summary(rows));
}

}  // namespace

void publish(const std::filesystem::path& project, const std::string& commit,
             const std::vector<Row>& rows) {
  require_every_figure(rows);
  const bool has_avx512 = shown_targets().front() == "avx512";
  const std::string readme = with_summary(project / "README.md", rows);
  write_file(
      project / "docs" / (has_avx512 ? "results-with-avx512.md" : "results-without-avx512.md"),
      results_page(has_avx512, commit, rows));
  write_file(project / "docs/performance.svg", make_chart(rows));
  write_file(project / "README.md", readme);
}

}  // namespace leadbyte::bench
