// Stage 2 for small values. They are packed into 16-bit lanes as their starts are found, and
// widened a little later. Their outliers are left to store_outliers-inl.h.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_SMALL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_SMALL_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_SMALL_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_STORE_SMALL_INL_H_
#endif

#include "simd/lead_byte/in_block/store_mixed-inl.h"
#include "simd/lead_byte/in_block/store_run-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The values of a group in each block of `bytes`, whose recipe lies at `offset(block)`.
///
///   bytes    05 81 02 07 BF FF 09 80 | 01      Varlen
///   starts    1  1  0  1  1  0  1  1 |  0
///   shuffle  0005 8102 0007 BFFF 0009 8001
///   addend   0000 8080 0000 8080 0000 8080     0x80 - 0x8000
template <class Codec, class Offset>
HWY_INLINE ByteVector group_values(ByteVector bytes, const Offset& offset) {
  const LanesOf<std::uint16_t> d;
  auto values = recipe_of_blocks<Codec, Groups>(d, offset).pick(bytes);
  if constexpr (kIsOneBlock<ByteLanes> || kIsTwosComplement<Codec>) {
    return BitCast(ByteLanes{}, trusted_values<Codec>(d, values));
  } else {
    // Addends from the table would take two more loads, so every lane tries the two-byte one. For a
    // two-byte value the sum wraps, and is less than the raw number. For a one-byte value it does
    // not, and is greater. Either way the lesser of the two is the value:
    //
    //   80AC + 8080 = 012C, which is 300          0005 + 8080 = 8085, so 5 stays
    constexpr auto kAddend = static_cast<std::uint16_t>(kForms<Codec>[2].addend);
    static_assert(kForms<Codec>[1].addend == 0 && kAddend + 0xFF <= 0xFFFF &&
                      kAddend + (kFirstLead<LayoutOf<Codec>, 2> << 8) > 0xFFFF,
                  "The small path needs a two-byte value to be less than its raw number.");
    const auto code = Min(values.raw, Add(values.raw, Set(d, kAddend)));
    return BitCast(ByteLanes{}, trusted_values<Codec>(d, {code, Zero(d), Zero(d)}));
  }
}

/// Packs the values that start in 64 bytes, by groups of eight bytes. One vector takes the first
/// group of each of its blocks, and another, loaded eight bytes on, the second.
template <class Codec>
HWY_INLINE void pack_small(const std::uint8_t* in, Starts starts, std::uint16_t* packed) {
  const ByteLanes d;
  auto* const first = reinterpret_cast<std::uint8_t*>(packed);
  auto* to = first;
  // Multiplying adds up each group's count and those before it, at two bytes a value.
  const std::uint64_t group_ends =
      kCountsBitsByByte ? bits_by_byte(starts.here) * 0x0202020202020202 : 0;
  // Nine bits of the starts, moved by one shift to where they make an offset into the tables.
  const auto offset = [&](std::size_t at) LEADBYTE_INLINE -> std::size_t {
    const std::uint64_t next_mask =
        at + kGroupBytes == kMaskBytes ? ~starts.spill << (kGroupBytes + 4) : 0;
    const std::uint64_t moved = at == 0 ? starts.here << 4 : starts.here >> (at - 4);
    return (moved | next_mask) & (kGroupSizes.size() - 1) * kBlockBytes;
  };
  const auto values_from = [&](std::size_t at) LEADBYTE_INLINE {
    return group_values<Codec>(LoadU(d, in + at), [&](std::size_t block) LEADBYTE_INLINE {
      return offset(at + block * kBlockBytes);
    });
  };
  const auto store = [&](std::size_t at, hn::Vec128<std::uint8_t> values) LEADBYTE_INLINE {
    StoreU(values, hn::Full128<std::uint8_t>{}, to);
    if constexpr (kCountsBitsByByte) {
      to = first + (group_ends >> at & 0xFF);
    } else {
      to += recipe_at(kGroupSizes, offset(at)).bytes;
    }
  };
  HWY_UNROLL(4)
  for (std::size_t at = 0; at < kMaskBytes; at += kVectorBytes) {
    const auto firsts = values_from(at);
    const auto seconds = values_from(at + kGroupBytes);
    store(at, first_block(firsts));
    store(at + kGroupBytes, first_block(seconds));
    if constexpr (!kIsOneBlock<ByteLanes>) {
      store(at + kBlockBytes, last_block(firsts));
      store(at + kBlockBytes + kGroupBytes, last_block(seconds));
    }
  }
}

