// Gives each value a lane that holds its first few bytes, by a mask of where values start. The
// caller's `to_values(lanes)` finds each value's end within its lane, so the tables need not know
// the lengths. Within blocks, eight bits of the mask choose a shuffle:
//
//   bytes    05 AC 02 07 F0 A2 04 09 | 01 ...      LEB128
//   starts    1  1  0  1  1  0  0  1
//   lanes    05 AC 02 07 | AC 02 07 F0 | 07 F0 A2 04 | F0 A2 04 09 | 09 01 ...
//
// Each function takes kBytes of input, loads up to 16 more, and may store as many values.
#if defined(LEADBYTE_SIMD_SHARED_STARTS_IN_BLOCK_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SHARED_STARTS_IN_BLOCK_INL_H_
#undef LEADBYTE_SIMD_SHARED_STARTS_IN_BLOCK_INL_H_
#else
#define LEADBYTE_SIMD_SHARED_STARTS_IN_BLOCK_INL_H_
#endif

#include "simd/base/tables.h"
#include "simd/base/widen-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// By eight bits of the starts, the shuffle that fills eight `Narrow` lanes. Each run of kRun
/// of them is in the order for kParts.
template <class Narrow, std::endian kOrder, std::size_t kRun, std::size_t kParts>
alignas(64) inline constexpr auto kFirstBytes = [] {
  std::array<GroupShuffle<8 * sizeof(Narrow)>, 256> table{};
  for (std::size_t starts = 0; starts < table.size(); ++starts) {
    for (std::size_t i = 0; i < table[0].size(); ++i) {
      const std::size_t lane = i / sizeof(Narrow);
      const std::size_t value = lane / kRun * kRun + value_for_parts(lane % kRun, kRun, kParts);
      const std::size_t place = (kOrder == std::endian::little ? i : ~i) % sizeof(Narrow);
      table[starts][i] = static_cast<std::uint8_t>(kSetBitPlaces[starts][value] + place);
    }
  }
  return table;
}();

/// The eight bits of `starts` from `at` on, times kScale, as an offset into a table. AVX2 makes it
/// by one rotation, and counts its bits as they lie. The other targets look the count up.
template <std::size_t kScale>
HWY_INLINE std::size_t scaled_group(std::uint64_t starts, std::size_t at) {
  if constexpr (kIsOneBlock<ByteLanes>) return (starts >> at & 0xFF) * kScale;
  return std::rotr(starts, static_cast<int>(at) - std::countr_zero(kScale)) & 0xFF * kScale;
}

/// How many values start in such a group.
template <std::size_t kScale>
HWY_INLINE std::size_t count_starts(std::size_t scaled) {
  return kIsOneBlock<ByteLanes> ? kSetBitCounts[scaled / kScale] : count_ones(scaled);
}

/// A block of 16-bit lanes as a vector of 32-bit ones.
template <bool kHasSign, class V>
HWY_INLINE auto promoted(V block) {
  using Narrow = std::conditional_t<kHasSign, std::int16_t, std::uint16_t>;
  return BitCast(LanesOf<std::uint32_t>{}, PromoteTo(LanesOf<hwy::MakeWide<Narrow>>{},
                                                     BitCast(hn::Full128<Narrow>{}, block)));
}

/// Every byte is a value, which `to_values` makes of it.
template <std::size_t kBytes, bool kHasSign, class ToValues, class Lane>
HWY_INLINE void take_bytes(const std::uint8_t* in, const ToValues& to_values, Lane* out) {
  HWY_UNROLL(4)
  for (std::size_t at = 0; at < kBytes; at += kBlockBytes)
    store_widened<kHasSign, std::uint8_t>(to_values(LoadDup128(ByteLanes{}, in + at)), out + at);
}

