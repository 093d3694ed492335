// Stage 2: picks the values out by the recipes of decode_tables.h.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_EXTRACT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_EXTRACT_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_EXTRACT_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_EXTRACT_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/base/blocks-inl.h"
#include "simd/base/widen-inl.h"
#include "simd/lead_byte/codes-inl.h"
#include "simd/lead_byte/in_block/decode_tables.h"
#include "simd/lead_byte/source.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kRunStep;
// Wider vectors would not help these kernels: only a lookup across blocks shortens stage 1.
static_assert(kVectorBytes <= in_block::kWidestVector);

inline constexpr std::size_t kLargestWindow = in_block::kLargestMixedWindow;

/// A table recipe, loaded. See Form for the constants.
template <class D>
struct RecipeVectors {
  hn::Vec<BytesOf<D>> shuffle;
  hn::Vec<D> addend;
  hn::Vec<D> span;

  /// Picks the recipe's values out of `bytes`.
  [[nodiscard]] HWY_INLINE RawValues<D> pick(hn::Vec<BytesOf<D>> bytes) const {
    return {BitCast(D{}, TableLookupBytesOr0(bytes, shuffle)), addend, span};
  }
};

/// `load(d, member)` gives the vector for one of the recipe's arrays.
template <class Recipe, class D, class Load>
HWY_INLINE RecipeVectors<D> load_recipe(D d, const Load& load) {
  return {load(BytesOf<D>{}, &Recipe::shuffle), load(d, &Recipe::addend), load(d, &Recipe::span)};
}

/// One block of a recipe, repeated across the vector.
template <class D, class Recipe>
HWY_INLINE RecipeVectors<D> repeat_recipe(D d, const Recipe& recipe, std::size_t block = 0) {
  return load_recipe<Recipe>(d, [&](auto lanes, auto member) LEADBYTE_INLINE {
    return LoadDup128(lanes,
                      (recipe.*member).data() + block * kBlockBytes / sizeof((recipe.*member)[0]));
  });
}

/// The recipes of a vector of pairs, where `pair(i)` points to block i's recipe.
template <class Pair>
HWY_INLINE RecipeVectors<WordLanes> load_pairs(const Pair& pair) {
  const std::array recipes{pair(0), pair(kIsOneBlock<WordLanes> ? 0 : 1)};
  return load_recipe<PairRecipe>(WordLanes{}, [&](auto lanes, auto member) LEADBYTE_INLINE {
    return load_blocks(lanes,
                       [&](std::size_t i) LEADBYTE_INLINE { return (recipes[i]->*member).data(); });
  });
}

/// For the two lengths in each 16-bit lane, how many bytes into its table their pair's recipe lies.
template <class V>
HWY_INLINE V pair_offsets(V twos) {
  const hn::DFromV<V> d;
  const auto pair_indices = And(Or(twos, hn::ShiftRight<4>(twos)), Set(d, 0xFF));
  return Mul(pair_indices, Set(d, sizeof(PairRecipe)));
}

// The run path: values that lie a fixed distance apart.

/// How many lanes `out` lies past the start of a vector, or of a step if that is smaller.
template <class Lane>
HWY_INLINE std::size_t past_alignment(const Lane* out) {
  return reinterpret_cast<std::uintptr_t>(out) % kVectorBytes / sizeof(Lane) % kRunStep;
}

/// Calls `store(i)` to store out[i, i + kRunStep), until that covers `count` values or one step.
/// These loops are bound by their stores, and one across a cache line costs double, so all but the
/// ends are aligned. `end` takes those two steps, in which no load may start before its values.
template <class Lane, class End, class Store>
HWY_INLINE void in_aligned_steps(const Lane* out, std::size_t count, const End& end,
                                 const Store& store) {
  end(0);
  if (count <= kRunStep) return;
  const std::size_t last = count - kRunStep;
  for (std::size_t i = kRunStep - past_alignment(out); i < last; i += kRunStep) store(i);
  end(last);
}

template <Sign kSign, class Lane>
HWY_NOINLINE void store_byte_run(const std::uint8_t* in, std::size_t count, Lane* out) {
  static_assert(kRunStep == kBlockBytes);
  const auto store = [&](std::size_t i) LEADBYTE_INLINE {
    const auto bytes = one_byte_values<kSign>(ByteLanes{}, LoadDup128(ByteLanes{}, in + i));
    store_widened<kSign != Sign::none, std::uint8_t>(bytes, out + i);
  };
  in_aligned_steps(out, count, store, store);
}

/// For a length of at most a lane, at which every payload is a value that fits.
template <class Codec, class Lane>
HWY_INLINE void store_trusted_run(const std::uint8_t* in, std::size_t length, std::size_t count,
                                  Lane* out) {
  const LanesOf<Lane> d;
  const LanesOf<std::uint8_t> d8;
  const auto& recipe = kRunRecipes<kForms<Codec>, Lane>[length];
  const std::size_t block_stride = kBlockBytes / sizeof(Lane) * length;
  const auto store_step = [&](std::size_t i, const RecipeVectors<LanesOf<Lane>>& vectors,
                              const auto& load) LEADBYTE_INLINE {
    const std::uint8_t* from = in + i * length;
    prefetch_ahead(from);
    HWY_UNROLL(8)
    for (std::size_t lane = 0; lane < kRunStep; lane += Lanes(d), from += Lanes(d) * length) {
      StoreU(trusted_values<Codec>(d, vectors.pick(load(from))), d, out + i + lane);
    }
  };
  const auto from_block_starts = repeat_recipe(d, recipe, 1);
  const auto by_blocks = [&](std::size_t i) LEADBYTE_INLINE {
    store_step(i, from_block_starts, [&](const std::uint8_t* from) LEADBYTE_INLINE {
      return load_blocks(d8, [&](std::size_t block) { return from + block * block_stride; });
    });
  };
  if constexpr (kIsOneBlock<LanesOf<Lane>>) {
    in_aligned_steps(out, count, by_blocks, by_blocks);
  } else {
    // One load serves both blocks. It starts before its values, so not in the first step.
    const auto from_the_middle = load_recipe<std::remove_cvref_t<decltype(recipe)>>(
        d, [&](auto lanes, auto member)
               LEADBYTE_INLINE { return Load(lanes, (recipe.*member).data()); });
    in_aligned_steps(out, count, by_blocks, [&](std::size_t i) LEADBYTE_INLINE {
      store_step(i, from_the_middle, [&](const std::uint8_t* from) LEADBYTE_INLINE {
        return LoadU(d8, from + block_stride - kBlockBytes);
      });
    });
  }
}

