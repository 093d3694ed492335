// A sweep times one call against a yardstick at many sizes or shares, and reports the worst point,
// because a cliff can hide between any round numbers.
#pragma once

#include <algorithm>
#include <functional>
#include <string>

#include "benchmarks/race.h"

namespace leadbyte::bench {

inline std::vector<std::string_view> with_scalar(std::vector<std::string_view> targets) {
  if (std::ranges::count(targets, "scalar") == 0) targets.emplace_back("scalar");
  return targets;
}

/// The tables call these two "own *" and "yardstick *".
inline void add_point(Race& race, std::string_view target, const std::string& point,
                      std::function<void()> own, std::function<void()> yardstick) {
  race.contenders.push_back({on(target, "own " + point), target, std::move(own)});
  race.contenders.push_back({on(target, "yardstick " + point), target, std::move(yardstick)});
}

}  // namespace leadbyte::bench
