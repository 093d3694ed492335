// Stage 2: the sink that stores values whose lengths are known.
#if defined(LEADBYTE_SIMD_EXTRACT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_EXTRACT_INL_H_
#undef LEADBYTE_SIMD_EXTRACT_INL_H_
#else
#define LEADBYTE_SIMD_EXTRACT_INL_H_
#endif

#include "simd/extract_tables.h"
#include "simd/values-inl.h"
#include "simd/walk-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The values whose tags fill one vector. They take the quad path or the pair path together.
inline constexpr std::size_t kBatch = kVectorBytes;

template <class Codec, class Lane>
class StoreValues {
 public:
  explicit StoreValues(Lane* out) : out_(out) {}

  HWY_INLINE bool run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    if (length <= sizeof(Lane)) {
      store_trusted_run(in, length, count, out_);
    } else if (!store_checked_run(in, length, count, out_)) {
      return false;
    }
    out_ += count;
    return true;
  }

  HWY_INLINE Progress mixed(const std::uint8_t* in, const std::uint8_t* tags, std::size_t count) {
    const Tag<std::uint8_t> d;
    const std::uint8_t* next = in;
    std::size_t done = 0;
    while (done < count) {
      const auto batch = LoadU(d, tags + done);
      if constexpr (!kIsText<Codec>) {
        const auto long_or_flagged = SaturatedAdd(batch, Set(d, 0x80 - kLongestInQuad));
        if (HWY_LIKELY(count - done >= kBatch && top_bits(d, long_or_flagged) == 0)) {
          next = store_quads(next, batch, out_ + done);
          done += kBatch;
          continue;
        }
      }
      const std::size_t size = std::min(kBatch, count - done);
      const std::uint8_t* end = store_pairs(next, batch, size, out_ + done);
      if (end == nullptr) break;
      next = end;
      done += size;
    }
    out_ += done;
    return {static_cast<std::size_t>(next - in), done};
  }

 private:
  using Code = typename Traits<Codec>::Code;
  using Folded = typename Traits<Codec>::Folded;

  static HWY_INLINE void store_trusted_run(const std::uint8_t* in, std::size_t length,
                                           std::size_t count, Lane* out) {
    const Tag<Lane> d;
    const auto row = repeat_row(d, kRunRows<Folded, Lane>[length]);
    const std::size_t block_stride = kBlockBytes / sizeof(Lane) * length;
    for (const Lane* end = out + count; out < end; out += kRunStep) {
      HWY_UNROLL(4)
      for (std::size_t lane = 0; lane < kRunStep; lane += Lanes(d)) {
        const auto bytes =
            load_blocks(Tag<std::uint8_t>{}, [&](std::size_t i) { return in + i * block_stride; });
        StoreU(trusted_values<Codec>(d, bytes, row), d, out + lane);
        in += Lanes(d) * length;
      }
    }
  }

  static HWY_INLINE bool store_checked_run(const std::uint8_t* in, std::size_t length,
                                           std::size_t count, Lane* out) {
    const WordTag d;
    const PairRow& pair = kPairRows<Code>[pair_index(length, length)];
    const auto row = repeat_row(d, pair);
    CheckedValues<Codec, Lane> values;
    in += pair.word_at[0];
    for (const Lane* end = out + count; out < end; out += Lanes(d), in += Lanes(d) * length) {
      values.store(load_words(d, [&](std::size_t i) { return in + i * length; }), row, out);
    }
    return values.all_good();
  }

  /// Stores a batch of values of up to four bytes, and returns where they end.
  ///
  /// Two multiplications gather each four tags into the top byte of their 32-bit lane:
  ///
  ///   tags    1 0 2 1
  ///   index   01 10 00 01 in binary, the last value first
  ///   size    4 + 1 + 0 + 2 + 1
  static HWY_INLINE const std::uint8_t* store_quads(const std::uint8_t* in, ByteVector tags,
                                                    Lane* out) {
    const Tag<std::uint32_t> d32;
    const hn::CappedTag<Lane, kQuad> d;
    using QuadRow = typename decltype(kQuadRows<Folded, Lane>)::value_type;
    alignas(kVectorBytes) std::array<std::uint32_t, kBatch / kQuad> offsets;
    alignas(kVectorBytes) std::array<std::uint32_t, kBatch / kQuad> sizes;
    const auto quads = BitCast(d32, tags);
    const auto index = hn::ShiftRight<24>(Mul(quads, Set(d32, 0x01041040)));
    Store(Mul(index, Set(d32, sizeof(QuadRow))), d32, offsets.data());
    Store(Add(hn::ShiftRight<24>(Mul(quads, Set(d32, 0x01010101))), Set(d32, kQuad)), d32,
          sizes.data());
    keep_in_memory(offsets);
    keep_in_memory(sizes);

    HWY_UNROLL(8)
    for (std::size_t quad = 0; quad < kBatch / kQuad; ++quad) {
      const auto& row = row_at(kQuadRows<Folded, Lane>, offsets[quad]);
      const auto bytes = LoadDup128(BytesOf<decltype(d)>{}, in);
      HWY_UNROLL(2)
      for (std::size_t part = 0; part < kQuad / Lanes(d); ++part) {
        const auto vectors = load_row<QuadRow>(d, [&](auto tag, auto member) HWY_ATTR {
          return Load(tag, (row.*member).data() + part * Lanes(tag));
        });
        StoreU(trusted_values<Codec>(d, bytes, vectors), d, out + quad * kQuad + part * Lanes(d));
      }
      in += sizes[quad];
    }
    return in;
  }

  /// Stores up to a batch of values of any length. Returns where they end, or null if one is bad.
  static HWY_INLINE const std::uint8_t* store_pairs(const std::uint8_t* in, ByteVector tags,
                                                    std::size_t count, Lane* out) {
    const Tag<std::uint8_t> d8;
    const Tag<std::uint16_t> d16;
    const WordTag d;
    if (top_bits(d8, tags) != 0) return nullptr;
    alignas(kVectorBytes) std::array<std::uint16_t, kBatch / 2> offsets;
    const auto pairs = BitCast(d16, And(tags, Set(d8, kTagLengthBits)));
    const auto index = And(Or(pairs, hn::ShiftRight<4>(pairs)), Set(d16, 0xFF));
    Store(hn::ShiftLeft<6>(index), d16, offsets.data());
    keep_in_memory(offsets);

    CheckedValues<Codec, Lane> values;
    constexpr std::size_t kPairs = kLanes<WordTag> / 2;
    for (std::size_t pair = 0; pair < count / 2; pair += kPairs) {
      std::array<const PairRow*, kPairs> rows;
      std::array<const std::uint8_t*, 2 * kPairs> words;
      HWY_UNROLL(2)
      for (std::size_t i = 0; i < kPairs; ++i) {
        rows[i] = &row_at(kPairRows<Code>, offsets[pair + i]);
        words[2 * i] = in + rows[i]->word_at[0];
        words[2 * i + 1] = in + rows[i]->word_at[1];
        in += rows[i]->size;
      }
      const auto vectors = load_row<PairRow>(d, [&](auto tag, auto member) HWY_ATTR {
        return load_blocks(tag, [&](std::size_t i) { return (rows[i]->*member).data(); });
      });
      values.store(load_words(d, [&](std::size_t i) { return words[i]; }), vectors, out + 2 * pair);
    }
    return values.all_good() ? in : nullptr;
  }

  Lane* out_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
