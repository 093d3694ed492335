// The sinks that store values as they are.
#if defined(LEADBYTE_SIMD_SINKS_STORE_VALUES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SINKS_STORE_VALUES_INL_H_
#undef LEADBYTE_SIMD_SINKS_STORE_VALUES_INL_H_
#else
#define LEADBYTE_SIMD_SINKS_STORE_VALUES_INL_H_
#endif

#include "simd/sinks/sink-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <class Out, bool kHasSign>
class StoreValues {
 public:
  using Lane = Out;
  using ShortOrder = OrderOf<std::uint32_t, Out>;

  HWY_INLINE explicit StoreValues(Out* out) : out_(out) {}

  template <Given kGiven, class D, class Count, class Next, class IsGood = std::true_type>
  HWY_INLINE bool take(D d, Count count, const Next& next, const IsGood& is_good = {}) {
    for_each_vector(d, count, [&](std::size_t i) LEADBYTE_INLINE {
      const auto values = next(i);
      if constexpr (sizeof(hn::TFromD<D>) == sizeof(Out)) {
        store_within(d, values, i, count, out_);
      } else {
        store_within(WordLanes{}, Interleaved::half<false, kHasSign>(values), i, count, out_);
        store_within(WordLanes{}, Interleaved::half<true, kHasSign>(values), i + Lanes(d) / 2,
                     count, out_);
      }
    });
    if (HWY_UNLIKELY(!is_good())) return false;
    out_ += count;
    return true;
  }

  /// For a path that stores values itself.
  [[nodiscard]] HWY_INLINE Out* next() const { return out_; }
  HWY_INLINE void pass(std::size_t count) { out_ += count; }

 private:
  Out* out_;
};

/// For 8-bit and 16-bit values. Declines a batch in which one does not fit.
template <class Out, bool kHasSign>
class StoreNarrow {
 public:
  using Lane = Out;
  using ShortOrder = InOrder<std::uint32_t>;

  HWY_INLINE explicit StoreNarrow(Out* out) : out_(out) {}

  template <Given kGiven, class D, class Count, class Next, class IsGood = std::true_type>
  HWY_INLINE bool take(D d, Count count, const Next& next, const IsGood& is_good = {}) {
    using In = hn::TFromD<D>;
    auto used_bits = Zero(d);
    const auto checked = [&](std::size_t i) LEADBYTE_INLINE {
      if (i >= count) return Zero(d);
      const auto values = next(i);
      const auto from_least = Add(values, Set(d, kHasSign ? In{1} << (8 * sizeof(Out) - 1) : 0));
      used_bits = Or(used_bits, keep_within<InOrder<In>>(d, from_least, i, count));
      return values;
    };
    for_each_vector(LanesOf<Out>{}, count, [&](std::size_t i) LEADBYTE_INLINE {
      store_within(LanesOf<Out>{}, truncated<Out, In>(i, checked), i, count, out_);
    });
    if constexpr (sizeof(In) > sizeof(Out)) {
      if (HWY_UNLIKELY(!all_zero(d, hn::ShiftRight<8 * sizeof(Out)>(used_bits)))) return false;
    }
    if (HWY_UNLIKELY(!is_good())) return false;
    out_ += count;
    return true;
  }

 private:
  Out* out_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
