// What the short way, in simd/starts/short-inl.h, needs to know of a lead-byte format.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_SHORT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_SHORT_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_SHORT_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_SHORT_INL_H_
#endif

#include "simd/lead_byte/across_vector/short-inl.h"
#include "simd/lead_byte/codes-inl.h"
#include "simd/lead_byte/in_block/short-inl.h"
#include "simd/lead_byte/walk/small_starts.h"
#include "simd/starts/short-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// `Walk::decode` is the family's kernel for long arrays.
template <class Codec, class Walk>
struct LeadByteSteps {
  using Layout = LayoutOf<Codec>;
  static constexpr Sign kSign = Traits<Codec>::kSign;
  static constexpr bool kHasSign = kSign != Sign::none;
  static constexpr bool kHasByteValues = !kIsText<Codec>;

  static HWY_INLINE std::uint64_t long_bits(const std::uint8_t* step) {
    return leads_from<2>(step);
  }

  template <class V>
  static HWY_INLINE V byte_values(V bytes) {
    return one_byte_values<kSign>(hn::DFromV<V>{}, bytes);
  }

  template <class Lane>
  static HWY_INLINE Progress take(const std::uint8_t* step, std::size_t size,
                                  std::uint64_t long_leads, std::span<Lane> out) {
    if (out.size() <= kLittleRoom) return take_few_mixed<Codec>(step, size, out);
    if constexpr (!kIsText<Codec>) {
      const std::uint64_t starts = find_starts(long_leads, 0).here;
      const std::uint64_t outliers = starts & leads_from<3>(step);
      if (HWY_LIKELY((outliers & bits_below(std::min(size, kShortStep))) == 0)) {
        const WholeValues whole{starts >> 1, size};
        if (whole.ends == 0) return {};
        if (out.size() < kShortStep)
          return take_through_buffer<LeadByteSteps>(step, whole.ends, out);
        const auto to_values = [](hn::Vec<LanesOf<std::uint16_t>> pairs) LEADBYTE_INLINE {
          return small_values<Codec>(LanesOf<std::uint16_t>{}, pairs);
        };
        take_twos<kShortStep, kHasSign, std::endian::big>(step, whole.starts, to_values,
                                                          out.data());
        note_path(Path::lanes_of_16_bits, whole.step.values);
        return whole.step;
      }
    }
    if (std::min(size / 2, out.size()) >= kFewValuesForWalk) return Walk::decode({step, size}, out);
    return take_few_mixed<Codec>(step, size, out);
  }

 private:
  /// Bit i is set if step[i] would lead a value of kLength bytes or more.
  template <std::size_t kLength>
  static HWY_INLINE std::uint64_t leads_from(const std::uint8_t* step) {
    if constexpr (kIsText<Codec>) {
      return ~std::uint64_t{0};
    } else {
      static_assert(
          kHasPlainBytes<Layout> && kLengthsRiseWithLead<Layout> && kHasLengthsUpTo<Layout, 3>,
          "The short way needs values of one, two and three bytes, whose leads come in that "
          "order.");
      constexpr std::uint8_t kToTopBit = kFirstLead<Layout, kLength> - 0x80;
      return top_bits_of_32(step, [](ByteVector leads) LEADBYTE_INLINE {
        return kToTopBit == 0 ? leads : SaturatedSub(leads, Set(ByteLanes{}, kToTopBit));
      });
    }
  }
};

/// A family's decoders, with the short way.
template <class Codec, class Walk>
struct WithShortWay : Walk {
  template <class Lane>
  static constexpr ShortStep<Lane> kDecodeShort = take_short_step<LeadByteSteps<Codec, Walk>, Lane>;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
