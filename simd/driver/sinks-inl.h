// What becomes of decoded values: they are stored, stored as running sums, or only added up. The
// across-vector family feeds these from registers, and the in-block family feeds the last two from
// the first-level cache. Each sink has:
//
//   Lane                        the type that a value must fit on its way in
//   ShortOrder                  the order in which it wants 32-bit lanes
//   bool take(d, count, next)   takes a batch, of which next(i) gives the vector from value i on
//
// A sink for 64-bit values also takes 32-bit lanes, if they hold values of at most four bytes.
// After `take` has returned false, the sink is of no further use.
#if defined(LEADBYTE_SIMD_DRIVER_SINKS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_DRIVER_SINKS_INL_H_
#undef LEADBYTE_SIMD_DRIVER_SINKS_INL_H_
#else
#define LEADBYTE_SIMD_DRIVER_SINKS_INL_H_
#endif

#include <bit>
#include <type_traits>

#include "simd/ops/lane_orders-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kBatch = 64;

/// The `count` of a full batch. It is a type, so that its loop needs no masks. Any other count is a
/// size_t, and then the lanes past it hold anything.
using FullBatch = std::integral_constant<std::size_t, kBatch>;

/// Calls `visit(i)` with the first index of each vector of a batch.
template <class D, class Count, class Visitor>
HWY_INLINE void for_each_vector(D /*d*/, Count count, const Visitor& visit) {
  if constexpr (std::is_same_v<Count, FullBatch>) {
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kBatch; i += kLanes<D>) visit(i);
  } else {
    HWY_UNROLL(1)
    for (std::size_t i = 0; i < count; i += kLanes<D>) visit(i);
  }
}

/// Stores those lanes of the vector from value `first` on that lie within the batch.
template <class D, class Count>
HWY_INLINE void store_within(D d, hn::Vec<D> v, std::size_t first, Count count,
                             hn::TFromD<D>* batch) {
  if constexpr (std::is_same_v<Count, FullBatch>) {
    StoreU(v, d, batch + first);
  } else {
    const std::size_t from = std::min(first, count);
    store_first(d, v, count - from, batch + from);
  }
}

