// From vectors to bits and booleans. x86 has an instruction that gathers each byte's top bit. On
// NEON its imitation takes five, so each question has a cheaper answer of its own there.
#if defined(LEADBYTE_SIMD_BASE_MASKS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_BASE_MASKS_INL_H_
#undef LEADBYTE_SIMD_BASE_MASKS_INL_H_
#else
#define LEADBYTE_SIMD_BASE_MASKS_INL_H_
#endif

#include "simd/base/intrinsics-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

template <class D>
HWY_INLINE bool all_zero(D /*d*/, hn::Vec<D> v) {
  const BytesOf<D> d8;
#if HWY_ARCH_ARM
  return pair_maxima(BitCast(d8, v)) == 0;
#else
  return AllTrue(d8, Eq(BitCast(d8, v), Zero(d8)));
#endif
}

template <class D>
HWY_INLINE bool any_top_bit(D d, hn::Vec<D> v) {
#if HWY_ARCH_ARM
  if constexpr (sizeof(hn::TFromD<D>) > 1) return !all_zero(d, where_negative(d, v));
  return (pair_maxima(BitCast(ByteLanes{}, v)) & 0x8080808080808080) != 0;
#else
  return top_bits(d, v) != 0;
#endif
}

/// How many bits of byte_bits stand for one byte.
inline constexpr std::size_t kBitsPerByte = HWY_ARCH_ARM ? 4 : 1;

/// The bytes where `mask` is true, for finding the first.
HWY_INLINE std::uint64_t byte_bits(hn::Mask<ByteLanes> mask) {
#if HWY_ARCH_ARM
  return nibbles_of(VecFromMask(ByteLanes{}, mask));
#else
  return mask_bits(ByteLanes{}, mask);
#endif
}

/// Likewise for the bytes whose top bit is clear. Bits past the vector may be set.
HWY_INLINE std::uint64_t byte_bits_below_128(ByteVector bytes) {
#if HWY_ARCH_ARM
  return byte_bits(Lt(bytes, Set(ByteLanes{}, 0x80)));
#else
  return ~top_bits(ByteLanes{}, bytes);
#endif
}

/// The bits below `count`, which is under 64.
HWY_INLINE std::uint64_t bits_below(std::size_t count) { return (std::uint64_t{1} << count) - 1; }

/// Bit i is the top bit of in[i] after `change`, which treats all bytes of a vector alike.
template <class Change>
HWY_INLINE std::uint64_t top_bits_of_64(const std::uint8_t* in, const Change& change) {
  const ByteLanes d;
#if HWY_ARCH_ARM
  // The load deals the bytes out to four vectors, and shifts gather four top bits in each byte:
  //
  //   dealt    a...  b...  c...  d...
  //   pairs    ba..        dc..
  //   fours    dcba....    and then dcbadcba, of which nibbles_of takes either half
  ByteVector first, second, third, fourth;
  LoadInterleaved4(d, in, first, second, third, fourth);
  const auto fours = insert_below<2>(insert_below<1>(change(fourth), change(third)),
                                     insert_below<1>(change(second), change(first)));
  return nibbles_of(insert_below<4>(fours, fours));
#else
  std::uint64_t bits = 0;
  HWY_UNROLL(4)
  for (std::size_t at = 0; at < 64; at += kVectorBytes)
    bits |= top_bits(d, change(LoadU(d, in + at))) << at;
  return bits;
#endif
}

/// Likewise for 32 bytes, but it loads a whole vector if that is wider.
template <class Change>
HWY_INLINE std::uint64_t top_bits_of_32(const std::uint8_t* in, const Change& change) {
  const ByteLanes d;
  std::uint64_t bits = top_bits(d, change(LoadU(d, in)));
  if constexpr (kVectorBytes == 16) bits |= top_bits(d, change(LoadU(d, in + 16))) << 16;
  return static_cast<std::uint32_t>(bits);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
