// Whether each target was compiled, is on this CPU and is allowed by the host. See probe.h.
#pragma once

namespace leadbyte::simd {

bool allows_avx512();
bool allows_avx2();
bool allows_sse4();
bool allows_ssse3();
bool allows_neon();

}  // namespace leadbyte::simd
