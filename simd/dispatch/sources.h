// The seam between dispatch and the files that hold kernels.
#pragma once

#include "simd/kernels.h"

namespace leadbyte::simd {

/// What one source file adds to each target's table. A vector target's function is null if the
/// build left that target, or the file's formats, out. The portable kernels then stay.
struct KernelSource {
  using Add = void (*)(Kernels&);
  Add avx512;
  Add avx2;
  Add ssse3;
  Add neon;
  Add portable;
};

extern const KernelSource kColumnSource;
extern const KernelSource kILIntSource;
extern const KernelSource kILIntSignedSource;
extern const KernelSource kVarlenSource;
extern const KernelSource kUBNaturalSource;
extern const KernelSource kUBIntegerSource;
extern const KernelSource kFlexDeltaSource;
extern const KernelSource kLEB128Source;
extern const KernelSource kLEB128ZigzagSource;
extern const KernelSource kProtobufIntSource;
extern const KernelSource kInfinitySource;
extern const KernelSource kRealSource;

/// One that builds on another's kernels comes after it.
inline constexpr std::array kSources{&kColumnSource,      &kILIntSource,     &kILIntSignedSource,
                                     &kVarlenSource,      &kUBNaturalSource, &kUBIntegerSource,
                                     &kFlexDeltaSource,   &kLEB128Source,    &kLEB128ZigzagSource,
                                     &kProtobufIntSource, &kInfinitySource,  &kRealSource};

/// For kernels that are linked only if they are called.
void add_to_each_target(const KernelSource& source);

}  // namespace leadbyte::simd

/// The KernelSource of a function that Highway has compiled for each vector target, and that the
/// namespace `portable` has too.
#define LEADBYTE_ON_EACH_TARGET(add)                                      \
  KernelSource {                                                          \
    HWY_CHOOSE_AVX3_DL(add), HWY_CHOOSE_AVX2(add), HWY_CHOOSE_SSSE3(add), \
        LEADBYTE_CHOOSE_NEON(add), portable::add                          \
  }
