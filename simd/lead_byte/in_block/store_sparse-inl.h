// One-byte values with scattered long ones, as the deltas of a sorted column often are.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_SPARSE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_SPARSE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_SPARSE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_SPARSE_INL_H_
#endif

#include "simd/lead_byte/in_block/store_outliers-inl.h"
#include "simd/lead_byte/in_block/store_run-inl.h"
#include "simd/lead_byte/walk/small_starts.h"
#include "simd/lead_byte/walk/squeeze-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kSparseBytes;

/// Which path suits the one-byte values at `in`, by a look at the long ones among them: squeeze,
/// sparse, or else mixed, which leaves the choice open. Reads only masks that begin in in[0, size).
template <class Layout>
HWY_NOINLINE Path path_for_long_values(const std::uint8_t* in, std::size_t size) {
  const auto is_empty = [in](std::size_t mask) LEADBYTE_INLINE {
    return not_one_byte_bits<Layout>(in + mask * kMaskBytes) == 0 ? 1U : 0U;
  };
  const std::size_t end = std::min(size, in_block::kSparseSearchMasks * kMaskBytes);
  for (std::size_t at = 0; at < end; at += kMaskBytes) {
    const std::uint64_t long_leads = not_one_byte_bits<Layout>(in + at);
    if (long_leads == 0) continue;
    const std::size_t first = lowest_bit(long_leads);
    const std::size_t length = kLengths<Layout>[in[at + first]];
    // The mixed path is slower on values of over four bytes, so those may lie closer together.
    const bool has_gap = length > kLongestInQuad &&
                         (long_leads >> first >> length) % (1U << in_block::kSparsePairCost) == 0;
    if (at == 0 && !has_gap && !has_one_byte_streak(long_leads)) break;
    // The small path takes two-byte values without a branch, so those must be very rare.
    if (length == 2) {
      const bool are_very_rare =
          size > 2 * kMaskBytes && is_empty(0) + is_empty(1) + is_empty(2) >= 2;
      return are_very_rare ? Path::squeeze : Path::mixed;
    }
    return at != 0 || is_empty(1) != 0 ? Path::squeeze : Path::sparse;
  }
  return Path::mixed;
}

/// For rare long ones: stage 2 of walk/squeeze-inl.h.
template <class Codec, class Lane>
HWY_NOINLINE Stored store_squeezed(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                                   Range range, Lane* out) {
  Squeezed squeezed;
  const Progress step = squeeze<LayoutOf<Codec>>(in, size, wanted, squeezed);
  if (step.values < kStoreGroup) return {};
  note_path(Path::squeeze, step.values);
  store_byte_run<Traits<Codec>::kSign>(squeezed.bytes.data(), step.values, out);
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
  bool is_bad = false;
  Progress done;
  std::size_t usual_length = 1;
  std::uint64_t long_leads = not_one_byte_bits<Layout>(in);
  Budget budget{in_block::kMostSparseCredit / 2, in_block::kMostSparseCredit};
  while (done.bytes < size && done.values + kSparseBytes + kQuad <= wanted) {
    const std::uint8_t* const from = in + done.bytes;
    prefetch_ahead(from);
    const std::uint64_t long_leads_here = not_one_byte_bits<Layout>(from);
    if (long_leads_here == 0 && done.values >= kMaskBytes) break;
    const std::size_t ones = lowest_bit(long_leads | std::uint64_t{1} << kSparseBytes);
    const std::size_t length = kLengths<Layout>[from[ones]];
    // The next step waits for no load. It starts from a guess that long values keep their length,
    // and its bits come from this step's bytes. The compiler must not see that the guess is right.
    std::size_t stride = ones + (ones == kSparseBytes ? 1 : usual_length);
    if (HWY_UNLIKELY(in_general_register(stride) != ones + length)) {
      usual_length = length;
      stride = in_general_register(ones + length);
    }
    long_leads = long_leads_here >> stride;

    store_bytes<Traits<Codec>::kSign, kSparseBytes>(from, out + done.values);
    const PairRecipe& recipe =
        kPairRecipes<kForms<Codec>, kIsText<Codec>>[pair_index(length, length)];
    const auto words =
        load_words([&](std::size_t) { return from + ones + kSkippedByTag<Codec>[length - 1]; });
    values.store(repeat_recipe(WordLanes{}, recipe).pick(words), out + done.values + ones);
    is_bad |= has_bad_second_byte<Layout, Wants::values>(from + ones, length);
    done = {done.bytes + stride, done.values + ones + 1};
    const auto cost =
        length > kLongestInQuad ? in_block::kSparsePairCost : in_block::kSparseQuadCost;
    if (!budget.add(static_cast<std::ptrdiff_t>(ones + 1) - cost)) break;
  }
  if (!values.all_good() || is_bad) return {};
  note_path(Path::sparse, done.values);
  return done;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
