// The sinks that add values up: to running sums, or to one total.
#if defined(LEADBYTE_SIMD_SINKS_SUMS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SINKS_SUMS_INL_H_
#undef LEADBYTE_SIMD_SINKS_SUMS_INL_H_
#else
#define LEADBYTE_SIMD_SINKS_SUMS_INL_H_
#endif

#include "simd/sinks/sink-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Gives each lane the sum of the kWidth deltas up to it, by doubling. With a width of four:
///
///   deltas    a   b     c       d        e      f      g      h
///   width 2   a   a+b   b+c     c+d      d+e    e+f    f+g    g+h
///   width 4   a   a+b   a+b+c   a..d     b..e   c..f   d..g   e..h
///
/// A running sum is the one kWidth values before it plus that, so of all the work for a vector of
/// sums, only one addition waits for the vector before.
template <class Order, int kWidth, Given kGiven = Given::values>
class WindowSums {
  using D = LanesOf<typename Order::Lane>;

 public:
  HWY_INLINE WindowSums() : before_(Zero(D{})) {}

  HWY_INLINE hn::Vec<D> next(hn::Vec<D> deltas) {
    if constexpr (kWidth == 2 && kGiven == Given::pair_sums) return deltas;
    hn::Vec<D> halves = deltas;
    if constexpr (kWidth > 2) halves = half_width_.next(deltas);
    const auto sums = Add(halves, Order::template earlier<kWidth / 2>(before_, halves));
    before_ = halves;
    return opaque(sums);
  }

 private:
  hn::Vec<D> before_;
  std::conditional_t<(kWidth > 2), WindowSums<Order, kWidth / 2, kGiven>, std::true_type>
      half_width_;
};

/// Declines a batch in which a sum does not fit `Out`, as a signed number or as an unsigned one.
/// kHasSign says whether 32-bit deltas are extended to 64 bits with their sign.
template <class Out, bool kHasSign>
class StoreSums {
 public:
  using Lane = std::uint64_t;
  using ShortOrder = OrderOf<std::uint32_t, Out>;

  HWY_INLINE StoreSums(Out* out, Out previous, bool is_signed)
      : last_(Set(LanesOf<Out>{}, previous)), out_(out), flip_(is_signed ? 0x80000000 : 0) {}

  template <Given kGiven, class D, class Count, class Next, class IsGood = std::true_type>
  HWY_INLINE bool take(D d, Count count, const Next& next, const IsGood& is_good = {}) {
    const auto deltas = [&](std::size_t i) LEADBYTE_INLINE {
      return keep_within<OrderOf<hn::TFromD<D>, Out>>(d, next(i), i, count);
    };
    const auto before = last_;
    bool fits = true;
    if constexpr (sizeof(Out) == 8) {
      sum_into_64_bits<kGiven>(d, count, deltas);
    } else if constexpr (kGiven == Given::evens_then_odds) {
      fits = sum_by_twos(d, next);
    } else if constexpr (sizeof(hn::TFromD<D>) == 4) {
      fits = sum_in_32_bits<kGiven>(d, count, deltas);
    } else {
      fits = sum_and_narrow(d, count, deltas);
    }
    if (HWY_UNLIKELY(!fits || !is_good())) {
      last_ = before;
      return false;
    }
    out_ += count;
    return true;
  }

