// Gathers each target's kernels, and finds the targets that this CPU runs.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/dispatch/targets.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "simd/dispatch/candidates.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
namespace leadbyte::simd::HWY_NAMESPACE {

void add_decoders(Kernels& kernels);
void add_skippers(Kernels& kernels);
void add_column_kernels(Kernels& kernels);
void add_real_kernels(Kernels& kernels);

void add_kernels(Kernels& kernels) {
  add_decoders(kernels);
  add_skippers(kernels);
  add_column_kernels(kernels);
  add_real_kernels(kernels);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
#endif

#if HWY_ONCE
namespace leadbyte::simd {
namespace {

constexpr auto kCandidates = LEADBYTE_CANDIDATES(add_kernels);
static_assert(kCandidates.size() < kMostTargets);

/// Filled in place, because the tables are too large to pass over a small stack.
struct Supported {
  Supported() {
    for (const Candidate& candidate : kCandidates) {
      if (candidate.add_kernels == nullptr || !candidate.is_allowed()) continue;
      kernels[count].target = candidate.name;
      candidate.add_kernels(kernels[count++]);
    }
    kernels[count++] = kPortableKernels;
  }

  std::array<Kernels, kMostTargets> kernels;
  std::size_t count = 0;
};

}  // namespace

std::span<Kernels> supported_tables() {
  static Supported supported;
  return std::span{supported.kernels}.first(supported.count);
}

std::span<const Kernels> supported_kernels() { return supported_tables(); }

}  // namespace leadbyte::simd
#endif
