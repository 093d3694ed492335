// Encodes a batch with lookups within 16-byte blocks, from tables of shuffles.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_ENCODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_ENCODE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_ENCODE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_ENCODE_INL_H_
#endif

#include "simd/base/blocks-inl.h"
#include "simd/lead_byte/codes-inl.h"
#include "simd/lead_byte/in_block/encode_tables.h"
#include "simd/lead_byte/portable.h"
#include "simd/shared/encode-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Writes the code in the low lane of `code`, and returns where it ends.
template <class Codec>
HWY_INLINE std::uint8_t* spell(hn::Vec128<std::uint64_t> code, const SpellRecipe& recipe,
                               std::uint8_t* out) {
  const hn::Full128<std::uint8_t> d;
  auto raw = BitCast(d, Add(code, Load(hn::Full128<std::uint64_t>{}, recipe.addend.data())));
  if constexpr (kIsText<Codec>) raw = characters_of(d, raw);
  StoreU(TableLookupBytes(raw, Load(d, recipe.shuffle.data())), d, out);
  return out + recipe.length;
}

template <class Codec, class Lane>
HWY_INLINE std::size_t length_of_value(Lane value) {
  const std::uint64_t magnitude =
      portable::magnitude_of<Codec>(portable::code_of<Traits<Codec>::kSign>(value));
  return length_of<LayoutOf<Codec>>(magnitude, leading_zeros(magnitude | 1));
}

/// Writes one value. Counting its leading zeros finds the recipe sooner than the eight comparisons
/// of 64-bit lanes would.
template <class Codec, class Lane>
HWY_INLINE std::uint8_t* spell_value(const Lane* in, std::size_t i, std::uint8_t* out) {
  constexpr Sign kSign = Traits<Codec>::kSign;
  const std::uint64_t code = portable::code_of<kSign>(in[i]);
  const std::size_t sign = kIsTwosComplement<Codec> ? code >> 63 : 0;
  const std::size_t index = 2 * (length_of_value<Codec>(in[i]) - 1) + sign;
  const SpellRecipe& recipe = kSpellRecipes<Codec, std::uint64_t>[index];
  // A value that is its own code is loaded again. GCC would rather pass it through the stack.
  if constexpr (sizeof(Lane) == 8 && kSign != Sign::zigzag)
    return spell<Codec>(load_low_lane(opaque_pointer(in) + i), recipe, out);
  return spell<Codec>(load_low_lane(&code), recipe, out);
}

/// Writes a batch of values of any length, and returns where they end.
template <class Codec, class Lane>
HWY_INLINE std::uint8_t* spell_each(const Lane* in, std::uint8_t* out) {
  note_path(Path::encode_long, kEncodeBatch);
  if constexpr (sizeof(Lane) == 8 && !kIsText<Codec>) {
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kEncodeBatch; ++i) out = spell_value<Codec>(in, i, out);
  } else {
    const LanesOf<Lane> d;
    alignas(kVectorBytes) std::array<Lane, kEncodeBatch> codes;
    alignas(kVectorBytes) std::array<Lane, kEncodeBatch> offsets;
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      auto code = to_code<Traits<Codec>::kSign>(d, LoadU(d, in + i));
      auto offset = hn::ShiftLeft<7>(extra_bytes<LayoutOf<Codec>>(d, magnitude_of<Codec>(d, code)));
      static_assert(sizeof(SpellRecipe) == 64);
      if constexpr (kIsTwosComplement<Codec>) {
        offset = OrAnd(offset, where_negative(d, code), Set(d, 64));
      }
      if constexpr (kIsText<Codec>) code = split_into_digits(d, code);
      Store(code, d, codes.data() + i);
      Store(offset, d, offsets.data() + i);
    }
    keep_in_memory(codes);
    keep_in_memory(offsets);
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kEncodeBatch; ++i) {
      out = spell<Codec>(load_low_lane(&codes[i]),
                         recipe_at(kSpellRecipes<Codec, Lane>, offsets[i]), out);
    }
  }
  return out;
}

/// Writes a batch of one-byte values with a few long ones among them, or returns null.
template <class Codec, class Lane>
HWY_INLINE std::uint8_t* spell_sparse(const Lane* in, std::uint8_t* out) {
  constexpr Sign kSign = Traits<Codec>::kSign;
  const auto magnitudes = [in](std::size_t i) LEADBYTE_INLINE {
    const auto values = LoadU(LanesOf<Lane>{}, in + i);
    return kSign == Sign::none ? values : zigzag(LanesOf<Lane>{}, values);
  };
  const auto to_byte = [](ByteVector magnitude) LEADBYTE_INLINE {
    const ByteLanes d;
    return kSign == Sign::twos_complement ? And(unzigzag(d, magnitude), Set(d, 0x7F)) : magnitude;
  };
  const auto write_long = [in](std::size_t i, std::uint8_t* to)
                              LEADBYTE_INLINE { return spell_value<Codec>(in, i, to); };
  return write_sparse<Lane, kFirstLead<LayoutOf<Codec>, 2>>(magnitudes, to_byte, write_long, out);
}

