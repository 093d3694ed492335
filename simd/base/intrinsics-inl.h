// The operations that Highway 1.0.3 lacks. No other file uses intrinsics.
//
// An AVX-512 lookup reads only as many low bits of an index as its table needs, and the kernels
// rely on it.
#if defined(LEADBYTE_SIMD_BASE_INTRINSICS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_BASE_INTRINSICS_INL_H_
#undef LEADBYTE_SIMD_BASE_INTRINSICS_INL_H_
#else
#define LEADBYTE_SIMD_BASE_INTRINSICS_INL_H_
#endif

#include "simd/base/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// `bits` must not be zero.
HWY_INLINE std::size_t leading_zeros(std::uint64_t bits) {
#if HWY_TARGET & (HWY_AVX2 | HWY_AVX3_DL)
  // Highway requires this instruction of these targets, but does not enable it. The compiler's own
  // choice, bsr, is microcoded on AMD.
  asm("lzcnt %0, %0" : "+r"(bits) : : "cc");
  return bits;
#else
  return hwy::Num0BitsAboveMS1Bit_Nonzero64(bits);
#endif
}

/// Each byte takes the jump at the end of its own, unless that has left the block. The places
/// count from kZeroPastBlock, and all jumps go forward.
HWY_INLINE ByteVector doubled(ByteVector jumps) {
#if HWY_ARCH_ARM
  // GCC would move the intrinsic before other uses of the vector, and have to copy that.
  asm volatile("tbx %0.16b, {%0.16b}, %0.16b" : "+w"(jumps.raw));
  return jumps;
#else
  return Max(jumps, TableLookupBytesOr0(jumps, jumps));
#endif
}

/// For 16-bit lanes: the low seven bits of the low byte, and above them those of the high one. If
/// the high byte's top bit is set, bit 14 may be too.
template <class V>
HWY_INLINE V join_7_bit_pairs(V v) {
#if HWY_ARCH_ARM
  return V{vsliq_n_u16(v.raw, vshrq_n_u16(v.raw, 8), 7)};
#else
  const auto weights = Set(hn::DFromV<V>{}, 0x8001).raw;
  v = And(v, Set(hn::DFromV<V>{}, 0x7F7F));
  if constexpr (sizeof(V) == 16) return V{_mm_maddubs_epi16(weights, v.raw)};
#if HWY_TARGET != HWY_SSSE3
  if constexpr (sizeof(V) == 32) return V{_mm256_maddubs_epi16(weights, v.raw)};
#endif
#if HWY_TARGET == HWY_AVX3_DL
  if constexpr (sizeof(V) == 64) return V{_mm512_maddubs_epi16(weights, v.raw)};
#endif
#endif
}

