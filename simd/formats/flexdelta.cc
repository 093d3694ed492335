// FlexDelta's reading kernels, for every target.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/formats/flexdelta.cc"
#include <hwy/foreach_target.h>

#include "simd/dispatch/sources.h"
#include "simd/formats/descriptions.h"
#include "simd/lead_byte/kernels-inl.h"

#if HWY_ONCE
namespace leadbyte::simd {

constinit const KernelSource kFlexDeltaSource =
    LEADBYTE_ON_EACH_TARGET(add_lead_byte_kernels<scalar::FlexDelta>);

}  // namespace leadbyte::simd
#endif
