// Passes that turn an array of decoded values into another.
#if defined(LEADBYTE_SIMD_COLUMNS_CONVERT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_COLUMNS_CONVERT_INL_H_
#undef LEADBYTE_SIMD_COLUMNS_CONVERT_INL_H_
#else
#define LEADBYTE_SIMD_COLUMNS_CONVERT_INL_H_
#endif

#include "simd/base/lanes-inl.h"
#include "simd/columns/portable.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// Narrows 32-bit values to 8 or 16 bits, or 64-bit ones to 32, and checks that they fit.

/// Tells whether 32-bit values fit, and moves the infinities to the narrow type's extremes.
template <class Lane, bool kHasInfinity>
class RangeCheck {
 public:
  HWY_INLINE explicit RangeCheck(portable::NarrowRange<Lane> range)
      : furthest_(Zero(D{})), range_(range) {}

  /// The next vector of narrow lanes.
  HWY_INLINE hn::Vec<LanesOf<Lane>> next(const std::uint32_t* in) {
    return truncated<Lane, std::uint32_t>(
        0, [&](std::size_t i) LEADBYTE_INLINE { return checked(in + i); });
  }

  [[nodiscard]] HWY_INLINE bool all_fit() const {
    return AllFalse(D{}, Gt(furthest_, Set(D{}, range_.span)));
  }

 private:
  using D = LanesOf<std::uint32_t>;

  HWY_INLINE hn::Vec<D> checked(const std::uint32_t* in) {
    const D d;
    if constexpr (kHasInfinity) {
      const auto values = LoadU(d, in);
      const auto is_greatest = Eq(values, Set(d, range_.infinity));
      const auto is_infinite = Or(is_greatest, Eq(values, Set(d, range_.negative_infinity)));
      furthest_ = Max(furthest_, IfThenZeroElse(is_infinite, Sub(values, Set(d, range_.least))));
      const auto extremes =
          IfThenElse(is_greatest, Set(d, range_.least + range_.span + 1), Set(d, range_.least - 1));
      return IfThenElse(is_infinite, extremes, values);
    } else {
      // The span is all ones here, so the bits that are used tell as much as the maximum.
      const auto values = LoadU(d, in);
      furthest_ = Or(furthest_, Sub(values, Set(d, range_.least)));
      return values;
    }
  }

  hn::Vec<D> furthest_;
  portable::NarrowRange<Lane> range_;
};

/// `out` has a vector's worth at least. The last vector overlaps the one before it.
template <bool kHasInfinity, class Lane>
HWY_INLINE bool narrow_vectors(const std::uint32_t* in, portable::NarrowRange<Lane> range,
                               std::span<Lane> out) {
  const LanesOf<Lane> d;
  RangeCheck<Lane, kHasInfinity> check{range};
  const std::size_t last = out.size() - Lanes(d);
  for (std::size_t i = 0; i < last; i += Lanes(d)) StoreU(check.next(in + i), d, &out[i]);
  StoreU(check.next(in + last), d, &out[last]);
  return check.all_fit();
}

template <class Lane>
bool narrow(const std::uint32_t* in, Narrowing narrowing, std::span<Lane> out) {
  if (out.size() < kLanes<LanesOf<Lane>>) return portable::narrow(in, narrowing, out);
  const portable::NarrowRange<Lane> range{narrowing};
  return narrowing.has_infinity ? narrow_vectors<true>(in, range, out)
                                : narrow_vectors<false>(in, range, out);
}

inline bool halve(std::span<const std::uint64_t> in, Narrowing narrowing, std::uint32_t* out) {
  const WordLanes d;
  const LanesOf<std::uint32_t> d32;
  const std::array addends = portable::halving_addends(narrowing);
  auto used_bits = Zero(d);
  const auto checked = [&](std::size_t i) LEADBYTE_INLINE {
    const auto values = LoadU(d, &in[i]);
    used_bits = Or3(used_bits, Add(values, Set(d, addends[0])), Add(values, Set(d, addends[1])));
    return values;
  };
  std::size_t i = 0;
  for (; i + Lanes(d32) <= in.size(); i += Lanes(d32))
    StoreU(truncated<std::uint32_t, std::uint64_t>(i, checked), d32, out + i);
  return all_zero(d, hn::ShiftRight<32>(used_bits)) &&
         portable::halve(in.subspan(i), narrowing, out + i);
}

// Differences of decoded values.

/// Flipping the sign bit moves all signed 32-bit values up alike, and makes them unsigned.
template <class Lane>
constexpr Lane sign_flip(bool is_signed) {
  return is_signed && sizeof(Lane) == 4 ? 0x80000000 : 0;
}

template <class Lane>
void take_deltas(const Lane* in, bool is_signed, std::span<std::uint64_t> out) {
  const WordLanes d;
  const auto flip = Set(d, sign_flip<Lane>(is_signed));
  std::size_t i = 0;
  for (; i + Lanes(d) <= out.size(); i += Lanes(d)) {
    StoreU(Sub(Xor(load_widened(d, in + i), flip), Xor(load_widened(d, in + i - 1), flip)), d,
           out.data() + i);
  }
  portable::take_deltas(in + i, is_signed, out.subspan(i));
}

/// The steps have a fixed length, so that most lists take one, and no branch is mispredicted.
inline void restart_sums(const std::uint64_t* sums, std::span<const std::int32_t> offsets,
                         std::uint64_t* out) {
  const WordLanes d;
  for (std::size_t list = 1; list < offsets.size(); ++list) {
    const auto count = static_cast<std::size_t>(offsets[list] - offsets[list - 1]);
    const auto before = Set(d, sums[-1]);
    std::size_t first = 0;
    do {
      HWY_UNROLL(8)
      for (std::size_t i = 0; i < kRestartOverreach; i += kLanes<WordLanes>)
        StoreU(Sub(LoadU(d, sums + first + i), before), d, out + first + i);
    } while ((first += kRestartOverreach) < count);
    sums += count;
    out += count;
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
