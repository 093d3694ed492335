// Compiles the column kernels for each target.
#include "simd/base/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/columns/kernels.cc"
#include <hwy/foreach_target.h>

#include "simd/columns/convert-inl.h"
#include "simd/columns/marks-inl.h"
#include "simd/columns/rows-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
namespace leadbyte::simd::HWY_NAMESPACE {

#include "simd/columns/fill_table.h"

void add_column_kernels(Kernels& kernels) { fill_column_table(kernels); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
#endif

#if HWY_ONCE
namespace leadbyte::simd {
namespace portable {
namespace {

template <class Lane>
void spread(std::span<Lane> slots, std::size_t valid, const Validity& validity) {
  spread_down_to(0, slots, valid, validity);
}

std::size_t list_valid(const Validity& validity, std::size_t rows, std::uint32_t* out) {
  return list_valid_from(0, validity, rows, out);
}

#include "simd/columns/fill_table.h"

void add_column_kernels(Kernels& kernels) { fill_column_table(kernels); }

}  // namespace
}  // namespace portable

KernelSource column_source() { return LEADBYTE_ON_EACH_TARGET(add_column_kernels); }

}  // namespace leadbyte::simd
#endif
