// Narrows 32-bit values to 8 or 16 bits, and checks that they fit.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/columns/narrow.cc"
#include <hwy/foreach_target.h>

#include "simd/ops/lanes-inl.h"
#include "simd/portable/columns.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// `Small` has the format's signedness. Narrowing saturates, which turns each 32-bit infinity into
/// the narrow one.
template <class Small, bool kHasInfinity, class Lane>
HWY_INLINE bool narrow_vectors(const std::uint32_t* in, portable::NarrowRange<Lane> range,
                               std::span<Lane> out) {
  const Tag<std::uint32_t> d;
  const Tag<std::int32_t> di;
  const hn::Rebind<Small, decltype(d)> small;
  auto furthest = Zero(d);
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < out.size(); i += Lanes(d)) {
    auto values = LoadU(d, in + i);
    auto distance = Sub(values, Set(d, range.least));
    if constexpr (kHasInfinity) {
      const auto is_infinite =
          Or(Eq(values, Set(d, range.infinity)), Eq(values, Set(d, range.negative_infinity)));
      distance = IfThenZeroElse(is_infinite, distance);
      if constexpr (std::is_unsigned_v<Small>) values = And(values, Set(d, 0x7FFFFFFF));
    }
    // Without infinities the span is all ones, and the cheaper operation tells as much.
    furthest = kHasInfinity ? Max(furthest, distance) : Or(furthest, distance);
    StoreU(DemoteTo(small, BitCast(di, values)), small, reinterpret_cast<Small*>(&out[i]));
  }
  return AllFalse(d, Gt(furthest, Set(d, range.span)));
}

template <class Lane>
bool narrow(const std::uint32_t* in, Format format, std::span<Lane> out) {
  using Signed = std::make_signed_t<Lane>;
  const portable::NarrowRange<Lane> range{format};
  const auto whole = out.first(out.size() - out.size() % kLanes<Tag<std::uint32_t>>);
  if (!portable::narrow(in + whole.size(), format, out.subspan(whole.size()))) return false;
  if (info(format).kind == ValueKind::signed_integer) {
    return range.has_infinity ? narrow_vectors<Signed, true>(in, range, whole)
                              : narrow_vectors<Signed, false>(in, range, whole);
  }
  return range.has_infinity ? narrow_vectors<Lane, true>(in, range, whole)
                            : narrow_vectors<Lane, false>(in, range, whole);
}

}  // namespace

void add_narrowing_kernels(Kernels& kernels) {
  kernels.on<std::uint8_t>().narrow = narrow;
  kernels.on<std::uint16_t>().narrow = narrow;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
