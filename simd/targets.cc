// Gathers each target's kernels, and finds the targets that this CPU runs.
#include "simd/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/targets.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "simd/kernels.h"

namespace leadbyte::simd::HWY_NAMESPACE {

std::int64_t this_target() { return HWY_TARGET; }

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
void add_decoders(Kernels& kernels);
void add_skippers(Kernels& kernels);
void add_encoders(Kernels& kernels);
void add_delta_kernels(Kernels& kernels);
void add_row_kernels(Kernels& kernels);
void add_real_kernels(Kernels& kernels);

void add_kernels(Kernels& kernels) {
  add_decoders(kernels);
  add_skippers(kernels);
  add_encoders(kernels);
  add_delta_kernels(kernels);
  add_row_kernels(kernels);
  add_real_kernels(kernels);
}
#endif

}  // namespace leadbyte::simd::HWY_NAMESPACE

#if HWY_ONCE
namespace leadbyte::simd {
namespace {

HWY_EXPORT(this_target);

struct Candidate {
  std::string_view name;
  std::int64_t target;
  void (*add_kernels)(Kernels&);  ///< Null if the target was not compiled.
};

/// Best first. A CPU that runs one runs all after it.
constexpr auto kCandidates = std::to_array<Candidate>({
    {"avx2", HWY_AVX2, HWY_CHOOSE_AVX2(add_kernels)},
    {"sse4", HWY_SSE4, HWY_CHOOSE_SSE4(add_kernels)},
    {"ssse3", HWY_SSSE3, HWY_CHOOSE_SSSE3(add_kernels)},
#ifdef HWY_NEON_WITHOUT_AES
    {"neon", HWY_NEON_WITHOUT_AES, HWY_CHOOSE_NEON_WITHOUT_AES(add_kernels)},
#else
    {"neon", HWY_NEON, HWY_CHOOSE_NEON(add_kernels)},
#endif
});

static_assert(kCandidates.size() <= kMostTargets);

struct Supported {
  std::array<Kernels, kMostTargets> kernels;
  std::size_t count = 0;
};

Supported find_supported() {
  // hwy::SupportedTargets() would reset the host program's own choice; a dispatch leaves it alone.
  const std::int64_t best = HWY_DYNAMIC_DISPATCH(this_target)();
  Supported supported;
  for (const Candidate& candidate : kCandidates) {
    // Highway gives better targets lower bits.
    if (candidate.add_kernels == nullptr || candidate.target < best) continue;
    Kernels& kernels = supported.kernels[supported.count++];
    kernels.target = candidate.name;
    candidate.add_kernels(kernels);
  }
  return supported;
}

}  // namespace

std::span<const Kernels> supported_kernels() {
  static const Supported supported = find_supported();
  return std::span{supported.kernels}.first(supported.count);
}

}  // namespace leadbyte::simd
#endif
