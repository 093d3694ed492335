// Makes doubles from the integers that the real formats are written as. The only floating-point
// operation is one subtraction whose terms and result are exact and normal. So no rounding mode, no
// flushing to zero and no compiler's reordering can change a value.
#include "simd/base/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/columns/reals.cc"
#include <hwy/foreach_target.h>

#include <algorithm>

#include "leadbyte/scalar/dyadic.h"
#include "leadbyte/scalar/ubinteger.h"
#include "leadbyte/scalar/ubratio.h"
#include "leadbyte/scalar/ubreal.h"
#include "simd/base/masks-inl.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

using scalar::detail::kFractionBits;
using scalar::detail::kOneBits;
static_assert(kRealGroup % kLanes<WordLanes> == 0);

constexpr std::uint64_t kGreatestHalf = scalar::detail::low_bits(kFractionBits);
/// Adding this to a double's bits doubles it.
constexpr std::uint64_t kExponentStep = std::uint64_t{1} << kFractionBits;

/// The bits of the double 2 * half + 1. Put in the fraction of 2^53, `half` adds twice itself, and
/// the double just below 2^53 is 2^53 - 1.
HWY_INLINE Words odd_as_double(Words half) {
  const WordLanes d;
  const LanesOf<double> df;
  constexpr std::uint64_t kTwoTo53 = kOneBits + 53 * kExponentStep;
  const auto sum = OrAnd(Set(d, kTwoTo53), half, Set(d, kGreatestHalf));
  return BitCast(d, Sub(BitCast(df, sum), BitCast(df, Set(d, kTwoTo53 - 1))));
}

/// The bits of the double 2 * power, for a power of two.
HWY_INLINE Words twice_as_double(Words power) {
  const WordLanes d;
  const auto upper = hn::ShiftRight<32>(power);
  const auto is_small = where_equal(d, upper, 0);
  const auto odd = odd_as_double(OrAnd(upper, is_small, power));
  return Add(AndNot(Set(d, kGreatestHalf), odd), AndNot(is_small, Set(d, 32 * kExponentStep)));
}

template <bool kHasInfinities>
bool make_ubreals(const std::uint64_t* parts, std::span<std::uint64_t> out) {
  const LanesOf<std::uint64_t> d;
  const auto infinity_code = Set(d, scalar::UBEInteger::kInfinityCode);
  auto bad_if_negative = Zero(d);
  for (std::size_t i = 0; i < out.size(); i += Lanes(d)) {
    const auto first = LoadU(d, parts + 2 * i);
    const auto second = LoadU(d, parts + 2 * i + Lanes(d));
    const auto base = ConcatEven(d, second, first);
    const auto exponent = ConcatOdd(d, second, first);

    const auto is_whole = where_equal(d, exponent, 0);
    const auto distance = Xor(base, where_negative(d, base));
    auto half = Add(distance, And(is_whole, where_greater(d, base, Zero(d))));
    if constexpr (kHasInfinities) {
      half = Add(half, And(is_whole, where_greater(d, distance, infinity_code)));
    }

    const auto odd = odd_as_double(half);
    const auto biased = Add(hn::ShiftRight<kFractionBits>(odd), exponent);
    const auto above_least = Add(exponent, Set(d, -scalar::detail::kLeastExponent));
    bad_if_negative = Or3(bad_if_negative, Sub(Set(d, kGreatestHalf), half),
                          Or(above_least, Sub(Set(d, 2046), biased)));

    const auto normal = Add(odd, hn::ShiftLeft<kFractionBits>(exponent));
    const auto subnormal = Or(Add(half, half), Set(d, 1)) << And(above_least, Set(d, 63));
    auto bits = IfVecThenElse(where_greater(d, biased, Zero(d)), normal, subnormal);
    if constexpr (kHasInfinities) {
      const auto is_infinite = And(is_whole, VecFromMask(d, Eq(distance, infinity_code)));
      bits = IfVecThenElse(is_infinite, Set(d, scalar::detail::kInfinityBits), bits);
    }
    bits = AndNot(And(is_whole, where_equal(d, base, 0)), bits);
    StoreU(OrAnd(bits, base, Set(d, scalar::detail::kSignBit)), d, out.data() + i);
  }
  return !any_top_bit(d, bad_if_negative);
}

/// Sets every bit below each lane's top bit.
HWY_INLINE Words smear_down(Words v) {
  v = Or(v, hn::ShiftRight<1>(v));
  v = Or(v, hn::ShiftRight<2>(v));
  v = Or(v, hn::ShiftRight<4>(v));
  v = Or(v, hn::ShiftRight<8>(v));
  v = Or(v, hn::ShiftRight<16>(v));
  return Or(v, hn::ShiftRight<32>(v));
}

/// With code - 1 = top + half, where top is its top bit, the value is (2 * half + 1) / (2 * top).
bool make_ubratios(const std::uint64_t* codes, std::span<std::uint64_t> out) {
  const LanesOf<std::uint64_t> d;
  auto halves = Zero(d);
  for (std::size_t i = 0; i < out.size(); i += Lanes(d)) {
    const auto code = LoadU(d, codes + i);
    const auto is_whole = where_equal(d, hn::ShiftRight<1>(code), 0);
    const auto position = AndNot(is_whole, Sub(code, Set(d, 1)));
    const auto half = And(position, hn::ShiftRight<1>(smear_down(position)));
    halves = Or(halves, half);
    const auto divisor = twice_as_double(Xor(position, half));
    const auto fraction = Sub(odd_as_double(half), Sub(divisor, Set(d, kOneBits)));
    const auto whole = And(Sub(Zero(d), code), Set(d, kOneBits));
    StoreU(IfVecThenElse(is_whole, whole, fraction), d, out.data() + i);
  }
  return all_zero(d, hn::ShiftRight<kFractionBits>(halves));
}

}  // namespace

void add_real_kernels(Kernels& kernels) {
  kernels.of(Format::ubreal).make_reals = make_ubreals<false>;
  kernels.of(Format::ubereal).make_reals = make_ubreals<true>;
  kernels.of(Format::ubratio).make_reals = make_ubratios;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace leadbyte::simd {
namespace portable {
namespace {

template <class Codec>
bool make_ubreals(const std::uint64_t* parts, std::span<std::uint64_t> out) {
  for (std::uint64_t& bits : out) {
    const auto value = Codec::from_parts(
        {static_cast<std::int64_t>(parts[0]), static_cast<std::int64_t>(parts[1])});
    if (!value) return false;
    bits = std::bit_cast<std::uint64_t>(*value);
    parts += 2;
  }
  return true;
}

bool make_ubratios(const std::uint64_t* codes, std::span<std::uint64_t> out) {
  for (std::uint64_t& bits : out) {
    const auto ratio = scalar::UBRatio::from_code(*codes++, 0);
    if (!ratio) return false;
    bits = std::bit_cast<std::uint64_t>(ratio.value);
  }
  return true;
}

void add_real_kernels(Kernels& kernels) {
  kernels.of(Format::ubreal).make_reals = make_ubreals<scalar::UBReal>;
  kernels.of(Format::ubereal).make_reals = make_ubreals<scalar::UBEReal>;
  kernels.of(Format::ubratio).make_reals = make_ubratios;
}

}  // namespace
}  // namespace portable

static_assert(std::ranges::count(kFormats, ValueKind::real, &FormatInfo::kind) == 3,
              "A new real format needs a `make_reals` in this file, and its parts in lib/parts.h.");

KernelSource real_source() { return LEADBYTE_ON_EACH_TARGET(add_real_kernels); }

}  // namespace leadbyte::simd
#endif
