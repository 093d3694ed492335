// The arithmetic that turns a value's reversed bytes into the value, for every format.
#if defined(LEADBYTE_SIMD_VALUES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_VALUES_INL_H_
#undef LEADBYTE_SIMD_VALUES_INL_H_
#else
#define LEADBYTE_SIMD_VALUES_INL_H_
#endif

#include "simd/base36-inl.h"
#include "simd/forms.h"
#include "simd/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// A table row, loaded. See Form for the constants.
template <class D>
struct RowVectors {
  hn::Vec<BytesOf<D>> shuffle;
  hn::Vec<D> addend;
  hn::Vec<D> span;
};

/// `load(d, member)` gives the vector for one of the row's arrays.
template <class Row, class D, class Load>
HWY_INLINE RowVectors<D> load_row(D d, const Load& load) {
  RowVectors<D> row{load(BytesOf<D>{}, &Row::shuffle), load(d, &Row::addend), Zero(d)};
  if constexpr (std::is_same_v<decltype(Row::span), decltype(Row::addend)>) {
    row.span = load(d, &Row::span);
  }
  return row;
}

/// One block of a row, repeated across the vector.
template <class D, class Row>
HWY_INLINE RowVectors<D> repeat_row(D d, const Row& row, std::size_t block = 0) {
  return load_row<Row>(d, [&](auto tag, auto member) HWY_ATTR {
    return LoadDup128(tag, (row.*member).data() + block * kBlockBytes / sizeof((row.*member)[0]));
  });
}

/// One vector's worth of a row.
template <class D, class Row>
HWY_INLINE RowVectors<D> row_part(D d, const Row& row, std::size_t part) {
  return load_row<Row>(d, [&](auto tag, auto member) HWY_ATTR {
    return Load(tag, (row.*member).data() + part * Lanes(tag));
  });
}

/// centred + span where `centred` is negative, and centred - span elsewhere.
template <class D>
HWY_INLINE hn::Vec<D> uncentre(D d, hn::Vec<D> centred, hn::Vec<D> span) {
  // Only these have a blend that reads the sign alone. Highway 1.0.3 gets it wrong on SSSE3.
  if constexpr (HWY_TARGET == HWY_AVX2 && sizeof(hn::TFromD<D>) >= 4) {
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
HWY_INLINE hn::Vec<D> trusted_values(D d, hn::Vec<BytesOf<D>> bytes, const RowVectors<D>& row) {
  const auto sum = Add(BitCast(d, TableLookupBytesOr0(bytes, row.shuffle)), row.addend);
  if constexpr (kIsTwosComplement<Codec>) {
    return uncentre(d, sum, row.span);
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

  HWY_INLINE void store(ByteVector bytes, const RowVectors<WordTag>& row, Lane* out) {
    const WordTag d;
    const auto code = to_code(bytes, row);
    if constexpr (sizeof(Lane) == 8) {
      StoreU(from_code<Codec, kPastFirstLength>(d, code), d, out);
    } else {
      // In every format, a value fits 32 bits exactly when its code does.
      const auto from_zero = kIsTwosComplement<Codec> ? Add(code, Set(d, 0x80000000)) : code;
      if constexpr (!kIsText<Codec>) bad_if_wide_ = Or(bad_if_wide_, from_zero);
      const hn::Rebind<Lane, WordTag> d32;
      StoreU(from_code<Codec, kPastFirstLength>(d32, TruncateTo(d32, code)), d32, out);
    }
  }

  [[nodiscard]] HWY_INLINE bool all_good() const {
    const WordTag d;
    return all_zero(d, Or3(hn::ShiftRight<63>(bad_if_negative_), hn::ShiftRight<32>(bad_if_wide_),
                           And(bad_if_foreign_, Set(d, 0x8080808080808080))));
  }

 private:
  HWY_INLINE hn::Vec<WordTag> to_code(ByteVector bytes, const RowVectors<WordTag>& row) {
    const WordTag d;
    const auto raw = BitCast(d, TableLookupBytesOr0(bytes, row.shuffle));
    if constexpr (kIsText<Codec>) {
      const auto value = Add(number_of(d, raw), row.addend);
      bad_if_foreign_ = Or(bad_if_foreign_, raw);
      bad_if_negative_ = Or(bad_if_negative_, Sub(value, row.span));
      return value;
    } else if constexpr (kIsTwosComplement<Codec>) {
      const auto centred = Add(raw, row.addend);
      const auto value = uncentre(d, centred, row.span);
      // Their signs differ unless the value overflowed.
      bad_if_negative_ = Or(bad_if_negative_, Not(Xor(value, centred)));
      return value;
    } else {
      const auto value = Add(raw, row.addend);
      bad_if_negative_ = Or(bad_if_negative_, AndNot(value, raw));
      return value;
    }
  }

  hn::Vec<WordTag> bad_if_negative_;
  hn::Vec<WordTag> bad_if_wide_;
  hn::Vec<WordTag> bad_if_foreign_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
