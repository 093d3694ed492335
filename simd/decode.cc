// The decoding kernels of all integer formats.
#include "simd/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/decode.cc"
#include <hwy/foreach_target.h>

#include "simd/store_small-inl.h"
#include "simd/store_sparse-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// The sink that stores every value.
template <class Codec, class Lane>
class StoreValues {
 public:
  HWY_INLINE explicit StoreValues(Lane* out) : out_(out) {}

  HWY_INLINE bool run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    if (length == 1) {
      store_byte_run<Codec>(in, count, out_);
    } else if (length <= sizeof(Lane)) {
      store_trusted_run<Codec>(in, length, count, out_);
    } else if (!store_checked_run<Codec>(in, length, count, out_)) {
      return false;
    }
    out_ += count;
    return true;
  }

  HWY_INLINE void note_small(const std::uint8_t* bytes, Starts starts, std::size_t values_before) {
    packed_.add(bytes, starts, values_before, out_);
  }

  HWY_INLINE bool small(const std::uint8_t* in, const SmallWindow& window, Progress step) {
    packed_.finish(step.values, out_);
    if (!store_outliers<Codec>(in, window, step.values, out_)) return false;
    out_ += step.values;
    return true;
  }

  HWY_INLINE Progress sparse(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    if (!looks_sparse<Codec>(in, size)) return {};
    const Progress step = store_sparse<Codec>(in, size, wanted, out_);
    out_ += step.values;
    return step;
  }

  HWY_INLINE Progress mixed(const std::uint8_t* in, const std::uint8_t* tags, std::size_t count) {
    const Progress step = store_mixed<Codec>(in, tags, count, out_);
    out_ += step.values;
    return step;
  }

 private:
  PackedValues<Codec, Lane> packed_;
  Lane* out_;
};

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
