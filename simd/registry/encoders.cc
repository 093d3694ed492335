// The encoders of all formats. They lie apart from each format's other kernels, so that a program
// that only decodes links none of them.
#include "simd/base/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/registry/encoders.cc"
#include <hwy/foreach_target.h>

#include "format_list.h"
#include "simd/kernels.h"
#include "simd/lead_byte/encode-inl.h"
#include "simd/lead_byte/portable.h"
#include "simd/leb128/encode-inl.h"
#include "simd/leb128/portable.h"
#include "simd/registry/descriptions.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
namespace leadbyte::simd::HWY_NAMESPACE {

static void add_encoders(Kernels& kernels) {
  for_each_described([&]<class Codec>(Codec) {
    FormatKernels& table = kernels.of(Codec::kFormat);
    using enum Format;
    constexpr bool kIsWanted =
        std::ranges::count(std::initializer_list<Format>{LEADBYTE_WITH_VECTOR_KERNELS},
                           Codec::kFormat) != 0;
    if constexpr (kIsWanted && is_leb128(Codec::kFormat)) {
      fill_encoders<Encoders<LEB128Batches<Traits<Codec>::kSign>>>(table);
    } else if constexpr (kIsWanted) {
      fill_encoders<Encoders<LeadByteBatches<Codec>>>(table);
      if constexpr (Codec::kFormat == Format::varlen || Codec::kFormat == Format::ubinteger) {
        table.on<std::uint32_t>().size_medium = size_medium<Codec>;
        table.on<std::uint64_t>().size_medium = size_medium<Codec>;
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
