// Stage 2 for values that lie a fixed distance apart.
#if defined(LEADBYTE_SIMD_IN_BLOCK_STORE_RUN_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_IN_BLOCK_STORE_RUN_INL_H_
#undef LEADBYTE_SIMD_IN_BLOCK_STORE_RUN_INL_H_
#else
#define LEADBYTE_SIMD_IN_BLOCK_STORE_RUN_INL_H_
#endif

#include "simd/driver/walk-inl.h"
#include "simd/in_block/extract_tables.h"
#include "simd/in_block/rows-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// How many lanes `out` lies past the start of a vector.
template <class Lane>
HWY_INLINE std::size_t past_alignment(const Lane* out) {
  return reinterpret_cast<std::uintptr_t>(out) % kVectorBytes / sizeof(Lane);
}

/// Calls `step(i)` to store out[i, i + kStoreGroup), and so covers `count` rounded up. These loops
/// are bound by their stores, and one across a cache line costs double, so all but the ends are
/// aligned. `first` takes the step at 0, where no load may start before the input.
template <class Lane, class First, class Step>
HWY_INLINE void in_aligned_steps(const Lane* out, std::size_t count, const First& first,
                                 const Step& step) {
  const std::size_t last = round_down(count - 1, kStoreGroup);
  first(0);
  if (last == 0) return;
  for (std::size_t i = kStoreGroup - past_alignment(out); i < last; i += kStoreGroup) step(i);
  step(last);
}

/// Stores a block of `Small` numbers, which is repeated across `block`, as lanes.
template <class Codec, class Small, std::size_t kCount = kBlockBytes / sizeof(Small), class Lane>
HWY_INLINE void store_widened(ByteVector block, Lane* out) {
  const Tag<std::uint8_t> d8;
  const Tag<Lane> d;
  // A shuffle cannot extend a sign, so signed numbers cross it moved up into the unsigned range.
  constexpr Small kBias = Traits<Codec>::kSign == Sign::none ? 0 : 1U << (8 * sizeof(Small) - 1);
  const auto biased = Xor(block, BitCast(d8, Set(Tag<Small>{}, kBias)));
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < kCount; i += Lanes(d)) {
    const auto shuffle = Load(d8, kWidening<Small, Lane>.data() + i * sizeof(Lane));
    StoreU(Sub(BitCast(d, TableLookupBytesOr0(biased, shuffle)), Set(d, kBias)), d, out + i);
  }
}

/// Stores `kCount` bytes as one-byte values.
template <class Codec, std::size_t kCount, class Lane>
HWY_INLINE void store_bytes(const std::uint8_t* in, Lane* out) {
  const Tag<std::uint8_t> d;
  auto bytes = LoadDup128(d, in);
  if constexpr (Traits<Codec>::kSign == Sign::zigzag) bytes = unzigzag(d, bytes);
  if constexpr (kIsTwosComplement<Codec>) bytes = Sub(Xor(bytes, Set(d, 0x40)), Set(d, 0x40));
  store_widened<Codec, std::uint8_t, std::min(kCount, kBlockBytes)>(bytes, out);
  if constexpr (kCount > kBlockBytes) {
    store_bytes<Codec, kCount - kBlockBytes>(in + kBlockBytes, out + kBlockBytes);
  }
}

template <class Codec, class Lane>
HWY_INLINE void store_byte_run(const std::uint8_t* in, std::size_t count, Lane* out) {
  const auto step = [&](std::size_t i)
                        HWY_ATTR { store_bytes<Codec, kStoreGroup>(in + i, out + i); };
  in_aligned_steps(out, count, step, step);
}

/// For a length of at most a lane, at which every payload is a value that fits.
template <class Codec, class Lane>
HWY_INLINE void store_trusted_run(const std::uint8_t* in, std::size_t length, std::size_t count,
                                  Lane* out) {
  const Tag<Lane> d;
  const Tag<std::uint8_t> d8;
  const auto& row = kRunRows<ShortForms<typename Traits<Codec>::Folded>, Lane>[length];
  const std::size_t block_stride = kBlockBytes / sizeof(Lane) * length;
  const auto store_step = [&](std::size_t i, const RowVectors<Tag<Lane>>& vectors,
                              const auto& load) HWY_ATTR {
    const std::uint8_t* from = in + i * length;
    prefetch_ahead(from);
    HWY_UNROLL(8)
    for (std::size_t lane = 0; lane < kStoreGroup; lane += Lanes(d), from += Lanes(d) * length) {
      StoreU(trusted_values<Codec>(d, vectors.pick(load(from))), d, out + i + lane);
    }
  };
  const auto from_block_starts = repeat_row(d, row, 1);
  const auto by_blocks = [&](std::size_t i) HWY_ATTR {
    store_step(i, from_block_starts, [&](const std::uint8_t* from) HWY_ATTR {
      return load_blocks(d8, [&](std::size_t block) { return from + block * block_stride; });
    });
  };
  if constexpr (kIsOneBlock<Tag<Lane>>) {
    in_aligned_steps(out, count, by_blocks, by_blocks);
  } else {
    // One load serves both blocks. It starts before its values, so not in the first step.
    const auto from_the_middle = row_part(d, row, 0);
    in_aligned_steps(out, count, by_blocks, [&](std::size_t i) HWY_ATTR {
      store_step(i, from_the_middle, [&](const std::uint8_t* from) HWY_ATTR {
        return LoadU(d8, from + block_stride - kBlockBytes);
      });
    });
  }
}

/// For a length greater than a lane. False if a value is bad, or one that rounding up added seems
/// so.
template <class Codec, class Lane>
HWY_INLINE bool store_checked_run(const std::uint8_t* in, std::size_t length, std::size_t count,
                                  Lane* out) {
  const WordTag d;
  const PairRow& pair = kPairRows<typename Traits<Codec>::Code>[pair_index(length, length)];
  const auto row = repeat_row(d, pair);
  CheckedValues<Codec, Lane, true> values;
  in += kSkippedByTag<Codec>[length - 1];
  for (const Lane* end = out + count; out < end; out += Lanes(d), in += Lanes(d) * length) {
    prefetch_ahead(in);
    values.store(row.pick(load_words([&](std::size_t i) { return in + i * length; })), out);
  }
  return values.all_good();
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
