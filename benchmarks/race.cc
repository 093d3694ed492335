#include "benchmarks/race.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <list>
#include <stdexcept>

#include "leadbyte/targets.h"

namespace leadbyte::bench {
namespace {

std::list<Row>& all_rows() {
  static std::list<Row> rows;
  return rows;
}

void keep_best(Times& times, const std::string& name, double time) {
  double& best = times.try_emplace(name, time).first->second;
  best = std::min(best, time);
}

void run_round(const Race& race, Times& times) {
  for (const Contender& contender : race.contenders) {
    if (!contender.target.empty()) set_target(contender.target);
    // The first run brings this contender's input back into the cache.
    for (int run = 0; run < 3; ++run) {
      const auto start = std::chrono::steady_clock::now();
      contender.run();
      benchmark::ClobberMemory();
      const std::chrono::duration<double, std::nano> took =
          std::chrono::steady_clock::now() - start;
      const double time = took.count() / static_cast<double>(race.units);
      keep_best(times, contender.name, time);
      for (std::size_t slash = 0;
           (slash = contender.name.find('/', slash + 1)) != std::string::npos;)
        keep_best(times, contender.name.substr(0, slash), time);
    }
  }
}

}  // namespace

void add_race(Row row, std::function<Race()> prepare, int rounds) {
  std::string name = row.table + "/" + row.format + "/" + row.label;
  std::ranges::replace(name, ' ', '_');
  Times& times = all_rows().emplace_back(std::move(row)).times;
  const auto body = [&times, prepare = std::move(prepare)](benchmark::State& state) {
    const Race race = prepare();
    times.insert(race.facts.begin(), race.facts.end());
    for ([[maybe_unused]] auto round : state) run_round(race, times);
    for (const auto& [contender, time] : times) state.counters[contender] = time;
  };
  benchmark::RegisterBenchmark(name.c_str(), body)
      ->Iterations(rounds)
      ->Unit(benchmark::kMillisecond);
}

std::vector<Row> finished_rows() {
  std::vector<Row> rows;
  std::ranges::copy_if(all_rows(), std::back_inserter(rows),
                       [](const Row& row) { return !row.times.empty(); });
  return rows;
}

const std::vector<std::string_view>& shown_targets() {
  static const auto shown = [] {
    std::vector<std::string_view> names{active_target()};
    const std::string_view other = names[0] == "avx2" ? "ssse3" : "avx2";
    if (std::ranges::count(targets(), other) != 0) names.push_back(other);
    return names;
  }();
  return shown;
}

const std::vector<std::string_view>& swept_targets() {
  static const auto swept = [] {
    std::vector<std::string_view> names = shown_targets();
    if (std::ranges::count(names, "ssse3") == 0 && std::ranges::count(targets(), "ssse3") != 0)
      names.emplace_back("ssse3");
    return names;
  }();
  return swept;
}

void require(bool is_right, std::string_view contender) {
  if (!is_right) throw std::runtime_error{std::string{contender} + " gave a wrong answer"};
}

}  // namespace leadbyte::bench
