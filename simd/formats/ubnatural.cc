// UBNatural's reading kernels, for every target.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/formats/ubnatural.cc"
#include <hwy/foreach_target.h>

#include "simd/dispatch/sources.h"
#include "simd/formats/descriptions.h"
#include "simd/lead_byte/kernels-inl.h"

#if HWY_ONCE
namespace leadbyte::simd {

constinit const KernelSource kUBNaturalSource =
    LEADBYTE_ON_EACH_TARGET(add_lead_byte_kernels<scalar::UBNatural>);

}  // namespace leadbyte::simd
#endif
