// Encodes a batch with permutes across the vector. Each value's bytes are reversed into the end of
// a slot of fixed size, and one compression drops the unused bytes of all slots. With slots of
// four:
//
//   values       5             300           70000            Varlen
//   raw          00000005      000080AC      00C0D0F0
//   slots        00 00 00 05   00 00 80 AC   00 C0 D0 F0
//   kept          .  .  .  x    .  .  x  x    .  x  x  x      by each value's length
//   compressed   05 80 AC C0 D0 F0
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_ENCODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_ENCODE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_ENCODE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_ENCODE_INL_H_
#endif

#include "simd/lead_byte/codes-inl.h"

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
  /// How many magnitudes have the length, which is none if the format lacks it.
  alignas(64) std::array<Lane, 16> counts{};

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
      counts[length - 1] = static_cast<Lane>(greatest<Layout>(length) + 1 - Layout::least(length));
    }
  }
};

template <class Codec, class Lane>
inline constexpr SpellingByTag<Codec, Lane> kSpellingByTag;

/// The length less one of each magnitude.
template <class Layout>
HWY_INLINE Words tags_of(Words magnitudes) {
  const WordLanes d;
  const auto zeros = BitCast(ByteLanes{}, leading_zeros(Or(magnitudes, Set(d, 1))));
  const auto longer =
      And(BitCast(d, permute(load_table(kExtraByLeadingZeros<Layout>), zeros)), Set(d, 0xFF));
  const auto least = look_up(kSpellingByTag<Layout, std::uint64_t>.least.data(), longer);
  return with_ten_for_nine<Layout>(
      IfThenElse(Lt(magnitudes, least), Sub(longer, Set(d, 1)), longer));
}

/// The last bytes of each code's encoding, as one big-endian number.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> raw_of(D d, hn::Vec<D> codes, hn::Vec<D> addend, hn::Vec<D> span) {
  if constexpr (kIsText<Codec>) {
    const auto digits = BitCast(ByteLanes{}, Add(split_into_digits(d, codes), addend));
    return BitCast(d, characters_of(ByteLanes{}, digits));
  } else if constexpr (kIsTwosComplement<Codec>) {
    const auto negative = where_negative(d, codes);
    return Sub(Add(Add(codes, addend), negative), Xor(span, negative));
  } else {
    return Add(codes, addend);
  }
}

/// Which byte of a vector of raw numbers goes to each byte of the slots, from value kFirst on.
template <std::size_t kSlot, std::size_t kLane, std::size_t kFirst>
alignas(64) inline constexpr auto kSlotSources = by_lane<std::uint8_t>([](std::size_t i) {
  return (kFirst + i / kSlot) * kLane + ~i % kSlot;
});

/// Writes the bytes of `slots` that `keep` names, and returns where they end.
HWY_INLINE std::uint8_t* write_kept(ByteVector slots, ByteMask keep, std::uint8_t* out) {
  StoreU(compress(slots, keep), ByteLanes{}, out);
  return out + CountTrue(ByteLanes{}, keep);
}

/// Writes 16 codes of up to four bytes. Each length that a magnitude reaches overrides the one
/// before.
template <class Codec>
HWY_INLINE std::uint8_t* write_medium(HalfWords codes, std::uint8_t* out) {
  const LanesOf<std::uint32_t> d;
  const auto& spelling = kSpellingByTag<Codec, std::uint32_t>;
  const auto magnitudes = magnitude_of<Codec>(d, codes);
  auto raw = Zero(d);
  auto kept = Zero(d);
  HWY_UNROLL(4)
  for (std::size_t tag = 0; tag < kLongestMedium; ++tag) {
    const auto in_form =
        raw_of<Codec>(d, codes, Set(d, spelling.addends[tag]), Set(d, spelling.spans[tag]));
    const auto last_bytes = Set(d, 0x80808080 << 8 * (kLongestMedium - 1 - tag));
    const auto reaches = Gt(magnitudes, Set(d, spelling.least[tag] - 1));
    raw = tag == 0 ? in_form : IfThenElse(reaches, in_form, raw);
    kept = tag == 0 ? last_bytes : IfThenElse(reaches, last_bytes, kept);
  }
  const auto slots = permute(BitCast(ByteLanes{}, raw), load_table(kSlotSources<4, 4, 0>));
  return write_kept(slots, MaskFromVec(BitCast(ByteLanes{}, kept)), out);
}

/// Fills 16-byte slots from four raw numbers. Only the longest form has bytes before its last
/// eight, and they are the same in every value.
template <class Layout, std::size_t kFirst>
HWY_INLINE ByteVector with_headers(Words raw) {
  static constexpr auto kHeaders = by_lane<std::uint8_t>([](std::size_t i) {
    const Encoding longest = encoding_of<Layout>(Layout::least(Layout::kMaxLength));
    return ~i % 16 < Layout::kMaxLength ? longest[Layout::kMaxLength - 1 - ~i % 16] : 0;
  });
  const auto slots = permute(BitCast(ByteLanes{}, raw), load_table(kSlotSources<16, 8, kFirst>));
  return IfThenElse(mask_from_bits(0xFF00FF00FF00FF00), slots, load_table(kHeaders));
}

/// Which bytes of the slots to keep, from value kFirst on.
template <std::size_t kSlot, std::size_t kFirst>
HWY_INLINE ByteMask kept_bytes(Words tags) {
  const LanesOf<std::int8_t> d;
  static constexpr auto kOwners =
      by_lane<std::uint8_t>([](std::size_t i) { return (kFirst + i / kSlot) * 8; });
  static constexpr auto kTagsWithout =
      by_lane<std::int8_t>([](std::size_t i) { return ~i % kSlot - 1; });
  const auto slot_tags = BitCast(d, permute(BitCast(ByteLanes{}, tags), load_table(kOwners)));
  return RebindMask(ByteLanes{}, Gt(slot_tags, load_table(kTagsWithout)));
}

