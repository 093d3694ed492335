// One-byte values with scattered long ones, as the deltas of a sorted column often are.
#if defined(LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_STORE_SPARSE_INL_H_
#endif

#include "simd/driver/small_starts.h"
#include "simd/driver/squeeze-inl.h"
#include "simd/in_block/store_outliers-inl.h"
#include "simd/in_block/store_run-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kSparseBytes;

template <class Codec>
HWY_INLINE std::uint64_t long_or_infinite(const std::uint8_t* in) {
  return not_one_byte_bits<LayoutOf<Codec>, kValueChecks<Codec>>(in);
}

/// Whether long values are so rare that even those of two bytes are worth squeezing out.
template <class Codec>
HWY_INLINE bool are_very_rare(const std::uint8_t* in, std::size_t size) {
  if (size <= (in_block::kRaritySampleMasks - 1) * kMaskBytes) return false;
  std::size_t empty_masks = 0;
  for (std::size_t at = 0; at < in_block::kRaritySampleMasks * kMaskBytes; at += kMaskBytes)
    empty_masks += long_or_infinite<Codec>(in + at) == 0 ? 1U : 0U;
  return empty_masks >= in_block::kFewestEmptyMasks;
}

/// Whether the first long value has twelve one-byte values in succession nearby, and is too long or
/// too rare for the small path. Reads only masks that begin in in[0, size).
template <class Codec>
HWY_NOINLINE bool looks_sparse(const std::uint8_t* in, std::size_t size) {
  for (std::size_t at = 0; at < std::min(size, in_block::kSparseSearchMasks * kMaskBytes);
       at += kMaskBytes) {
    const std::uint64_t long_leads = long_or_infinite<Codec>(in + at);
    if (long_leads == 0) continue;
    return (has_one_byte_streak(long_leads) || at != 0) &&
           (kLengths<LayoutOf<Codec>>[in[at + lowest_bit(long_leads)]] != 2 ||
            are_very_rare<Codec>(in, size));
  }
  return false;
}

/// Whether one of the first two masks has no long value.
template <class Codec>
HWY_INLINE bool are_rare(const std::uint8_t* in) {
  return long_or_infinite<Codec>(in) == 0 || long_or_infinite<Codec>(in + kMaskBytes) == 0;
}

/// For rare long ones: stage 2 of driver/squeeze-inl.h.
template <class Codec, class Lane>
HWY_NOINLINE Stored store_squeezed(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                                   Range range, Lane* out) {
  Squeezed squeezed;
  const Progress step = squeeze<LayoutOf<Codec>, kValueChecks<Codec>>(in, size, wanted, squeezed);
  if (step.values < kStoreGroup) return {};
  note_path(Path::squeeze, step.values);
  store_byte_run<ByteTwinOf<Codec>>(squeezed.bytes.data(), step.values, out);
  return with_outliers<Codec>(in, step, squeezed.outliers, range, out);
}

/// For close long ones, with both stages at once and no branch on where they lie.
///
/// Each step stores kSparseBytes bytes as if all were values, and then the first long one at its
/// true length. The next step starts after that, and overwrites the rest. With steps of 6:
///
///   bytes    05 06 C0 00 01 07 08 09 0A      Varlen
///   step 1    5  6 16513  .  .  .
///   step 2                   7  8  9 10 ...
///
/// Steps begin in in[0, size), and stop short of `wanted`, when they gain too little, or where long
/// values become rare. If a value is bad, none counts.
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
    if (long_leads_here == 0 && done.values >= kMaskBytes) break;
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
  if (!values.all_good() || GetLane(tags) >= kTagBad) return {};
  note_path(Path::sparse, done.values);
  return done;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
