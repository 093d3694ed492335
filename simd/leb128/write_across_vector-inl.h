// Writes lanes of septets as LEB128, with lookups across the vector. A byte is kept if it is a
// lane's first, or the one before it goes on, and one compression drops the others:
//
//   values   5             300           70000
//   bytes    05 00 00 00   AC 02 00 00   F0 A2 04 00
//   kept      x  .  .  .    x  x  .  .    x  x  x  .
#if defined(LEADBYTE_SIMD_LEB128_WRITE_ACROSS_VECTOR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_WRITE_ACROSS_VECTOR_INL_H_
#undef LEADBYTE_SIMD_LEB128_WRITE_ACROSS_VECTOR_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_WRITE_ACROSS_VECTOR_INL_H_
#endif

#include "simd/leb128/septets-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Each value has a slot of kSlot bytes, whose last does not go on.
template <std::size_t kSlot>
HWY_INLINE std::uint8_t* write_slots(ByteVector slots, std::uint8_t* out) {
  constexpr std::uint64_t kFirsts = ~std::uint64_t{0} / ((std::uint64_t{1} << kSlot) - 1);
  const std::uint64_t keep = in_general_register(top_bits(ByteLanes{}, slots)) << 1 | kFirsts;
  StoreU(compress(slots, mask_from_bits(keep)), ByteLanes{}, out);
  return out + hwy::PopCount(keep);
}

/// Writes a vector of codes whose septets fit their lanes.
template <class D>
HWY_INLINE std::uint8_t* write_lanes(D d, hn::Vec<D> codes, std::uint8_t* out) {
  const auto septets = split_into_septets(d, codes);
  return write_slots<sizeof(hn::TFromD<D>)>(BitCast(ByteLanes{}, Or(septets, marks_of(d, septets))),
                                            out);
}

/// Writes a vector of any codes, from slots of 16 bytes.
template <class CodeAt>
HWY_INLINE std::uint8_t* write_long(Words codes, const CodeAt& /*code_at*/, std::uint8_t* out) {
  const WordLanes d;
  const auto low = BitCast(ByteLanes{}, Or(split_into_septets(d, codes), marks_of_codes(codes)));
  const auto top = top_septets(d, codes);
  // Bit 63 is both the tenth septet and the ninth byte's mark.
  const auto high = BitCast(ByteLanes{}, OrAnd(top, hn::ShiftRight<1>(top), Set(d, 0x80)));
  static constexpr auto kFirstFour = by_lane<std::uint8_t>(
      [](std::size_t i) { return i / 8 % 2 * kVectorBytes + i / 16 * 8 + i % 8; });
  const auto sources = load_table(kFirstFour);
  out = write_slots<16>(permute(low, high, sources), out);
  return write_slots<16>(permute(low, high, Add(sources, Set(ByteLanes{}, 32))), out);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