/// For a length greater than a lane. False if a value is bad. A run that is shorter than a step
/// takes the bytes after it for values too, and so may be declined although it is good.
template <class Codec, class Lane>
HWY_INLINE bool store_checked_run(const std::uint8_t* in, std::size_t length, std::size_t count,
                                  Range range, Lane* out) {
  const WordLanes d;
  const PairRecipe& pair = kPairRecipes<kForms<Codec>, kIsText<Codec>>[pair_index(length, length)];
  const auto recipe = repeat_recipe(d, pair);
  CheckedValues<Codec, Lane> values{range};
  in += kSkippedByTag<Codec>[length - 1];
  const auto store = [&](const std::uint8_t* from, Lane* to) LEADBYTE_INLINE {
    values.store(recipe.pick(load_words([&](std::size_t i) { return from + i * length; })), to);
  };
  constexpr std::size_t kHalfStep = kRunStep / 2;
  const auto store_step = [&](std::size_t first) LEADBYTE_INLINE {
    const std::uint8_t* from = in + first * length;
    prefetch_ahead(from);
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < kHalfStep; i += Lanes(d), from += Lanes(d) * length)
      store(from, out + first + i);
  };
  // The last step overlaps the one before it.
  const std::size_t last = count - std::min(count, kHalfStep);
  for (std::size_t i = 0; i < last + kHalfStep; i += kHalfStep) store_step(std::min(i, last));
  return values.all_good();
}

// The mixed path: values whose lengths are listed as tags, in 64-bit lanes.

/// The offsets that the values are loaded from, worked out a vector of tags at a time. That leaves
/// the loop over the values little but loads. Multiplying adds up the lengths before each of four:
///
///   lengths            2  9  1  3
///   times 0x01010100   0  2 11 12
///   plus skipped       0  3 11 12     the nine-byte value's lead holds no payload
struct PairPlan {
  /// Where each value's raw number starts, from the start of its four.
  alignas(kVectorBytes) std::array<std::uint8_t, kLargestWindow> word_at;
  alignas(kVectorBytes) std::array<std::uint16_t, kLargestWindow / 2> recipe_offsets;
  /// The bytes of each four.
  alignas(kVectorBytes) std::array<std::uint32_t, kLargestWindow / kQuad> sizes;

  template <class Codec>
  HWY_INLINE void make(const std::uint8_t* tags, std::size_t count) {
    const LanesOf<std::uint8_t> d8;
    const LanesOf<std::uint16_t> d16;
    const LanesOf<std::uint32_t> d;
    for (std::size_t i = 0; i < count; i += kVectorBytes) {
      const auto extras = Load(d8, tags + i);
      const auto lengths = BitCast(d, Add(extras, Set(d8, 1)));
      const auto starts = Mul(lengths, Set(d, 0x01010100));
      const auto skipped = TableLookupBytes(LoadDup128(d8, kSkippedByTag<Codec>.data()), extras);
      Store(Add(BitCast(d8, starts), skipped), d8, &word_at[i]);
      Store(pair_offsets(BitCast(d16, lengths)), d16, &recipe_offsets[i / 2]);
      Store(hn::ShiftRight<24>(Add(starts, lengths)), d, &sizes[i / kQuad]);
    }
  }
};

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
/// `count` is no multiple of four. Returns the repeated values' bytes.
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

/// Stores `count` values, four at least, or stops at the vector of tags that has a bad one.
template <class Codec, class Lane>
HWY_NOINLINE Progress store_mixed(const std::uint8_t* in, std::uint8_t* tags, std::size_t count,
                                  Range range, Lane* out) {
  HWY_DASSERT(count >= kQuad && count <= kLargestWindow);
  const std::size_t repeated_bytes = overlap_last_quad(tags, count);
  PairPlan plan;
  plan.make<Codec>(tags, count);
  Progress done;
  while (done.values < count && !any_top_bit(ByteLanes{}, Load(ByteLanes{}, tags + done.values))) {
    CheckedValues<Codec, Lane> values{range};
    const std::uint8_t* from = in + done.bytes;
    const auto store = [&](std::size_t first, Lane* to) LEADBYTE_INLINE {
      store_pairs(from, plan, first, values, to);
      from += plan.sizes[first / kQuad];
    };
    std::size_t end = done.values + kVectorBytes;
    if (HWY_LIKELY(end <= count)) {
      HWY_UNROLL(8)
      for (std::size_t i = 0; i < kVectorBytes; i += kQuad)
        store(done.values + i, out + done.values + i);
    } else {
      end = count;
      std::size_t first = done.values;
      for (; first + kQuad < count; first += kQuad) store(first, out + first);
      from -= repeated_bytes;
      store(first, out + count - kQuad);
    }
    if (!values.all_good()) break;
    done = {static_cast<std::size_t>(from - in), end};
  }
  note_path(Path::lanes_of_64_bits, done.values);
  return done;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
