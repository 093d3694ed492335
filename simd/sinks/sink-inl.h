// A sink is what becomes of decoded values: they are stored, stored as running sums, or only added
// up. It takes them in batches, from registers or from the first-level cache.
#if defined(LEADBYTE_SIMD_SINKS_SINK_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SINKS_SINK_INL_H_
#undef LEADBYTE_SIMD_SINKS_SINK_INL_H_
#else
#define LEADBYTE_SIMD_SINKS_SINK_INL_H_
#endif

#include <concepts>
#include <type_traits>

#include "simd/ops/lane_orders-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kBatch = 64;
/// A batch of values below this adds up to less than 2^31.
inline constexpr std::uint32_t kSmallLimit = 0x80000000 / kBatch;

/// What a sink of running sums can count on.
enum class Given : std::uint8_t {
  values,
  small_values,     ///< None is negative or reaches kSmallLimit.
  evens_then_odds,  ///< The same, in a full batch of that order.
  /// Each lane holds its value plus the one before it in the batch. In 32-bit lanes they are small.
  pair_sums,
};

/// A `count` that fills whole vectors. It is a type, so that its loop needs no masks. Any other
/// count is a size_t, and then the lanes past it hold anything.
template <std::size_t kCount>
using WholeVectors = std::integral_constant<std::size_t, kCount>;
using FullBatch = WholeVectors<kBatch>;
template <class Count>
concept FillsVectors = !std::is_integral_v<Count>;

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
template <class Order, class D, class Count>
HWY_INLINE hn::Vec<D> keep_within(D d, hn::Vec<D> v, std::size_t first, Count count) {
  if constexpr (FillsVectors<Count>) {
    return v;
  } else {
    using Lane = hn::TFromD<D>;
    static constexpr auto kValues = by_lane<Lane>(Order::value_in);
    return IfThenElseZero(Lt(load_table(kValues), Set(d, static_cast<Lane>(count - first))), v);
  }
}

/// The order of lanes of this type that are bound for `Out`.
template <class Lane, class Out>
using OrderOf = std::conditional_t<(sizeof(Lane) < sizeof(Out)), Interleaved, InOrder<Lane>>;

/// `take<kGiven>(d, count, next, is_good)` takes a batch, of which `next(i)` gives the vector from
/// value i on. It returns false, and stays where it was, if a value does not fit or, once it has
/// seen them all, `is_good()` is false.
///
/// Any sink takes 32-bit lanes that hold values of at most four bytes, in its `ShortOrder`. It also
/// takes its own `Lane`, the type that a value must fit, or 16-bit lanes if that is narrower.
template <class Sink>
concept TakesBatches = std::unsigned_integral<typename Sink::Lane> &&
    std::same_as<typename Sink::ShortOrder::Lane, std::uint32_t> &&
    requires(Sink sink, LanesOf<std::uint32_t> d, hn::Vec<decltype(d)> (*next)(std::size_t),
             bool (*is_good)(), std::size_t count) {
  { sink.template take<Given::values>(d, FullBatch{}, next) } -> std::same_as<bool>;
  { sink.template take<Given::values>(d, count, next, is_good) } -> std::same_as<bool>;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
