// The arithmetic between a value's bytes and the value, in both directions and for both families.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_CODES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_CODES_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_CODES_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_CODES_INL_H_
#endif

#include <bit>
#include <limits>

#include "leadbyte/scalar/flexdelta.h"
#include "simd/base/lanes-inl.h"
#include "simd/kernels.h"
#include "simd/lead_byte/forms.h"
#include "simd/shared/encode-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// FlexDelta's characters and digits.

/// The digit of each character, or 0x80 for one outside the alphabet.
template <class D>
HWY_INLINE hn::Vec<D> digits_of(D d, hn::Vec<D> characters) {
  constexpr std::uint8_t kLetters = scalar::FlexDelta::kLetters;
  const auto lower = Or(characters, Set(d, 0x20));
  const auto letters = And(where_in_range(d, lower, 'a', kLetters), Add(lower, Set(d, 0x80 - 'a')));
  const auto numerals =
      And(where_in_range(d, characters, '0', 10), Add(characters, Set(d, 0x80 - '0' + kLetters)));
  return Xor(Or(letters, numerals), Set(d, 0x80));
}

/// The number in each 64-bit lane, whose bytes are up to six digits, least significant first.
///
///   bytes   23 30  7  5 25 34   ("8ZFH4X")
///   pairs   1103   187   1249   low + 36 * high
///   fours   243455       1249   low + 36^2 * high
template <class D>
HWY_INLINE hn::Vec<D> number_of(D d, hn::Vec<D> digits) {
  constexpr std::uint32_t kBase = scalar::FlexDelta::kBase;
  const hn::Repartition<std::int16_t, D> d16;
  const hn::Repartition<std::int32_t, D> d32;
  const hn::Repartition<std::uint32_t, D> u32;
  const auto bytes = BitCast(d16, digits);
  const auto pairs = Sub(bytes, Mul(hn::ShiftRight<8>(bytes), Set(d16, 256 - kBase)));
  const auto weights = BitCast(d16, Set(d32, 1 | kBase * kBase << 16));
  auto odd = Zero(d32);
  const auto even = ReorderWidenMulAccumulate(d32, pairs, weights, Zero(d32), odd);
  const auto fours = BitCast(d, RearrangeToOddPlusEven(even, odd));
  const auto top = BitCast(u32, hn::ShiftRight<32>(fours));
  return Add(And(fours, Set(d, 0xFFFFFFFF)), MulEven(top, Set(u32, kBase * kBase * kBase * kBase)));
}

/// The inverse of number_of. Each division is a multiplication by a reciprocal, and each
/// quotient, times the gap between two field sizes, moves itself up one field.
template <class D>
HWY_INLINE hn::Vec<D> split_into_digits(D d, hn::Vec<D> number) {
  constexpr std::uint32_t kBase = scalar::FlexDelta::kBase;
  constexpr std::uint32_t kPair = kBase * kBase;
  const hn::Repartition<std::uint16_t, D> d16;
  const hn::Repartition<std::uint32_t, D> d32;
  const auto times = [&](hn::Vec<D> v, std::uint32_t factor)
                         LEADBYTE_INLINE { return MulEven(BitCast(d32, v), Set(d32, factor)); };
  constexpr auto kReciprocal = static_cast<std::uint32_t>((std::uint64_t{1} << 40) / kPair + 1);
  const auto upper = hn::ShiftRight<40>(times(number, kReciprocal));
  const auto top = hn::ShiftRight<40>(times(upper, kReciprocal));
  const auto pairs = BitCast(
      d16, Add(Add(number, times(upper, 0x10000 - kPair)), times(top, (0x10000 - kPair) << 16)));
  const auto high = MulHigh(pairs, Set(d16, 0x10000 / kBase + 1));
  return BitCast(d, Add(pairs, Mul(high, Set(d16, 256 - kBase))));
}

