// Both stages at once for one-byte values with scattered long ones, as the deltas of a sorted
// column often are. No branch depends on where the long ones lie.
#if defined(LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#endif

#include "simd/in_block/store_run-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The bytes that one step takes for one-byte values.
inline constexpr std::size_t kSparseBytes = 24;

/// Which of 64 bytes are not a finite one-byte value.
template <class Codec>
HWY_INLINE std::uint64_t long_or_infinite(const std::uint8_t* in) {
  const LeadMasks leads = classify_small<LayoutOf<Codec>, kValueChecks<Codec>>(in);
  return leads.long_leads | (Traits<Codec>::kInfinities == 0 ? 0 : leads.outliers);
}

/// Whether the first long value is too long for the small path, and has twelve one-byte values in a
/// row nearby. Reads only masks that begin in in[0, size).
template <class Codec>
HWY_INLINE bool looks_sparse(const std::uint8_t* in, std::size_t size) {
  for (std::size_t at = 0; at < std::min(size, 3 * kMaskBytes); at += kMaskBytes) {
    const std::uint64_t long_leads = long_or_infinite<Codec>(in + at);
    if (long_leads == 0) continue;
    // Each step lengthens the row of one-byte values that a bit stands for: 2, 4, 8, then 12.
    std::uint64_t rows = ~long_leads;
    for (const int shift : {1, 2, 4, 4}) rows &= rows >> shift;
    return (rows != 0 || at != 0) &&
           kLengths<LayoutOf<Codec>>[in[at + lowest_bit(long_leads)]] != 2;
  }
  return false;
}

/// Each step stores kSparseBytes bytes as if all were values, and then the first long one at its
/// true length. The next step starts after that, and overwrites the rest. With steps of 6:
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
  static_assert(2 * kSparseBytes + kLongest <= kMaskBytes);
  // A step takes as long as kStepCost values on the other paths. `advantage` is how far ahead of
  // those we are, in values. Its cap makes a long good stretch no excuse for a long bad one.
  constexpr std::ptrdiff_t kStepCost = 8;
  constexpr std::ptrdiff_t kMostAdvantage = 64;

  CheckedValues<Codec, Lane> values;
  auto tags = Zero(Tag<std::uint8_t>{});
  Progress done;
  std::uint64_t long_leads = long_or_infinite<Codec>(in);
  for (std::ptrdiff_t advantage = kMostAdvantage / 2;
       advantage > 0 && done.bytes < size && done.values + kSparseBytes + kQuad <= wanted;) {
    const std::uint8_t* const from = in + done.bytes;
    prefetch_ahead(from);
    const std::size_t ones = lowest_bit(long_leads | std::uint64_t{1} << kSparseBytes);
    const std::size_t length = kLengths<Layout>[from[ones]];
    // The next step's bits come from this step's bytes, so that it need not wait for a load.
    long_leads = long_or_infinite<Codec>(from) >> ones >> length;

    store_bytes<Codec, kSparseBytes>(from, out + done.values);
    const PairRow& row = kPairRows<typename Traits<Codec>::Code>[pair_index(length, length)];
    const auto words =
        load_words([&](std::size_t) { return from + ones + kSkippedByTag<Codec>[length - 1]; });
    values.store(repeat_row(WordTag{}, row).pick(words), out + done.values + ones);
    if constexpr (!std::is_same_v<Layout, scalar::Varlen>) {
      tags = Or(tags, classify<Layout, kValueChecks<Codec>>(from + ones).tags);
    }
    done = {done.bytes + ones + length, done.values + ones + 1};
    advantage =
        std::min(advantage + static_cast<std::ptrdiff_t>(ones + 1) - kStepCost, kMostAdvantage);
  }
  return values.all_good() && GetLane(tags) < kTagBad ? done : Progress{};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
