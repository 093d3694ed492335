// What stage 1 hands to stage 2, in both families.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_WALK_TAGS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_WALK_TAGS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_WALK_TAGS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_WALK_TAGS_INL_H_
#endif

#include "simd/lead_byte/lengths.h"
#include "simd/ops/lanes-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// Stage 1 describes each value by one byte, its tag: the length less one, and a flag.
inline constexpr std::uint8_t kTagLengthBits = 0x0F;
/// The value is invalid or its length is not the tag's, so later tags mean nothing.
inline constexpr std::uint8_t kTagBad = 0x80;

template <class Layout, Wants kWants>
inline constexpr bool kMayBeBad = kIsText<Layout> || kChecksSecondByte<Layout, kWants>;

/// The tags of values whose lengths less one are `extra`, and whose second bytes start at
/// `seconds`. It is has_bad_second_byte for a whole vector.
template <class Layout, Wants kWants>
HWY_INLINE ByteVector flag_bad(ByteVector extra, const std::uint8_t* seconds) {
  if constexpr (!kChecksSecondByte<Layout, kWants>) return extra;
  const ByteLanes d;
  constexpr SecondByteRule kRule = Traits<Layout>::kSecondByte;
  constexpr auto kLeastExtra = static_cast<std::uint8_t>(kRule.from_length - 1);
  if constexpr (kPermutesAcrossVector) {
    // A comparison would compete with the permutes, so saturating additions set the top bits.
    const auto applies = SaturatedAdd(extra, Set(d, static_cast<std::uint8_t>(0x80 - kLeastExtra)));
    const auto is_not_zero = SaturatedAdd(LoadU(d, seconds), Set(d, 0x7F));
    const auto bad = kRule.must_be_zero ? And(is_not_zero, applies) : AndNot(is_not_zero, applies);
    return OrAnd(extra, bad, Set(d, kTagBad));
  } else {
    const auto applies =
        where_greater(d, extra, Set(d, static_cast<std::uint8_t>(kLeastExtra - 1)));
    const auto is_zero = where_equal(d, LoadU(d, seconds), 0);
    return Or(extra, kRule.must_be_zero ? AndNot(is_zero, applies) : And(is_zero, applies));
  }
}

constexpr std::size_t run_prefetch_distance(std::size_t length) {
  return kRunPrefetchBytes * (length + 1);
}

/// Where the last of the tagged values ends, and how many there are.
struct Tagged {
  std::size_t end;
  std::size_t count;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