/// The same for two such results in a 32-bit lane. Only the high one's bit 14 is carried along.
template <class V>
HWY_INLINE V join_14_bit_pairs(V v) {
#if HWY_ARCH_ARM
  return V{vsliq_n_u32(v.raw, vshrq_n_u32(v.raw, 16), 14)};
#else
  const hn::DFromV<V> d;
  const hn::RebindToSigned<decltype(d)> di;
  const hn::Repartition<std::int16_t, decltype(d)> d16;
  auto odd = Zero(di);
  const auto even = ReorderWidenMulAccumulate(di, BitCast(d16, v), BitCast(d16, Set(d, 0x40000001)),
                                              Zero(di), odd);
  return BitCast(d, RearrangeToOddPlusEven(even, odd));
#endif
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using ByteMask = hn::Mask<ByteLanes>;
using HalfWords = hn::Vec<LanesOf<std::uint32_t>>;

/// Byte i is table[index[i] % 64].
HWY_INLINE ByteVector permute(ByteVector table, ByteVector index) {
  return {_mm512_permutexvar_epi8(index.raw, table.raw)};
}

/// Byte i is entry index[i] % 128 of the two tables joined.
HWY_INLINE ByteVector permute(ByteVector low, ByteVector high, ByteVector index) {
  return {_mm512_permutex2var_epi8(low.raw, index.raw, high.raw)};
}

/// Byte i is table[bytes[i] % 128].
HWY_INLINE ByteVector look_up_128(const std::uint8_t* table, ByteVector bytes) {
  return permute(Load(ByteLanes{}, table), Load(ByteLanes{}, table + kVectorBytes), bytes);
}

/// The first `count` bytes, then zeros. Touches no other memory.
HWY_INLINE ByteVector load_bytes(const std::uint8_t* in, std::size_t count) {
  return {_mm512_maskz_loadu_epi8(_bzhi_u64(~std::uint64_t{0}, static_cast<unsigned>(count)), in)};
}

/// 16 bytes, then zeros.
HWY_INLINE ByteVector load_block(const std::uint8_t* in) {
  return {_mm512_zextsi128_si512(LoadU(hn::Full128<std::uint8_t>{}, in).raw)};
}

HWY_INLINE void store_block(ByteVector v, std::uint8_t* out) {
  StoreU(LowerHalf(LowerHalf(v)), hn::Full128<std::uint8_t>{}, out);
}

/// Lane i is table[index[i] % kEntries], where the table fills one vector or two.
template <std::size_t kEntries = 16, class Lane>
HWY_INLINE hn::Vec512<Lane> look_up(const Lane* table, hn::Vec512<Lane> index) {
  const auto first = _mm512_loadu_si512(table);
  if constexpr (sizeof(Lane) == 4 && kEntries == 16) {
    return {_mm512_permutexvar_epi32(index.raw, first)};
  } else {
    static_assert(sizeof(Lane) >= 4 && kEntries * sizeof(Lane) == 2 * kVectorBytes);
    const auto second = _mm512_loadu_si512(table + kEntries / 2);
    return {sizeof(Lane) == 4 ? _mm512_permutex2var_epi32(first, index.raw, second)
                              : _mm512_permutex2var_epi64(first, index.raw, second)};
  }
}

/// The lanes of `v` moved up by kCount, with the last ones of `before` moving in below.
template <int kCount, class Lane>
HWY_INLINE hn::Vec512<Lane> shift_in(hn::Vec512<Lane> before, hn::Vec512<Lane> v) {
  return {_mm512_alignr_epi32(v.raw, before.raw, 16 - kCount * sizeof(Lane) / 4)};
}

/// The bytes where `keep` is set, moved together.
HWY_INLINE ByteVector compress(ByteVector v, ByteMask keep) {
  return {_mm512_mask_compress_epi8(v.raw, keep.raw, v.raw)};
}

/// The lanes at the set bits of `keep`, moved together.
template <class Lane>
HWY_INLINE hn::Vec512<Lane> compress(hn::Vec512<Lane> v, std::uint64_t keep) {
  if constexpr (sizeof(Lane) == 1) {
    return compress(v, ByteMask{keep});
  } else if constexpr (sizeof(Lane) == 2) {
    return {_mm512_mask_compress_epi16(v.raw, static_cast<__mmask32>(keep), v.raw)};
  } else if constexpr (sizeof(Lane) == 4) {
    return {_mm512_mask_compress_epi32(v.raw, static_cast<__mmask16>(keep), v.raw)};
  } else {
    return {_mm512_mask_compress_epi64(v.raw, static_cast<__mmask8>(keep), v.raw)};
  }
}

/// The first lanes of `v`, moved apart to the set bits of `slots`, with zeros between.
template <class Lane>
HWY_INLINE hn::Vec512<Lane> expand(hn::Vec512<Lane> v, std::uint64_t slots) {
  // On Zen 4 and 5 the form that zeroes waits for its register's last value, so this merges into a
  // zero that the compiler cannot see.
  const auto zero = opaque(Zero(LanesOf<Lane>{})).raw;
  // Bochs, on which the tests can run, gets these two wrong if they load for themselves.
  if constexpr (sizeof(Lane) < 4) v = opaque(v);
  if constexpr (sizeof(Lane) == 1) {
    return {_mm512_mask_expand_epi8(zero, slots, v.raw)};
  } else if constexpr (sizeof(Lane) == 2) {
    return {_mm512_mask_expand_epi16(zero, static_cast<__mmask32>(slots), v.raw)};
  } else if constexpr (sizeof(Lane) == 4) {
    return {_mm512_mask_expand_epi32(zero, static_cast<__mmask16>(slots), v.raw)};
  } else {
    return {_mm512_mask_expand_epi64(zero, static_cast<__mmask8>(slots), v.raw)};
  }
}

/// Every CPU with VBMI2 has this instruction, but Highway 1.0.3 does not enable its intrinsic.
HWY_INLINE Words leading_zeros(Words v) {
  // With one register for both operands, it reads the same in AT&T and in Intel syntax.
  asm("vplzcntq %0, %0" : "+v"(v.raw));
  return v;
}

/// The position of set bit number `rank`, counted from 0.
HWY_INLINE std::size_t find_set_bit(std::uint64_t bits, std::size_t rank) {
  return lowest_bit(_pdep_u64(std::uint64_t{1} << rank, bits));
}

/// The low 64 bits of each product.
HWY_INLINE Words multiply(Words a, Words b) { return {_mm512_mullo_epi64(a.raw, b.raw)}; }

HWY_INLINE ByteMask mask_from_bits(std::uint64_t bits) {
  // Given a constant mask, clang would replace a masked permute by a permute and a blend.
  return {HWY_COMPILER_CLANG != 0 ? in_general_register(bits) : bits};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#elif (HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS) && HWY_ARCH_ARM
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// `high`, with all but the top kKept bits of each byte replaced by the top ones of `low`.
template <int kKept>
HWY_INLINE ByteVector insert_below(ByteVector high, ByteVector low) {
  return ByteVector{vsriq_n_u8(high.raw, low.raw, kKept)};
}

/// Four bits of each byte, in order: the high half of an even byte, and the low half of an odd one.
HWY_INLINE std::uint64_t nibbles_of(ByteVector v) {
  return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(v.raw), 4)), 0);
}

/// The greater byte of each pair.
HWY_INLINE std::uint64_t pair_maxima(ByteVector v) {
  return vgetq_lane_u64(vreinterpretq_u64_u8(vpmaxq_u8(v.raw, v.raw)), 0);
}

HWY_INLINE ByteVector leading_ones(ByteVector v) { return ByteVector{vclzq_u8(vmvnq_u8(v.raw))}; }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
