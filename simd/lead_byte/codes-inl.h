// The arithmetic that turns a value's reversed bytes into the value, for every format.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_CODES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_CODES_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_CODES_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_CODES_INL_H_
#endif

#include "simd/base/masks-inl.h"
#include "simd/base/vectors-inl.h"
#include "simd/kernels.h"
#include "simd/lead_byte/base36-inl.h"
#include "simd/lead_byte/lengths.h"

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
  constexpr Form kOne = kForms<Codec>[1];
  constexpr Form kTwo = kForms<Codec>[2];
  const auto constant = [d](std::uint64_t bits)
                            LEADBYTE_INLINE { return Set(d, static_cast<std::uint16_t>(bits)); };
  const auto leads = hn::ShiftRight<8>(pairs);
  if constexpr (kIsText<Codec>) {
    return Sub(pairs, Mul(leads, constant(256 - Codec::kBase)));
  } else if constexpr (!kIsTwosComplement<Codec>) {
    // Where the two-byte values start at their first lead, the right reading is the greater one:
    //
    //   lane            05 C3   7F FF   80 00   BF FF      Varlen
    //   as one byte         5     127     128     191
    //   as two              0     127     128   16511      less 7F80, but not below zero
    static_assert(
        kTwo.span == kFirstLead<LayoutOf<Codec>, 2>,
        "The small path needs the least two-byte value to equal its lead, as 80 00 is 0x80.");
    // SSSE3 has only the signed Max, and neither reading reaches the sign.
    const hn::RebindToSigned<D> di;
    const auto as_two = SaturatedSub(pairs, constant(0 - kTwo.addend));
    return from_code<Traits<Codec>::kSign>(
        d, BitCast(d, Max(BitCast(di, leads), BitCast(di, as_two))));
  } else {
    const auto is_one = Lt(leads, constant(kFirstLead<LayoutOf<Codec>, 2>));
    return trusted_values<Codec>(d,
                                 {IfThenElse(is_one, leads, pairs),
                                  IfThenElse(is_one, constant(kOne.addend), constant(kTwo.addend)),
                                  IfThenElse(is_one, constant(kOne.span), constant(kTwo.span))});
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

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
