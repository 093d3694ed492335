// Writes lanes of septets as LEB128.
#if defined(LEADBYTE_SIMD_LEB128_WRITE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_WRITE_INL_H_
#undef LEADBYTE_SIMD_LEB128_WRITE_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_WRITE_INL_H_
#endif

#include "simd/base/blocks-inl.h"
#include "simd/base/tables.h"
#include "simd/leb128/septets-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
// Across the vector, a byte is kept if it is a
// lane's first, or the one before it goes on, and one compression drops the others:
//
//   values   5             300           70000
//   bytes    05 00 00 00   AC 02 00 00   F0 A2 04 00
//   kept      x  .  .  .    x  x  .  .    x  x  x  .

/// Each value has a slot of kSlot bytes, whose last does not go on.
template <std::size_t kSlot>
HWY_INLINE std::uint8_t* write_slots(ByteVector slots, std::uint8_t* out) {
  constexpr std::uint64_t kFirsts = ~std::uint64_t{0} / ((std::uint64_t{1} << kSlot) - 1);
  const std::uint64_t keep = in_general_register(top_bits(ByteLanes{}, slots)) << 1 | kFirsts;
  StoreU(compress(slots, mask_from_bits(keep)), ByteLanes{}, out);
  return out + count_ones(keep);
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
#else
// Within blocks, the lengths of a block's values
// choose a shuffle that drops their unused bytes, and the top bits to set:
//
//   values     5             300           70000
//   septets     05 00 00 00   2C 02 00 00   70 22 04 00
//   shuffled   05 2C 02 70 22 04
//   marks      00 80 00 80 80 00

struct alignas(16) Spelling {
  Block shuffle{};
  Block marks{};
  std::size_t size = 0;

  constexpr void add(std::size_t source, std::size_t length) {
    for (std::size_t i = 0; i < length; ++i, ++size) {
      shuffle[size] = static_cast<std::uint8_t>(source + i);
      marks[size] = i + 1 < length ? 0x80 : 0;
    }
  }
};

/// For eight 16-bit lanes, bit i of the index is the i-th length less one. For four 32-bit lanes,
/// bits i and i + 4 are its low and high bit.
template <class Narrow>
inline constexpr auto kSpellings = [] {
  std::array<Spelling, 256> table{};
  for (std::size_t index = 0; index < table.size(); ++index) {
    for (std::size_t lane = 0; lane < kBlockBytes / sizeof(Narrow); ++lane) {
      const std::size_t high_bit = sizeof(Narrow) == 4 ? index >> (lane + 4) & 1 : 0;
      table[index].add(lane * sizeof(Narrow), 1 + (index >> lane & 1) + 2 * high_bit);
    }
  }
  return table;
}();

/// For one value, by its count of leading zeros.
inline constexpr auto kSpellingsOfOne = [] {
  std::array<Spelling, 64> table{};
  for (std::size_t zeros = 0; zeros < table.size(); ++zeros) table[zeros].add(0, (70 - zeros) / 7);
  return table;
}();

HWY_INLINE std::uint8_t* write_block(hn::Vec128<std::uint8_t> bytes, const Spelling& spelling,
                                     std::uint8_t* out) {
  const hn::Full128<std::uint8_t> d;
  StoreU(Or(bytes, Load(d, spelling.marks.data())), d, out);
  return out + spelling.size;
}

/// Writes a vector of codes whose septets fit their 16-bit or 32-bit lanes.
template <class D>
HWY_INLINE std::uint8_t* write_lanes(D d, hn::Vec<D> codes, std::uint8_t* out) {
  using Narrow = hn::TFromD<D>;
  const auto reaches = [&](std::size_t length) LEADBYTE_INLINE {
    return where_greater(d, codes, Set(d, static_cast<Narrow>(bits_below(7 * (length - 1)))));
  };
  std::uint64_t low_bits = 0;
  std::uint64_t high_bits = 0;
  if constexpr (sizeof(Narrow) == 2) {
    // Each block's eight masks go to its first bytes.
    static constexpr auto kEvenBytes =
        by_lane<std::uint8_t>([](std::size_t i) { return 2 * i % 16; });
    low_bits = top_bits(ByteLanes{},
                        TableLookupBytes(BitCast(ByteLanes{}, reaches(2)), load_table(kEvenBytes)));
  } else {
    low_bits = top_bits(d, Xor(Xor(reaches(2), reaches(3)), reaches(4)));
    high_bits = top_bits(d, reaches(3));
  }
  for_each_block(ByteLanes{}, BitCast(ByteLanes{}, split_into_septets(d, codes)),
                 [&](std::size_t i, hn::Vec128<std::uint8_t> septets) LEADBYTE_INLINE {
                   const std::size_t index =
                       sizeof(Narrow) == 2
                           ? low_bits >> 16 * i & 0xFF
                           : (low_bits >> 4 * i & 0x0F) | (high_bits << 4 >> 4 * i & 0xF0);
                   const Spelling& spelling = kSpellings<Narrow>[index];
                   const auto shuffle = Load(hn::Full128<std::uint8_t>{}, spelling.shuffle.data());
                   out = write_block(TableLookupBytes(septets, shuffle), spelling, out);
                 });
  return out;
}

/// Writes a vector of any codes, one to a store. `code_at(i)` is lane i.
template <class CodeAt>
HWY_INLINE std::uint8_t* write_long(Words codes, const CodeAt& code_at, std::uint8_t* out) {
  const WordLanes d;
  const auto low = split_into_septets(d, codes);
  const auto high = top_septets(d, codes);
  const auto evens = BitCast(ByteLanes{}, InterleaveLower(d, low, high));
  const auto odds = BitCast(ByteLanes{}, InterleaveUpper(d, low, high));
  const auto write = [&](std::size_t i, hn::Vec128<std::uint8_t> septets) LEADBYTE_INLINE {
    out = write_block(septets, kSpellingsOfOne[leading_zeros(code_at(i) | 1)], out);
  };
  write(0, first_block(evens));
  write(1, first_block(odds));
  if constexpr (!kIsOneBlock<WordLanes>) {
    write(2, last_block(evens));
    write(3, last_block(odds));
  }
  return out;
}

HWY_INLINE std::uint8_t* write_one(std::uint64_t code, std::uint8_t* out) {
  const hn::Full128<std::uint64_t> d;
  const auto septets =
      InterleaveLower(d, split_into_septets(d, Set(d, code)), top_septets(d, Set(d, code)));
  return write_block(BitCast(hn::Full128<std::uint8_t>{}, septets),
                     kSpellingsOfOne[leading_zeros(code | 1)], out);
}
#endif

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