/// In 16-bit lanes, so that each block takes a group of eight bytes.
template <std::size_t kBytes, bool kHasSign, std::endian kOrder, class ToValues, class Lane>
HWY_INLINE void take_twos(const std::uint8_t* in, std::uint64_t starts, const ToValues& to_values,
                          Lane* out) {
  const LanesOf<std::uint16_t> d;
  // Where eight 32-bit lanes make a vector, one instruction widens a block to them.
  constexpr bool kPromotes = !kIsOneBlock<ByteLanes> && sizeof(Lane) > 2;
  constexpr const auto& kTable =
      kFirstBytes<std::uint16_t, kOrder, 8, sizeof(Lane) / (kPromotes ? 4 : 2)>;
  const auto values_from = [&](std::size_t at) LEADBYTE_INLINE {
    const auto shuffle = load_blocks(ByteLanes{}, [&](std::size_t block) LEADBYTE_INLINE {
      return recipe_at(kTable, scaled_group<16>(starts, at + block * kBlockBytes)).data();
    });
    const auto lanes = BitCast(d, TableLookupBytes(LoadU(ByteLanes{}, in + at), shuffle));
    return to_values(lanes);
  };
  const auto store = [&](std::size_t at, hn::Vec128<std::uint16_t> group) LEADBYTE_INLINE {
    if constexpr (kPromotes) {
      store_parts<8, kHasSign>(promoted<kHasSign>(group), out);
    } else if constexpr (sizeof(Lane) == 2) {
      StoreU(group, hn::Full128<Lane>{}, out);
    } else {
      store_parts<8, kHasSign>(group, out);
    }
    out += count_starts<16>(scaled_group<16>(starts, at));
  };
  HWY_UNROLL(4)
  for (std::size_t at = 0; at < kBytes; at += kVectorBytes) {
    const auto firsts = values_from(at);
    const auto seconds = values_from(at + 8);
    store(at, first_block(firsts));
    store(at + 8, first_block(seconds));
    if constexpr (!kIsOneBlock<ByteLanes>) {
      store(at + kBlockBytes, last_block(firsts));
      store(at + kBlockBytes + 8, last_block(seconds));
    }
  }
}

/// In 32-bit lanes, of which a group of eight bytes needs two blocks.
template <std::size_t kBytes, bool kHasSign, class ToValues, class Lane>
HWY_INLINE void take_fours(const std::uint8_t* in, std::uint64_t starts, const ToValues& to_values,
                           Lane* out) {
  const LanesOf<std::uint32_t> d;
  constexpr std::size_t kWidth = kLanes<LanesOf<std::uint32_t>>;
  const auto store = [&](ByteVector bytes, ByteVector shuffle, Lane* to) LEADBYTE_INLINE {
    const auto values = to_values(BitCast(d, TableLookupBytes(bytes, shuffle)));
    store_parts<kWidth, kHasSign>(values, to);
  };
  constexpr const auto& kTable =
      kFirstBytes<std::uint32_t, std::endian::little, kWidth, sizeof(Lane) / 4>;
  HWY_UNROLL(8)
  for (std::size_t at = 0; at < kBytes; at += 8) {
    const auto bytes = LoadDup128(ByteLanes{}, in + at);
    const std::uint8_t* const shuffle = recipe_at(kTable, scaled_group<32>(starts, at)).data();
    store(bytes, Load(ByteLanes{}, shuffle), out);
    if constexpr (kWidth == 4) store(bytes, Load(ByteLanes{}, shuffle + kBlockBytes), out + kWidth);
    out += count_starts<32>(scaled_group<32>(starts, at));
  }
}

/// Calls `take(low, high, i)` with the first and the second eight bytes of the values from number i
/// on, for one or two vectors in each turn of its loop. Spare lanes repeat the last value. `starts`
/// must not be zero.
template <std::size_t kVectorsInTurn, class Take>
HWY_INLINE void for_each_sixteen(const std::uint8_t* in, std::uint64_t starts, const Take& take) {
  const WordLanes d;
  const std::uint64_t last = std::uint64_t{1} << (63 - leading_zeros(starts));
  const auto take_vector = [&](std::size_t i) LEADBYTE_INLINE {
    std::array<const std::uint8_t*, kLanes<WordLanes>> values;
    HWY_UNROLL(4)
    for (const std::uint8_t*& value : values) {
      value = in + lowest_bit(starts | last);
      starts &= starts - 1;
    }
    const auto every_other = [&](std::size_t first) LEADBYTE_INLINE {
      return BitCast(d, load_blocks(ByteLanes{}, [&](std::size_t block) LEADBYTE_INLINE {
                       return values[2 * block + first];
                     }));
    };
    const auto evens = every_other(0);
    const auto odds = every_other(1);
    take(InterleaveLower(d, evens, odds), InterleaveUpper(d, evens, odds), i);
  };
  // The count is known long before the last start is, so a mispredicted end costs less.
  const std::size_t count = count_ones(starts);
  for (std::size_t i = 0; i < count; i += kVectorsInTurn * Lanes(d)) {
    take_vector(i);
    if constexpr (kVectorsInTurn == 2) take_vector(i + Lanes(d));
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
