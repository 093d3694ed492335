// Turns finished races into the tables and the chart of docs/performance.md.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "benchmarks/race.h"

namespace leadbyte::bench {

struct Section {
  std::string name;
  std::string markdown;
};

/// One section for each table that has rows, after one that describes the machine.
std::vector<Section> make_sections(const std::vector<Row>& rows);

/// Replaces the text between `<!-- name -->` and `<!-- /name -->` for each section.
void update_page(const std::filesystem::path& page, const std::vector<Section>& sections);

/// An SVG bar chart of decoding speed, or nothing if those races did not run.
std::string make_chart(const std::vector<Row>& rows);

std::string fixed(double number, int decimals);

}  // namespace leadbyte::bench
