#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "benchmarks/report.h"
#include "benchmarks/tables.h"

namespace leadbyte::bench {
namespace {

constexpr int kWidth = 760;
constexpr int kLeft = 150;
constexpr int kLongestBar = 560;
constexpr int kLegendLeft = 20;
constexpr int kLegendStep = 185;
constexpr std::size_t kLegendColumns = 4;
constexpr int kTop = 104;
constexpr int kBar = 11;
constexpr int kGap = 9;

constexpr std::array kOurColours{"#0b4fc4", "#6aa5ff"};
constexpr std::array kOtherColours{"#8250df", "#8c959f", "#d4a72c", "#cf5c22", "#2da44e"};

std::string escaped(const std::string& words) {
  std::string safe;
  for (const char c : words) safe += c == '&' ? "&amp;" : c == '<' ? "&lt;" : std::string{c};
  return safe;
}

void text(std::ostream& svg, double x, double y, const std::string& words, const char* style = "") {
  svg << "<text x='" << fixed(x, 0) << "' y='" << y << "' " << style << ">" << escaped(words)
      << "</text>\n";
}

void box(std::ostream& svg, int x, int y, double width, const char* colour) {
  svg << "<rect x='" << x << "' y='" << y << "' width='" << fixed(width, 0) << "' height='"
      << kBar - 1 << "' fill='" << colour << "'/>\n";
}

}  // namespace

std::string make_chart(const std::vector<Row>& rows) {
  const Table table = headline_table();
  std::vector<Measure> series = table.measures;
  for (Measure& one : series) one = on_target(one, shown_targets().front());
  const auto colour = [](std::size_t i) {
    const std::size_t ours = kOurColours.size();
    return i < ours ? kOurColours.at(i) : kOtherColours.at(i - ours);
  };
  std::vector<Row> shown;
  std::ranges::copy_if(rows, std::back_inserter(shown), [&](const Row& row) {
    return row.table == table.races && row.format == series[0].format && row.is_real;
  });
  if (shown.empty()) return {};
  double fastest = 0;
  for (const Row& row : shown) {
    for (const Measure& one : series) fastest = std::fmax(fastest, evaluate(one, row.times));
  }

  std::ostringstream bars;
  int y = kTop;
  for (const Row& row : shown) {
    text(bars, kLeft - 8, y + 2 * kBar - 2, row.label, "text-anchor='end' font-size='12'");
    for (std::size_t i = 0; i < series.size(); ++i) {
      const double speed = evaluate(series[i], row.times);
      if (std::isnan(speed)) continue;
      const double width = kLongestBar * speed / fastest;
      box(bars, kLeft, y, width, colour(i));
      text(bars, kLeft + width + 4, y + kBar - 2, fixed(speed, 1), "font-size='10'");
      y += kBar;
    }
    y += kGap;
  }

  std::ostringstream svg;
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='" << kWidth << "' height='" << y
      << "' font-family='sans-serif' font-size='11' fill='#24292f'>\n"
      << "<rect width='100%' height='100%' fill='white'/>\n";
  text(svg, kLegendLeft, 22, "Decoding real columns into uint32_t, billions of values a second",
       "font-size='14' font-weight='bold'");
  text(svg, kLegendLeft, 41, "One core of " + describe_cpu() + ".");
  for (std::size_t i = 0; i < series.size(); ++i) {
    const int x = kLegendLeft + kLegendStep * static_cast<int>(i % kLegendColumns);
    const int top = 56 + 18 * static_cast<int>(i / kLegendColumns);
    box(svg, x, top, kBar, colour(i));
    text(svg, x + kBar + 4, top + 9, series[i].heading);
  }
  return svg.str() + bars.str() + "</svg>\n";
}

}  // namespace leadbyte::bench
