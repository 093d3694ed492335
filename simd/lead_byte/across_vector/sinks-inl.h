// A sink stores batches of decoded values from registers, as elements of the output's size.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SINKS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SINKS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SINKS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_SINKS_INL_H_
#endif

#include <type_traits>

#include "simd/base/widen-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kBatch = 64;

/// A `count` that is a type, so that its loop needs no masks. Any other count is a size_t, and then
/// the lanes past it hold anything.
using FullBatch = std::integral_constant<std::size_t, kBatch>;
template <class Count>
concept FillsVectors = !std::is_integral_v<Count>;

/// Which value of a vector lies in each of its lanes, if those are to be widened to `Out` by shifts
/// and masks. From 32 bits to 64:
///
///   lanes   0 8 | 1 9 | 2 10 | ... | 7 15
template <class LaneType, class Out = LaneType>
struct LaneOrder {
  using Lane = LaneType;

  static constexpr std::size_t value_in(std::size_t lane) {
    return value_for_parts(lane, kLanes<LanesOf<Lane>>, sizeof(Out) / sizeof(Lane));
  }
};

/// Calls `visit(i)` with the first index of each vector of a batch.
template <class D, class Count, class Visitor>
HWY_INLINE void for_each_vector(D /*d*/, Count count, const Visitor& visit) {
  if constexpr (FillsVectors<Count>) {
    HWY_UNROLL(16)
    for (std::size_t i = 0; i < Count::value; i += kLanes<D>) visit(i);
  } else {
    HWY_DASSERT(count <= kBatch);
    HWY_UNROLL(1)
    for (std::size_t i = 0; i < count; i += kLanes<D>) visit(i);
  }
}

/// Stores those lanes of the vector from value `first` on that lie within the batch.
template <class D, class Count>
HWY_INLINE void store_within(D d, hn::Vec<D> v, std::size_t first, Count count,
                             hn::TFromD<D>* batch) {
  if constexpr (FillsVectors<Count>) {
    StoreU(v, d, batch + first);
  } else {
    const std::size_t from = std::min(first, count);
    store_first(d, v, count - from, batch + from);
  }
}

/// Zeroes the lanes that lie past the batch.
template <class D, class Count>
HWY_INLINE hn::Vec<D> keep_within(D d, hn::Vec<D> v, std::size_t first, Count count) {
  if constexpr (FillsVectors<Count>) {
    return v;
  } else {
    return IfThenElseZero(FirstN(d, count - first), v);
  }
}

template <class Out, bool kHasSign>
class Sink {
 public:
  using Lane = Out;
  /// The lanes in which it gets values of up to four bytes, and of up to two.
  using MediumOrder =
      LaneOrder<std::uint32_t, std::conditional_t<sizeof(Out) == 8, Out, std::uint32_t>>;
  using SmallOrder = std::conditional_t<(sizeof(Out) < 4), LaneOrder<std::uint16_t>, MediumOrder>;

  HWY_INLINE explicit Sink(Out* out) : out_(out) {}

  /// Takes a batch, of which `next(i)` gives the vector from value i on. Returns false, and stays
  /// where it was, if a value does not fit or, once it has seen them all, `is_good()` is false.
  template <class D, class Count, class Next, class IsGood = std::true_type>
  HWY_INLINE bool take(D d, Count count, const Next& next, const IsGood& is_good = {}) {
    if constexpr (sizeof(hn::TFromD<D>) > sizeof(Out)) {
      if (HWY_UNLIKELY(!store_narrowed(d, count, next))) return false;
    } else {
      for_each_vector(d, count, [&](std::size_t i) LEADBYTE_INLINE {
        [[maybe_unused]] const LanesOf<Out> d_out;
        const auto values = next(i);
        if constexpr (sizeof(hn::TFromD<D>) == sizeof(Out)) {
          store_within(d, values, i, count, out_);
        } else {
          store_within(d_out, part_of<Out, kHasSign, 0>(values), i, count, out_);
          store_within(d_out, part_of<Out, kHasSign, 1>(values), i + Lanes(d_out), count, out_);
        }
      });
    }
    if (HWY_UNLIKELY(!is_good())) return false;
    out_ += count;
    return true;
  }

 private:
  template <class D, class Count, class Next>
  HWY_INLINE bool store_narrowed(D d, Count count, const Next& next) {
    using In = hn::TFromD<D>;
    auto used_bits = Zero(d);
    const auto checked = [&](std::size_t i) LEADBYTE_INLINE {
      if (i >= count) return Zero(d);
      const auto values = next(i);
      const auto from_least = Add(values, Set(d, kHasSign ? In{1} << (8 * sizeof(Out) - 1) : 0));
      used_bits = Or(used_bits, keep_within(d, from_least, i, count));
      return values;
    };
    for_each_vector(LanesOf<Out>{}, count, [&](std::size_t i) LEADBYTE_INLINE {
      store_within(LanesOf<Out>{}, truncated<Out, In>(i, checked), i, count, out_);
    });
    return all_zero(d, hn::ShiftRight<8 * sizeof(Out)>(used_bits));
  }

  Out* out_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
