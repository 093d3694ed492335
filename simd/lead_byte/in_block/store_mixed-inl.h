// Stage 2 of the mixed path: values whose lengths are listed as tags, in 64-bit lanes.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_MIXED_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_MIXED_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_MIXED_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_MIXED_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/lead_byte/in_block/family-inl.h"
#include "simd/lead_byte/in_block/recipes-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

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
