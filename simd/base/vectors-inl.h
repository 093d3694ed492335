// Vector types, and small operations that are built from Highway's.
#if defined(LEADBYTE_SIMD_BASE_VECTORS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_BASE_VECTORS_INL_H_
#undef LEADBYTE_SIMD_BASE_VECTORS_INL_H_
#else
#define LEADBYTE_SIMD_BASE_VECTORS_INL_H_
#endif

#include "simd/base/highway_config.h"

#include <hwy/highway.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "simd/base/signs.h"
#include "simd/paths.h"
#include "simd/tuning.h"

// For lambdas. GCC keeps whatever one captures in memory, unless it is inlined from the start.
#undef LEADBYTE_INLINE
#define LEADBYTE_INLINE HWY_ATTR __attribute__((always_inline))

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr std::size_t kBlockBytes = 16;
inline constexpr std::size_t kVectorBytes = HWY_MAX_BYTES;

/// Added to a shuffle's indices, this makes those from 16 to 127 give zero on every target. NEON
/// does so anyway, and x86 reads only an index's top bit and its low four.
inline constexpr std::uint8_t kZeroPastBlock = HWY_ARCH_ARM ? 0 : 0x70;

template <class Lane>
using LanesOf = hn::FixedTag<Lane, kVectorBytes / sizeof(Lane)>;
template <class D>
using BytesOf = hn::Repartition<std::uint8_t, D>;
using WordLanes = LanesOf<std::uint64_t>;
using ByteLanes = LanesOf<std::uint8_t>;
using ByteVector = hn::Vec<ByteLanes>;
using Words = hn::Vec<WordLanes>;

template <class D>
inline constexpr std::size_t kLanes = hn::MaxLanes(D{});
template <class D>
inline constexpr bool kIsOneBlock = kLanes<D> * sizeof(hn::TFromD<D>) <= kBlockBytes;

/// A vector from unsigned values that are as wide as its lanes, or half as wide.
template <class D, class Lane>
HWY_INLINE hn::Vec<D> load_widened(D d, const Lane* from) {
  if constexpr (sizeof(Lane) == sizeof(hn::TFromD<D>)) {
    return LoadU(d, from);
  } else {
    return PromoteTo(d, LoadU(hn::Rebind<Lane, D>{}, from));
  }
}

/// Makes the compiler read what was just stored with plain loads, instead of extracting each lane
/// from a register, which competes with the shuffles.
template <class Array>
HWY_INLINE void keep_in_memory(Array& array) {
  asm("" : "+m"(array));
}

/// Hides how `v` was made, so that the compiler cannot regroup the additions on either side of it.
template <class V>
HWY_INLINE V opaque(V v) {
#if HWY_ARCH_X86
  asm("" : "+v"(v.raw));
#else
  asm("" : "+w"(v.raw));
#endif
  return v;
}

/// Likewise for a pointer, so that a load from it is not merged with another of the same bytes.
template <class T>
HWY_INLINE const T* opaque_pointer(const T* pointer) {
  asm("" : "+r"(pointer));
  return pointer;
}

/// For a vector that is used several times. GCC would copy it to the stack, and load it from there.
HWY_INLINE ByteVector load_once(const std::uint8_t* in) { return opaque(LoadU(ByteLanes{}, in)); }

/// Keeps arithmetic on `bits` out of AVX-512's mask registers, where GCC would do it more slowly.
HWY_INLINE std::uint64_t in_general_register(std::uint64_t bits) {
  asm("" : "+r"(bits));
  return bits;
}

/// Asks for input that a later window will read. A prefetch cannot fault, wherever it points.
HWY_INLINE void prefetch_ahead(const void* in, std::size_t distance = kPrefetchBytes) {
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(in) + distance;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not be moved past its array
  __builtin_prefetch(reinterpret_cast<const void*>(address));
}

/// Replaces each byte by the count of set bits in it and in those below it.
HWY_INLINE std::uint64_t ones_up_to_each_byte(std::uint64_t bits) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  std::uint64_t counts = bits - (bits >> 1 & 0x55 * kOnes);
  counts = (counts & 0x33 * kOnes) + (counts >> 2 & 0x33 * kOnes);
  return ((counts + (counts >> 4)) & 0x0F * kOnes) * kOnes;
}

/// SSSE3 has no instruction for this, and GCC's call of a function would empty the vector
/// registers.
HWY_INLINE std::size_t count_ones(std::uint64_t bits) {
  if constexpr (HWY_TARGET != HWY_SSSE3) return hwy::PopCount(bits);
  return ones_up_to_each_byte(bits) >> 56;
}

/// `bits` must not be zero.
HWY_INLINE std::size_t lowest_bit(std::uint64_t bits) {
  return hwy::Num0BitsBelowLS1Bit_Nonzero64(bits);
}

/// Bit i is lane i of `mask`.
template <class D>
HWY_INLINE std::uint64_t mask_bits(D d, hn::Mask<D> mask) {
  std::uint64_t bits = 0;
  StoreMaskBits(d, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

/// Bit i is the top bit of lane i.
template <class D>
HWY_INLINE std::uint64_t top_bits(D /*d*/, hn::Vec<D> v) {
  const hn::RebindToSigned<D> di;
#if HWY_ARCH_X86
  // An x86 mask is read by its top bits alone, so the comparison can be spared.
  return mask_bits(di, MaskFromVec(BitCast(di, v)));
#else
  return mask_bits(di, Lt(BitCast(di, v), Zero(di)));
#endif
}

/// All ones in each lane whose top bit is set.
template <class D>
HWY_INLINE hn::Vec<D> where_negative(D d, hn::Vec<D> v) {
  return BitCast(d, BroadcastSignBit(BitCast(hn::RebindToSigned<D>{}, v)));
}

template <class D>
HWY_INLINE hn::Vec<D> unzigzag(D d, hn::Vec<D> code) {
  return Xor(hn::ShiftRight<1>(code), Sub(Zero(d), And(code, Set(d, 1))));
}

template <class D>
HWY_INLINE hn::Vec<D> zigzag(D d, hn::Vec<D> value) {
  return Xor(Add(value, value), where_negative(d, value));
}

/// All ones in each lane where a > b as signed numbers.
template <class D>
HWY_INLINE hn::Vec<D> where_greater(D d, hn::Vec<D> a, hn::Vec<D> b) {
  const hn::RebindToSigned<D> di;
  return BitCast(d, VecFromMask(di, Gt(BitCast(di, a), BitCast(di, b))));
}

template <class D>
HWY_INLINE hn::Vec<D> where_equal(D d, hn::Vec<D> v, hn::TFromD<D> value) {
  return VecFromMask(d, Eq(v, Set(d, value)));
}

/// All ones in each byte from `first` to `first + count - 1`.
template <class D>
HWY_INLINE hn::Vec<D> where_in_range(D d, hn::Vec<D> bytes, std::uint8_t first,
                                     std::uint8_t count) {
  return where_greater(d, Set(d, static_cast<std::uint8_t>(0x80 + count)),
                       Add(bytes, Set(d, static_cast<std::uint8_t>(0x80 - first))));
}

// Between values and the codes that a format stores for them.

template <Sign kSign, class D>
HWY_INLINE hn::Vec<D> from_code(D d, hn::Vec<D> code) {
  return kSign == Sign::zigzag ? unzigzag(d, code) : code;
}

template <Sign kSign, class D>
HWY_INLINE hn::Vec<D> to_code(D d, hn::Vec<D> value) {
  return kSign == Sign::zigzag ? zigzag(d, value) : value;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
