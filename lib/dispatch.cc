#include "lib/dispatch.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "leadbyte/targets.h"

namespace leadbyte {
namespace {

bool is_named(std::string_view target, std::string_view name) {
  return std::equal(target.begin(), target.end(), name.begin(), name.end(), [](char low, char any) {
    return low == (any >= 'A' && any <= 'Z' ? any - 'A' + 'a' : any);
  });
}

const simd::Kernels* find_kernels(std::string_view name) {
  for (const simd::Kernels& kernels : simd::supported_kernels()) {
    if (is_named(kernels.target, name)) return &kernels;
  }
  return nullptr;
}

}  // namespace

constinit std::atomic<const simd::Kernels*> chosen_kernels{nullptr};

const simd::Kernels& choose_first_kernels() {
  const char* const wanted = std::getenv("LEADBYTE_TARGET");
  const simd::Kernels* first = wanted == nullptr ? nullptr : find_kernels(wanted);
  if (first == nullptr) first = &simd::supported_kernels().front();
  // A set_target that raced this one wins.
  const simd::Kernels* current = nullptr;
  return chosen_kernels.compare_exchange_strong(current, first) ? *first : *current;
}

std::span<const std::string_view> targets() noexcept {
  static const auto names = [] {
    std::array<std::string_view, simd::kMostTargets> list;
    const auto supported = simd::supported_kernels();
    std::transform(supported.begin(), supported.end(), list.begin(),
                   [](const simd::Kernels& kernels) { return kernels.target; });
    return list;
  }();
  return std::span{names}.first(simd::supported_kernels().size());
}

std::string_view active_target() noexcept { return active_kernels().target; }

bool set_target(std::string_view name) noexcept {
  const simd::Kernels* const kernels = find_kernels(name);
  if (kernels != nullptr) chosen_kernels.store(kernels, std::memory_order_release);
  return kernels != nullptr;
}

}  // namespace leadbyte
