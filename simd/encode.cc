// The encoding kernels of all integer formats.
#include "simd/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/encode.cc"
#include <hwy/foreach_target.h>

#include <bit>
#include <limits>

#include "simd/base36-inl.h"
#include "simd/encode_tables.h"
#include "simd/kernels.h"
#include "simd/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// The values that take the quad path or the general one together.
constexpr std::size_t kBatch = 32;
constexpr std::size_t kBatchRoom = kBatch * kLongest + kBlockBytes;

/// The infinity and zigzag steps.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> to_code(D d, hn::Vec<D> value) {
  using Lane = hn::TFromD<D>;
  if constexpr (Traits<Codec>::kSign == Sign::zigzag) {
    return Xor(Add(value, value), where_negative(d, value));
  } else if constexpr (Traits<Codec>::kInfinities != 0) {
    // Complementing the negative values makes both sides alike, down to the infinities.
    constexpr Lane kInfinite =
        std::numeric_limits<Lane>::max() >> (kIsTwosComplement<Codec> ? 1 : 0);
    const auto negative = kIsTwosComplement<Codec> ? where_negative(d, value) : Zero(d);
    const auto distance = Xor(value, negative);
    const auto finite =
        Sub(distance, VecFromMask(d, Gt(distance, Set(d, Codec::kInfinityCode - 1))));
    return Xor(IfThenElse(Eq(distance, Set(d, kInfinite)), Set(d, Codec::kInfinityCode), finite),
               negative);
  } else {
    return value;
  }
}

/// The number whose length in the unsigned layout is the code's length.
template <class Codec, class D>
HWY_INLINE hn::Vec<D> rank_of(D d, hn::Vec<D> code) {
  return kIsTwosComplement<Codec> ? Xor(Add(code, code), where_negative(d, code)) : code;
}

/// How many lengths the rank has outgrown. One that the format lacks counts with the next.
template <class Layout, class D>
HWY_INLINE hn::Vec<D> extra_bytes(D d, hn::Vec<D> rank) {
  using Lane = hn::TFromD<D>;
  auto extra = Zero(d);
  constexpr std::size_t kLastLength = std::min<std::size_t>(Layout::kMaxLength, 9);
  HWY_UNROLL(8)
  for (std::size_t length = 2; length <= kLastLength; ++length) {
    const std::uint64_t least = Layout::least(length);
    if (least > std::numeric_limits<Lane>::max()) continue;
    const auto reached =
        least == 0 ? Not(Zero(d)) : VecFromMask(d, Gt(rank, Set(d, static_cast<Lane>(least - 1))));
    extra = Sub(extra, reached);
  }
  return extra;
}

/// Writes a batch of values of any length, and returns where they end.
template <class Codec, class Lane>
HWY_INLINE std::uint8_t* spell_each(const Lane* in, std::uint8_t* out) {
  const Tag<Lane> d;
  alignas(kVectorBytes) std::array<Lane, kBatch> codes;
  alignas(kVectorBytes) std::array<Lane, kBatch> offsets;
  for (std::size_t i = 0; i < kBatch; i += Lanes(d)) {
    auto code = to_code<Codec>(d, LoadU(d, in + i));
    auto offset = hn::ShiftLeft<7>(extra_bytes<LayoutOf<Codec>>(d, rank_of<Codec>(d, code)));
    static_assert(sizeof(SpellRow) == 64);
    if constexpr (kIsTwosComplement<Codec>) {
      offset = OrAnd(offset, where_negative(d, code), Set(d, 64));
    }
    if constexpr (kIsText<Codec>) code = split_into_digits(d, code);
    Store(code, d, codes.data() + i);
    Store(offset, d, offsets.data() + i);
  }
  keep_in_memory(codes);
  keep_in_memory(offsets);

  const hn::Full128<std::uint64_t> d64;
  const hn::Full128<std::uint8_t> d8;
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < kBatch; ++i) {
    const SpellRow& row = row_at(kSpellRows<typename Traits<Codec>::Code, Lane>, offsets[i]);
    auto raw = BitCast(d8, Add(load_low_lane(codes.data() + i), Load(d64, row.addend.data())));
    if constexpr (kIsText<Codec>) raw = characters_of(d8, raw);
    StoreU(TableLookupBytes(raw, Load(d8, row.shuffle.data())), d8, out);
    out += row.length;
  }
  return out;
}

