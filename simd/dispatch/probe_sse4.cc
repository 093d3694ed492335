#define LEADBYTE_VISIBLE_TARGETS HWY_SSE4
#include "simd/dispatch/probe.h"

bool leadbyte::simd::allows_sse4() { return visible_target_is_allowed(); }
