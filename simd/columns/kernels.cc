// Compiles the column kernels for each vector target.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/columns/kernels.cc"
#include <hwy/foreach_target.h>

#include "simd/columns/deltas-inl.h"
#include "simd/columns/gather-inl.h"
#include "simd/columns/lists-inl.h"
#include "simd/columns/narrow-inl.h"
#include "simd/columns/rows-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
namespace leadbyte::simd::HWY_NAMESPACE {

#include "simd/columns/fill_table.h"

void add_column_kernels(Kernels& kernels) { fill_column_table(kernels); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
#endif
