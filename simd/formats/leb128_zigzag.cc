// Zigzag LEB128's reading kernels, for every target.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/formats/leb128_zigzag.cc"
#include <hwy/foreach_target.h>

#include "simd/dispatch/sources.h"
#include "simd/formats/descriptions.h"
#include "simd/leb128/kernels-inl.h"

#if HWY_ONCE
namespace leadbyte::simd {

constinit const KernelSource kLEB128ZigzagSource =
    LEADBYTE_ON_EACH_TARGET(add_leb128_kernels<scalar::LEB128Zigzag>);

}  // namespace leadbyte::simd
#endif
