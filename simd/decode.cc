// The decoding kernels of all integer formats.
#include "simd/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/decode.cc"
#include <hwy/foreach_target.h>

#include "simd/extract-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

template <class Codec, class Lane>
Progress decode(Bytes in, std::span<Lane> out) {
  StoreValues<Codec, Lane> sink{out.data()};
  return walk<LayoutOf<Codec>, kValueChecks<Codec>>(in, out.size(), sink);
}

template <class... Codecs>
void add_each(Kernels& kernels, CodecList<Codecs...> /*codecs*/) {
  ((kernels.of(Codecs::kFormat).template on<std::uint32_t>().decode =
        decode<Codecs, std::uint32_t>),
   ...);
  ((kernels.of(Codecs::kFormat).template on<std::uint64_t>().decode =
        decode<Codecs, std::uint64_t>),
   ...);
}

}  // namespace

void add_decoders(Kernels& kernels) { add_each(kernels, IntegerCodecs{}); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
