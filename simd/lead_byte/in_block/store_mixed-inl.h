// Stage 2 for values whose lengths are listed as tags, four values at a time.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_MIXED_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_MIXED_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_MIXED_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_MIXED_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/lead_byte/in_block/plans-inl.h"
#include "simd/lead_byte/in_block/recipes-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The lanes in which a quad is made. Where four of the output's do not fit a vector, widening
/// afterwards takes fewer loads than a second recipe would.
template <class Lane>
using QuadLane = std::conditional_t<kQuad * sizeof(Lane) <= kVectorBytes, Lane, std::uint32_t>;

/// Stores four values of up to four bytes.
template <class Codec, class Lane>
HWY_INLINE void store_quad(const std::uint8_t* in, std::size_t recipe_offset, Lane* out) {
  static_assert(kHasLengthsUpTo<LayoutOf<Codec>, kLongestInQuad>,
                "Quads need each value of up to four bytes to be good, unless its second byte says "
                "otherwise.");
  using Made = QuadLane<Lane>;
  const hn::CappedTag<Made, kQuad> d;
  const auto recipe = recipe_of_vector<Codec, Quads>(d, recipe_offset);
  const auto values = trusted_values<Codec>(d, recipe.pick(LoadDup128(BytesOf<decltype(d)>{}, in)));
  if constexpr (sizeof(Made) == sizeof(Lane)) {
    StoreU(values, d, out);
  } else {
    const auto signs = kIsSigned<Codec> ? where_negative(d, values) : Zero(d);
    StoreU(BitCast(WordLanes{}, InterleaveLower(d, values, signs)), WordLanes{}, out);
    StoreU(BitCast(WordLanes{}, InterleaveUpper(d, values, signs)), WordLanes{}, out + 2);
  }
}

/// Stores the four values from index `first` of the plan, of any length, as two pairs.
template <class Codec, class Lane>
HWY_INLINE void store_pairs(const std::uint8_t* in, const PairPlan& plan, std::size_t first,
                            CheckedValues<Codec, Lane>& values, Lane* out) {
  HWY_UNROLL(2)
  for (std::size_t part = 0; part < kQuad; part += kLanes<WordLanes>) {
    const auto word = [&](std::size_t i) { return in + plan.word_at[first + part + i]; };
    const auto recipes = load_pairs([&](std::size_t block) {
      return &recipe_at(kPairRecipes<kForms<Codec>, kIsText<Codec>>,
                        plan.recipe_offsets[first / 2 + part / 2 + block]);
    });
    const auto bytes = kIsText<Codec> ? load_blocks(LanesOf<std::uint8_t>{},
                                                    [&](std::size_t i) { return word(2 * i); })
                                      : load_words(word);
    values.store(recipes.pick(bytes), out + part);
  }
}

/// Makes the last four tags a quad of their own, which repeats some values of the quad before it if
/// `count` is no multiple of four. Returns the bytes of those.
///
///   tags     a b c d | e f . .     becomes     a b c d | c d e f
HWY_INLINE std::size_t overlap_last_quad(std::uint8_t* tags, std::size_t count) {
  const std::size_t repeats = (0 - count) % kQuad;
  if (repeats == 0) return 0;
  std::uint32_t last_four = 0;
  std::memcpy(&last_four, tags + count - kQuad, kQuad);
  std::memcpy(tags + count + repeats - kQuad, &last_four, kQuad);
  const std::uint32_t extras = (last_four & 0x01010101 * kTagLengthBits) << 8 * (kQuad - repeats);
  return repeats + (extras * 0x01010101 >> 24);
}

/// Stores `count` values, four at least, or stops at the batch that has a bad one. A batch is the
/// values of one vector of tags; they go by quads or by pairs together, which keeps the branch
/// predictable.
template <class Codec, class Lane>
HWY_NOINLINE Progress store_mixed(const std::uint8_t* in, std::uint8_t* tags, std::size_t count,
                                  Range range, Lane* out) {
  constexpr std::size_t kBatchQuads = kVectorBytes / kQuad;
  const ByteLanes d;
  HWY_DASSERT(count >= kQuad && count <= kLargestWindow);
  const std::size_t repeated_bytes = overlap_last_quad(tags, count);
  QuadPlan quads;
  quads.make<kQuad * sizeof(QuadLane<Lane>)>(tags, count);
  PairPlan pairs;
  bool has_pairs = false;

  const std::uint8_t* next = in;
  std::size_t done = 0;
  // Calls `store(from, i, to)` for each four values of a batch, and returns where the last end.
  const auto for_each_four = [&](const auto& store) LEADBYTE_INLINE {
    const QuadPlan::Entry* const entries = &quads.entries[done / kQuad];
    const std::uint8_t* from = next;
    if (HWY_LIKELY(count - done >= kVectorBytes)) {
      HWY_UNROLL(8)
      for (std::size_t i = 0; i < kBatchQuads; from += entries[i++].size) {
        store(from, i, out + done + i * kQuad);
      }
      return from;
    }
    const std::size_t last = (count - done - 1) / kQuad;
    for (std::size_t i = 0; i < last; from += entries[i++].size)
      store(from, i, out + done + i * kQuad);
    from -= repeated_bytes;
    store(from, last, out + count - kQuad);
    return from + entries[last].size;
  };
  const auto has_only_quads = [&]() LEADBYTE_INLINE {
    return !any_top_bit(d, SaturatedAdd(Load(d, tags + done), Set(d, 0x80 - kLongestInQuad)));
  };
  for (;; done += kVectorBytes) {
    if constexpr (!kIsText<Codec>) {
      // In a loop of their own, the quads do not have to share the registers with the pairs.
      for (; done < count && has_only_quads(); done += kVectorBytes) {
        next =
            for_each_four([&](const std::uint8_t* from, std::size_t i, Lane* to) LEADBYTE_INLINE {
              store_quad<Codec>(from, quads.entries[done / kQuad + i].recipe_offset, to);
            });
        note_path(Path::lanes_of_32_bits, std::min(kVectorBytes, count - done));
      }
    }
    if (done >= count || any_top_bit(d, Load(d, tags + done))) break;
    if (!std::exchange(has_pairs, true)) pairs.make<Codec>(tags, done, count);
    CheckedValues<Codec, Lane> values{range};
    const std::uint8_t* const end =
        for_each_four([&](const std::uint8_t* from, std::size_t i, Lane* to) LEADBYTE_INLINE {
          store_pairs(from, pairs, done + i * kQuad, values, to);
        });
    if (!values.all_good()) break;
    note_path(Path::lanes_of_64_bits, std::min(kVectorBytes, count - done));
    next = end;
  }
  return {static_cast<std::size_t>(next - in), std::min(done, count)};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
