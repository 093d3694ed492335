// Both stages at once for one-byte values with scattered long ones, as the deltas of a sorted
// column often are. No branch depends on where the long ones lie.
#if defined(LEADBYTE_SIMD_STORE_SPARSE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_STORE_SPARSE_INL_H_
#undef LEADBYTE_SIMD_STORE_SPARSE_INL_H_
#else
#define LEADBYTE_SIMD_STORE_SPARSE_INL_H_
#endif

#include "simd/store_run-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kSparseStep = 24;

/// Which of 64 bytes are not a finite one-byte value.
template <class Codec>
HWY_INLINE std::uint64_t odd_bytes(const std::uint8_t* in) {
  const LeadMasks leads = classify_small<LayoutOf<Codec>, kValueChecks<Codec>>(in);
  return leads.long_leads | (Traits<Codec>::kInfinities == 0 ? 0 : leads.outliers);
}

/// Whether the first odd value is too long for the small path, and has twelve one-byte values in a
/// row nearby. Reads only masks that begin in in[0, size).
template <class Codec>
HWY_INLINE bool looks_sparse(const std::uint8_t* in, std::size_t size) {
  for (std::size_t at = 0; at < std::min(size, 3 * kMaskBytes); at += kMaskBytes) {
    const std::uint64_t odd = odd_bytes<Codec>(in + at);
    if (odd == 0) continue;
    // Each step lengthens the row of one-byte values that a bit stands for: 2, 4, 8, then 12.
    std::uint64_t rows = ~odd;
    for (const int shift : {1, 2, 4, 4}) rows &= rows >> shift;
    return (rows != 0 || at != 0) && kLengths<LayoutOf<Codec>>[in[at + lowest_bit(odd)]] != 2;
  }
  return false;
}

/// Each step stores kSparseStep bytes as if all were values, and then the first odd one at its true
/// length. The next step starts after that, and overwrites the rest. With steps of 6:
///
///   bytes    05 06 C0 00 01 07 08 09 0A      Varlen
///   step 1    5  6 16513  .  .  .
///   step 2                   7  8  9 10 ...
///
/// Steps begin in in[0, size), and stop short of `wanted` or when they gain too little. If a value
/// is bad, none counts.
template <class Codec, class Lane>
HWY_NOINLINE Progress store_sparse(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                                   Lane* out) {
  using Layout = LayoutOf<Codec>;
  static_assert(2 * kSparseStep + kLongest <= kMaskBytes);
  // In values that the other paths would have read in the time.
  constexpr std::ptrdiff_t kStepCost = 8;
  constexpr std::ptrdiff_t kMostCredit = 64;

  CheckedValues<Codec, Lane> values;
  auto tags = Zero(Tag<std::uint8_t>{});
  Progress done;
  std::uint64_t odd = odd_bytes<Codec>(in);
  for (std::ptrdiff_t credit = kMostCredit / 2;
       credit > 0 && done.bytes < size && done.values + kSparseStep + kQuad <= wanted;) {
    const std::uint8_t* const from = in + done.bytes;
    prefetch_ahead(from);
    const std::size_t ones = lowest_bit(odd | std::uint64_t{1} << kSparseStep);
    const std::size_t length = kLengths<Layout>[from[ones]];
    // The next step's bits come from this step's bytes, so that it need not wait for a load.
    odd = odd_bytes<Codec>(from) >> ones >> length;

    store_bytes<Codec, kSparseStep>(from, out + done.values);
    const PairRow& row = kPairRows<typename Traits<Codec>::Code>[pair_index(length, length)];
    values.store(
        load_words([&](std::size_t) { return from + ones + kSkippedByTag<Codec>[length - 1]; }),
        repeat_row(WordTag{}, row), out + done.values + ones);
    if constexpr (!std::is_same_v<Layout, scalar::Varlen>) {
      tags = Or(tags, classify<Layout, kValueChecks<Codec>>(from + ones).tags);
    }
    done = {done.bytes + ones + length, done.values + ones + 1};
    credit = std::min(credit + static_cast<std::ptrdiff_t>(ones + 1) - kStepCost, kMostCredit);
  }
  return values.all_good() && GetLane(tags) < kTagBad ? done : Progress{};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
