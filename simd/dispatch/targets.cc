// Finds the targets that this CPU runs, and gathers the kernels of each.
#include "simd/dispatch/probes.h"
#include "simd/dispatch/sources.h"

namespace leadbyte::simd {
namespace {

struct Candidate {
  std::string_view name;
  bool (*is_allowed)();
  KernelSource::Add KernelSource::*add;
};

/// Best first. SSE4 adds too little to be worth kernels of its own.
constexpr auto kCandidates = std::to_array<Candidate>({
    {"avx512", allows_avx512, &KernelSource::avx512},
    {"avx2", allows_avx2, &KernelSource::avx2},
    {"sse4", allows_sse4, &KernelSource::ssse3},
    {"ssse3", allows_ssse3, &KernelSource::ssse3},
    {"neon", allows_neon, &KernelSource::neon},
    {"scalar", [] { return true; }, &KernelSource::portable},
});
static_assert(kCandidates.size() <= kMostTargets);

/// Filled in place, because the tables are too large to pass over a small stack.
struct Supported {
  Supported() {
    for (const Candidate& candidate : kCandidates) {
      // Every target that was compiled has column kernels.
      if (kColumnSource.*candidate.add == nullptr || !candidate.is_allowed()) continue;
      Kernels& table = kernels[count++];
      table.target = candidate.name;
      for (const KernelSource* source : kSources) {
        const KernelSource::Add add = source->*candidate.add;
        (add != nullptr ? add : source->portable)(table);
      }
    }
    for (Kernels& table : kernels) table.portable = &kernels[count - 1];
  }

  std::array<Kernels, kMostTargets> kernels;
  std::size_t count = 0;
};

}  // namespace

std::span<const Kernels> supported_kernels() {
  static const Supported supported;
  return std::span{supported.kernels}.first(supported.count);
}

}  // namespace leadbyte::simd
