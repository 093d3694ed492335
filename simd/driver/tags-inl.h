// What stage 1 hands to stage 2, in both families.
#if defined(LEADBYTE_SIMD_DRIVER_TAGS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_DRIVER_TAGS_INL_H_
#undef LEADBYTE_SIMD_DRIVER_TAGS_INL_H_
#else
#define LEADBYTE_SIMD_DRIVER_TAGS_INL_H_
#endif

#include "simd/formats/lengths.h"
#include "simd/ops/masks-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// Stage 1 describes each value by one byte, its tag: the length less one, and flags.
inline constexpr std::uint8_t kTagLengthBits = 0x0F;
inline constexpr std::uint8_t kTagInfinity = 0x10;
/// The value is invalid or its length is not the tag's, so later tags mean nothing.
inline constexpr std::uint8_t kTagBad = 0x80;

/// What stage 1 does for a consumer that wants values, and not only their lengths.
struct Checks {
  bool wants_values = false;
  std::uint8_t infinities = 0;  ///< Flags this many infinity codes, from the first.
  std::uint8_t first_infinity = 0;
};

template <class Codec>
inline constexpr Checks kValueChecks{true, Traits<Codec>::kInfinities,
                                     Traits<Codec>::kFirstInfinity};

template <class Layout, Checks kChecks>
inline constexpr bool kFlagsOverlong = kChecks.wants_values&& Traits<Layout>::kHasOverlongForms;

/// Whether any tag can have a flag.
template <class Layout, Checks kChecks>
inline constexpr bool kHasFlags = kIsText<Layout> || Traits<Layout>::kHasUnboundedLead ||
                                  kFlagsOverlong<Layout, kChecks> || kChecks.infinities != 0;

template <Checks kChecks, class D>
HWY_INLINE hn::Vec<D> where_infinite(D d, hn::Vec<D> leads) {
  if constexpr (kChecks.infinities == 1) {
    return where_equal(d, leads, kChecks.first_infinity);
  } else {
    return where_in_range(d, leads, kChecks.first_infinity, kChecks.infinities);
  }
}

constexpr std::size_t run_prefetch_distance(std::size_t length) {
  return kRunPrefetchBytes * (length + 1);
}

/// Where the last of the tagged values ends, and how many there are.
struct Tagged {
  std::size_t end;
  std::size_t count;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
