// The reading kernels of a lead-byte format, for both families.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_DECODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_DECODE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_DECODE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_DECODE_INL_H_
#endif

#include "simd/kernels.h"
#include "simd/lead_byte/across_vector/decode-inl.h"
#include "simd/lead_byte/across_vector/short-inl.h"
#include "simd/lead_byte/codes-inl.h"
#include "simd/lead_byte/forms.h"
#include "simd/lead_byte/in_block/decode-inl.h"
#include "simd/lead_byte/in_block/short-inl.h"
#include "simd/lead_byte/portable.h"
#include "simd/lead_byte/skip-inl.h"
#include "simd/shared/short_step-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <class Codec, class Lane>
HWY_NOINLINE Progress decode_lead_bytes(Bytes in, std::span<Lane> out, Range range) {
  StoreValues<Codec, Lane> consumer{out.data(), range};
  return walk<Family<LayoutOf<Codec>, Wants::values>>(in, out.size(), consumer);
}

/// What the short way needs to know of the format.
template <class Codec, Range kRange = Range::without_sign>
struct LeadByteSteps {
  using Layout = LayoutOf<Codec>;
  static constexpr Sign kSign = Traits<Codec>::kSign;
  static constexpr bool kHasSign = kSign != Sign::none;
  static constexpr bool kHasByteValues = !kIsText<Codec>;

  static HWY_INLINE std::uint64_t multibyte_bits(const std::uint8_t* in) {
    return leads_from<2>(in);
  }

  template <class V>
  static HWY_INLINE V byte_values(V bytes) {
    return one_byte_values<kSign>(hn::DFromV<V>{}, bytes);
  }

  template <class Lane>
  static HWY_INLINE Progress take(const std::uint8_t* in, std::size_t size,
                                  std::uint64_t multibyte_leads, std::span<Lane> out) {
    if (out.size() <= kLittleRoom) return take_few_mixed<Codec>(in, size, out, kRange);
    if constexpr (!kIsText<Codec>) {
      const std::uint64_t starts = find_starts(multibyte_leads, 0).here;
      const std::uint64_t outliers = starts & leads_from<3>(in);
      if (HWY_LIKELY((outliers & bits_below(std::min(size, kShortStep))) == 0)) {
        const WholeValues whole{starts >> 1, size};
        if (whole.ends == 0) return {};
        if (out.size() < kShortStep) return take_through_buffer<LeadByteSteps>(in, whole.ends, out);
        take_twos<kShortStep, kHasSign, std::endian::big>(in, whole.starts, SmallValues<Codec>{},
                                                          out.data());
        note_path(Path::lanes_of_16_bits, whole.taken.values);
        return whole.taken;
      }
    }
    if (std::min(size / 2, out.size()) >= kFewValuesForWalk)
      return decode_lead_bytes<Codec>({in, size}, out, kRange);
    return take_few_mixed<Codec>(in, size, out, kRange);
  }

 private:
  /// Bit i is set if in[i] would lead a value of kLength bytes or more.
  template <std::size_t kLength>
  static HWY_INLINE std::uint64_t leads_from(const std::uint8_t* in) {
    if constexpr (kIsText<Codec>) {
      return ~std::uint64_t{0};
    } else {
      return top_bits_of_32(in, LeadsFrom<Layout, kLength>{});
    }
  }
};

template <class Codec>
struct LeadByteDecoders {
  template <class Lane>
  static constexpr ShortStep<Lane> kDecodeShort = take_short_step<LeadByteSteps<Codec>, Lane>;
  /// The range matters only to 32-bit lanes without a sign.
  template <class Lane>
  static constexpr ShortStep<Lane> kDecodeShortDeltas = take_short_step<
      LeadByteSteps<Codec, sizeof(Lane) == 4 && !kIsSigned<Codec> ? Range::with_sign
                                                                  : Range::without_sign>,
      Lane>;

  template <class Lane>
  static Progress decode(Bytes in, std::span<Lane> out) {
    return decode_lead_bytes<Codec>(in, out, Range::without_sign);
  }

  template <class Lane>
  static Progress decode_within(Bytes in, std::span<Lane> out, Range range) {
    // Deltas are tried in 32 bits first. The walk would be slow to find that these do not fit.
    if (sizeof(Lane) == 4 && !in.empty() && kLengths<LayoutOf<Codec>>[in[0]] >= 8) return {};
    return decode_lead_bytes<Codec>(in, out, range);
  }
};

template <class Codec>
void add_lead_byte_kernels(Kernels& kernels) {
  FormatKernels& table = kernels.of(Codec::kFormat);
  fill_decoders<WithSums<LeadByteDecoders<Codec>>>(table);
  if constexpr (!kIsText<Codec>) fill_narrow_decoders<LeadByteDecoders<MediumTwinOf<Codec>>>(table);
  table.join = join_lists<LeadByteStarts<LayoutOf<Codec>>>;
  table.skip = skip<LayoutOf<Codec>>;
  table.select = select<LayoutOf<Codec>>;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