 private:
  /// Eight values of up to four bytes add up within 32 bits, so such windows stay in narrow lanes.
  template <Given kGiven, class D, class Count, class Next>
  HWY_INLINE void sum_into_64_bits(D d, Count count, const Next& deltas) {
    const WordLanes d64;
    static_assert(kLanes<WordLanes> <= 8);
    WindowSums<OrderOf<hn::TFromD<D>, Out>, kLanes<WordLanes>, kGiven> windows;
    auto earlier_sums = last_;
    auto earlier_window = Zero(d64);
    const auto add = [&](Words window, std::size_t i) LEADBYTE_INLINE {
      // Each sum waits for the one before it. Every second one starts from two vectors back
      // instead, which halves that chain.
      const bool skips_one = kGiven == Given::pair_sums && i / Lanes(d64) % 2 != 0;
      const auto sums =
          skips_one ? Add(earlier_sums, opaque(Add(earlier_window, window))) : Add(last_, window);
      earlier_sums = last_;
      earlier_window = window;
      last_ = sums;
      store_within(d64, last_, i, count, out_);
    };
    for_each_vector(d, count, [&](std::size_t i) LEADBYTE_INLINE {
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

  /// A sum that leaves its type shows in the top bits. For an unsigned sum, with four bits:
  ///
  ///   1110 + 0011 = 0001     the top bit goes off, although the delta is positive
  ///   0001 + 1101 = 1110     it comes on, although the delta, -3, is negative
  ///
  /// So the sum has wrapped if its top bit changes, and was unlike the delta's. For a signed sum it
  /// is the other way round, which `flip_` sees to. Small deltas cannot carry a batch past 2^31, so
  /// for those it is enough to compare the sums at the batch's two ends.
  template <Given kGiven, class D, class Count, class Next>
  HWY_INLINE bool sum_in_32_bits(D d, Count count, const Next& deltas) {
    constexpr bool kIsSmall = kGiven != Given::values;
    WindowSums<InOrder<Out>, kLanes<D>, kGiven> windows;
    const auto flip = Set(d, flip_);
    const auto first = last_;
    auto wrapped_if_negative = Zero(d);
    for_each_vector(d, count, [&](std::size_t i) LEADBYTE_INLINE {
      const auto delta = deltas(i);
      last_ = Add(last_, windows.next(delta));
      if constexpr (!kIsSmall) {
        const auto before = Sub(last_, delta);
        wrapped_if_negative =
            OrAnd(wrapped_if_negative, Xor(before, last_), Xor3(before, delta, flip));
      }
      store_within(d, last_, i, count, out_);
    });
    last_ = broadcast_lane(d, last_, Lanes(d) - 1);
    return kIsSmall ? rose_without_wrapping(first) : !any_top_bit(d, wrapped_if_negative);
  }

  /// Only the sums at odd values go through the windows, which halves their work:
  ///
  ///   evens, odds    a      c          b      d
  ///   odd sums                         a+b    a..d      the running sums of a+b, c+d
  ///   even sums      a      a..c                        those less the odd deltas
  template <class D, class Next>
  HWY_INLINE bool sum_by_twos(D d, const Next& next) {
    WindowSums<InOrder<Out>, kLanes<D>> windows;
    const auto first = last_;
    HWY_UNROLL(2)
    for (std::size_t i = 0; i < kBatch; i += 2 * kLanes<D>) {
      const auto evens = next(i);
      const auto odds = next(i + Lanes(d));
      last_ = Add(last_, windows.next(Add(evens, odds)));
      const auto even_sums = Sub(last_, odds);
      StoreU(EvensThenOdds::in_order<false>(even_sums, last_), d, out_ + i);
      StoreU(EvensThenOdds::in_order<true>(even_sums, last_), d, out_ + i + Lanes(d));
    }
    last_ = broadcast_lane(d, last_, Lanes(d) - 1);
    return rose_without_wrapping(first);
  }

  [[nodiscard]] HWY_INLINE bool rose_without_wrapping(hn::Vec<LanesOf<Out>> first) const {
    const LanesOf<Out> d;
    return !any_top_bit(d, And(Xor(first, last_), Xor(first, Set(d, flip_))));
  }

  template <class Count, class Next>
  HWY_INLINE bool sum_and_narrow(WordLanes d, Count count, const Next& deltas) {
    const LanesOf<Out> d32;
    const hn::Rebind<Out, WordLanes> half;
    WindowSums<InOrder<Lane>, kLanes<WordLanes>> windows;
    auto flipped = widen_half<false, false>(Xor(last_, Set(d32, flip_)));
    auto used_bits = Zero(d);
    for_each_vector(d, count, [&](std::size_t i) LEADBYTE_INLINE {
      flipped = Add(flipped, windows.next(deltas(i)));
      used_bits = Or(used_bits, flipped);
      store_within(half, Xor(TruncateTo(half, flipped), Set(half, flip_)), i, count, out_);
    });
    last_ = Xor(broadcast_lane(d32, BitCast(d32, flipped), 2 * Lanes(d) - 2), Set(d32, flip_));
    return all_zero(d, hn::ShiftRight<32>(used_bits));
  }

  /// Between batches, the last sum in every lane.
  hn::Vec<LanesOf<Out>> last_;
  Out* out_;
  /// Flipping this bit makes a 32-bit sum an unsigned number, in the same order.
  std::uint32_t flip_;
};

template <bool kHasSign>
class AddUp {
 public:
  using Lane = std::uint64_t;
  using ShortOrder = Interleaved;

  HWY_INLINE AddUp() : totals_(Zero(WordLanes{})) {}

  template <Given kGiven, class D, class Count, class Next, class IsGood = std::true_type>
  HWY_INLINE bool take(D d, Count count, const Next& next, const IsGood& is_good = {}) {
    auto sums = Zero(d);
    for_each_vector(d, count, [&](std::size_t i) LEADBYTE_INLINE {
      sums = Add(sums, keep_within<OrderOf<hn::TFromD<D>, Lane>>(d, next(i), i, count));
    });
    if (HWY_UNLIKELY(!is_good())) return false;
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
