// Gathers each target's kernels, and finds the targets that this CPU runs.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/dispatch/targets.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "simd/dispatch/probes.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
namespace leadbyte::simd::HWY_NAMESPACE {

void add_decoders(Kernels& kernels);
void add_skippers(Kernels& kernels);
void add_encoders(Kernels& kernels);
void add_column_kernels(Kernels& kernels);
void add_real_kernels(Kernels& kernels);

void add_kernels(Kernels& kernels) {
  add_decoders(kernels);
  add_skippers(kernels);
  add_encoders(kernels);
  add_column_kernels(kernels);
  add_real_kernels(kernels);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
#endif

#if HWY_ONCE
namespace leadbyte::simd {
namespace {

struct Candidate {
  std::string_view name;
  bool (*is_allowed)();
  void (*add_kernels)(Kernels&);  ///< Null if the target was not compiled.
};

/// Best first. SSE4 adds too little to be worth kernels of its own.
constexpr auto kCandidates = std::to_array<Candidate>({
    {"avx512", allows_avx512, HWY_CHOOSE_AVX3_DL(add_kernels)},
    {"avx2", allows_avx2, HWY_CHOOSE_AVX2(add_kernels)},
    {"sse4", allows_sse4, HWY_CHOOSE_SSSE3(add_kernels)},
    {"ssse3", allows_ssse3, HWY_CHOOSE_SSSE3(add_kernels)},
#ifdef HWY_NEON_WITHOUT_AES
    {"neon", allows_neon, HWY_CHOOSE_NEON_WITHOUT_AES(add_kernels)},
#else
    {"neon", allows_neon, HWY_CHOOSE_NEON(add_kernels)},
#endif
});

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

std::span<const Kernels> supported_kernels() {
  static const Supported supported;
  return std::span{supported.kernels}.first(supported.count);
}

}  // namespace leadbyte::simd
#endif