template <class D>
HWY_INLINE hn::Vec<D> characters_of(D d, hn::Vec<D> digits) {
  constexpr std::uint8_t kLetters = scalar::FlexDelta::kLetters;
  const auto is_numeral = where_greater(d, digits, Set(d, kLetters - 1));
  return Sub(Add(digits, Set(d, 'A')), And(is_numeral, Set(d, 'A' + kLetters - '0')));
}

// From a value's reversed bytes to the value, for every format.

/// Values as they lie in the stream, one to a lane, with their forms' constants. See Form.
template <class D>
struct RawValues {
  hn::Vec<D> raw;
  hn::Vec<D> addend;
  hn::Vec<D> span;
};

/// centred + span where `centred` is negative, and centred - span elsewhere.
template <class D>
HWY_INLINE hn::Vec<D> uncentre(D d, hn::Vec<D> centred, hn::Vec<D> span) {
  // Only these have a blend that reads the sign alone. Highway 1.0.3 gets it wrong on SSSE3.
  if constexpr (kVectorBytes > kBlockBytes && sizeof(hn::TFromD<D>) >= 4) {
    const hn::RebindToSigned<D> di;
    const auto up = BitCast(di, span);
    return Add(centred, BitCast(d, IfNegativeThenElse(BitCast(di, centred), up, Neg(up))));
  } else {
    const auto negative = where_negative(d, centred);
    return Sub(Add(centred, negative), Xor(span, negative));
  }
}

/// For values that need no check: no longer than a lane, not flagged, and not text.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> trusted_values(D d, const RawValues<D>& values) {
  const auto sum = Add(values.raw, values.addend);
  if constexpr (kIsTwosComplement<Codec>) {
    return uncentre(d, sum, values.span);
  } else {
    return from_code<Traits<Codec>::kSign>(d, sum);
  }
}

/// Values of one byte, in 8-bit lanes.
template <Sign kSign, class D>
HWY_INLINE hn::Vec<D> one_byte_values(D d, hn::Vec<D> bytes) {
  if constexpr (kSign == Sign::twos_complement) return Sub(Xor(bytes, Set(d, 0x40)), Set(d, 0x40));
  return from_code<kSign>(d, bytes);
}

/// Values of one or two bytes, each from a 16-bit lane that holds its lead and, below that,
/// the next byte. FlexDelta's bytes must have been made digits.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> small_values(D d, hn::Vec<D> pairs) {
  [[maybe_unused]] const auto constant = [d](std::uint64_t bits) LEADBYTE_INLINE {
    return Set(d, static_cast<std::uint16_t>(bits));
  };
  [[maybe_unused]] const auto leads = hn::ShiftRight<8>(pairs);
  if constexpr (kIsText<Codec>) {
    return Sub(pairs, Mul(leads, constant(256 - Codec::kBase)));
  } else if constexpr (!kIsTwosComplement<Codec>) {
    // Where the two-byte values start at their first lead, the right reading is the greater one:
    //
    //   lane            05 C3   7F FF   80 00   BF FF      Varlen
    //   as one byte         5     127     128     191
    //   as two              0     127     128   16511      less 7F80, but not below zero
    constexpr Form kTwo = kForms<Codec>[2];
    static_assert(
        kTwo.span == kFirstLead<LayoutOf<Codec>, 2>,
        "The small path needs the least two-byte value to equal its lead, as 80 00 is 0x80.");
    // SSSE3 has only the signed Max, and neither reading reaches the sign.
    const hn::RebindToSigned<D> di;
    const auto as_two = SaturatedSub(pairs, constant(0 - kTwo.addend));
    return from_code<Traits<Codec>::kSign>(
        d, BitCast(d, Max(BitCast(di, leads), BitCast(di, as_two))));
  } else {
    // Shifts extend the sign of 7 or 14 bits, and 14 bits then move away from zero by 64.
    static_assert(Codec::encoded_length(-64) == 1 && Codec::encoded_length(-8256) == 2 &&
                  Codec::encoded_length(-8257) == 3 && kFirstLead<LayoutOf<Codec>, 2> == 0x80);
    const hn::RebindToSigned<D> di;
    const auto lanes = BitCast(di, pairs);
    const auto one = hn::ShiftRight<9>(Add(lanes, lanes));
    const auto payload = hn::ShiftRight<2>(hn::ShiftLeft<2>(lanes));
    const auto two = Add(payload, Xor(hn::ShiftLeft<7>(BroadcastSignBit(payload)), Set(di, 64)));
    return BitCast(d, IfVecThenElse(BroadcastSignBit(lanes), two, one));
  }
}

