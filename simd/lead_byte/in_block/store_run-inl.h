// Stage 2 for values that lie a fixed distance apart.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_RUN_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_RUN_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_RUN_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_RUN_INL_H_
#endif

#include "simd/base/widen-inl.h"
#include "simd/lead_byte/in_block/decode_tables.h"
#include "simd/lead_byte/in_block/family-inl.h"
#include "simd/lead_byte/in_block/recipes-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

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

/// Stores `kCount` bytes as one-byte values.
template <Sign kSign, std::size_t kCount, class Lane>
HWY_INLINE void store_bytes(const std::uint8_t* in, Lane* out) {
  const LanesOf<std::uint8_t> d;
  const auto bytes = one_byte_values<kSign>(d, LoadDup128(d, in));
  store_widened<kSign != Sign::none, std::uint8_t, std::min(kCount, kBlockBytes)>(bytes, out);
  if constexpr (kCount > kBlockBytes) {
    store_bytes<kSign, kCount - kBlockBytes>(in + kBlockBytes, out + kBlockBytes);
  }
}

template <Sign kSign, class Lane>
HWY_NOINLINE void store_byte_run(const std::uint8_t* in, std::size_t count, Lane* out) {
  const auto store = [&](std::size_t i)
                         LEADBYTE_INLINE { store_bytes<kSign, kRunStep>(in + i, out + i); };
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
    const auto from_the_middle = recipe_part(d, recipe, 0);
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

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
