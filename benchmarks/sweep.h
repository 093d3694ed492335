// A sweep times one call against a yardstick at many sizes or shares, and reports the worst point,
// because a cliff can hide between any round numbers.
#pragma once

#include <functional>
#include <string>

#include "benchmarks/race.h"

namespace leadbyte::bench {

/// The tables call these two "own *" and "yardstick *".
inline void add_point(Race& race, std::string_view target, const std::string& point,
                      std::function<void()> own, std::function<void()> yardstick) {
  race.contenders.push_back({on(target, "own " + point), target, std::move(own)});
  race.contenders.push_back({on(target, "yardstick " + point), target, std::move(yardstick)});
}

}  // namespace leadbyte::bench