template <class Codec>
struct SmallValues {
  template <class V>
  HWY_INLINE V operator()(V pairs) const {
    return small_values<Codec>(hn::DFromV<V>{}, pairs);
  }
};

/// Decodes values of any length in 64-bit lanes, and remembers whether any was bad. FlexDelta's
/// bytes must have been made digits.
template <class Codec, class Lane>
class CheckedValues {
 public:
  HWY_INLINE explicit CheckedValues(Range range = Range::without_sign)
      : bad_if_negative_(Zero(WordLanes{})),
        bad_if_wide_(Zero(WordLanes{})),
        bad_if_foreign_(Zero(WordLanes{})),
        below_zero_(kIsTwosComplement<Codec> ? 0x80000000
                    : kIsSigned<Codec>       ? 0
                                             : static_cast<std::uint32_t>(range)) {}

  using OutLanes = hn::Rebind<Lane, WordLanes>;

  HWY_INLINE hn::Vec<OutLanes> decode(const RawValues<WordLanes>& values) {
    const WordLanes d;
    const auto code = to_code(values);
    if constexpr (sizeof(Lane) == 8) {
      return from_code<Traits<Codec>::kSign>(d, code);
    } else {
      // In every format, a value fits 32 bits exactly when its code does.
      if constexpr (!kIsText<Codec>)
        bad_if_wide_ = Or(bad_if_wide_, Add(code, Set(d, below_zero_)));
      return from_code<Traits<Codec>::kSign>(OutLanes{}, TruncateTo(OutLanes{}, code));
    }
  }

  HWY_INLINE void store(const RawValues<WordLanes>& values, Lane* out) {
    StoreU(decode(values), OutLanes{}, out);
  }

  [[nodiscard]] HWY_INLINE bool all_good() const {
    const WordLanes d;
    return all_zero(d, Or3(hn::ShiftRight<63>(bad_if_negative_), hn::ShiftRight<32>(bad_if_wide_),
                           And(bad_if_foreign_, Set(d, 0x8080808080808080))));
  }

 private:
  HWY_INLINE Words to_code(const RawValues<WordLanes>& values) {
    const WordLanes d;
    const auto [raw, addend, span] = values;
    if constexpr (kIsText<Codec>) {
      const auto value = Add(number_of(d, raw), addend);
      bad_if_foreign_ = Or(bad_if_foreign_, raw);
      bad_if_negative_ = Or(bad_if_negative_, Sub(value, span));
      return value;
    } else if constexpr (kIsTwosComplement<Codec>) {
      const auto centred = Add(raw, addend);
      const auto value = uncentre(d, centred, span);
      // Their signs differ unless the value overflowed.
      bad_if_negative_ = Or(bad_if_negative_, Not(Xor(value, centred)));
      return value;
    } else {
      const auto value = Add(raw, addend);
      bad_if_negative_ = Or(bad_if_negative_, AndNot(value, raw));
      return value;
    }
  }

  Words bad_if_negative_;
  Words bad_if_wide_;
  Words bad_if_foreign_;
  /// 2^31 if the lane holds signed codes. Adding it moves all that fit to between 0 and 2^32.
  std::uint32_t below_zero_;
};