/// The packed values of one window, on their way to lanes. Widening is bound by its stores, while
/// packing leaves the store unit partly idle. So each mask that is packed also widens some earlier
/// values, and the two overlap.
template <class Codec, class Lane>
class PackedValues {
 public:
  /// It lies outside the object, whose other members can then stay in registers.
  using Buffer = std::array<std::uint16_t, SmallWindow::kMostValues + kMaskBytes>;

  HWY_INLINE explicit PackedValues(Buffer& buffer)
      : packed_(buffer.data()), used_bits_(Zero(Pairs{})) {}

  HWY_INLINE void begin(const Lane* out) {
    widened_ = kStoreGroup - past_alignment(out);
    if constexpr (sizeof(Lane) == 1) used_bits_ = Zero(Pairs{});
  }

  HWY_INLINE void add(const std::uint8_t* bytes, Starts starts, std::size_t values_before,
                      Lane* out) {
    // A load from stores that are still under way would wait for them, so it keeps a mask behind.
    if (const std::size_t first = widened_; first + 2 * kMaskBytes <= values_before) {
      widened_ = first + kMaskBytes;
      widen<kMaskBytes>(first, out);
    }
    HWY_DASSERT(values_before < SmallWindow::kMostValues);
    pack_small<Codec>(bytes, starts, packed_ + values_before);
  }

  /// `count` is kStoreGroup at least. False if a value does not fit an 8-bit lane.
  HWY_INLINE bool finish(std::size_t count, Lane* out) {
    widen<kStoreGroup>(0, out);
    for (std::size_t i = widened_; i + kStoreGroup < count; i += kStoreGroup)
      widen<kStoreGroup>(i, out);
    widen<kStoreGroup>(count - kStoreGroup, out);
    return sizeof(Lane) > 1 || all_zero(Pairs{}, hn::ShiftRight<8>(used_bits_));
  }

 private:
  using Pairs = LanesOf<std::uint16_t>;

  template <std::size_t kCount>
  HWY_INLINE void widen(std::size_t first, Lane* out) {
    const Pairs d;
    const std::uint16_t* const from = packed_ + first;
    constexpr std::size_t kStep = sizeof(Lane) > 2 ? kBlockBytes / 2 : kLanes<Pairs>;
    HWY_UNROLL(8)
    for (std::size_t i = 0; i != kCount; i += kStep) {
      if constexpr (sizeof(Lane) > 2) {
        const auto block = BitCast(ByteLanes{}, LoadDup128(d, from + i));
        store_widened<kIsSigned<Codec>, std::uint16_t>(block, out + first + i);
      } else if constexpr (sizeof(Lane) == 2) {
        StoreU(LoadU(d, from + i), d, out + first + i);
      } else {
        const hn::Rebind<Lane, Pairs> d8;
        const auto values = LoadU(d, from + i);
        used_bits_ = Or(used_bits_, Add(values, Set(d, kIsSigned<Codec> ? 0x80 : 0)));
        StoreU(TruncateTo(d8, values), d8, out + first + i);
      }
    }
  }

  std::uint16_t* packed_;
  std::size_t widened_ = 0;
  /// For 8-bit lanes: the OR of all values, after adding 128 to signed ones. It passes 255 if one
  /// does not fit.
  hn::Vec<Pairs> used_bits_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
