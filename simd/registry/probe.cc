// Asks Highway whether one target may run: the CPU has it, and the host has not disabled it.
//
// hwy::SupportedTargets() would answer for all, but it resets the host's own dispatch. The only
// query without side effects gives the best allowed target among those that the asking file was
// compiled for. So cmake/targets.cmake compiles this file for each target alone, and
// names its function by LEADBYTE_PROBE.
#include "simd/base/highway_config.h"

// GetIndex() differs from file to file. Unless it is inlined, as it would not be in an unoptimised
// build, the linker keeps one file's version for all, the host's included.
#undef HWY_INLINE
#define HWY_INLINE inline __attribute__((always_inline))

#include <hwy/targets.h>

#if HWY_ARCH_ARM_A64 && HWY_OS_LINUX
#include <sys/auxv.h>
#endif

namespace leadbyte::simd {

bool LEADBYTE_PROBE() {
#if HWY_ARCH_X86_64
  // Highway up to 1.1 keeps its AVX targets on a system that has XSAVE off, where they would crash.
  __builtin_cpu_init();
  if ((HWY_TARGETS & (HWY_AVX2 | HWY_AVX3_DL)) != 0 && !__builtin_cpu_supports("avx")) return false;
#elif HWY_ARCH_ARM_A64 && HWY_OS_LINUX && !defined(HWY_NEON_WITHOUT_AES)
  // Asked on a CPU without AES, Highway 1.0.3 prints a warning and denies NEON, which is there.
  if ((getauxval(AT_HWCAP) & HWCAP_AES) == 0) return (HWY_TARGETS & HWY_NEON) != 0;
#endif
  hwy::ChosenTarget& chosen = hwy::GetChosenTarget();
  // Any first dispatch does the same.
  if (!chosen.IsInitialized()) chosen.Update(hwy::SupportedTargets());
  // The fallback's index comes after those of the real targets.
  return chosen.GetIndex() <= HWY_MAX_DYNAMIC_TARGETS;
}

}  // namespace leadbyte::simd