/// Writes a batch of values of up to kSlot bytes.
template <class Codec, std::size_t kSlot, class Lane>
HWY_INLINE std::uint8_t* encode_long(const Lane* in, std::uint8_t* out) {
  using Layout = LayoutOf<Codec>;
  const WordLanes d;
  const auto& spelling = kSpellingByTag<Codec, std::uint64_t>;
  for_each_wide_code<Codec>(in, [&](Words codes) LEADBYTE_INLINE {
    const auto tags = tags_of<Layout>(magnitude_of<Codec>(d, codes));
    const auto raw = raw_of<Codec>(d, codes, look_up(spelling.addends.data(), tags),
                                   look_up(spelling.spans.data(), tags));
    if constexpr (kSlot == 8) {
      const auto slots = permute(BitCast(ByteLanes{}, raw), load_table(kSlotSources<8, 8, 0>));
      out = write_kept(slots, kept_bytes<8, 0>(tags), out);
    } else {
      out = write_kept(with_headers<Layout, 0>(raw), kept_bytes<16, 0>(tags), out);
      out = write_kept(with_headers<Layout, 4>(raw), kept_bytes<16, 4>(tags), out);
    }
  });
  return out;
}

/// By length, the bytes of eight values that all have it: each from a vector of their raw numbers,
/// or from 64 up, from the form's least encoding.
alignas(64) inline constexpr auto kRunSpellings = by_length([](std::size_t length) {
  std::array<std::uint8_t, 2 * kVectorBytes> sources{};
  for (std::size_t i = 0; i < 8 * length; ++i) {
    const std::size_t place = length - 1 - i % length;
    sources[i] =
        static_cast<std::uint8_t>(place < 8 ? i / length * 8 + place : kVectorBytes + i % length);
  }
  return sources;
});

/// Writes a batch whose values all take `length` bytes, and needs no compression. False for any
/// other.
template <class Codec, class Lane>
HWY_INLINE bool encode_run(const Lane* in, std::size_t length, std::uint8_t* out) {
  using Layout = LayoutOf<Codec>;
  const WordLanes d;
  const ByteLanes d8;
  const auto& spelling = kSpellingByTag<Codec, std::uint64_t>;
  const auto least = Set(d, spelling.least[length - 1]);
  const auto addend = Set(d, spelling.addends[length - 1]);
  const auto span = Set(d, spelling.spans[length - 1]);
  std::uint16_t header = 0;
  std::memcpy(&header, kLeastEncodings<Layout>[length].data(), sizeof header);
  const auto headers = BitCast(d8, Set(LanesOf<std::uint16_t>{}, header));
  auto furthest = Zero(d);
  for_each_wide_code<Codec>(in, [&](Words codes) LEADBYTE_INLINE {
    furthest = Max(furthest, Sub(magnitude_of<Codec>(d, codes), least));
    const auto raw = BitCast(d8, raw_of<Codec>(d, codes, addend, span));
    const auto bytes_from = [&](std::size_t at) LEADBYTE_INLINE {
      return permute(raw, headers, Load(d8, &kRunSpellings[length][at]));
    };
    // The narrower the store, the less the next one overlaps it.
    if (length <= 2) {
      store_block(bytes_from(0), out);
    } else {
      StoreU(bytes_from(0), d8, out);
      if (length > 8) store_block(bytes_from(kVectorBytes), out + kVectorBytes);
    }
    out += 8 * length;
  });
  return AllTrue(d, Lt(furthest, Set(d, spelling.counts[length - 1])));
}

template <class Codec>
class BatchEncoder {
 public:
  /// Returns where the batch ends, and may write a vector past that.
  template <class Lane>
  HWY_INLINE std::uint8_t* encode(const Lane* in, std::uint8_t* out) {
    if constexpr (kIsText<Codec>) {
      return encode_long<Codec, 8>(in, out);
    } else {
      prefetch_batch(in);
      if (expects_run_ && encode_run<Codec>(in, last_size_ / kEncodeBatch, out)) {
        note_path(Path::encode_run, kEncodeBatch);
        return out + last_size_;
      }
      std::uint8_t* const end = encode_mixed(in, out);
      const auto size = static_cast<std::size_t>(end - out);
      // After two batches that could be one run, the next is likely to go on with it.
      expects_run_ = ((size ^ last_size_) | size % kEncodeBatch) == 0;
      last_size_ = size;
      return end;
    }
  }

 private:
  template <class Lane>
  static HWY_INLINE std::uint8_t* encode_mixed(const Lane* in, std::uint8_t* out) {
    const UsedBits<Codec, Lane> used{in};
    if (used.template all_within<kLongestMedium>()) {
      const LanesOf<std::uint32_t> d;
      HWY_UNROLL(2)
      for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
        out = write_medium<Codec>(to_code<Traits<Codec>::kSign>(d, load_low_halves(in + i)), out);
      }
      note_path(Path::encode_medium, kEncodeBatch);
      return out;
    }
    note_path(Path::encode_long, kEncodeBatch);
    if constexpr (sizeof(Lane) == 8) {
      if (!used.template all_within<8>()) return encode_long<Codec, 16>(in, out);
    }
    return encode_long<Codec, 8>(in, out);
  }

  std::size_t last_size_ = 0;
  bool expects_run_ = false;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
