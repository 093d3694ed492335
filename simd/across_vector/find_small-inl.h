// The path for values of one or two bytes, whose starts come from arithmetic on bit masks.
#if defined(LEADBYTE_SIMD_ACROSS_VECTOR_FIND_SMALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ACROSS_VECTOR_FIND_SMALL_INL_H_
#undef LEADBYTE_SIMD_ACROSS_VECTOR_FIND_SMALL_INL_H_
#else
#define LEADBYTE_SIMD_ACROSS_VECTOR_FIND_SMALL_INL_H_
#endif

#include <utility>

#include "simd/across_vector/leads-inl.h"
#include "simd/driver/sinks-inl.h"
#include "simd/driver/small_starts.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Bit i is set if a value that started at in[i] would not be small, finite and good.
template <class Layout, Checks kChecks>
HWY_INLINE std::uint64_t outlier_bits(const std::uint8_t* in) {
  const ByteLanes d;
  auto leads = LoadU(d, in);
  if constexpr (kIsText<Layout>) {
    leads =
        OrAnd(digits_in<Layout>(leads), digits_in<Layout>(LoadU(d, in + 1)), Set(d, kForeignDigit));
    return bits_from<Layout::first_digit(3)>(leads);
  } else {
    if constexpr (kChecks.infinities != 0) leads = Or(leads, where_infinite<kChecks>(d, leads));
    return bits_from<kFirstLead<Layout, 3>>(leads);
  }
}

/// Bit i is set unless in[i] would be a finite value of one byte. Not for text.
template <class Layout, Checks kChecks>
HWY_INLINE std::uint64_t not_one_byte_bits(const std::uint8_t* in) {
  const std::uint64_t long_leads = bits_from<kFirstLead<Layout, 2>>(LoadU(ByteLanes{}, in));
  return kChecks.infinities == 0 ? long_leads : long_leads | outlier_bits<Layout, kChecks>(in);
}

/// Whether the first long value in a vector takes over four bytes, and few bytes look like leads.
template <class Layout>
HWY_INLINE bool looks_sparse(const std::uint8_t* in) {
  const std::uint64_t long_leads = not_one_byte_bits<Layout, Checks{}>(in);
  return hwy::PopCount(long_leads) - 1 < kLongest && has_one_byte_streak(long_leads) &&
         kLengths<Layout>[in[lowest_bit(long_leads)]] > kLongestInQuad;
}

/// Calls `take(at, starts, values_before)` for each vector that begins in in[from.end, size), until
/// `wanted` values have been found, a vector has an outlier, or `take` returns false.
template <class Layout, Checks kChecks, class Take>
HWY_INLINE Tagged for_each_small_vector(const std::uint8_t* in, std::size_t size,
                                        std::size_t wanted, Tagged from, const Take& take) {
  const auto starts_at = [=](std::size_t at, std::uint64_t hidden) LEADBYTE_INLINE {
    // FlexDelta has no values of one byte.
    if constexpr (kIsText<Layout>)
      return find_starts(~std::uint64_t{0}, 0);
    else
      return find_starts(bits_from<kFirstLead<Layout, 2>>(LoadU(ByteLanes{}, in + at)), hidden);
  };
  std::size_t at = from.end;
  std::size_t count = from.count;
  std::uint64_t hidden = 0;
  // Masks are slow to reach a general register and come back, so they are made one vector ahead.
  Starts ahead = starts_at(at, hidden);
  std::uint64_t outliers = outlier_bits<Layout, kChecks>(in + at);
  for (; at < size && count < wanted && (ahead.here & outliers) == 0; at += kVectorBytes) {
    prefetch_ahead(in + at);
    const std::uint64_t starts = ahead.here;
    hidden = ahead.spill;
    ahead = starts_at(at + kVectorBytes, hidden);
    outliers = outlier_bits<Layout, kChecks>(in + at + kVectorBytes);
    const std::size_t before = std::exchange(count, count + hwy::PopCount(starts));
    if (HWY_UNLIKELY(!take(at, in_general_register(starts), before))) return from;
  }
  note_path(Path::masks, count - from.count);
  return {at + hidden, count};
}

/// Gives `take_batch(leads, seconds, count)` up to `wanted` small values, each as its lead and the
/// byte after that, which is all that there is to it. Returns nothing if a batch is declined.
///
///   bytes     05 80 AC 7F 01      Varlen
///   starts     1  1  0  1  1
///   leads     05 80 7F 01         the bytes, compressed by the starts
///   seconds   80 AC 01 ..         the bytes from the second on, likewise
template <class Layout, Checks kChecks, class Input, class TakeBatch>
HWY_INLINE Progress take_small(const Input& source, std::size_t wanted,
                               const TakeBatch& take_batch) {
  const ByteLanes d;
  constexpr std::size_t kRoom = across_vector::kWalk.largest_window + kVectorBytes;
  alignas(kVectorBytes) std::array<std::uint8_t, kRoom> leads;
  alignas(kVectorBytes) std::array<std::uint8_t, kRoom> seconds;
  std::size_t taken = 0;
  const auto take_next = [&](auto count) LEADBYTE_INLINE {
    const std::size_t first = std::exchange(taken, taken + count);
    return take_batch(Load(d, &leads[first]), Load(d, &seconds[first]), count);
  };

  const std::uint8_t* const in = source.next();
  Tagged last_vector{0, 0};
  std::uint64_t last_starts = 0;
  const auto list = [&](std::size_t at, std::uint64_t starts, std::size_t count) LEADBYTE_INLINE {
    // Each store overwrites the spare bytes at the end of the one before it.
    const ByteMask mask = mask_from_bits(starts);
    StoreU(compress(LoadU(d, in + at), mask), d, &leads[count]);
    StoreU(compress(LoadU(d, in + at + 1), mask), d, &seconds[count]);
    last_vector = {at, count};
    last_starts = starts;
    return taken + kBatch + across_vector::kSmallLag > count || take_next(FullBatch{});
  };
  const Tagged found =
      for_each_small_vector<Layout, kChecks>(in, source.usable(), wanted, {0, 0}, list);
  const std::size_t count = std::min(
      wanted, source.count_within_input(found.count, found.end, Layout::encoded_length(0)));
  if (count == 0) return {};
  while (count - taken >= kBatch) {
    if (!take_next(FullBatch{})) return {};
  }
  if (count != taken && !take_next(count - taken)) return {};
  note_path(Path::lanes_of_16_bits, count);
  if (count == found.count) return {found.end, count};
  // The values that are too many all start in the last vector.
  return {last_vector.end + find_set_bit(last_starts, count - last_vector.count), count};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