/// Writes a batch whose values all take one length, as timestamps do, with half the stores of
/// spell_each. Returns where they end, or null for any other batch.
template <class Codec>
HWY_INLINE std::uint8_t* spell_run(const std::uint64_t* in, std::uint8_t* out) {
  const WordLanes d;
  const LanesOf<std::uint8_t> d8;
  const std::size_t extra = length_of_value<Codec>(in[0]) - 1;
  // One branch for all three tests, which mixed lengths then seldom take.
  const std::size_t differences = (length_of_value<Codec>(in[kEncodeBatch / 2]) ^ (extra + 1)) |
                                  (length_of_value<Codec>(in[kEncodeBatch - 1]) ^ (extra + 1));
  if ((differences | std::size_t{extra >= kLongestInPair}) != 0) return nullptr;
  const RunRecipe& recipe = kSpellRunRecipes<LayoutOf<Codec>>[extra];
  const SpellRecipe* const by_sign = &kSpellRecipes<Codec, std::uint64_t>[2 * extra];
  const auto shuffle = LoadDup128(d8, recipe.shuffle.data());
  const auto least = Set(d, recipe.least);
  const auto span = Set(d, recipe.span);
  const auto positive_addend = Set(d, by_sign[0].addend[0]);
  const auto negative_addend = Set(d, by_sign[1].addend[0]);
  auto outside = Zero(d);
  for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
    const auto code = to_code<Traits<Codec>::kSign>(d, LoadU(d, in + i));
    const auto past_least = Sub(magnitude_of<Codec>(d, code), least);
    outside = Or3(outside, past_least, Sub(span, past_least));
    const auto addend = kIsTwosComplement<Codec> ? IfVecThenElse(where_negative(d, code),
                                                                 negative_addend, positive_addend)
                                                 : positive_addend;
    for_each_block(d8, TableLookupBytes(BitCast(d8, Add(code, addend)), shuffle),
                   [&](std::size_t, hn::Vec128<std::uint8_t> pair) LEADBYTE_INLINE {
                     StoreU(pair, hn::Full128<std::uint8_t>{}, out);
                     out += 2 * (extra + 1);
                   });
  }
  if (any_top_bit(d, outside)) return nullptr;
  note_path(Path::encode_run, kEncodeBatch);
  return out;
}

/// Writes a block of codes with one store.
template <class Codec, class Lane>
HWY_INLINE std::uint8_t* pack_block(hn::Vec128<Lane> codes, const PackRecipe<Lane>& recipe,
                                    std::uint8_t* out) {
  const hn::Full128<Lane> d;
  const hn::Full128<std::uint8_t> d8;
  auto raw = Sub(codes, Load(d, recipe.addend.data()));
  if constexpr (kIsTwosComplement<Codec>) {
    const auto negative = where_negative(d, codes);
    raw = Sub(Add(raw, negative), Xor(Load(d, recipe.span.data()), negative));
  }
  StoreU(TableLookupBytes(BitCast(d8, raw), Load(d8, recipe.shuffle.data())), d8, out);
  return out + recipe.size;
}

/// Writes a batch of values of up to seven bytes, two to a store, and returns where they end.
template <class Codec>
HWY_INLINE std::uint8_t* pack_pairs(const std::uint64_t* in, std::uint8_t* out) {
  const WordLanes d;
  alignas(kVectorBytes) std::array<std::uint64_t, kEncodeBatch> codes;
  alignas(kVectorBytes) std::array<std::uint64_t, kEncodeBatch> offsets;
  for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
    const auto code = to_code<Traits<Codec>::kSign>(d, LoadU(d, in + i));
    const auto magnitude = magnitude_of<Codec>(d, code);
    auto extra = Zero(d);
    // The sign of a difference compares, since not every target can compare 64-bit lanes.
    HWY_UNROLL(8)
    for (std::size_t length = 2; length <= kLongestInPair; ++length)
      extra = Add(extra,
                  hn::ShiftRight<63>(Sub(Set(d, LayoutOf<Codec>::least(length) - 1), magnitude)));
    static_assert(sizeof(PackRecipe<std::uint64_t>) == 64);
    Store(code, d, &codes[i]);
    Store(hn::ShiftLeft<6>(extra), d, &offsets[i]);
  }
  keep_in_memory(codes);
  keep_in_memory(offsets);
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < kEncodeBatch; i += 2) {
    const auto& recipe =
        recipe_at(kPackPairRecipes<kForms<Codec>>, offsets[i] + 8 * offsets[i + 1]);
    out = pack_block<Codec>(Load(hn::Full128<std::uint64_t>{}, &codes[i]), recipe, out);
  }
  note_path(Path::encode_pairs, kEncodeBatch);
  return out;
}

