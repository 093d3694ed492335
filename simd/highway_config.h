// Chooses the Highway targets. Include it before any Highway header.
#pragma once

#include <hwy/base.h>

// Only targets that the tests have run on are compiled. Highway insists on a portable fallback too,
// for which we build no kernels. AVX-512 passes the tests but decodes no faster than AVX2.
#if HWY_ARCH_X86_64
#define LEADBYTE_VECTOR_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX2)
#elif HWY_ARCH_ARM_A64 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
// Highway 1.0.4 split NEON in two, and the kernels need no AES. Its macro is defined later, if at
// all; without it the name is 0 in #if, and this constant elsewhere.
#ifndef HWY_NEON_WITHOUT_AES
inline constexpr long long HWY_NEON_WITHOUT_AES = 0;
#endif
#define LEADBYTE_VECTOR_TARGETS (HWY_NEON_WITHOUT_AES != 0 ? HWY_NEON_WITHOUT_AES : HWY_NEON)
#else
#define LEADBYTE_VECTOR_TARGETS 0
#endif

#undef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (~(LEADBYTE_VECTOR_TARGETS | HWY_SCALAR | HWY_EMU128))

// Keeps the lesser targets when a host project compiles with -march.
#ifndef HWY_COMPILE_ALL_ATTAINABLE
#define HWY_COMPILE_ALL_ATTAINABLE
#endif
