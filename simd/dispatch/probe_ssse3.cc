#define LEADBYTE_VISIBLE_TARGETS HWY_SSSE3
#include "simd/dispatch/probe.h"

bool leadbyte::simd::allows_ssse3() { return visible_target_is_allowed(); }
