// What starts_in_block-inl.h does, with lookups across the vector. Compressing the numbers 0 to 63
// by the mask lists the starts, and two permutes fill a vector of lanes from the list:
//
//   bytes     05 AC 02 07 F0 A2 04      LEB128
//   starts     0  1  3  4
//   sources    0  1  2  3 |  1  2  3  4 |  3  4  5  6 |  4  5  6  7
//   lanes     05 AC 02 07 | AC 02 07 F0 | 07 F0 A2 04 | F0 A2 04 ..
//
// Each function loads one vector, in which all its values must end, and may store kBytes values.
#if defined(LEADBYTE_SIMD_SHARED_STARTS_ACROSS_VECTOR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SHARED_STARTS_ACROSS_VECTOR_INL_H_
#undef LEADBYTE_SIMD_SHARED_STARTS_ACROSS_VECTOR_INL_H_
#else
#define LEADBYTE_SIMD_SHARED_STARTS_ACROSS_VECTOR_INL_H_
#endif

#include "simd/base/widen-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

class ListedStarts {
 public:
  HWY_INLINE ListedStarts(const std::uint8_t* in, std::uint64_t starts)
      : bytes_(LoadU(ByteLanes{}, in)) {
    starts_ = compress(load_table(kBytePlaces), mask_from_bits(starts));
  }

  /// The lanes of the values from number `first` on, in the order for kParts, with their bytes from
  /// kSkipped on.
  template <class Narrow, std::size_t kParts, std::endian kOrder, std::size_t kSkipped = 0>
  [[nodiscard]] HWY_INLINE hn::Vec<LanesOf<Narrow>> lanes(std::size_t first) const {
    static constexpr auto kOwners = by_lane<std::uint8_t>([](std::size_t i) {
      return value_for_parts(i / sizeof(Narrow), kLanes<LanesOf<Narrow>>, kParts);
    });
    static constexpr auto kPlaces = by_lane<std::uint8_t>([](std::size_t i) {
      return kSkipped + (kOrder == std::endian::little ? i : ~i) % sizeof(Narrow);
    });
    const auto owners =
        Add(load_table(kOwners), Set(ByteLanes{}, static_cast<std::uint8_t>(first)));
    return BitCast(LanesOf<Narrow>{},
                   permute(bytes_, Add(permute(starts_, owners), load_table(kPlaces))));
  }

 private:
  ByteVector bytes_;
  ByteVector starts_;
};

template <std::size_t kBytes, bool kHasSign, class ToValues, class Lane>
HWY_INLINE void take_bytes(const std::uint8_t* in, const ToValues& to_values, Lane* out) {
  const ByteLanes d;
  static_assert(kBytes >= kLanes<LanesOf<Lane>>);
  static constexpr auto kOrder = by_lane<std::uint8_t>(
      [](std::size_t i) { return value_for_parts(i, kVectorBytes, sizeof(Lane)); });
  const auto values = to_values(permute(LoadU(d, in), load_table(kOrder)));
  store_parts<kBytes, kHasSign>(values, out);
}

/// Takes 32 values, and as many more if there are any, so that one branch serves.
template <class Narrow, std::size_t kBytes, bool kHasSign, std::endian kOrder, class ToValues,
          class Lane>
HWY_INLINE void take_in_lanes(const std::uint8_t* in, std::uint64_t starts,
                              const ToValues& to_values, Lane* out) {
  constexpr std::size_t kWidth = kLanes<LanesOf<Narrow>>;
  const ListedStarts listed{in, starts};
  const auto take_32 = [&](std::size_t first) LEADBYTE_INLINE {
    HWY_UNROLL(2)
    for (std::size_t i = first; i < first + 32; i += kWidth) {
      const auto values = to_values(listed.lanes<Narrow, kPartsOf<Narrow, Lane>, kOrder>(i));
      store_parts<kWidth, kHasSign>(values, out + i);
    }
  };
  take_32(0);
  if (kBytes > 32 && count_ones(starts) > 32) take_32(32);
}

template <std::size_t kBytes, bool kHasSign, std::endian kOrder, class ToValues, class Lane>
HWY_INLINE void take_twos(const std::uint8_t* in, std::uint64_t starts, const ToValues& to_values,
                          Lane* out) {
  take_in_lanes<std::uint16_t, kBytes, kHasSign, kOrder>(in, starts, to_values, out);
}

template <std::size_t kBytes, bool kHasSign, class ToValues, class Lane>
HWY_INLINE void take_fours(const std::uint8_t* in, std::uint64_t starts, const ToValues& to_values,
                           Lane* out) {
  take_in_lanes<std::uint32_t, kBytes, kHasSign, std::endian::little>(in, starts, to_values, out);
}

/// Here the spare lanes are zeros, and a turn always takes one vector.
template <std::size_t, class Take>
HWY_INLINE void for_each_sixteen(const std::uint8_t* in, std::uint64_t starts, const Take& take) {
  const WordLanes d;
  const ListedStarts listed{in, starts};
  const std::size_t count = count_ones(starts);
  for (std::size_t i = 0; i < count; i += Lanes(d)) {
    const auto low = listed.lanes<std::uint64_t, 1, std::endian::little>(i);
    take(IfThenElseZero(FirstN(d, count - i), low),
         listed.lanes<std::uint64_t, 1, std::endian::little, 8>(i), i);
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
