// Loading and copying a few bytes, without a loop and without touching any others.
#if defined(LEADBYTE_SIMD_BASE_FEW_BYTES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_BASE_FEW_BYTES_INL_H_
#undef LEADBYTE_SIMD_BASE_FEW_BYTES_INL_H_
#else
#define LEADBYTE_SIMD_BASE_FEW_BYTES_INL_H_
#endif

#include "simd/base/blocks-inl.h"
#include "simd/base/lanes-inl.h"
#include "simd/base/tables.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Copies from kSize to twice as many bytes, in two pieces that may overlap.
template <std::size_t kSize>
HWY_INLINE void copy_ends(const void* from, std::size_t size, void* to) {
  std::memcpy(to, from, kSize);
  std::memcpy(static_cast<char*>(to) + size - kSize, static_cast<const char*>(from) + size - kSize,
              kSize);
}

/// Copies from kSmallest to 2 * kLargest bytes, without a loop or a call.
template <std::size_t kLargest, std::size_t kSmallest = 1>
HWY_INLINE void copy_few(const void* from, std::size_t size, void* to) {
  if constexpr (kLargest > kSmallest) {
    if (size < kLargest) return copy_few<kLargest / 2, kSmallest>(from, size, to);
  }
  copy_ends<kLargest>(from, size, to);
}

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
/// The vector from byte `at` of the `size` at `in`, of which there are eight at least. Those past
/// them mean nothing. Each word that would pass the end is loaded from earlier, and shifted:
///
///   bytes     a b c d e f g h i j k
///   loads     a b c d e f g h | d e f g h i j k
///   shuffled  a b c d e f g h | i j k . . . . .
HWY_INLINE ByteVector load_within(const std::uint8_t* in, std::size_t size, std::size_t at) {
  const ByteLanes d;
  const std::size_t last_word = size - 8;
  const auto words =
      load_words([&](std::size_t i) { return in + std::min(at + 8 * i, last_word); });
  static constexpr auto kInWord = by_lane<std::uint8_t>([](std::size_t i) { return i % 8; });
  static constexpr auto kWords = by_lane<std::uint8_t>([](std::size_t i) { return i & 8; });
  const auto in_last_word =
      SaturatedSub(Load(d, &kBytePlaces[at]), Set(d, static_cast<std::uint8_t>(last_word)));
  return TableLookupBytes(
      words, OrAnd(load_table(kWords), Max(in_last_word, load_table(kInWord)), Set(d, 7)));
}

/// From one to seven bytes, then zeros.
HWY_INLINE std::uint64_t load_few_bytes(const std::uint8_t* in, std::size_t size) {
  const auto piece = [in]<class Piece>(Piece bytes, std::size_t at) LEADBYTE_INLINE {
    std::memcpy(&bytes, in + at, sizeof bytes);
    return std::uint64_t{bytes} << 8 * at;
  };
  if (size >= 4) return piece(std::uint32_t{}, 0) | piece(std::uint32_t{}, size - 4);
  return piece(std::uint8_t{}, 0) | piece(std::uint8_t{}, size / 2) |
         piece(std::uint8_t{}, size - 1);
}
#endif

/// Whether from 4 to 32 bytes are all below 0x80. Loads no others.
HWY_INLINE bool are_all_below_128(const std::uint8_t* in, std::size_t count) {
  const auto ends_of = [=]<class Word>(Word first, std::size_t at) LEADBYTE_INLINE {
    Word last = 0;
    std::memcpy(&first, in + at, sizeof first);
    std::memcpy(&last, in + count - at - sizeof last, sizeof last);
    return first | last;
  };
  const std::uint64_t bits =
      count < 8 ? ends_of(std::uint32_t{}, 0)
                : ends_of(std::uint64_t{}, 0) |
                      ends_of(std::uint64_t{}, std::min<std::size_t>(8, count - 8));
  return (bits & 0x8080808080808080) == 0;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
