// The vector targets. Include it where Highway has compiled `function` for each of them.
#pragma once

#include "simd/dispatch/probes.h"
#include "simd/kernels.h"

namespace leadbyte::simd {

struct Candidate {
  std::string_view name;
  bool (*is_allowed)();
  void (*add_kernels)(Kernels&);  ///< Null if the target was not compiled.
};

/// The tables of `supported_kernels()`, for adding the encoders.
std::span<Kernels> supported_tables();

}  // namespace leadbyte::simd

#ifdef HWY_NEON_WITHOUT_AES
#define LEADBYTE_CHOOSE_NEON HWY_CHOOSE_NEON_WITHOUT_AES
#else
#define LEADBYTE_CHOOSE_NEON HWY_CHOOSE_NEON
#endif

/// Best first. SSE4 adds too little to be worth kernels of its own.
#define LEADBYTE_CANDIDATES(function)                          \
  std::to_array<Candidate>({                                   \
      {"avx512", allows_avx512, HWY_CHOOSE_AVX3_DL(function)}, \
      {"avx2", allows_avx2, HWY_CHOOSE_AVX2(function)},        \
      {"sse4", allows_sse4, HWY_CHOOSE_SSSE3(function)},       \
      {"ssse3", allows_ssse3, HWY_CHOOSE_SSSE3(function)},     \
      {"neon", allows_neon, LEADBYTE_CHOOSE_NEON(function)},   \
  })
