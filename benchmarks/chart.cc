#include <algorithm>
#include <array>
#include <sstream>

#include "benchmarks/report.h"

namespace leadbyte::bench {
namespace {

constexpr int kWidth = 760;
constexpr int kLeft = 130;
constexpr int kLongestBar = 570;
constexpr int kTop = 62;
constexpr int kBar = 11;
constexpr int kGap = 9;

struct Series {
  std::string contender;
  std::string legend;
  const char* colour;
};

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
  const std::string ours{headline_target()};
  const std::array series{Series{ours, "leadbyte, Varlen, " + ours, "#1f6feb"},
                          Series{"scalar", "best scalar Varlen loop", "#8c959f"},
                          Series{"protobuf", "protobuf, LEB128", "#d4a72c"}};
  std::vector<Row> shown;
  std::ranges::copy_if(rows, std::back_inserter(shown), [&](const Row& row) {
    return row.table == "decode" && row.format == "varlen" && row.times.contains(ours);
  });
  if (shown.empty()) return {};
  double least_time = shown[0].times[ours];
  for (const Row& row : shown) least_time = std::min(least_time, row.times.at(ours));

  constexpr int kGroup = kBar * static_cast<int>(series.size()) + kGap;
  std::ostringstream svg;
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='" << kWidth << "' height='"
      << kTop + kGroup * static_cast<int>(shown.size())
      << "' font-family='sans-serif' font-size='11' fill='#24292f'>\n"
      << "<rect width='100%' height='100%' fill='white'/>\n";
  text(svg, kLeft, 22, "Decoding into uint64_t, billions of values a second",
       "font-size='14' font-weight='bold'");
  int x = kLeft;
  for (const Series& one : series) {
    box(svg, x, 36, kBar, one.colour);
    text(svg, x + kBar + 5, 45, one.legend);
    x += 180;
  }
  int top = kTop;
  for (const Row& row : shown) {
    text(svg, kLeft - 8, top + 2 * kBar - 2, row.label, "text-anchor='end' font-size='12'");
    int y = top;
    for (const Series& one : series) {
      if (!row.times.contains(one.contender)) continue;
      const double time = row.times.at(one.contender);
      const double width = kLongestBar * least_time / time;
      box(svg, kLeft, y, width, one.colour);
      text(svg, kLeft + width + 4, y + kBar - 2, fixed(1 / time, 1), "font-size='10'");
      y += kBar;
    }
    top += kGroup;
  }
  svg << "</svg>\n";
  return svg.str();
}

}  // namespace leadbyte::bench
