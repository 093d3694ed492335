// What simd/shared/encode-inl.h needs to encode a lead-byte format.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ENCODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ENCODE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ENCODE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ENCODE_INL_H_
#endif

#include "simd/lead_byte/across_vector/encode-inl.h"
#include "simd/lead_byte/codes-inl.h"
#include "simd/lead_byte/in_block/encode-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The bytes of a batch beyond one for each value, spread over the lanes.
template <class Codec, class Lane>
HWY_INLINE Words extra_bytes_of_batch(const Lane* in) {
  using Layout = LayoutOf<Codec>;
  constexpr std::size_t kLongestIn32Bits = kIsText<Codec> ? Layout::kMaxLength : kLongestMedium;
  prefetch_batch(in);
  bool fits_32_bits = true;
  if constexpr (!kIsText<Codec>) {
    fits_32_bits = UsedBits<Codec, Lane>{in}.template all_within<kLongestMedium>();
  }
  if (fits_32_bits) {
    const LanesOf<std::uint32_t> d;
    auto sums = Zero(d);
    HWY_UNROLL(2)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      const auto magnitudes =
          magnitude_of<Codec>(d, to_code<Traits<Codec>::kSign>(d, load_low_halves(in + i)));
      sums = Add(sums, extra_bytes<Layout, kLongestIn32Bits>(d, magnitudes));
    }
    return SumsOf8(BitCast(ByteLanes{}, sums));
  }
  auto sums = Zero(WordLanes{});
  for_each_wide_code<Codec>(in, [&](Words codes) LEADBYTE_INLINE {
    sums = Add(sums, tags_of<Layout>(magnitude_of<Codec>(WordLanes{}, codes)));
  });
  return sums;
}

template <class Codec>
struct LeadByteBatches : BatchEncoder<Codec> {
  static_assert(
      kIsText<Codec> || (kHasPlainBytes<LayoutOf<Codec>> && kHasLengthsUpTo<LayoutOf<Codec>, 5>),
      "The encoders need values of each length from one byte, which is the value, to five.");

  static constexpr std::size_t kZeroLength = LayoutOf<Codec>::encoded_length(0);

  template <class Lane>
  static HWY_INLINE Words extra_bytes(const Lane* in) {
    return extra_bytes_of_batch<Codec>(in);
  }

  template <class Lane>
  static HWY_INLINE bool holds(const Lane* in) {
    return !kIsText<Codec> || fits_text(in);
  }
};

// Sizes values, or their deltas, of up to about 27 bits. choose_encoding sizes a column several
// times, and this does it in 16-bit lanes, with no pass that writes the deltas out.
//
// Each length's least value is a multiple of 128, so a magnitude's low seven bits can go. What is
// left is cut to 32767, which still lies above the least value of four bytes. In Varlen:
//
//   magnitude       5     300   70000   100000000
//   over 128        0       2     546       32767
//   lengths past    0       1       2           3      of those that start at 1, 129 and 16513

inline constexpr std::uint32_t kMediumRange = 1 << 27;

/// The bytes of a batch beyond one for each value, in the bytes of a vector. Of use only if it
/// leaves `misfits` zero. `before` is the batch moved back by one, or null for plain values.
template <class Codec, class Lane, class Before>
HWY_INLINE ByteVector medium_extra_bytes(const Lane* in, Before before, Lane flip,
                                         hn::Vec<LanesOf<Lane>>& misfits) {
  constexpr bool kIsDelta = !std::is_null_pointer_v<Before>;
  const LanesOf<Lane> d;
  const LanesOf<std::int32_t> d32;
  const LanesOf<std::int16_t> d16;
  auto used_bits = Zero(d);
  auto greatest = Zero(d);
  const auto numbers = [&](std::size_t i) LEADBYTE_INLINE {
    auto number = LoadU(d, in + i);
    if constexpr (kIsDelta) {
      if constexpr (sizeof(Lane) == 4) greatest = Max(greatest, Xor(number, Set(d, flip)));
      number = Sub(number, LoadU(d, before + i));
    }
    used_bits =
        Or(used_bits, kIsDelta || kIsSigned<Codec> ? Add(number, Set(d, kMediumRange)) : number);
    return number;
  };
  // A signed number's magnitude is twice its size.
  const auto over_128 = [&](std::size_t i) LEADBYTE_INLINE {
    return hn::ShiftRight<(kIsSigned<Codec> ? 6 : 7)>(
        BitCast(d32, truncated<std::uint32_t, Lane>(i, numbers)));
  };
  auto extra = Zero(d16);
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d16)) {
    const auto first = over_128(i);
    auto magnitudes = ReorderDemote2To(d16, first, over_128(i + Lanes(d32)));
    const auto negative = BroadcastSignBit(magnitudes);
    if constexpr (kIsSigned<Codec>) {
      magnitudes = Xor(magnitudes, negative);
    } else if constexpr (kIsDelta) {
      // A fall wraps, to a number of the greatest length.
      extra = Add(extra, And(negative, Set(d16, Codec::kMaxLength - 1)));
    }
    HWY_UNROLL(3)
    for (std::size_t length = 2; length <= kLongestMedium; ++length) {
      const auto below = static_cast<std::int16_t>(LayoutOf<Codec>::least(length) / 128 - 1);
      extra = Sub(extra, VecFromMask(d16, Gt(magnitudes, Set(d16, below))));
    }
  }
  misfits = hn::ShiftRight<28>(used_bits);
  // From a value this near the top of 32 bits, a great fall would pass for a small rise.
  if constexpr (kIsDelta && sizeof(Lane) == 4)
    misfits = Or(misfits, VecFromMask(d, Gt(greatest, Set(d, ~kMediumRange))));
  return BitCast(ByteLanes{}, extra);
}

template <class Codec, class Lane>
Progress size_medium(std::span<const Lane> in, const Lane* previous, bool is_signed) {
  static_assert(Traits<Codec>::kLeadRule == LeadRule::leading_ones,
                "Sizing in 16 bits needs each length's least value to be a multiple of 128.");
  const Lane flip = sizeof(Lane) == 4 && is_signed ? 0x80000000 : 0;
  auto extra = Zero(WordLanes{});
  std::size_t done = 0;
  const auto take_batch = [&](auto before) LEADBYTE_INLINE {
    prefetch_batch(&in[done]);
    auto misfits = Zero(LanesOf<Lane>{});
    const auto bytes = medium_extra_bytes<Codec>(&in[done], before, flip, misfits);
    if (!all_zero(LanesOf<Lane>{}, misfits)) return false;
    extra = Add(extra, SumsOf8(bytes));
    done += kEncodeBatch;
    return in.size() - done >= kEncodeBatch;
  };
  if (in.size() < kEncodeBatch) return {};
  if (previous == nullptr) {
    while (take_batch(nullptr)) {
    }
  } else if (sizeof(Lane) == 8 || (*previous ^ flip) <= ~kMediumRange) {
    std::array<Lane, kEncodeBatch> first;
    first[0] = *previous;
    std::copy_n(in.begin(), kEncodeBatch - 1, first.begin() + 1);
    for (const Lane* before = first.data(); take_batch(before);) before = &in[done - 1];
  }
  return {done + sum_of_lanes(extra), done};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
