// Differences of decoded values, and their sums at chosen rows.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/columns/deltas.cc"
#include <hwy/foreach_target.h>

#include "simd/ops/lanes-inl.h"
#include "simd/portable/columns.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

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

/// Adds whole vectors of deltas up lane by lane, and keeps each total. A row's sum is then that of
/// the total before its vector and of its vector's first lanes, with no branch to mispredict.
template <class Lane>
std::uint64_t sums_at(std::span<const Lane> deltas, bool is_signed, std::uint64_t sum,
                      std::size_t first_row, Rows rows, std::uint64_t* out) {
  const LanesOf<Lane> d;
  const WordLanes d64;
  constexpr std::size_t kWidth = kLanes<LanesOf<Lane>>;
  const Lane flip = sign_flip<Lane>(is_signed);
  const auto load = [&](std::size_t i)
                        LEADBYTE_INLINE { return Xor(LoadU(d, deltas.data() + i), Set(d, flip)); };
  const auto as_words = [&](hn::Vec<LanesOf<Lane>> v) LEADBYTE_INLINE {
    const auto words = BitCast(d64, v);
    return sizeof(Lane) == 8 ? words
                             : Add(And(words, Set(d64, 0xFFFFFFFF)), hn::ShiftRight<32>(words));
  };

  alignas(kVectorBytes) std::array<std::uint64_t, kSumsAtBytes / 8 + kLanes<WordLanes>> totals;
  const auto total_before = [&](std::size_t i) { return &totals[i / kWidth * kLanes<WordLanes>]; };
  auto total = Zero(d64);
  Store(total, d64, total_before(0));
  const std::size_t size = deltas.size();
  HWY_UNROLL(4)
  for (std::size_t i = kWidth; i <= size; i += kWidth) {
    total = Add(total, as_words(load(i - kWidth)));
    Store(total, d64, total_before(i));
  }
  const auto sum_of_first = [&](std::size_t count) LEADBYTE_INLINE {
    const auto rest = IfThenElseZero(FirstN(d, count % kWidth), load(count - count % kWidth));
    return sum + sum_of_lanes(Add(Load(d64, total_before(count)), as_words(rest))) - count * flip;
  };
  for (const std::uint32_t row : rows) *out++ = sum_of_first(row - first_row + 1);
  return sum_of_first(deltas.size());
}

template <class... Lanes>
void add_each(Kernels& kernels) {
  ((kernels.on<Lanes>().sums_at = sums_at<Lanes>), ...);
  ((kernels.on<Lanes>().take_deltas = take_deltas<Lanes>), ...);
}

}  // namespace

void add_delta_kernels(Kernels& kernels) { add_each<std::uint32_t, std::uint64_t>(kernels); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
