// The part of stage 1 that both families share: tags, and runs of one length.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_FIND_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_FIND_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_FIND_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_FIND_INL_H_
#endif

#include <algorithm>
#include <bit>

#include "simd/base/lanes-inl.h"
#include "simd/lead_byte/forms.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// Stage 1 describes each value by one byte, its tag: the length less one, and a flag.
inline constexpr std::uint8_t kTagLengthBits = 0x0F;
/// The value is invalid or its length is not the tag's, so later tags mean nothing.
inline constexpr std::uint8_t kTagBad = 0x80;

template <class Layout, Wants kWants>
inline constexpr bool kMayBeBad = kIsText<Layout> || kChecksSecondByte<Layout, kWants>;

/// kTagBad, or within blocks all ones, for each value that has_bad_second_byte. Their lengths less
/// one are `extra`, and their second bytes start at `seconds`.
template <class Layout, Wants kWants>
HWY_INLINE ByteVector where_bad(ByteVector extra, const std::uint8_t* seconds) {
  const ByteLanes d;
  if constexpr (!kChecksSecondByte<Layout, kWants>) return Zero(d);
  constexpr SecondByteRule kRule = Traits<Layout>::kSecondByte;
  constexpr auto kLeastExtra = static_cast<std::uint8_t>(kRule.from_length - 1);
  if constexpr (kPermutesAcrossVector) {
    // A comparison would compete with the permutes, so saturating additions set the top bits.
    const auto applies = SaturatedAdd(extra, Set(d, static_cast<std::uint8_t>(0x80 - kLeastExtra)));
    const auto is_not_zero = SaturatedAdd(LoadU(d, seconds), Set(d, 0x7F));
    const auto bad = kRule.must_be_zero ? And(is_not_zero, applies) : AndNot(is_not_zero, applies);
    return And(bad, Set(d, kTagBad));
  } else {
    const auto applies =
        where_greater(d, extra, Set(d, static_cast<std::uint8_t>(kLeastExtra - 1)));
    const auto is_zero = where_equal(d, LoadU(d, seconds), 0);
    return kRule.must_be_zero ? AndNot(is_zero, applies) : And(is_zero, applies);
  }
}

/// Sets the top bit of each byte that would lead a value of kLength bytes or more.
template <class Layout, std::size_t kLength>
struct LeadsFrom {
  static_assert(
      kHasPlainBytes<Layout> && kLengthsRiseWithLead<Layout> && kHasLengthsUpTo<Layout, 3>,
      "The small path needs values of one, two and three bytes, whose leads come in that order.");

  HWY_INLINE ByteVector operator()(ByteVector leads) const {
    constexpr std::uint8_t kToTopBit = kFirstLead<Layout, kLength> - 0x80;
    return kToTopBit == 0 ? leads : SaturatedSub(leads, Set(ByteLanes{}, kToTopBit));
  }
};

constexpr std::size_t run_prefetch_distance(std::size_t length) {
  return kRunPrefetchBytes * (length + 1);
}

/// Where the last of the tagged values ends, and how many there are.
struct Tagged {
  std::size_t end;
  std::size_t count;
};

// Stage 1 for a run of one length: guess the stride, and check all the leads at once.

/// How many of the next values have this length and a good second byte, up to `most`.
template <class Layout>
HWY_INLINE std::size_t find_run(const std::uint8_t* in, std::size_t length, std::size_t most) {
  static_assert(kLengthsRiseWithLead<Layout>,
                "The run path needs the leads of each length to be one range of bytes.");
  const LanesOf<std::uint8_t> d;
  const auto& pattern = kRunPatterns<Layout, kVectorBytes>[length];
  const auto least = Load(d, pattern.least.data());
  const auto span = Load(d, pattern.span.data());
  const std::size_t stride = pattern.stride;
  const auto misfits_at = [&](std::size_t at) LEADBYTE_INLINE {
    return SaturatedSub(Sub(LoadU(d, in + at), least), span);
  };

  constexpr std::size_t kNone = ~std::size_t{0};
  const auto first_misfit = [&](ByteVector misfits, std::size_t at) LEADBYTE_INLINE {
    const std::uint64_t bits = byte_bits(Ne(misfits, Zero(d)));
    return (at + static_cast<std::size_t>(std::countr_zero(bits)) / kBitsPerByte) |
           (0 - std::size_t{bits == 0});
  };

  const std::size_t size = most * length;
  // Most columns have no runs, and the first vector tells.
  std::size_t end = first_misfit(misfits_at(0), 0);
  std::size_t at = stride;
  for (; end == kNone && at + 3 * stride < size; at += 4 * stride) {
    for (std::size_t line = 0; line < 4 * kVectorBytes; line += 64)
      prefetch_ahead(in + at + line, run_prefetch_distance(length));
    const std::array misfits{misfits_at(at), misfits_at(at + stride), misfits_at(at + 2 * stride),
                             misfits_at(at + 3 * stride)};
    if (HWY_LIKELY(all_zero(d, Or(Or(misfits[0], misfits[1]), Or(misfits[2], misfits[3])))))
      continue;
    // The least position among all four needs no branch on which of them has the misfit.
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < misfits.size(); ++i)
      end = std::min(end, first_misfit(misfits[i], at + i * stride));
  }
  for (; end == kNone && at < size; at += stride) end = first_misfit(misfits_at(at), at);
  return end >= size ? most : whole_values(end, length);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
