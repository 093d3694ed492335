// One format's reading kernels, for every target. cmake/formats.cmake compiles this file for each
// format, with its enumerator as LEADBYTE_FORMAT.
#include "simd/base/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/registry/format.cc"
#include <hwy/foreach_target.h>

#include "simd/lead_byte/decode-inl.h"
#include "simd/leb128/decode-inl.h"
#include "simd/registry/descriptions.h"

#if HWY_ONCE
namespace leadbyte::simd {

template <class Codec>
static KernelSource source_of() {
  if constexpr (is_leb128(Codec::kFormat)) {
    return LEADBYTE_ON_EACH_TARGET(add_leb128_kernels<Codec>);
  } else {
    return LEADBYTE_ON_EACH_TARGET(add_lead_byte_kernels<Codec>);
  }
}

template <>
KernelSource format_source<Format::LEADBYTE_FORMAT>() {
  return scalar::with_codec(Format::LEADBYTE_FORMAT, []<class Codec>(Codec) {
    if constexpr (Codec::kFormat == Format::LEADBYTE_FORMAT) return source_of<Codec>();
    return KernelSource{};
  });
}

}  // namespace leadbyte::simd
#endif
