// The reading kernels of a lead-byte format. Its source file compiles them for each target.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_KERNELS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_KERNELS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_KERNELS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_KERNELS_INL_H_
#endif

#include "simd/formats/fill_table.h"
#include "simd/lead_byte/across_vector/decoders-inl.h"
#include "simd/lead_byte/in_block/decoders-inl.h"
#include "simd/lead_byte/portable/kernels.h"
#include "simd/lead_byte/select-inl.h"
#include "simd/lead_byte/short-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <class Codec>
void add_lead_byte_kernels(Kernels& kernels) {
  FormatKernels& table = kernels.of(Codec::kFormat);
  fill_decoders<WithShortWay<Codec, Decoders<Codec>>>(table);
  if constexpr (!kIsText<Codec>) {
    table.on<std::uint8_t>().decode = Decoders<ShortTwinOf<Codec>>::decode;
    table.on<std::uint16_t>().decode = Decoders<ShortTwinOf<Codec>>::decode;
  }
  table.skip = skip<LayoutOf<Codec>>;
  table.select = select<LayoutOf<Codec>>;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