/// Writes a batch whose values all take one length, as timestamps do, with half the stores of
/// spell_each. Returns where they end, or null for any other batch.
template <class Codec>
HWY_INLINE std::uint8_t* spell_run(const std::uint64_t* in, std::uint8_t* out) {
  const WordTag d;
  const Tag<std::uint8_t> d8;
  const auto extras =
      extra_bytes<LayoutOf<Codec>>(d, rank_of<Codec>(d, to_code<Codec>(d, LoadU(d, in))));
  const std::size_t extra = GetLane(extras);
  // One branch for both, which mixed lengths then seldom take.
  if (!AllTrue(d, Eq(extras, Set(d, std::min(extra, kLongestInRun - 1))))) return nullptr;

  const RunRow& row = kSpellRunRows<LayoutOf<Codec>>[extra];
  const SpellRow* const by_sign =
      &kSpellRows<typename Traits<Codec>::Code, std::uint64_t>[2 * extra];
  const auto shuffle = LoadDup128(d8, row.shuffle.data());
  const auto least = Set(d, row.least);
  const auto span = Set(d, row.span);
  const auto positive_addend = Set(d, by_sign[0].addend[0]);
  const auto negative_addend = Set(d, by_sign[1].addend[0]);
  auto outside = Zero(d);
  for (std::size_t i = 0; i < kBatch; i += Lanes(d)) {
    const auto code = to_code<Codec>(d, LoadU(d, in + i));
    const auto past_least = Sub(rank_of<Codec>(d, code), least);
    outside = Or3(outside, past_least, Sub(span, past_least));
    const auto addend = kIsTwosComplement<Codec> ? IfVecThenElse(where_negative(d, code),
                                                                 negative_addend, positive_addend)
                                                 : positive_addend;
    for_each_block(d8, TableLookupBytes(BitCast(d8, Add(code, addend)), shuffle),
                   [&](std::size_t, hn::Vec128<std::uint8_t> pair) HWY_ATTR {
                     StoreU(pair, hn::Full128<std::uint8_t>{}, out);
                     out += 2 * (extra + 1);
                   });
  }
  return top_bits(d, outside) == 0 ? out : nullptr;
}

/// All ones for each short code that takes at least `length` bytes.
template <class Codec>
HWY_INLINE hn::Vec<Tag<std::uint32_t>> where_reaches(hn::Vec<Tag<std::uint32_t>> codes,
                                                     std::size_t length) {
  const Tag<std::uint32_t> d;
  const auto below = static_cast<std::uint32_t>(LayoutOf<Codec>::least(length) - 1);
  return where_greater(d, rank_of<Codec>(d, codes), Set(d, below));
}

/// Writes one vector of codes that take at most four bytes.
template <class Codec>
HWY_INLINE std::uint8_t* pack_quads(hn::Vec<Tag<std::uint32_t>> codes, std::uint8_t* out) {
  const Tag<std::uint32_t> d;
  const hn::Full128<std::uint32_t> d32;
  const hn::Full128<std::uint8_t> d8;
  const auto reaches = [&](std::size_t length)
                           HWY_ATTR { return where_reaches<Codec>(codes, length); };
  const std::uint64_t low_bits = top_bits(d, Xor(Xor(reaches(2), reaches(3)), reaches(4)));
  const std::uint64_t high_bits = top_bits(d, reaches(3));
  for_each_block(d, codes, [&](std::size_t i, hn::Vec128<std::uint32_t> quad) HWY_ATTR {
    const std::size_t index = (low_bits >> 4 * i & 0x0F) | (high_bits << 4 >> 4 * i & 0xF0);
    const PackRow& row = kPackRows<typename Traits<Codec>::Code>[index];
    auto raw = Sub(quad, Load(d32, row.addend.data()));
    if constexpr (kIsTwosComplement<Codec>) {
      const auto negative = where_negative(d32, quad);
      raw = Sub(Add(raw, negative), Xor(Load(d32, row.span.data()), negative));
    }
    StoreU(TableLookupBytes(BitCast(d8, raw), Load(d8, row.shuffle.data())), d8, out);
    out += row.size;
  });
  return out;
}

/// The next vector of values, cut to 32 bits.
template <class Lane>
HWY_INLINE hn::Vec<Tag<std::uint32_t>> load_low_halves(const Lane* in) {
  const Tag<Lane> d;
  const Tag<std::uint32_t> d32;
  if constexpr (sizeof(Lane) == 4) {
    return LoadU(d, in);
  } else {
    return ConcatEven(d32, BitCast(d32, LoadU(d, in + Lanes(d))), BitCast(d32, LoadU(d, in)));
  }
}

