// The in-block family's decoders.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODERS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODERS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_DECODERS_INL_H_
#endif

#include "simd/lead_byte/in_block/store_small-inl.h"
#include "simd/lead_byte/in_block/store_sparse-inl.h"
#include "simd/sinks/second_pass-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The consumer that stores every value. Into 8 or 16 bits it takes only small values and their
/// outliers, since other paths would gain nothing over a pass through 32 bits.
template <class Codec, class Lane>
class StoreEach {
 public:
  HWY_INLINE StoreEach(Lane* out, Range range, typename PackedValues<Codec, Lane>::Buffer& buffer)
      : packed_(buffer), out_(out), range_(range) {}

  HWY_INLINE std::size_t run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    if (length == 1) {
      store_byte_run<Traits<Codec>::kSign>(in, count, out_);
    } else if (length <= sizeof(Lane)) {
      if constexpr (sizeof(Lane) > 1) store_trusted_run<Codec>(in, length, count, out_);
    } else {
      bool fits = false;
      if constexpr (!kIsNarrow) fits = store_checked_run<Codec>(in, length, count, range_, out_);
      if (!fits) return 0;
    }
    out_ += count;
    return count;
  }

  HWY_INLINE void begin_small() { packed_.begin(out_); }

  HWY_INLINE void note_small(const std::uint8_t* bytes, Starts starts, std::size_t values_before) {
    packed_.add(bytes, starts, values_before, out_);
  }

  HWY_INLINE Progress small(const std::uint8_t* in, const SmallWindow& window, Progress step) {
    if (!packed_.finish(step.values, out_)) return {};
    note_path(Path::lanes_of_16_bits, step.values);
    return stored(with_outliers<Codec>(in, step, window.outliers, range_, out_));
  }

  HWY_INLINE Progress sparse(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    if constexpr (!kIsNarrow) {
      const Path path = path_for_long_values<LayoutOf<Codec>>(in, size);
      if (path == Path::mixed) return {};
      if (path == Path::squeeze) {
        const Progress step = stored(store_squeezed<Codec>(in, size, wanted, range_, out_));
        if (step.values != 0) return step;
      }
      return stored(store_sparse<Codec>(in, size, wanted, range_, out_));
    }
    return {};
  }

  /// A delta that needs more than 32 bits is no error, and may be one of many. Each other path
  /// would decode a whole window only to meet it again, so it goes straight to the portable loop.
  [[nodiscard]] HWY_INLINE bool has_given_up() const {
    return sizeof(Lane) == 4 && has_misfit_ && range_ == Range::with_sign;
  }

  static constexpr bool kTakesMixed = sizeof(Lane) >= 4;

  HWY_INLINE Progress mixed(const std::uint8_t* in, std::uint8_t* tags, std::size_t count) {
    return stored(store_mixed<Codec>(in, tags, count, range_, out_));
  }

 private:
  static constexpr bool kIsNarrow = !kTakesMixed;

  HWY_INLINE Progress stored(Progress step) {
    out_ += step.values;
    return step;
  }

  HWY_INLINE Progress stored(Stored window) {
    has_misfit_ |= window.has_misfit;
    return stored(window.step);
  }

  PackedValues<Codec, Lane> packed_;
  Lane* out_;
  Range range_;
  bool has_misfit_ = false;
};

template <class Codec>
struct Decoders {
  static constexpr bool kAddsUpAfterDecoding = true;

  template <class Lane>
  static Progress decode(Bytes in, std::span<Lane> out) {
    return decode_within(in, out, Range::without_sign);
  }

  template <class Lane>
  static Progress decode_delta(Bytes in, std::span<Lane> out, Lane previous, bool is_signed) {
    return decode_and_sum(decode_within<Lane>, in, out, previous, is_signed);
  }

  static Progress add_up(Bytes in, std::size_t values, std::uint64_t& sum) {
    return decode_and_add_up(decode_within<std::uint64_t>, in, values, sum);
  }

 private:
  template <class Lane>
  static HWY_NOINLINE Progress decode_within(Bytes in, std::span<Lane> out, Range range) {
    alignas(64) typename PackedValues<Codec, Lane>::Buffer buffer;
    StoreEach<Codec, Lane> consumer{out.data(), range, buffer};
    return walk<Family<LayoutOf<Codec>, Wants::values>>(in, out.size(), consumer);
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
