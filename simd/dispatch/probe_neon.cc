// On arm64, NEON is the only visible target already.
#include "simd/dispatch/probe.h"

#if HWY_ARCH_ARM_A64 && HWY_OS_LINUX
#include <sys/auxv.h>
#endif

bool leadbyte::simd::allows_neon() {
#if HWY_ARCH_ARM_A64 && HWY_OS_LINUX && !defined(HWY_NEON_WITHOUT_AES)
  // Asked on a CPU without AES, Highway 1.0.3 prints a warning and denies NEON, which is there.
  if ((getauxval(AT_HWCAP) & HWCAP_AES) == 0) return true;
#endif
  return visible_target_is_allowed();
}
