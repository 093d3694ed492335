// Chooses the Highway targets. Include it before any Highway header.
#pragma once

#include <hwy/base.h>

// Highway 1.0.4 split NEON in two, and the kernels need no AES. Its macro is defined later, if at
// all; without it the name is 0 in #if, and this constant elsewhere.
#ifndef HWY_NEON_WITHOUT_AES
inline constexpr long long HWY_NEON_WITHOUT_AES = 0;
#endif

#ifdef HWY_NEON_WITHOUT_AES
#define LEADBYTE_CHOOSE_NEON HWY_CHOOSE_NEON_WITHOUT_AES
#else
#define LEADBYTE_CHOOSE_NEON HWY_CHOOSE_NEON
#endif

// The KernelSource of a function that Highway has compiled for each vector target, and that the
// namespace `portable` has too.
#define LEADBYTE_ON_EACH_TARGET(add)                                      \
  KernelSource {                                                          \
    HWY_CHOOSE_AVX3_DL(add), HWY_CHOOSE_AVX2(add), HWY_CHOOSE_SSSE3(add), \
        LEADBYTE_CHOOSE_NEON(add), portable::add                          \
  }

// Only targets that the tests have run on are compiled, each with one family of kernels.
#if HWY_ARCH_X86_64
#define LEADBYTE_IN_BLOCK_TARGETS (HWY_SSSE3 | HWY_AVX2)
#define LEADBYTE_ACROSS_VECTOR_TARGETS HWY_AVX3_DL
#elif HWY_ARCH_ARM_A64 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define LEADBYTE_IN_BLOCK_TARGETS (HWY_NEON_WITHOUT_AES != 0 ? HWY_NEON_WITHOUT_AES : HWY_NEON)
#define LEADBYTE_ACROSS_VECTOR_TARGETS 0
#else
#define LEADBYTE_IN_BLOCK_TARGETS 0
#define LEADBYTE_ACROSS_VECTOR_TARGETS 0
#endif
#define LEADBYTE_VECTOR_TARGETS (LEADBYTE_IN_BLOCK_TARGETS | LEADBYTE_ACROSS_VECTOR_TARGETS)

// Each probe narrows this to one target. It is none in the file of a format that the CMake
// option LEADBYTE_VECTOR_FORMATS leaves out.
#ifndef LEADBYTE_VISIBLE_TARGETS
#define LEADBYTE_VISIBLE_TARGETS LEADBYTE_VECTOR_TARGETS
#endif

// The CMake option LEADBYTE_DISABLED_TARGETS sets this.
#ifndef LEADBYTE_OMITTED_TARGETS
#define LEADBYTE_OMITTED_TARGETS 0
#endif

// Highway leaves out both the "broken" targets and the "disabled" ones. We take the first list, so
// that the second stays the host project's. Highway insists on a fallback, which gets no kernels.
#undef HWY_BROKEN_TARGETS
#define HWY_BROKEN_TARGETS \
  (~((LEADBYTE_VISIBLE_TARGETS & ~(LEADBYTE_OMITTED_TARGETS)) | HWY_SCALAR | HWY_EMU128))

#ifndef HWY_WANT_AVX3_DL
#define HWY_WANT_AVX3_DL
#endif

// Keeps the lesser targets when a host project compiles with -march.
#ifndef HWY_COMPILE_ALL_ATTAINABLE
#define HWY_COMPILE_ALL_ATTAINABLE
#endif

// Highway stops unless one "baseline" target is left. A host's own baseline, and its disabling of
// the fallbacks, assume targets that we may have left out, so our files always keep the fallback.
#undef HWY_BASELINE_TARGETS
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS 0
#endif
#pragma push_macro("HWY_DISABLED_TARGETS")
#undef HWY_DISABLED_TARGETS
#include <hwy/detect_targets.h>
#pragma pop_macro("HWY_DISABLED_TARGETS")
#undef HWY_ENABLED
#define HWY_ENABLED(targets) \
  ((targets) & ~(((HWY_DISABLED_TARGETS) & ~(HWY_SCALAR | HWY_EMU128)) | (HWY_BROKEN_TARGETS)))
