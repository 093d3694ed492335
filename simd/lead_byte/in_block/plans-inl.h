// Turns a window's tags into the offsets that stage 2 loads from, a vector at a time. That leaves
// its loops little but loads.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_PLANS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_PLANS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_PLANS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_PLANS_INL_H_
#endif

#include "simd/lead_byte/in_block/family-inl.h"
#include "simd/lead_byte/in_block/recipes-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Four lengths less one in each 32-bit lane.
HWY_INLINE hn::Vec<LanesOf<std::uint32_t>> load_lengths(const std::uint8_t* tags) {
  return BitCast(LanesOf<std::uint32_t>{}, Load(ByteLanes{}, tags));
}

/// For each four values. One multiplication gathers their tags into a table index, which is of use
/// if they make a quad, and another adds them up:
///
///   tags               01 00 02 01   as the number 0x01020001
///   times 0x01041040   top byte 01 10 00 01 in binary, the last tag first
///   times 0x01010101   top byte 1 + 0 + 2 + 1
struct QuadPlan {
  struct Entry {
    std::uint16_t recipe_offset;
    std::uint16_t size;
  };
  alignas(kVectorBytes) std::array<Entry, kLargestWindow / kQuad> entries;

  template <std::size_t kRecipeBytes>
  HWY_INLINE void make(const std::uint8_t* tags, std::size_t count) {
    const LanesOf<std::uint16_t> d16;
    const LanesOf<std::uint32_t> d;
    // If GCC could see these, it would turn each multiplication into four or five operations.
    const auto to_index = opaque(Set(d, 0x01041040));
    const auto to_sum = opaque(Set(d, 0x01010101));
    for (std::size_t i = 0; i < count; i += kVectorBytes) {
      const auto fours = load_lengths(tags + i);
      const auto indices = hn::ShiftRight<24>(Mul(fours, to_index));
      const auto sizes = Add(hn::ShiftRight<24>(Mul(fours, to_sum)), Set(d, kQuad));
      const auto offsets = Mul(BitCast(d16, indices), Set(d16, kRecipeBytes));
      Store(Or(offsets, BitCast(d16, hn::ShiftLeft<16>(sizes))), d16,
            reinterpret_cast<std::uint16_t*>(&entries[i / kQuad]));
    }
  }
};

/// For values of any length. Multiplying adds up the lengths before each of four:
///
///   lengths            2  9  1  3
///   times 0x01010100   0  2 11 12
///   plus skipped       0  3 11 12     the nine-byte value's lead holds no payload
struct PairPlan {
  /// Where each value's raw number starts, from the start of its four.
  alignas(kVectorBytes) std::array<std::uint8_t, kLargestWindow> word_at;
  alignas(kVectorBytes) std::array<std::uint16_t, kLargestWindow / 2> recipe_offsets;

  template <class Codec>
  HWY_INLINE void make(const std::uint8_t* tags, std::size_t first, std::size_t count) {
    const LanesOf<std::uint8_t> d8;
    const LanesOf<std::uint16_t> d16;
    const LanesOf<std::uint32_t> d;
    for (std::size_t i = first; i < count; i += kVectorBytes) {
      const auto fours = load_lengths(tags + i);
      const auto lengths = Add(fours, Set(d, 0x01010101));
      const auto starts = BitCast(d8, Mul(lengths, Set(d, 0x01010100)));
      const auto skipped =
          TableLookupBytes(LoadDup128(d8, kSkippedByTag<Codec>.data()), BitCast(d8, fours));
      Store(Add(starts, skipped), d8, &word_at[i]);
      Store(pair_offsets(BitCast(d16, lengths)), d16, &recipe_offsets[i / 2]);
    }
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
