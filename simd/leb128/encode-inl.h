// Encodes LEB128, in batches that simd/shared/encode-inl.h hands out.
#if defined(LEADBYTE_SIMD_LEB128_ENCODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEB128_ENCODE_INL_H_
#undef LEADBYTE_SIMD_LEB128_ENCODE_INL_H_
#else
#define LEADBYTE_SIMD_LEB128_ENCODE_INL_H_
#endif

#include "simd/base/blocks-inl.h"
#include "simd/leb128/septets-inl.h"
#include "simd/shared/encode-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
// Across the vector, a byte is kept if it is a lane's first, or the one before it goes on, and one
// compression drops the others:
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

template <Sign kSign>
struct LEB128Batches {
  static constexpr std::size_t kZeroLength = 1;

  template <class Lane>
  static HWY_INLINE bool holds(const Lane* /*in*/) {
    return true;
  }

  /// Takes the narrowest lanes that hold the batch's longest value.
  template <class Lane>
  static HWY_INLINE std::uint8_t* encode(const Lane* in, std::uint8_t* out) {
    const auto used = used_bits(in);
    if (all_below<14>(used)) {
      if (!kPermutesAcrossVector && all_below<7>(used)) return write_in<std::uint8_t>(in, out);
      return write_in<std::uint16_t>(in, out);
    }
    if (all_below<28>(used)) return write_in<std::uint32_t>(in, out);
#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
    if (std::min(portable::code_of<kSign>(in[0]), portable::code_of<kSign>(in[1])) < 0x80) {
      const auto codes = [in](std::size_t i) LEADBYTE_INLINE { return codes_at(in + i); };
      const auto as_it_is = [](ByteVector bytes) LEADBYTE_INLINE { return bytes; };
      const auto write = [in](std::size_t i, std::uint8_t* to) LEADBYTE_INLINE {
        return write_one(portable::code_of<kSign>(in[i]), to);
      };
      if (std::uint8_t* const end = write_sparse<Lane, 0x80>(codes, as_it_is, write, out))
        return end;
    }
#endif
    note_path(Path::encode_long, kEncodeBatch);
    const bool fits_lanes =
        kPermutesAcrossVector && sizeof(Lane) == 8 && all_below<8 * sizeof(Lane) - 8>(used);
    for (std::size_t i = 0; i < kEncodeBatch; i += kLanes<WordLanes>) {
      const auto code_at = [&](std::size_t lane)
                               LEADBYTE_INLINE { return portable::code_of<kSign>(in[i + lane]); };
      if constexpr (kPermutesAcrossVector && sizeof(Lane) == 8) {
        if (fits_lanes) {
          out = write_lanes(LanesOf<Lane>{}, codes_at(in + i), out);
          continue;
        }
      }
      out = write_long(wide_codes_at(in + i), code_at, out);
    }
    return out;
  }

  template <class Lane>
  static HWY_INLINE Words extra_bytes(const Lane* in) {
    auto extra = Zero(ByteLanes{});
    if (all_below<28>(used_bits(in))) {
      const LanesOf<std::uint32_t> d;
      HWY_UNROLL(2)
      for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
        const auto codes = narrow_codes_at<std::uint32_t>(in + i);
        const auto reaches = [&](std::uint32_t least) LEADBYTE_INLINE {
          return where_greater(d, codes, Set(d, least - 1));
        };
        extra = BitCast(
            ByteLanes{},
            Sub(BitCast(d, extra), Add(Add(reaches(1 << 7), reaches(1 << 14)), reaches(1 << 21))));
      }
      return SumsOf8(extra);
    }
    for (std::size_t i = 0; i < kEncodeBatch; i += kLanes<WordLanes>) {
      const auto codes = wide_codes_at(in + i);
      const auto marks = Add(hn::ShiftRight<7>(marks_of_codes(codes)), hn::ShiftRight<63>(codes));
      extra = Add(extra, BitCast(ByteLanes{}, marks));
    }
    return SumsOf8(extra);
  }

 private:
  template <class Lane>
  static HWY_INLINE hn::Vec<LanesOf<Lane>> codes_at(const Lane* in) {
    return to_code<kSign>(LanesOf<Lane>{}, LoadU(LanesOf<Lane>{}, in));
  }

  /// For codes that fit. They are made in 32-bit lanes, of which a vector has twice as many.
  template <class Narrow, class Lane>
  static HWY_INLINE hn::Vec<LanesOf<Narrow>> narrow_codes_at(const Lane* in) {
    return truncated<Narrow, std::uint32_t>(0, [in](std::size_t i) LEADBYTE_INLINE {
      return to_code<kSign>(LanesOf<std::uint32_t>{}, load_low_halves(in + i));
    });
  }

  template <class Lane>
  static HWY_INLINE Words wide_codes_at(const Lane* in) {
    if constexpr (sizeof(Lane) == 8 || kSign == Sign::none) {
      return to_code<kSign>(WordLanes{}, load_widened(WordLanes{}, in));
    } else {
      const auto values =
          load_widened(LanesOf<std::int64_t>{}, reinterpret_cast<const std::int32_t*>(in));
      return to_code<kSign>(WordLanes{}, BitCast(WordLanes{}, values));
    }
  }

  /// Has no bit above the highest of any code. v ^ 2v is as long as a zigzag code, and quicker to
  /// make.
  template <class Lane>
  static HWY_INLINE hn::Vec<LanesOf<Lane>> used_bits(const Lane* in) {
    const LanesOf<Lane> d;
    prefetch_batch(in);
    auto used = Zero(d);
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      const auto values = LoadU(d, in + i);
      used = Or(used, kSign == Sign::zigzag ? Xor(values, Add(values, values)) : values);
    }
    return used;
  }

  template <int kBits, class V>
  static HWY_INLINE bool all_below(V used) {
    return all_zero(hn::DFromV<V>{}, hn::ShiftRight<kBits>(used));
  }

  template <class Narrow, class Lane>
  static HWY_INLINE std::uint8_t* write_in(const Lane* in, std::uint8_t* out) {
    const LanesOf<Narrow> d;
    note_path(sizeof(Narrow) == 1 ? Path::encode_bytes : Path::encode_medium, kEncodeBatch);
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      if constexpr (sizeof(Narrow) != 1) {
        out = write_lanes(d, narrow_codes_at<Narrow>(in + i), out);
      } else if constexpr (!kPermutesAcrossVector) {
        StoreU(narrow_codes_at<Narrow>(in + i), d, out);
        out += Lanes(d);
      }
    }
    return out;
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
