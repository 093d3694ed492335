// Stage 2 for values whose lengths are listed as tags, four values at a time.
#if defined(LEADBYTE_SIMD_IN_BLOCK_STORE_MIXED_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_STORE_MIXED_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_STORE_MIXED_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_STORE_MIXED_INL_H_
#endif

#include <algorithm>
#include <utility>

#include "simd/in_block/plans-inl.h"
#include "simd/in_block/rows-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kPairsInVector = kLanes<WordTag> / 2;

/// Stores four values of up to four bytes.
template <class Codec, class Lane>
HWY_INLINE void store_quad(const std::uint8_t* in, std::size_t row_offset, Lane* out) {
  using Folded = ShortForms<typename Traits<Codec>::Folded>;
  const hn::CappedTag<Lane, kQuad> d;
  const auto bytes = LoadDup128(BytesOf<decltype(d)>{}, in);
  HWY_UNROLL(2)
  for (std::size_t part = 0; part < kQuad / kLanes<decltype(d)>; ++part) {
    const auto row = row_of_columns<kQuadRows<Folded, Lane>, kQuadRows<scalar::Varlen, Lane>>(
        d, row_offset + part * kVectorBytes);
    StoreU(trusted_values<Codec>(d, row.pick(bytes)), d, out + part * Lanes(d));
  }
}

/// The rows of one vector of pairs, one in each block.
template <class D>
HWY_INLINE RowVectors<D> load_pairs(D d, const std::array<const PairRow*, kPairsInVector>& rows) {
  if constexpr (kIsOneBlock<D>) {
    return row_part(d, *rows[0], 0);
  } else {
    // A row begins with its shuffle and its addends, so one load fetches both.
    const auto first = Load(d, reinterpret_cast<const std::uint64_t*>(rows[0]));
    const auto second = Load(d, reinterpret_cast<const std::uint64_t*>(rows[1]));
    return {BitCast(BytesOf<D>{}, ConcatLowerLower(d, second, first)),
            ConcatUpperUpper(d, second, first),
            load_blocks(d, [&](std::size_t i) { return rows[i]->span.data(); })};
  }
}

/// Stores the four values from index `first`, of any length, as two pairs.
template <class Codec, class Lane>
HWY_INLINE void store_pairs(const std::uint8_t* in, const PairPlan& plan, std::size_t first,
                            CheckedValues<Codec, Lane>& values, Lane* out) {
  HWY_UNROLL(2)
  for (std::size_t part = 0; part < kQuad; part += kLanes<WordTag>) {
    const auto word = [&](std::size_t i) { return in + plan.word_at[first + part + i]; };
    std::array<const PairRow*, kPairsInVector> rows;
    for (std::size_t i = 0; i < kPairsInVector; ++i) {
      rows[i] = &row_at(kPairRows<typename Traits<Codec>::Code>,
                        plan.row_offsets[first / 2 + part / 2 + i]);
    }
    const auto bytes = kIsText<Codec> ? load_blocks(Tag<std::uint8_t>{},
                                                    [&](std::size_t i) { return word(2 * i); })
                                      : load_words(word);
    values.store(load_pairs(WordTag{}, rows).pick(bytes), out + first + part);
  }
}

/// Stores a multiple of four values, or stops at the batch that has a bad one. A batch is the
/// values of one vector of tags; they go by quads or by pairs together, which keeps the branch
/// predictable.
template <class Codec, class Lane>
HWY_NOINLINE Progress store_mixed(const std::uint8_t* in, const std::uint8_t* tags,
                                  std::size_t count, Lane* out) {
  constexpr std::size_t kTagsPerVector = kVectorBytes;
  const Tag<std::uint8_t> d;
  QuadPlan quads;
  quads.make<Codec, kQuad * sizeof(Lane)>(tags, count);
  PairPlan pairs;
  bool has_pairs = false;

  const std::uint8_t* next = in;
  std::size_t done = 0;
  for (; done < count; done += kTagsPerVector) {
    const auto batch = Load(d, tags + done);
    const QuadPlan::Entry* const entries = &quads.entries[done / kQuad];
    if constexpr (!kIsText<Codec>) {
      const auto long_or_flagged = SaturatedAdd(batch, Set(d, 0x80 - kLongestInQuad));
      if (HWY_LIKELY(count - done >= kTagsPerVector && top_bits(d, long_or_flagged) == 0)) {
        HWY_UNROLL(8)
        for (std::size_t i = 0; i < kTagsPerVector / kQuad; next += entries[i++].size) {
          store_quad<Codec>(next, entries[i].row_offset, out + done + i * kQuad);
        }
        continue;
      }
    }
    if (top_bits(d, batch) != 0) break;
    if (!std::exchange(has_pairs, true)) pairs.make<Codec>(tags, done, count);
    CheckedValues<Codec, Lane> values;
    const std::uint8_t* end = next;
    const std::size_t fours = std::min(kTagsPerVector, count - done) / kQuad;
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kTagsPerVector / kQuad; end += entries[i++].size) {
      if (i == fours) break;
      store_pairs(end, pairs, done + i * kQuad, values, out);
    }
    if (!values.all_good()) break;
    next = end;
  }
  return {static_cast<std::size_t>(next - in), std::min(done, count)};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
