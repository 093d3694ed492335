#define LEADBYTE_VISIBLE_TARGETS HWY_AVX3_DL
#include "simd/dispatch/probe.h"

bool leadbyte::simd::allows_avx512() {
  return system_saves_avx_registers() && visible_target_is_allowed();
}
