// A step of the short way, for values of any length. Stage 1 stays in registers.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SHORT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SHORT_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SHORT_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_SHORT_INL_H_
#endif

#include "simd/lead_byte/in_block/extract-inl.h"
#include "simd/lead_byte/in_block/find_tags-inl.h"
#include "simd/shared/short_step-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kFewValuesForWalk;

/// A jump table over the 32 places of a step, in two blocks. No jump goes backwards.
struct StepJumps {
  using Places = hn::Vec128<std::uint8_t>;

  [[nodiscard]] HWY_INLINE Places from(Places places) const {
    const hn::Full128<std::uint8_t> d;
    const auto within = And(places, Set(d, kBlockBytes - 1));
    return IfThenElse(MaskFromVec(where_greater(d, places, within)), TableLookupBytes(high, within),
                      TableLookupBytes(low, within));
  }

  [[nodiscard]] HWY_INLINE StepJumps doubled() const {
    const hn::Full128<std::uint8_t> d;
    return {from(low), TableLookupBytes(high, And(high, Set(d, kBlockBytes - 1)))};
  }

  Places low;
  Places high;
};

/// Where each of a step's first eight values ends. From one that is bad or passes `size`, the last
/// good end repeats.
///
/// Every byte is taken for a lead, and jumps to the end of its value. The list of ends then grows
/// by jumping on from the ends that it has:
///
///   place      0  1  2  3  4  5  6  7      a size of 7
///   length     2  1  3  1  1  1  4  1
///   by one     2  2  5  4  5  6  6  7      the value at 6 is cut off, so it stays
///   by two     5  5  6  5  6  6  6  7
///   ends       2  5 | 6  6 | ...           from 0 by one and by two; from those by two; by four
template <class Layout>
HWY_INLINE hn::Vec128<std::uint8_t> find_eight_ends(const std::uint8_t* in, std::size_t size) {
  const ByteLanes d;
  const auto last = Set(d, static_cast<std::uint8_t>(std::min(size, kShortStep - 1)));
  const auto jumps_at = [&](std::size_t at) LEADBYTE_INLINE {
    const auto here = Load(d, &kBytePlaces[at]);
    // A bad tag is too long for any step.
    const auto next =
        Add(LoadU(d, &kBytePlaces[at + 1]), classify<Layout, Wants::values>(in + at).tags);
    return IfThenElse(Eq(Min(next, last), next), next, here);
  };
  const auto first = jumps_at(0);
  const StepJumps by_one{first_block(first),
                         last_block(kIsOneBlock<ByteLanes> ? jumps_at(kBlockBytes) : first)};
  const StepJumps by_two = by_one.doubled();
  const auto join = []<class Half>(Half, auto earlier, auto later) LEADBYTE_INLINE {
    const hn::Full128<Half> halves;
    return BitCast(hn::Full128<std::uint8_t>{},
                   InterleaveLower(halves, BitCast(halves, earlier), BitCast(halves, later)));
  };
  const auto two = join(std::uint8_t{}, by_one.low, by_two.low);
  const auto four = join(std::uint16_t{}, two, by_two.from(two));
  return join(std::uint32_t{}, four, by_two.doubled().from(four));
}

/// Takes up to eight values that lie within in[0, size), or none if one of the eight does not
/// fit. No branch depends on their lengths or their number.
template <class Codec, class Lane>
HWY_NOINLINE Progress take_few_mixed(const std::uint8_t* in, std::size_t size, std::span<Lane> out,
                                     Range range) {
  const hn::Full128<std::uint8_t> d;
  const auto as_word = [](auto block) LEADBYTE_INLINE {
    return GetLane(BitCast(hn::Full128<std::uint64_t>{}, block));
  };
  constexpr std::size_t kMost = 8;
  const std::size_t most = std::min(out.size(), kMost);
  const auto ends = find_eight_ends<LayoutOf<Codec>>(in, size);
  const std::size_t bytes = as_word(ends) >> 8 * (most - 1) & 0xFF;
  if (bytes == 0) return {};
  // The lanes past the last value get a length of 0, whose recipe makes a zero.
  const auto starts = hn::ShiftLeftBytes<1>(d, ends);
  const auto lengths = Sub(ends, starts);
  const std::size_t lengths_not_zero = (64 - leading_zeros(as_word(lengths)) + 7) / 8;
  const std::size_t count = std::min(most, lengths_not_zero);
  const auto tags = Sub(lengths, Set(d, 1));
  const auto skipped = TableLookupBytesOr0(Load(d, kSkippedByTag<Codec>.data()), tags);
  const std::uint64_t words_at = as_word(Add(starts, skipped));
  const std::uint64_t recipes_at =
      as_word(pair_offsets(BitCast(hn::Full128<std::uint16_t>{}, lengths)));

  CheckedValues<Codec, Lane> values{range};
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < kMost; i += kLanes<WordLanes>) {
    if (i >= most) break;
    auto words =
        load_words([&](std::size_t lane) { return in + (words_at >> 8 * (i + lane) & 0xFF); });
    if constexpr (kIsText<Codec>) words = digits_of(ByteLanes{}, words);
    const auto recipes = load_pairs([&](std::size_t block) {
      return &recipe_at(kPairRecipes<kForms<Codec>, false>,
                        recipes_at >> 8 * (i + 2 * block) & 0xFFFF);
    });
    store_first(hn::Rebind<Lane, WordLanes>{}, values.decode(recipes.pick(words)), most - i,
                &out[i]);
  }
  if (!values.all_good()) return {};
  note_path(Path::few_mixed, count);
  return {bytes, count};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
