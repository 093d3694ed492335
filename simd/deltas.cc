// Running sums and differences of decoded values.
#include "simd/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/deltas.cc"
#include <hwy/foreach_target.h>

#include "simd/kernels.h"
#include "simd/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// Gives running sums, a vector at a time. Each lane is the same lane of the vector before plus
/// the deltas between them, so one addition is all that a step waits for:
///
///   deltas   a       b       c       d        e       f       g       h
///   pairs    a       a+b     b+c     c+d      d+e     e+f     f+g     g+h
///   steps    a       a+b     a+b+c   a..d     b..e    c..f    d..g    e..h
template <class D>
class RunningSums {
 public:
  HWY_INLINE explicit RunningSums(std::uint64_t previous)
      : sums_(Set(D{}, previous)), pairs_(Zero(D{})) {}

  HWY_INLINE hn::Vec<D> next(const std::uint64_t* deltas) {
    const D d;
    const auto pairs = Add(LoadU(d, deltas), LoadU(d, deltas - 1));
    auto steps = pairs;
    if constexpr (!kIsOneBlock<D>) steps = Add(pairs, ConcatLowerUpper(d, pairs, pairs_));
    pairs_ = pairs;
    sums_ = Add(sums_, steps);
    return sums_;
  }

 private:
  hn::Vec<D> sums_;
  hn::Vec<D> pairs_;
};

template <class Lane>
bool sum_deltas(const std::uint64_t* deltas, std::uint64_t previous, bool is_signed,
                std::span<Lane> out) {
  const WordTag d;
  RunningSums<WordTag> sums{previous};
  const auto least_to_zero = Set(d, is_signed ? 0x80000000 : 0);
  auto used_bits = Zero(d);
  for (std::size_t i = 0; i < out.size(); i += 2 * Lanes(d)) {
    const auto first = sums.next(deltas + i);
    const auto second = sums.next(deltas + i + Lanes(d));
    if constexpr (sizeof(Lane) == 8) {
      StoreU(first, d, out.data() + i);
      StoreU(second, d, out.data() + i + Lanes(d));
    } else {
      const hn::Repartition<Lane, WordTag> d32;
      used_bits = Or3(used_bits, Add(first, least_to_zero), Add(second, least_to_zero));
      StoreU(ConcatEven(d32, BitCast(d32, second), BitCast(d32, first)), d32, out.data() + i);
    }
  }
  return all_zero(d, hn::ShiftRight<32>(used_bits));
}

template <class Lane>
void take_deltas(const Lane* in, bool is_signed, std::span<std::uint64_t> out) {
  const WordTag d;
  // Flipping the sign bit moves all signed values up alike, which keeps their differences.
  const auto flip = Set(d, is_signed && sizeof(Lane) == 4 ? 0x80000000 : 0);
  for (std::size_t i = 0; i < out.size(); i += Lanes(d)) {
    StoreU(Sub(Xor(load_widened(d, in + i), flip), Xor(load_widened(d, in + i - 1), flip)), d,
           out.data() + i);
  }
}

template <class... Lanes>
void add_each(Kernels& kernels) {
  ((kernels.on<Lanes>().sum_deltas = sum_deltas<Lanes>), ...);
  ((kernels.on<Lanes>().take_deltas = take_deltas<Lanes>), ...);
}

}  // namespace

void add_delta_kernels(Kernels& kernels) { add_each<std::uint32_t, std::uint64_t>(kernels); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
