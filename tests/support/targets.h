// Switching targets in a way that no later test can feel.
#pragma once

#include <stdexcept>
#include <string>

#include "leadbyte/targets.h"

namespace leadbyte::testing {

/// Makes a target the active one until the end of the scope.
class ScopedTarget {
 public:
  explicit ScopedTarget(std::string_view target) : before_(active_target()) {
    if (!set_target(target)) throw std::runtime_error{"no target " + std::string{target}};
  }
  ScopedTarget(const ScopedTarget&) = delete;
  ScopedTarget& operator=(const ScopedTarget&) = delete;
  ~ScopedTarget() { set_target(before_); }

 private:
  std::string_view before_;
};

/// The first fault that `find_fault()` describes on any target, or nothing.
template <class FindFault>
std::string on_each_target(const FindFault& find_fault) {
  for (const std::string_view target : targets()) {
    const ScopedTarget scope{target};
    const std::string fault = find_fault();
    if (!fault.empty()) return "on " + std::string{target} + ": " + fault;
  }
  return {};
}

}  // namespace leadbyte::testing
