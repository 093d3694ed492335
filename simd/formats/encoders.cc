// The encoders of all formats. They lie apart from each format's other kernels, so that a program
// that only decodes links none of them.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/formats/encoders.cc"
#include <hwy/foreach_target.h>

#include "simd/dispatch/sources.h"
#include "simd/formats/described.h"
#include "simd/formats/fill_table.h"
#include "simd/lead_byte/encode/encoders-inl.h"
#include "simd/lead_byte/encode/size_short-inl.h"
#include "simd/lead_byte/portable/encoders.h"
#include "simd/leb128/encoders-inl.h"
#include "simd/leb128/portable.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
namespace leadbyte::simd::HWY_NAMESPACE {

static void add_encoders(Kernels& kernels) {
  for_each_described([&]<class Codec>(Codec) {
    FormatKernels& table = kernels.of(Codec::kFormat);
    constexpr bool kIsWanted = has_vector_kernels(Codec::kFormat);
    if constexpr (kIsWanted && is_leb128(Codec::kFormat)) {
      fill_encoders<Encoders<LEB128Batches<Traits<Codec>::kSign>>>(table);
    } else if constexpr (kIsWanted) {
      fill_encoders<Encoders<LeadByteBatches<Codec>>>(table);
      if constexpr (Codec::kFormat == Format::varlen || Codec::kFormat == Format::ubinteger) {
        table.on<std::uint32_t>().size_short = size_short<Codec>;
        table.on<std::uint64_t>().size_short = size_short<Codec>;
      }
    }
  });
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
#endif

#if HWY_ONCE
namespace leadbyte::simd {

namespace portable {

static void add_encoders(Kernels& kernels) {
  for_each_described([&]<class Codec>(Codec) {
    if constexpr (is_leb128(Codec::kFormat)) {
      fill_encoders<LEB128Encoders<Traits<Codec>::kSign>>(kernels.of(Codec::kFormat));
    } else {
      fill_encoders<Encoders<Codec>>(kernels.of(Codec::kFormat));
    }
  });
}

}  // namespace portable

void link_encoders() {
  // Other threads may be decoding, but they read other fields.
  [[maybe_unused]] static const bool is_done = [] {
    add_to_each_target(LEADBYTE_ON_EACH_TARGET(add_encoders));
    return true;
  }();
}

}  // namespace leadbyte::simd
#endif
