// Both stages at once for one-byte values with scattered long ones, as the deltas of a sorted
// column often are. No branch depends on where close long ones lie.
#if defined(LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#endif

#include "simd/driver/small_starts.h"
#include "simd/in_block/store_run-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kSparseBytes;

/// Which of 64 bytes are not a finite one-byte value.
template <class Codec>
HWY_INLINE std::uint64_t long_or_infinite(const std::uint8_t* in) {
  const LeadMasks leads = classify_small<LayoutOf<Codec>, kValueChecks<Codec>>(in);
  return leads.long_leads | (Traits<Codec>::kInfinities == 0 ? 0 : leads.outliers);
}

/// Whether the first long value is too long for the small path, and has twelve one-byte values in
/// succession nearby. Reads only masks that begin in in[0, size).
template <class Codec>
HWY_INLINE bool looks_sparse(const std::uint8_t* in, std::size_t size) {
  for (std::size_t at = 0; at < std::min(size, 3 * kMaskBytes); at += kMaskBytes) {
    const std::uint64_t long_leads = long_or_infinite<Codec>(in + at);
    if (long_leads == 0) continue;
    return (has_one_byte_streak(long_leads) || at != 0) &&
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
                                   Range range, Lane* out) {
  using Layout = LayoutOf<Codec>;
  static_assert(2 * kSparseBytes + kLongest <= kMaskBytes);

  CheckedValues<Codec, Lane> values{range};
  auto tags = Zero(LanesOf<std::uint8_t>{});
  Progress done;
  std::uint64_t long_leads = long_or_infinite<Codec>(in);
  Budget budget{in_block::kMostSparseCredit / 2, in_block::kMostSparseCredit};
  while (done.bytes < size && done.values + kSparseBytes + kQuad <= wanted) {
    const std::uint8_t* const from = in + done.bytes;
    prefetch_ahead(from);
    const std::uint64_t long_leads_here = long_or_infinite<Codec>(from);
    // Where long values are this rare, a branch is seldom mispredicted.
    if (long_leads_here == 0 && done.bytes + kMaskBytes < size &&
        done.values + kMaskBytes <= wanted) {
      store_bytes<Codec, kMaskBytes>(from, out + done.values);
      done = done + Progress{kMaskBytes, kMaskBytes};
      long_leads = long_or_infinite<Codec>(from + kMaskBytes);
      continue;
    }
    const std::size_t ones = lowest_bit(long_leads | std::uint64_t{1} << kSparseBytes);
    const std::size_t length = kLengths<Layout>[from[ones]];
    // The next step's bits come from this step's bytes, so that it need not wait for a load.
    long_leads = long_leads_here >> ones >> length;

    store_bytes<Codec, kSparseBytes>(from, out + done.values);
    const PairRecipe& recipe =
        kPairRecipes<typename Traits<Codec>::Code>[pair_index(length, length)];
    const auto words =
        load_words([&](std::size_t) { return from + ones + kSkippedByTag<Codec>[length - 1]; });
    values.store(repeat_recipe(WordLanes{}, recipe).pick(words), out + done.values + ones);
    if constexpr (Traits<Layout>::kHasOverlongForms || Traits<Layout>::kHasUnboundedLead) {
      tags = Or(tags, classify<Layout, kValueChecks<Codec>>(from + ones).tags);
    }
    done = {done.bytes + ones + length, done.values + ones + 1};
    if (!budget.add(static_cast<std::ptrdiff_t>(ones + 1) - in_block::kSparseStepCost)) break;
  }
  return values.all_good() && GetLane(tags) < kTagBad ? done : Progress{};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