/// All ones for each code of up to four bytes that takes at least `length` bytes.
template <class Codec>
HWY_INLINE hn::Vec<LanesOf<std::uint32_t>> where_reaches(hn::Vec<LanesOf<std::uint32_t>> codes,
                                                         std::size_t length) {
  const LanesOf<std::uint32_t> d;
  const auto below = static_cast<std::uint32_t>(LayoutOf<Codec>::least(length) - 1);
  return where_greater(d, magnitude_of<Codec>(d, codes), Set(d, below));
}

/// Writes one vector of codes that take at most four bytes.
template <class Codec>
HWY_INLINE std::uint8_t* pack_quads(hn::Vec<LanesOf<std::uint32_t>> codes, std::uint8_t* out) {
  const LanesOf<std::uint32_t> d;
  const auto reaches = [&](std::size_t length)
                           LEADBYTE_INLINE { return where_reaches<Codec>(codes, length); };
  const std::uint64_t low_bits = top_bits(d, Xor(Xor(reaches(2), reaches(3)), reaches(4)));
  const std::uint64_t high_bits = top_bits(d, reaches(3));
  for_each_block(d, codes, [&](std::size_t i, hn::Vec128<std::uint32_t> quad) LEADBYTE_INLINE {
    const std::size_t index = (low_bits >> 4 * i & 0x0F) | (high_bits << 4 >> 4 * i & 0xF0);
    out = pack_block<Codec>(quad, kPackRecipes<kMediumForms<Codec>>[index], out);
  });
  return out;
}

/// Writes a batch of values that take at most four bytes, and returns where they end.
template <class Codec, class Lane>
HWY_INLINE std::uint8_t* pack_medium(const Lane* in, std::uint8_t* out) {
  const LanesOf<std::uint32_t> d;
  alignas(kVectorBytes) std::array<std::uint32_t, kEncodeBatch> codes;
  auto longer_than_one = Zero(d);
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
    const auto code = to_code<Traits<Codec>::kSign>(d, load_low_halves(in + i));
    longer_than_one = Or(longer_than_one, where_reaches<Codec>(code, 2));
    Store(code, d, codes.data() + i);
  }
  if (!any_top_bit(d, longer_than_one)) {
    const hn::Rebind<std::uint8_t, decltype(d)> d8;
    const auto payload = Set(d8, kIsTwosComplement<Codec> ? 0x7F : 0xFF);
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      StoreU(And(TruncateTo(d8, Load(d, codes.data() + i)), payload), d8, out + i);
    }
    out += kEncodeBatch;
    note_path(Path::encode_bytes, kEncodeBatch);
  } else {
    note_path(Path::encode_medium, kEncodeBatch);
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      out = pack_quads<Codec>(Load(d, codes.data() + i), out);
    }
  }
  return out;
}

/// The length less one of each magnitude.
template <class Layout>
HWY_INLINE Words tags_of(Words magnitudes) {
  return with_ten_for_nine<Layout>(extra_bytes<Layout>(WordLanes{}, magnitudes));
}

template <class Codec>
struct BatchEncoder {
  /// Returns where the batch ends, and may write a vector past that.
  template <class Lane>
  static HWY_INLINE std::uint8_t* encode(const Lane* in, std::uint8_t* out) {
    prefetch_batch(in);
    if constexpr (kIsText<Codec>) {
      const WordLanes d;
      alignas(kVectorBytes) std::array<std::uint64_t, kEncodeBatch> wide;
      for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
        Store(load_widened(d, in + i), d, wide.data() + i);
      }
      return spell_each<Codec>(wide.data(), out);
    } else {
      const UsedBits<Codec, Lane> used{in};
      if (used.template all_within<kLongestMedium>()) return pack_medium<Codec>(in, out);
      if (std::min(length_of_value<Codec>(in[0]), length_of_value<Codec>(in[1])) == 1) {
        if (std::uint8_t* const end = spell_sparse<Codec>(in, out)) return end;
      } else if constexpr (sizeof(Lane) == 8) {
        if (std::uint8_t* const end = spell_run<Codec>(in, out)) return end;
      }
      if constexpr (sizeof(Lane) == 8) {
        if (used.template all_within<kLongestInPair>()) return pack_pairs<Codec>(in, out);
      }
      return spell_each<Codec>(in, out);
    }
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
