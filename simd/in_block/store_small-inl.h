// Stage 2 for small values. They are packed into 16-bit lanes as their starts are found, widened
// a little behind that, and last the outliers are put in their places.
#if defined(LEADBYTE_SIMD_IN_BLOCK_STORE_SMALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_STORE_SMALL_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_STORE_SMALL_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_STORE_SMALL_INL_H_
#endif

#include "simd/in_block/store_mixed-inl.h"
#include "simd/in_block/store_run-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Packs the values that start in 64 bytes, eight bytes at a time.
///
///   bytes    05 81 02 07 BF FF 09 80 | 01      Varlen
///   starts    1  1  0  1  1  0  1  1 |  0
///   shuffle  0005 8102 0007 BFFF 0009 8001
///   addend   0000 8080 0000 8080 0000 8080     0x80 - 0x8000
template <class Codec>
HWY_INLINE void pack_small(const std::uint8_t* in, Starts starts, std::uint16_t* packed) {
  const hn::Full128<std::uint16_t> d;
  const hn::Full128<std::uint8_t> d8;
  using Folded = ShortForms<typename Traits<Codec>::Folded>;
  auto* to = reinterpret_cast<std::uint8_t*>(packed);
  HWY_UNROLL(8)
  for (std::size_t at = 0; at < kMaskBytes; at += kGroupBytes) {
    const std::uint64_t next_mask =
        at + kGroupBytes == kMaskBytes ? ~starts.spill << kGroupBytes : 0;
    const std::size_t offset = (starts.here >> at | next_mask) % kGroupSizes.size() * kBlockBytes;
    const auto row = row_of_columns<kGroupRows<Folded>, kGroupRows<scalar::Varlen>>(d, offset);
    StoreU(BitCast(d8, trusted_values<Codec>(d, row.pick(LoadU(d8, in + at)))), d8, to);
    to += row_at(kGroupSizes, offset).bytes;
  }
}

/// The packed values of one window, on their way to lanes. Widening is all stores, and packing has
/// room for more of those, so each mask widens some of the values before it.
template <class Codec, class Lane>
class PackedValues {
 public:
  HWY_INLINE void add(const std::uint8_t* bytes, Starts starts, std::size_t values_before,
                      Lane* out) {
    if (values_before == 0) widened_ = kStoreGroup - past_alignment(out);
    // A load from stores that are still under way would wait for them, so it keeps a mask behind.
    if (const std::size_t first = widened_; first + 2 * kMaskBytes <= values_before) {
      widened_ = first + kMaskBytes;
      widen<kMaskBytes>(first, out);
    }
    pack_small<Codec>(bytes, starts, packed_.data() + values_before);
  }

  /// `count` is a multiple of kStoreGroup.
  HWY_INLINE void finish(std::size_t count, Lane* out) const {
    widen<kStoreGroup>(0, out);
    for (std::size_t i = widened_; i + kStoreGroup < count; i += kStoreGroup)
      widen<kStoreGroup>(i, out);
    widen<kStoreGroup>(count - kStoreGroup, out);
  }

 private:
  template <std::size_t kCount>
  HWY_INLINE void widen(std::size_t first, Lane* out) const {
    HWY_UNROLL(8)
    for (std::size_t i = 0; i != kCount; i += kBlockBytes / 2) {
      const auto block = LoadDup128(Tag<std::uint16_t>{}, packed_.data() + first + i);
      store_widened<Codec, std::uint16_t>(BitCast(Tag<std::uint8_t>{}, block), out + first + i);
    }
  }

  alignas(64) std::array<std::uint16_t, SmallWindow::kMostValues + kMaskBytes> packed_;
  std::size_t widened_ = 0;
};

/// Stores the outliers among the first `count` values. False if one is bad.
template <class Codec, class Lane>
HWY_INLINE bool store_outliers(const std::uint8_t* in, const SmallWindow& window, std::size_t count,
                               Lane* out) {
  std::size_t outliers = window.outlier_count;
  while (outliers != 0 && window.outliers[outliers - 1].index >= count) --outliers;
  CheckedValues<Codec, Lane> values;
  for (std::size_t first = 0; first < outliers; first += kLanes<WordTag>) {
    // The last one fills any spare lanes.
    const auto outlier = [&](std::size_t i) {
      return window.outliers[std::min(first + i, outliers - 1)];
    };
    std::array<const PairRow*, kPairsInVector> rows;
    for (std::size_t i = 0; i < kPairsInVector; ++i) {
      rows[i] = &kPairRows<typename Traits<Codec>::Code>[pair_index(outlier(2 * i).length,
                                                                    outlier(2 * i + 1).length)];
    }
    const auto words = load_words([&](std::size_t i) {
      return in + outlier(i).offset + kSkippedByTag<Codec>[outlier(i).length - 1];
    });
    std::array<Lane, kLanes<WordTag>> lanes;
    values.store(load_pairs(WordTag{}, rows).pick(words), lanes.data());
    for (std::size_t i = 0; i < lanes.size(); ++i) out[outlier(i).index] = lanes[i];
  }
  return values.all_good();
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
