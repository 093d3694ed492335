// The small path: lists each value's bytes, and hands them to stage 2 while later ones are found.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_TAKE_SMALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_TAKE_SMALL_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_TAKE_SMALL_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_TAKE_SMALL_INL_H_
#endif

#include <utility>

#include "simd/kernels.h"
#include "simd/lead_byte/across_vector/find_small-inl.h"
#include "simd/lead_byte/across_vector/sinks-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The first three bytes of each value of a batch. Those past a value's end mean nothing.
struct SmallBytes {
  const std::uint8_t* leads;
  const std::uint8_t* seconds;
  const std::uint8_t* thirds;
};

/// Gives `take_batch(bytes, has_threes, count)` up to `wanted` values. Returns nothing if a batch
/// is declined.
///
///   bytes     05 80 AC 7F 01      Varlen
///   starts     1  1  0  1  1
///   leads     05 80 7F 01         the bytes, compressed by the starts
///   seconds   80 AC 01 ..         the bytes from the second on, likewise
///
/// Third bytes are listed and used only near three-byte values, in a loop of their own.
template <class Layout, Wants kWants, bool kTakesThrees, class Input, class TakeBatch>
HWY_INLINE Progress take_small(const Input& source, std::size_t wanted,
                               const TakeBatch& take_batch) {
  constexpr std::false_type kWithoutThrees;
  constexpr std::true_type kWithThrees;
  constexpr std::size_t kRoom = across_vector::kWalk.largest_window + kVectorBytes;
  alignas(kVectorBytes) std::array<std::array<std::uint8_t, kRoom>, 3> lists;
  SmallFinder<Layout, kWants> finder{source.next(), source.usable(), wanted, {0, 0}};
  Starts starts{};
  std::size_t taken = 0;

  const auto take = [&](auto has_threes, auto count) LEADBYTE_INLINE {
    const std::size_t first = std::exchange(taken, taken + count);
    return take_batch({&lists[0][first], &lists[1][first], &lists[2][first]}, has_threes, count);
  };
  const auto list_and_take = [&](auto has_threes) LEADBYTE_INLINE {
    const std::uint8_t* const bytes = finder.next();
    const std::size_t before = finder.count();
    HWY_DASSERT(before + kVectorBytes <= kRoom);
    starts.here = in_general_register(starts.here);
    finder.pass(starts);
    // Each store overwrites the spare bytes at the end of the one before it.
    const auto list = [&](std::size_t place) LEADBYTE_INLINE {
      StoreU(compress(load_once(bytes + place), mask_from_bits(starts.here)), ByteLanes{},
             &lists[place][before]);
    };
    list(0);
    list(1);
    if constexpr (has_threes) list(2);
    return HWY_UNLIKELY(taken + kBatch + across_vector::kSmallLag > before) ||
           take(has_threes, FullBatch{});
  };
  const auto finish = [&](auto has_threes) LEADBYTE_INLINE -> Progress {
    const Tagged found = finder.found();
    const std::size_t count = std::min(
        wanted, source.count_within_input(found.count, found.end, Layout::encoded_length(0)));
    // The values that are too many all start in the last vector, unless the input is cut off. If
    // a vector was refused, `starts` are its own, and no value is too many.
    const std::uint64_t last_starts = in_general_register(finder.goes_on() ? 0 : starts.here);
    const std::size_t before_last = found.count - hwy::PopCount(last_starts);
    if (count == 0 || count < before_last) return {};
    while (count - taken >= kBatch) {
      if (!take(has_threes, FullBatch{})) return {};
    }
    if (count != taken && !take(has_threes, count - taken)) return {};
    note_path(Path::lanes_of_16_bits, count);
    if (count == found.count) return {found.end, count};
    const std::size_t last_vector = round_down(found.end, kVectorBytes) - kVectorBytes;
    return {last_vector + find_set_bit(last_starts, count - before_last), count};
  };

  for (;;) {
    while (HWY_LIKELY(finder.goes_on()) && HWY_LIKELY(finder.find(starts))) {
      if (HWY_UNLIKELY(!list_and_take(kWithoutThrees))) return {};
    }
    if (!kTakesThrees || !finder.goes_on()) return finish(kWithoutThrees);
    if constexpr (kTakesThrees) {
      // Until the last three-byte value has been taken.
      std::size_t threes_end = 0;
      do {
        std::uint64_t threes = 0;
        if (HWY_UNLIKELY(!finder.goes_on() || !finder.find_with_threes(starts, threes)))
          return finish(kWithThrees);
        if (HWY_UNLIKELY(!list_and_take(kWithThrees))) return {};
        threes_end = threes != 0 ? finder.count() : threes_end;
      } while (taken < threes_end);
    }
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