/// Zeroes the lanes that lie past the batch.
template <class Order, class D, class Count>
HWY_INLINE hn::Vec<D> keep_within(D d, hn::Vec<D> v, std::size_t first, Count count) {
  if constexpr (std::is_same_v<Count, FullBatch>) {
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

template <class Out, bool kHasSign>
class StoreValues {
 public:
  using Lane = Out;
  using ShortOrder = OrderOf<std::uint32_t, Out>;

  HWY_INLINE explicit StoreValues(Out* out) : out_(out) {}

  template <class D, class Count, class Next>
  HWY_INLINE bool take(D d, Count count, const Next& next) {
    for_each_vector(d, count, [&](std::size_t i) HWY_ATTR {
      const auto values = next(i);
      if constexpr (sizeof(hn::TFromD<D>) == sizeof(Out)) {
        store_within(d, values, i, count, out_);
      } else {
        store_within(WordTag{}, Interleaved::half<false, kHasSign>(values), i, count, out_);
        store_within(WordTag{}, Interleaved::half<true, kHasSign>(values), i + Lanes(d) / 2, count,
                     out_);
      }
    });
    out_ += count;
    return true;
  }

 private:
  Out* out_;
};

/// Gives each lane the sum of the kWidth deltas up to it, by doubling. With a width of four:
///
///   deltas    a   b     c       d        e      f      g      h
///   width 2   a   a+b   b+c     c+d      d+e    e+f    f+g    g+h
///   width 4   a   a+b   a+b+c   a..d     b..e   c..f   d..g   e..h
///
/// A running sum is the one kWidth values before it plus that, so of all the work for a vector of
/// sums, only one addition waits for the vector before.
template <class Order, int kWidth>
class WindowSums {
  using D = Tag<typename Order::Lane>;

 public:
  HWY_INLINE WindowSums() : before_(Zero(D{})) {}

  HWY_INLINE hn::Vec<D> next(hn::Vec<D> deltas) {
    hn::Vec<D> halves = deltas;
    if constexpr (kWidth > 2) halves = half_width_.next(deltas);
    const auto sums = Add(halves, Order::template earlier<kWidth / 2>(before_, halves));
    before_ = halves;
    return opaque(sums);
  }

 private:
  hn::Vec<D> before_;
  std::conditional_t<(kWidth > 2), WindowSums<Order, kWidth / 2>, std::true_type> half_width_;
};

/// Declines a batch in which a sum does not fit `Out`.
template <class Out, bool kHasSign>
class StoreSums {
 public:
  using Lane = std::uint64_t;
  using ShortOrder = OrderOf<std::uint32_t, Out>;

  HWY_INLINE StoreSums(Out* out, Out previous) : last_(Set(Tag<Out>{}, previous)), out_(out) {}

  template <class D, class Count, class Next>
  HWY_INLINE bool take(D d, Count count, const Next& next) {
    const auto deltas = [&](std::size_t i) HWY_ATTR {
      return keep_within<OrderOf<hn::TFromD<D>, Out>>(d, next(i), i, count);
    };
    bool fits = true;
    if constexpr (sizeof(Out) == 8) {
      sum_into_64_bits(d, count, deltas);
    } else if constexpr (sizeof(hn::TFromD<D>) == 4) {
      fits = sum_in_32_bits(d, count, deltas);
    } else {
      fits = sum_and_narrow(d, count, deltas);
    }
    out_ += count;
    return fits;
  }

 private:
  /// Eight values of up to four bytes add up within 32 bits, so such windows stay in narrow lanes.
  template <class D, class Count, class Next>
  HWY_INLINE void sum_into_64_bits(D d, Count count, const Next& deltas) {
    const WordTag d64;
    static_assert(kLanes<WordTag> <= 8);
    WindowSums<OrderOf<hn::TFromD<D>, Out>, kLanes<WordTag>> windows;
    const auto add = [&](Words window, std::size_t i) HWY_ATTR {
      last_ = Add(last_, window);
      store_within(d64, last_, i, count, out_);
    };
    for_each_vector(d, count, [&](std::size_t i) HWY_ATTR {
      const auto window = windows.next(deltas(i));
      if constexpr (sizeof(hn::TFromD<D>) == 8) {
        add(window, i);
      } else {
        add(Interleaved::half<false, kHasSign>(window), i);
        add(Interleaved::half<true, kHasSign>(window), i + Lanes(d64));
      }
    });
    last_ = broadcast_lane(d64, last_, Lanes(d64) - 1);
  }

  /// The sums wrap, which each lane can tell from its own sum and delta.
  template <class D, class Count, class Next>
  HWY_INLINE bool sum_in_32_bits(D d, Count count, const Next& deltas) {
    WindowSums<InOrder<Out>, kLanes<D>> windows;
    auto wrapped_if_negative = Zero(d);
    for_each_vector(d, count, [&](std::size_t i) HWY_ATTR {
      const auto delta = deltas(i);
      last_ = Add(last_, windows.next(delta));
      const auto before = Sub(last_, delta);
      // Signed: the sum's sign differs from that of both terms. Unsigned: the top bit carried.
      const auto wrapped = kHasSign ? And(Xor(before, last_), Xor(delta, last_))
                                    : Or(And(before, delta), AndNot(last_, Or(before, delta)));
      wrapped_if_negative = Or(wrapped_if_negative, wrapped);
      store_within(d, last_, i, count, out_);
    });
    last_ = broadcast_lane(d, last_, Lanes(d) - 1);
    return top_bits(d, wrapped_if_negative) == 0;
  }

  template <class Count, class Next>
  HWY_INLINE bool sum_and_narrow(WordTag d, Count count, const Next& deltas) {
    const hn::Rebind<Out, WordTag> d32;
    WindowSums<InOrder<Lane>, kLanes<WordTag>> windows;
    auto sums = widen_half<false, kHasSign>(last_);
    auto used_bits = Zero(d);
    for_each_vector(d, count, [&](std::size_t i) HWY_ATTR {
      sums = Add(sums, windows.next(deltas(i)));
      used_bits = Or(used_bits, Add(sums, Set(d, kHasSign ? 0x80000000 : 0)));
      store_within(d32, TruncateTo(d32, sums), i, count, out_);
    });
    last_ = broadcast_lane(Tag<Out>{}, BitCast(Tag<Out>{}, sums), 2 * Lanes(d) - 2);
    return all_zero(d, hn::ShiftRight<32>(used_bits));
  }

  /// Between batches, the last sum in every lane.
  hn::Vec<Tag<Out>> last_;
  Out* out_;
};

template <bool kHasSign>
class AddUp {
 public:
  using Lane = std::uint64_t;
  using ShortOrder = Interleaved;

  HWY_INLINE AddUp() : totals_(Zero(WordTag{})) {}

  template <class D, class Count, class Next>
  HWY_INLINE bool take(D d, Count count, const Next& next) {
    auto sums = Zero(d);
    for_each_vector(d, count, [&](std::size_t i) HWY_ATTR {
      sums = Add(sums, keep_within<OrderOf<hn::TFromD<D>, Lane>>(d, next(i), i, count));
    });
    if constexpr (sizeof(hn::TFromD<D>) == 8) {
      totals_ = Add(totals_, sums);
    } else {
      static_assert(kBatch / kLanes<D> <= 8, "a lane holds the sum of eight short values");
      totals_ = Add(totals_, Add(Interleaved::half<false, kHasSign>(sums),
                                 Interleaved::half<true, kHasSign>(sums)));
    }
    return true;
  }

  [[nodiscard]] HWY_INLINE std::uint64_t total() const { return sum_of_lanes(totals_); }

 private:
  Words totals_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
