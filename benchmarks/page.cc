#include "benchmarks/page.h"

#include <algorithm>
#include <set>
#include <sstream>
#include <stdexcept>

namespace leadbyte::bench {
namespace {

std::vector<std::string> cells_of(const std::string& line) {
  std::vector<std::string> cells;
  std::istringstream rest{line.substr(1)};
  for (std::string cell; std::getline(rest, cell, '|');)
    cells.push_back(cell.substr(1, cell.size() - 2));
  return cells;
}

/// Names each cell of a Markdown table that has a figure.
std::set<std::string> figures_in(const std::string& text) {
  std::set<std::string> figures;
  std::vector<std::string> headings;
  std::istringstream lines{text};
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("| ") || line.starts_with("| ---")) continue;
    const std::vector<std::string> cells = cells_of(line);
    for (std::size_t i = 1; i < std::min(cells.size(), headings.size()); ++i) {
      if (cells[i] != kNoFigure) figures.insert("'" + cells[0] + "' under '" + headings[i] + "'");
    }
    if (headings.empty()) headings = cells;
  }
  return figures;
}

}  // namespace

std::string with_sections(std::string page, const std::vector<Section>& sections) {
  constexpr std::string_view kOpen = "<!-- ";
  constexpr std::string_view kClose = " -->\n";
  for (std::size_t at = page.find(kOpen); at != std::string::npos; at = page.find(kOpen, at)) {
    at += kOpen.size();
    const std::string name = page.substr(at, page.find(kClose, at) - at);
    if (name.starts_with('/')) continue;
    const std::size_t start = at + name.size() + kClose.size();
    const std::size_t end = page.find("<!-- /" + name + " -->", start);
    const auto section = std::ranges::find(sections, name, &Section::name);
    if (end == std::string::npos) throw std::runtime_error{"the page never closes " + name};
    if (section == sections.end())
      throw std::runtime_error{"this run has no table " + name + ", so the docs are unchanged"};
    const std::set<std::string> measured = figures_in(section->markdown);
    for (const std::string& figure : figures_in(page.substr(start, end - start))) {
      if (measured.contains(figure)) continue;
      throw std::runtime_error{"this run has no figure for " + figure + " in the table " + name +
                               ", so the docs are unchanged; to retire one, delete it there first"};
    }
    page.replace(start, end - start, section->markdown);
  }
  return page;
}

}  // namespace leadbyte::bench