// From values to codes, and from codes to their lengths. Both families of encoders start here.

/// The number whose length in the unsigned layout is the code's length.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> magnitude_of(D d, hn::Vec<D> code) {
  return kIsTwosComplement<Codec> ? zigzag(d, code) : code;
}

/// The length less one of each magnitude, up to kMostBytes. UBNatural's ten bytes count as nine.
template <class Layout, std::size_t kMostBytes = 9, class D>
HWY_INLINE hn::Vec<D> extra_bytes(D d, hn::Vec<D> magnitude) {
  using Lane = hn::TFromD<D>;
  auto extra = Zero(d);
  constexpr std::size_t kLastLength = std::min(Layout::kMaxLength, kMostBytes);
  HWY_UNROLL(8)
  for (std::size_t length = 2; length <= kLastLength; ++length) {
    const std::uint64_t least = Layout::least(length);
    if (least > std::numeric_limits<Lane>::max()) continue;
    const auto reached =
        least == 0 ? Eq(magnitude, magnitude) : Gt(magnitude, Set(d, static_cast<Lane>(least - 1)));
    extra = kPermutesAcrossVector ? IfThenElse(reached, Add(extra, Set(d, 1)), extra)
                                  : Sub(extra, VecFromMask(d, reached));
  }
  return extra;
}

/// Corrects such a count, in a format that has ten bytes in place of nine.
template <class Layout>
HWY_INLINE Words with_ten_for_nine(Words extra) {
  return Layout::kMaxLength == kLongest ? Add(extra, hn::ShiftRight<3>(extra)) : extra;
}

/// Bounds the lengths of a batch at a glance, by the bits that its values use.
template <class Codec, class Lane>
class UsedBits {
 public:
  HWY_INLINE explicit UsedBits(const Lane* in) : bits_(Zero(LanesOf<Lane>{})) {
    const LanesOf<Lane> d;
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      const auto values = LoadU(d, in + i);
      bits_ = Or(bits_, kIsSigned<Codec> ? Xor(values, Add(values, values)) : values);
    }
  }

  /// True only if no value takes more than kLength bytes.
  template <std::size_t kLength>
  [[nodiscard]] HWY_INLINE bool all_within() const {
    constexpr auto kLimit = static_cast<Lane>(std::bit_floor(LayoutOf<Codec>::least(kLength + 1)));
    static_assert(kLimit != 0);
    return all_zero(LanesOf<Lane>{}, AndNot(Set(LanesOf<Lane>{}, kLimit - 1), bits_));
  }

 private:
  /// The OR of all values. A signed one counts as v ^ 2v, which has as many bits as its zigzag code
  /// and is quicker to make.
  hn::Vec<LanesOf<Lane>> bits_;
};

/// Whether FlexDelta holds every value of a batch.
template <class Lane>
HWY_INLINE bool fits_text(const Lane* in) {
  const LanesOf<Lane> d;
  auto too_great = Zero(d);
  for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
    const auto values = LoadU(d, in + i);
    too_great = Or3(too_great, values, Sub(Set(d, scalar::FlexDelta::kMaxValue), values));
  }
  return !any_top_bit(d, too_great);
}

/// Calls `take(codes)` for each vector of a batch's codes, in 64-bit lanes.
template <class Codec, class Lane, class Take>
HWY_INLINE void for_each_wide_code(const Lane* in, const Take& take) {
  const LanesOf<Lane> d;
  // Narrower vectors would make long code of it.
#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
  HWY_UNROLL(4)
#else
  HWY_UNROLL(1)
#endif
  for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
    const auto codes = to_code<Traits<Codec>::kSign>(d, LoadU(d, in + i));
    if constexpr (sizeof(Lane) == 8) {
      take(codes);
    } else {
      take(widen_half<false, kIsTwosComplement<Codec>>(codes));
      take(widen_half<true, kIsTwosComplement<Codec>>(codes));
    }
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
