// FlexDelta's characters and digits.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_BASE36_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_BASE36_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_BASE36_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_BASE36_INL_H_
#endif

#include "leadbyte/scalar/flexdelta.h"
#include "simd/base/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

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

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
