// Encodes a batch with permutes across the vector. Each value's bytes are reversed into the end of
// a slot of fixed size, and one compression drops the unused bytes of all slots. With slots of
// four:
//
//   values       5             300           70000            Varlen
//   raw          00000005      000080AC      00C0D0F0
//   slots        00 00 00 05   00 00 80 AC   00 C0 D0 F0
//   kept          .  .  .  x    .  .  x  x    .  x  x  x      by each value's length
//   compressed   05 80 AC C0 D0 F0
#if defined(LEADBYTE_SIMD_ENCODE_ACROSS_VECTOR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ENCODE_ACROSS_VECTOR_INL_H_
#undef LEADBYTE_SIMD_ENCODE_ACROSS_VECTOR_INL_H_
#else
#define LEADBYTE_SIMD_ENCODE_ACROSS_VECTOR_INL_H_
#endif

#include "simd/encode/ranks-inl.h"
#include "simd/formats/base36-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The constants of each form, by its length less one.
template <class Codec, class Lane>
struct SpellingByTag {
  /// Makes a code the last eight bytes of its encoding, or FlexDelta's digits those of its own.
  alignas(64) std::array<Lane, 16> addends{};
  alignas(64) std::array<Lane, 16> spans{};
  alignas(64) std::array<Lane, 16> least{};

  constexpr SpellingByTag() {
    using Layout = LayoutOf<Codec>;
    for (std::size_t length = 1; length <= Layout::kMaxLength; ++length) {
      const Form& form = kForms<Codec>[length];
      std::uint64_t addend = 0 - form.addend;
      if (length == 8) addend += std::uint64_t{encoding_of<Layout>(Layout::least(8))[0]} << 56;
      if constexpr (kIsText<Codec>) addend = Codec::first_digit(length) << 8 * (length - 1);
      addends[length - 1] = static_cast<Lane>(addend);
      spans[length - 1] = static_cast<Lane>(form.span);
      least[length - 1] = static_cast<Lane>(Layout::least(length));
    }
  }
};

template <class Codec, class Lane>
inline constexpr SpellingByTag<typename Traits<Codec>::Code, Lane> kSpellingByTag;

/// The length less one of each rank.
template <class Layout>
HWY_INLINE Words tags_of(Words ranks) {
  const WordTag d;
  const auto zeros = BitCast(ByteTag{}, leading_zeros(Or(ranks, Set(d, 1))));
  const auto is_low_byte = mask_from_bits(0x0101010101010101);
  const auto tags_from = [&](const std::array<std::uint8_t, 64>& lengths) HWY_ATTR {
    const auto tags = Sub(load_table(lengths), Set(ByteTag{}, 1));
    return BitCast(d, IfThenElseZero(is_low_byte, permute(tags, zeros)));
  };
  const auto longer = tags_from(kLengthsByLeadingZeros<Layout>.longer);
  const auto least = look_up(kSpellingByTag<Layout, std::uint64_t>.least.data(), longer);
  return IfThenElse(Lt(ranks, least), tags_from(kLengthsByLeadingZeros<Layout>.shorter), longer);
}

/// The last bytes of each code's encoding, as one big-endian number.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> raw_of(D d, hn::Vec<D> codes, hn::Vec<D> tags) {
  const auto& spelling = kSpellingByTag<Codec, hn::TFromD<D>>;
  const auto addend = look_up(spelling.addends.data(), tags);
  if constexpr (kIsText<Codec>) {
    const auto digits = BitCast(ByteTag{}, Add(split_into_digits(d, codes), addend));
    return BitCast(d, characters_of(ByteTag{}, digits));
  } else if constexpr (kIsTwosComplement<Codec>) {
    const auto negative = where_negative(d, codes);
    return Sub(Add(Add(codes, addend), negative),
               Xor(look_up(spelling.spans.data(), tags), negative));
  } else {
    return Add(codes, addend);
  }
}

/// Writes as many values as there are slots in a vector, from lane kFirst on.
template <class Layout, std::size_t kSlot, std::size_t kFirst, class V>
HWY_INLINE std::uint8_t* write_slots(V raw, V tags, std::uint8_t* out) {
  const ByteTag d;
  constexpr std::size_t kLane = sizeof(hn::TFromV<V>);
  // A byte's place is how far it lies before the last of its slot.
  static constexpr auto kPlaces = by_lane<std::uint8_t>([](std::size_t i) { return ~i % kSlot; });
  static constexpr auto kLaneStarts =
      by_lane<std::uint8_t>([](std::size_t i) { return (kFirst + i / kSlot) * kLane; });
  const auto places = load_table(kPlaces);
  const auto lane_starts = load_table(kLaneStarts);
  auto slots = permute(BitCast(d, raw), Add(lane_starts, places));
  if constexpr (kSlot > kLane) {
    // Only the longest form has bytes before its last eight, and they are the same in every value.
    static constexpr auto kHeaders = by_lane<std::uint8_t>([](std::size_t i) {
      const Encoding longest = encoding_of<Layout>(Layout::least(Layout::kMaxLength));
      return ~i % kSlot < Layout::kMaxLength ? longest[Layout::kMaxLength - 1 - ~i % kSlot] : 0;
    });
    slots = IfThenElse(Lt(places, Set(d, kLane)), slots, load_table(kHeaders));
  }
  const auto is_kept = Gt(Add(permute(BitCast(d, tags), lane_starts), Set(d, 1)), places);
  StoreU(compress(slots, is_kept), d, out);
  return out + CountTrue(d, is_kept);
}

template <class Codec, std::size_t kSlot, class Lane>
HWY_INLINE std::uint8_t* encode_long(const Lane* in, std::uint8_t* out) {
  using Layout = LayoutOf<Codec>;
  const WordTag d;
  for_each_wide_code<Codec>(in, [&](Words codes) HWY_ATTR {
    const auto tags = tags_of<Layout>(rank_of<Codec>(d, codes));
    const auto raw = raw_of<Codec>(d, codes, tags);
    out = write_slots<Layout, kSlot, 0>(raw, tags, out);
    if constexpr (kSlot == 16) out = write_slots<Layout, kSlot, 4>(raw, tags, out);
  });
  return out;
}

/// Returns where the batch ends, and may write a vector past that.
template <class Codec, class Lane>
HWY_INLINE std::uint8_t* encode_batch(const Lane* in, std::uint8_t* out) {
  if constexpr (!kIsText<Codec>) {
    const UsedBits<Codec, Lane> used{in};
    if (used.template all_within<kLongestInQuad>()) {
      const Tag<std::uint32_t> d;
      HWY_UNROLL(2)
      for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
        const auto codes = to_code<Codec>(d, load_low_halves(in + i));
        const auto tags = extra_bytes<LayoutOf<Codec>, kLongestInQuad>(d, rank_of<Codec>(d, codes));
        out = write_slots<LayoutOf<Codec>, 4, 0>(raw_of<Codec>(d, codes, tags), tags, out);
      }
      return out;
    }
    if constexpr (sizeof(Lane) == 8) {
      if (!used.template all_within<8>()) return encode_long<Codec, 16>(in, out);
    }
  }
  return encode_long<Codec, 8>(in, out);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
