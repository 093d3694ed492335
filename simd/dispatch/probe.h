// Asks Highway whether one target may run: the CPU has it, and the host has not disabled it.
//
// hwy::SupportedTargets() would answer for all, but it resets the host's own dispatch. The only
// query without side effects gives the best allowed target among those that the asking file was
// compiled for. So each target has a file that is compiled for it alone.
#pragma once

#include "simd/dispatch/highway_config.h"

// GetIndex() differs from file to file. Unless it is inlined, as it would not be in an unoptimised
// build, the linker keeps one file's version for all, the host's included.
#undef HWY_INLINE
#define HWY_INLINE inline __attribute__((always_inline))

#include <hwy/targets.h>

#include "simd/dispatch/probes.h"

namespace leadbyte::simd {

static inline bool visible_target_is_allowed() {
  hwy::ChosenTarget& chosen = hwy::GetChosenTarget();
  // Any first dispatch does the same.
  if (!chosen.IsInitialized()) chosen.Update(hwy::SupportedTargets());
  // The fallback's index comes after those of the real targets.
  return chosen.GetIndex() <= HWY_MAX_DYNAMIC_TARGETS;
}

/// Highway up to 1.1 keeps its AVX targets on a system that has XSAVE off, where they would crash.
[[maybe_unused]] static inline bool system_saves_avx_registers() {
#if HWY_ARCH_X86_64
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx");
#else
  return false;
#endif
}

}  // namespace leadbyte::simd
