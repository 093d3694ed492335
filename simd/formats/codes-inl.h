// The arithmetic that turns a value's reversed bytes into the value, for every format.
#if defined(LEADBYTE_SIMD_FORMATS_CODES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_FORMATS_CODES_INL_H_
#undef LEADBYTE_SIMD_FORMATS_CODES_INL_H_
#else
#define LEADBYTE_SIMD_FORMATS_CODES_INL_H_
#endif

#include "simd/formats/base36-inl.h"
#include "simd/formats/forms.h"
#include "simd/ops/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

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

template <class D>
HWY_INLINE hn::Vec<D> unzigzag(D d, hn::Vec<D> code) {
  return Xor(hn::ShiftRight<1>(code), Sub(Zero(d), And(code, Set(d, 1))));
}

/// For values that need no check: no longer than a lane, not flagged, and not text.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> trusted_values(D d, const RawValues<D>& values) {
  const auto sum = Add(values.raw, values.addend);
  if constexpr (kIsTwosComplement<Codec>) {
    return uncentre(d, sum, values.span);
  } else {
    return Traits<Codec>::kSign == Sign::zigzag ? unzigzag(d, sum) : sum;
  }
}

/// The zigzag and infinity steps. Past the first length, no code is an infinity.
template <class Codec, bool kPastFirstLength, class D>
HWY_INLINE hn::Vec<D> from_code(D d, hn::Vec<D> code) {
  using Lane = hn::TFromD<D>;
  if constexpr (Traits<Codec>::kSign == Sign::zigzag) {
    return unzigzag(d, code);
  } else if constexpr (Traits<Codec>::kInfinities != 0 && kPastFirstLength) {
    return Sub(code, Or(kIsTwosComplement<Codec> ? where_negative(d, code) : Zero(d), Set(d, 1)));
  } else if constexpr (Traits<Codec>::kInfinities == 1) {
    constexpr Lane kInfinite = Codec::kInfinityCode;
    return Or(Add(code, VecFromMask(d, Gt(code, Set(d, kInfinite)))),
              where_equal(d, code, kInfinite));
  } else if constexpr (Traits<Codec>::kInfinities == 2) {
    // Complementing the negative codes makes both sides alike, down to the infinities.
    constexpr Lane kInfinite = Codec::kInfinityCode;
    const auto negative = where_negative(d, code);
    const auto distance = Xor(code, negative);
    const auto finite = Add(distance, where_greater(d, distance, Set(d, kInfinite)));
    return Xor(Or(finite, hn::ShiftRight<1>(where_equal(d, distance, kInfinite))), negative);
  } else {
    return code;
  }
}

/// Decodes values of any length in 64-bit lanes, and remembers whether any was bad. FlexDelta's
/// bytes must have been made digits.
template <class Codec, class Lane, bool kPastFirstLength = false>
class CheckedValues {
 public:
  HWY_INLINE CheckedValues()
      : bad_if_negative_(Zero(WordTag{})),
        bad_if_wide_(Zero(WordTag{})),
        bad_if_foreign_(Zero(WordTag{})) {}

  using LaneTag = hn::Rebind<Lane, WordTag>;

  HWY_INLINE hn::Vec<LaneTag> decode(const RawValues<WordTag>& values) {
    const WordTag d;
    const auto code = to_code(values);
    if constexpr (sizeof(Lane) == 8) {
      return from_code<Codec, kPastFirstLength>(d, code);
    } else {
      // In every format, a value fits 32 bits exactly when its code does.
      const auto from_zero = kIsTwosComplement<Codec> ? Add(code, Set(d, 0x80000000)) : code;
      if constexpr (!kIsText<Codec>) bad_if_wide_ = Or(bad_if_wide_, from_zero);
      return from_code<Codec, kPastFirstLength>(LaneTag{}, TruncateTo(LaneTag{}, code));
    }
  }

  HWY_INLINE void store(const RawValues<WordTag>& values, Lane* out) {
    StoreU(decode(values), LaneTag{}, out);
  }

  [[nodiscard]] HWY_INLINE bool all_good() const {
    const WordTag d;
    return all_zero(d, Or3(hn::ShiftRight<63>(bad_if_negative_), hn::ShiftRight<32>(bad_if_wide_),
                           And(bad_if_foreign_, Set(d, 0x8080808080808080))));
  }

 private:
  HWY_INLINE Words to_code(const RawValues<WordTag>& values) {
    const WordTag d;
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
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
