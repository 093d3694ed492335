// Stage 2 for values whose lengths are listed as tags, four values at a time.
#if defined(LEADBYTE_SIMD_STORE_MIXED_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_STORE_MIXED_INL_H_
#undef LEADBYTE_SIMD_STORE_MIXED_INL_H_
#else
#define LEADBYTE_SIMD_STORE_MIXED_INL_H_
#endif

#include <algorithm>

#include "simd/boundary_tables.h"
#include "simd/extract_tables.h"
#include "simd/kernels.h"
#include "simd/values-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kPairsInVector = kLanes<WordTag> / 2;

/// Stores four values of up to four bytes, and returns where they end.
///
/// One multiplication gathers the tags into a table index, and another adds them up:
///
///   tags               01 00 02 01   as the number 0x01020001
///   times 0x01041040   top byte 01 10 00 01 in binary, the last tag first
///   times 0x01010101   top byte 1 + 0 + 2 + 1
template <class Codec, class Lane>
HWY_INLINE const std::uint8_t* store_quad(const std::uint8_t* in, std::uint32_t tags, Lane* out) {
  const hn::CappedTag<Lane, kQuad> d;
  const auto& row = kQuadRows<typename Traits<Codec>::Folded, Lane>[tags * 0x01041040 >> 24];
  const auto bytes = LoadDup128(BytesOf<decltype(d)>{}, in);
  HWY_UNROLL(2)
  for (std::size_t part = 0; part < kQuad / kLanes<decltype(d)>; ++part) {
    StoreU(trusted_values<Codec>(d, bytes, row_part(d, row, part)), d, out + part * Lanes(d));
  }
  return in + kQuad + (tags * 0x01010101 >> 24);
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

/// Stores four values of any length as two pairs, and returns where they end.
template <class Codec, class Lane>
HWY_INLINE const std::uint8_t* store_pairs(const std::uint8_t* in, std::uint32_t tags,
                                           CheckedValues<Codec, Lane>& values, Lane* out) {
  const std::uint32_t lengths =
      Traits<Codec>::kInfinities == 0 ? tags : tags & 0x01010101 * kTagLengthBits;
  // Bytes 0 and 2 are each a pair_index.
  std::uint32_t indices = lengths | lengths >> 4;
  HWY_UNROLL(2)
  for (std::size_t first = 0; first < kQuad; first += kLanes<WordTag>) {
    std::array<const PairRow*, kPairsInVector> rows;
    std::array<const std::uint8_t*, kPairsInVector> starts;
    HWY_UNROLL(2)
    for (std::size_t i = 0; i < kPairsInVector; ++i, indices >>= 16) {
      rows[i] = &kPairRows<typename Traits<Codec>::Code>[indices & 0xFF];
      starts[i] = in;
      in += rows[i]->size;
    }
    const auto bytes =
        kIsText<Codec> ? load_blocks(Tag<std::uint8_t>{}, [&](std::size_t i) { return starts[i]; })
                       : load_words([&](std::size_t i) {
                           return starts[i / 2] + rows[i / 2]->word_at[i % 2];
                         });
    values.store(bytes, load_pairs(WordTag{}, rows), out + first);
  }
  return in;
}

/// Stores a multiple of four values, or stops at the batch that has a bad one. A batch is the
/// values of one vector of tags; they go by quads or by pairs together, which keeps the branch
/// predictable.
template <class Codec, class Lane>
HWY_NOINLINE Progress store_mixed(const std::uint8_t* in, const std::uint8_t* tags,
                                  std::size_t count, Lane* out) {
  constexpr std::size_t kBatch = kVectorBytes;
  const Tag<std::uint8_t> d;
  const auto four_tags = [tags](std::size_t first) {
    std::uint32_t four = 0;
    std::memcpy(&four, tags + first, sizeof four);
    return four;
  };
  const std::uint8_t* next = in;
  std::size_t done = 0;
  for (; done < count; done += kBatch) {
    const auto batch = Load(d, tags + done);
    if constexpr (!kIsText<Codec>) {
      const auto long_or_flagged = SaturatedAdd(batch, Set(d, 0x80 - kLongestInQuad));
      if (HWY_LIKELY(count - done >= kBatch && top_bits(d, long_or_flagged) == 0)) {
        HWY_UNROLL(8)
        for (std::size_t i = 0; i < kBatch; i += kQuad) {
          next = store_quad<Codec>(next, four_tags(done + i), out + done + i);
        }
        continue;
      }
    }
    if (top_bits(d, batch) != 0) break;
    CheckedValues<Codec, Lane> values;
    const std::uint8_t* end = next;
    for (std::size_t i = done; i < std::min(done + kBatch, count); i += kQuad) {
      end = store_pairs(end, four_tags(i), values, out + i);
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
