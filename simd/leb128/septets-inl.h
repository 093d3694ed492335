// Between numbers and LEB128's septets, its digits of seven bits, within lanes.
#if defined(LEADBYTE_SIMD_LEB128_SEPTETS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_SEPTETS_INL_H_
#undef LEADBYTE_SIMD_LEB128_SEPTETS_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_SEPTETS_INL_H_
#endif

#include "simd/base/lanes-inl.h"
#include "simd/base/vectors-inl.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <class D>
HWY_INLINE hn::Vec<D> in_each_byte(D d, std::uint8_t byte) {
  return BitCast(d, Set(BytesOf<D>{}, byte));
}

/// The number that starts each lane, or as much of it as the lane holds. Subtracting 1 borrows
/// through all bytes up to the value's last, and so marks those:
///
///   lane        AC 02 F0 05      300, and bytes of later values; the lowest is on the left
///   stops       00 80 00 80      the top bits, inverted
///   stops - 1   FF 7F 00 80
///   own         AC 02 00 00      0x2C + 128 * 0x02
///
/// If the value goes on past the lane, the bit above its septets may be set.
template <class D>
HWY_INLINE hn::Vec<D> join_septets(D d, hn::Vec<D> lanes) {
  using Lane = hn::TFromD<D>;
  const auto stops = AndNot(lanes, in_each_byte(d, 0x80));
  const auto own = And(lanes, Add(stops, in_each_byte(d, 0xFF)));
  const auto pairs = join_7_bit_pairs(BitCast(hn::Repartition<std::uint16_t, D>{}, own));
  if constexpr (sizeof(Lane) == 2) {
    return pairs;
  } else {
    const auto fours =
        BitCast(d, join_14_bit_pairs(BitCast(hn::Repartition<std::uint32_t, D>{}, pairs)));
    if constexpr (sizeof(Lane) == 4) return fours;
    const auto low_half = Set(d, 0x0FFFFFFF);
    return Or(And(low_half, fours), AndNot(low_half, hn::ShiftRight<4>(fours)));
  }
}

/// The reverse, for numbers whose septets fit the lane. Each round moves the upper half of every
/// field up, into a field of its own.
template <class D>
HWY_INLINE hn::Vec<D> split_into_septets(D d, hn::Vec<D> v) {
  using Lane = hn::TFromD<D>;
  const auto bits = [d](std::uint64_t mask)
                        LEADBYTE_INLINE { return Set(d, static_cast<Lane>(mask)); };
  if constexpr (sizeof(Lane) == 8)
    v = OrAnd(And(v, bits(0x0FFFFFFF)), hn::ShiftLeft<4>(v), bits(0x0FFFFFFF00000000));
  if constexpr (sizeof(Lane) >= 4)
    v = OrAnd(And(v, bits(0x00003FFF00003FFF)), hn::ShiftLeft<2>(v), bits(0x3FFF00003FFF0000));
  return Add(v, And(v, bits(0x3F803F803F803F80)));
}

/// The ninth and tenth septets of 64-bit lanes, which that leaves out.
template <class D>
HWY_INLINE hn::Vec<D> top_septets(D d, hn::Vec<D> v) {
  const auto top = hn::ShiftRight<56>(v);
  return Add(top, And(top, Set(d, 0x80)));
}

/// 0x80 in each byte below a lane's highest septet that is not zero: the bytes that go on.
template <class D>
HWY_INLINE hn::Vec<D> marks_of(D d, hn::Vec<D> septets) {
  auto later = hn::ShiftRight<8>(septets);
  if constexpr (sizeof(hn::TFromD<D>) >= 4) {
    later = Or3(later, hn::ShiftRight<16>(septets), hn::ShiftRight<24>(septets));
  }
  if constexpr (sizeof(hn::TFromD<D>) == 8) {
    later = Or3(later, hn::ShiftRight<24>(later), hn::ShiftRight<32>(later));
  }
  return And(Add(later, in_each_byte(d, 0x7F)), in_each_byte(d, 0x80));
}

/// The same for the first eight bytes of any codes.
HWY_INLINE Words marks_of_codes(Words codes) {
  const WordLanes d;
  const auto has_top = Not(where_equal(d, hn::ShiftRight<56>(codes), 0));
  return OrAnd(marks_of(d, split_into_septets(d, codes)), has_top, in_each_byte(d, 0x80));
}

/// Decodes values of up to ten bytes in 64-bit lanes, and remembers whether any did not fit.
template <Sign kSign, class Lane, class D>
class LongValues {
 public:
  HWY_INLINE explicit LongValues(Range range)
      : tops_(Zero(D{})),
        wide_(Zero(D{})),
        below_zero_(Set(D{}, kSign == Sign::zigzag ? 0 : static_cast<std::uint32_t>(range))) {}

  /// `low` and `high` are each value's first and second eight bytes. The second are not looked at
  /// without `has_tops`.
  HWY_INLINE hn::Vec<D> decode(hn::Vec<D> low, hn::Vec<D> high, bool has_tops) {
    const D d;
    auto code = join_septets(d, low);
    if (has_tops) {
      const auto goes_on = where_equal(d, AndNot(low, in_each_byte(d, 0x80)), 0);
      const hn::Repartition<std::uint16_t, D> d16;
      const auto top = And(goes_on, BitCast(d, join_septets(d16, BitCast(d16, high))));
      tops_ = Or(tops_, top);
      code = Or(And(code, Set(d, bits_below(56))), hn::ShiftLeft<56>(top));
    }
    if constexpr (sizeof(Lane) == 4) wide_ = Or(wide_, Add(code, below_zero_));
    return from_code<kSign>(d, code);
  }

  [[nodiscard]] HWY_INLINE hn::Vec<D> misfits() const {
    // The ninth and tenth bytes have 14 bits, and room for 8.
    return OrAnd(hn::ShiftRight<32>(wide_), tops_, Set(D{}, 0xFF00));
  }

 private:
  hn::Vec<D> tops_;
  hn::Vec<D> wide_;
  /// 2^31 if the lane holds signed codes. Adding it moves all that fit to between 0 and 2^32.
  hn::Vec<D> below_zero_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