/// Writes a batch of values that take at most four bytes, and returns where they end.
template <class Codec, class Lane>
HWY_INLINE std::uint8_t* pack_short(const Lane* in, std::uint8_t* out) {
  const Tag<std::uint32_t> d;
  alignas(kVectorBytes) std::array<std::uint32_t, kBatch> codes;
  auto longer_than_one = Zero(d);
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < kBatch; i += Lanes(d)) {
    const auto code = to_code<Codec>(d, load_low_halves(in + i));
    longer_than_one = Or(longer_than_one, where_reaches<Codec>(code, 2));
    Store(code, d, codes.data() + i);
  }
  if (top_bits(d, longer_than_one) == 0) {
    const hn::Rebind<std::uint8_t, decltype(d)> d8;
    const auto payload = Set(d8, kIsTwosComplement<Codec> ? 0x7F : 0xFF);
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kBatch; i += Lanes(d)) {
      StoreU(And(TruncateTo(d8, Load(d, codes.data() + i)), payload), d8, out + i);
    }
    out += kBatch;
  } else {
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kBatch; i += Lanes(d)) {
      out = pack_quads<Codec>(Load(d, codes.data() + i), out);
    }
  }
  return out;
}

/// Writes a batch of FlexDelta, and returns where it ends, or null if a value is out of range.
template <class Lane>
HWY_INLINE std::uint8_t* spell_text(const Lane* in, std::uint8_t* out) {
  const WordTag d;
  alignas(kVectorBytes) std::array<std::uint64_t, kBatch> wide;
  auto too_great = Zero(d);
  for (std::size_t i = 0; i < kBatch; i += Lanes(d)) {
    const auto values = load_widened(d, in + i);
    too_great = Or3(too_great, values, Sub(Set(d, scalar::FlexDelta::kMaxValue), values));
    Store(values, d, wide.data() + i);
  }
  return top_bits(d, too_great) == 0 ? spell_each<scalar::FlexDelta>(wide.data(), out) : nullptr;
}

template <class Codec, class Lane>
HWY_INLINE std::uint8_t* encode_batch(const Lane* in, std::uint8_t* out) {
  if constexpr (kIsText<Codec>) {
    return spell_text(in, out);
  } else {
    const Tag<Lane> d;
    // Every value below this power of two takes at most four bytes.
    constexpr auto kQuadLimit = static_cast<Lane>(std::bit_floor(LayoutOf<Codec>::least(5)));
    constexpr Lane kCentre = Traits<Codec>::kSign == Sign::none ? 0 : kQuadLimit / 2;
    auto used_bits = Zero(d);
    HWY_UNROLL(16)
    for (std::size_t i = 0; i < kBatch; i += Lanes(d)) {
      if (i * sizeof(Lane) % 64 == 0) prefetch_ahead(in + i);
      used_bits = Or(used_bits, Add(LoadU(d, in + i), Set(d, kCentre)));
    }
    if (all_zero(d, AndNot(Set(d, kQuadLimit - 1), used_bits))) return pack_short<Codec>(in, out);
    if constexpr (sizeof(Lane) == 8) {
      // Negative values set the top bits, so a signed batch is always tried.
      const bool may_be_run =
          kCentre != 0 || all_zero(d, hn::ShiftRight<8 * kLongestInRun>(used_bits));
      if (std::uint8_t* const end = may_be_run ? spell_run<Codec>(in, out) : nullptr) return end;
    }
    return spell_each<Codec>(in, out);
  }
}

template <class Codec, class Lane>
Progress encode(std::span<const Lane> in, MutableBytes out) {
  // Stores reach past the values that they write, so the last batches go through here.
  std::array<std::uint8_t, kBatchRoom> spare;
  Progress done;
  for (; in.size() - done.values >= kBatch; done.values += kBatch) {
    const std::size_t room = out.size() - done.bytes;
    std::uint8_t* const start = room >= kBatchRoom ? out.data() + done.bytes : spare.data();
    const std::uint8_t* const end = encode_batch<Codec>(in.data() + done.values, start);
    if (end == nullptr) break;
    const auto size = static_cast<std::size_t>(end - start);
    if (room < kBatchRoom) {
      if (size > room) break;
      std::memcpy(out.data() + done.bytes, start, size);
    }
    done.bytes += size;
  }
  return done;
}

template <class Lane, class... Codecs>
void add_each(Kernels& kernels, CodecList<Codecs...> /*codecs*/) {
  ((kernels.of(Codecs::kFormat).template on<Lane>().encode = encode<Codecs, Lane>), ...);
}

}  // namespace

void add_encoders(Kernels& kernels) {
  add_each<std::uint32_t>(kernels, IntegerCodecs{});
  add_each<std::uint64_t>(kernels, IntegerCodecs{});
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
