// Operations on vectors of one or two 16-byte blocks, for the in-block kernels.
#if defined(LEADBYTE_SIMD_BASE_BLOCKS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_BASE_BLOCKS_INL_H_
#undef LEADBYTE_SIMD_BASE_BLOCKS_INL_H_
#else
#define LEADBYTE_SIMD_BASE_BLOCKS_INL_H_
#endif

#include <bit>

#include "simd/base/masks-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

static_assert(kVectorBytes <= 2 * kBlockBytes);

/// Fills block i of a vector from the pointer `address(i)`.
template <class D, class Address>
HWY_INLINE hn::Vec<D> load_blocks(D d, const Address& address) {
  if constexpr (kIsOneBlock<D>) {
    return LoadU(d, address(0));
  } else {
    const hn::Half<D> half;
    return Combine(d, LoadU(half, address(1)), LoadU(half, address(0)));
  }
}

template <class V>
HWY_INLINE hn::Vec128<hn::TFromV<V>> first_block(V v) {
  if constexpr (kIsOneBlock<hn::DFromV<V>>) {
    return v;
  } else {
    return LowerHalf(v);
  }
}

template <class V>
HWY_INLINE hn::Vec128<hn::TFromV<V>> last_block(V v) {
  if constexpr (kIsOneBlock<hn::DFromV<V>>) {
    return v;
  } else {
    return UpperHalf(hn::Half<hn::DFromV<V>>{}, v);
  }
}

/// Calls `take(i, block)` for each 16-byte block of `v`, in order.
template <class D, class Take>
HWY_INLINE void for_each_block(D /*d*/, hn::Vec<D> v, const Take& take) {
  take(0, first_block(v));
  if constexpr (!kIsOneBlock<D>) take(1, last_block(v));
}

/// Fills 64-bit lane i from the unaligned bytes at `address(i)`. Across two blocks, broadcasts
/// and blends beat both inserts and the gather instruction.
template <class Address>
HWY_INLINE ByteVector load_words(const Address& address) {
  const WordLanes d;
  [[maybe_unused]] const auto word = [&](std::size_t lane) LEADBYTE_INLINE {
    std::uint64_t bits = 0;
    std::memcpy(&bits, address(lane), sizeof bits);
    return Set(d, bits);
  };
  if constexpr (kIsOneBlock<WordLanes>) {
    const hn::Half<ByteLanes> half;
    return Combine(ByteLanes{}, LoadU(half, address(1)), LoadU(half, address(0)));
  } else {
    return BitCast(ByteLanes{},
                   OddEvenBlocks(OddEven(word(3), word(2)), OddEven(word(1), word(0))));
  }
}

/// A block with one value in its low 64-bit lane, and zero in the other.
template <class Lane>
HWY_INLINE hn::Vec128<std::uint64_t> load_low_lane(const Lane* from) {
  const hn::Full128<std::uint64_t> d;
  return ZeroExtendVector(d, load_widened(hn::Half<decltype(d)>{}, from));
}

/// The position of set bit number `rank`, counted from 0.
HWY_INLINE std::size_t find_set_bit(std::uint64_t bits, std::size_t rank) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  // The first byte of `sums` that exceeds `limit`, where the bytes ascend.
  const auto first_above = [](std::uint64_t sums, std::uint64_t limit) {
    return static_cast<std::size_t>(
               std::countr_zero((sums + (0x7F - limit) * kOnes) & 0x80 * kOnes)) /
           8;
  };
  const std::uint64_t up_to_byte = ones_up_to_each_byte(bits);
  const std::size_t shift = 8 * first_above(up_to_byte, rank);
  // The same again within that byte, with each of its bits moved to a byte of its own.
  const std::uint64_t spread = (bits >> shift & 0xFF) * kOnes & 0x8040201008040201;
  const std::uint64_t up_to_bit = ((spread + 0x7F * kOnes) >> 7 & kOnes) * kOnes;
  return shift + first_above(up_to_bit, rank - (up_to_byte << 8 >> shift & 0xFF));
}

/// The recipe that lies `offset` bytes into a table. Kernels scale a vector of indices at once.
template <class Recipe, std::size_t kRecipes>
HWY_INLINE const Recipe& recipe_at(const std::array<Recipe, kRecipes>& table, std::size_t offset) {
  HWY_DASSERT(offset < sizeof table && offset % sizeof(Recipe) == 0);
  return *reinterpret_cast<const Recipe*>(reinterpret_cast<const std::uint8_t*>(table.data()) +
                                          offset);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
