// The reading kernels of a LEB128 format. Its source file compiles them for each target.
#if defined(LEADBYTE_SIMD_LEB128_KERNELS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_KERNELS_INL_H_
#undef LEADBYTE_SIMD_LEB128_KERNELS_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_KERNELS_INL_H_
#endif

#include "simd/leb128/decoders-inl.h"
#include "simd/leb128/skip-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <class Codec>
void add_leb128_kernels(Kernels& kernels) {
  constexpr Sign kSign = Traits<Codec>::kSign;
  FormatKernels& table = kernels.of(Codec::kFormat);
  fill_decoders<LEB128Decoders<kSign>>(table);
  table.on<std::uint8_t>().decode = LEB128Decoders<kSign>::decode;
  table.on<std::uint16_t>().decode = LEB128Decoders<kSign>::decode;
  table.skip = skip_leb128;
  table.select = select_leb128;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
