// The medium path, for any mix of values of up to four bytes. No branch depends on their lengths.
//
// The input is cut into groups of eight bytes. A value overhangs its group by at most three, so the
// next group is entered at one of four places. Stage 1 describes each group for all four, in one
// 64-bit word. Stage 2 picks the true description by one shift, which is all that waits for the
// group before, and that description chooses the recipe for the group's values.
//
//   bytes      05 80 AC C0 D0 F0 01 BF | FF      Varlen: 5, 300, 70000, 1, 16511
//   entry 0    starts at 0 1 3 6 7, and an overhang of 1
//   shuffled   00000005  000080AC  00C0D0F0  00000001  0000BFFF
//   addends           0     -7F80   -BFBF80         0     -7F80
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_MEDIUM_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_MEDIUM_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_MEDIUM_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_MEDIUM_INL_H_
#endif

#include "simd/kernels.h"
#include "simd/lead_byte/in_block/extract-inl.h"
#include "simd/lead_byte/in_block/find_tags-inl.h"
#include "simd/shared/starts_in_block-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using in_block::kMediumLead;

/// The values that start in a group end within this many bytes of its start.
inline constexpr std::size_t kGroupReach = kGroupBytes + kLongestMedium - 1;

/// The length that each byte would give as a lead, or FF for a long or bad value.
template <class Layout, Wants kWants>
HWY_INLINE ByteVector medium_lengths(const std::uint8_t* in) {
  static_assert(kFollowsLeadRule<Layout> && kHasLengthsUpTo<Layout, kLongestMedium>,
                "The medium path needs the format's LeadRule to hold, and each value of up to four "
                "bytes to be good unless its second byte says otherwise.");
  const ByteLanes d;
  constexpr bool kByExcess = Traits<Layout>::kLeadRule == LeadRule::excess;
  static constexpr auto kByKey = by_lane<std::uint8_t>([](std::size_t i) {
    const std::size_t length =
        kByExcess ? i % 16 + 1 : Layout::length(static_cast<std::uint8_t>(i % 16 << 4));
    return length <= kLongestMedium ? length : 0xFF;
  });
  const auto keys = kByExcess ? extras_of<Layout>(LoadU(d, in)) : hn::ShiftRight<4>(LoadU(d, in));
  const auto lengths = TableLookupBytes(load_table(kByKey), keys);
  if constexpr (kByExcess) return Or(lengths, where_bad<Layout, kWants>(keys, in + 1));
  static_assert(kByExcess || Traits<Layout>::kSecondByte.from_length - 1 >= kLongestMedium);
  return lengths;
}

/// Stage 1: the word for each group of a vector.
///
/// Every byte is taken for a lead, and jumps to the next one. A jump that leaves its group looks
/// up zero. Each doubling adds the starts that are known at the jump's end, and takes its jump:
///
///   place    0     1     2     3    4    5    6    7
///   length   1     2     2     3    3    long 1    2
///   jump1    1     3     4     6    7    FF   7    out 1
///   starts   01    13    24    36   47   5    67   7      as lists of places
///   jump2    3     6     7     7    out 1  FF  out 1 ...
///   starts   0136  1367  247   367  47   5    67   7
template <class Layout, Wants kWants>
HWY_INLINE Words describe_groups(const std::uint8_t* in) {
  const ByteLanes d;
  // Both groups of a block count their places from 8, so that 16 is the first byte past either.
  // Flipping bit 3 then sends the first group's jumps to its own half of the block.
  static constexpr auto kPlaces =
      by_lane<std::uint8_t>([](std::size_t i) { return kZeroPastBlock + 8 + i % 8; });
  static constexpr auto kToOwnHalf = by_lane<std::uint8_t>([](std::size_t i) { return ~i & 8; });
  static constexpr auto kOwnBits = by_lane<std::uint8_t>([](std::size_t i) { return 1U << i % 8; });
  auto jump = Xor(SaturatedAdd(medium_lengths<Layout, kWants>(in), load_table(kPlaces)),
                  load_table(kToOwnHalf));
  auto starts = load_table(kOwnBits);
  HWY_UNROLL(3)
  for (int doubling = 0; doubling < 3; ++doubling) {
    starts = Or(starts, TableLookupBytesOr0(starts, jump));
    jump = doubled(jump);
  }
  // Each jump's low three bits are now the overhang, or 7. These go below the starts.
  static constexpr auto kEndings = by_lane<std::uint8_t>(
      [](std::size_t i) { return i % 8 < 4 ? i % 8 << 6 : Group::kEndsEarly << 2; });
  const auto endings = TableLookupBytes(load_table(kEndings), And(jump, Set(d, 7)));
  const WordLanes d64;
  const auto first_fours = InterleaveLower(d64, BitCast(d64, InterleaveLower(d, endings, starts)),
                                           BitCast(d64, InterleaveUpper(d, endings, starts)));
  return BitCast(d64, hn::ShiftRight<2>(BitCast(LanesOf<std::uint16_t>{}, first_fours)));
}

/// Calls `take(bytes, group, place, count)` for the groups that begin in in[0, size), while eight
/// more values are wanted. Stops before a long or bad value. `place` counts the values on from
/// `first`, which is an index or a pointer.
template <class Layout, Wants kWants, class Place, class Take>
HWY_INLINE Progress find_medium(const std::uint8_t* in, std::size_t size, Place first,
                                std::size_t wanted, Take take) {
  // Stage 1 runs well ahead in the same loop, so that each stage fills the other's waits.
  constexpr std::size_t kRingBytes = 2 * kMediumLead;
  alignas(kVectorBytes) std::array<std::uint64_t, kRingBytes / kGroupBytes> ring;
  const auto describe = [&](const std::uint8_t* bytes, std::uint64_t* words) LEADBYTE_INLINE {
    Store(describe_groups<Layout, kWants>(bytes), WordLanes{}, words);
  };
  const auto words_at = [&](std::size_t at) { return &ring[at % kRingBytes / kGroupBytes]; };
  HWY_UNROLL(1)
  for (std::size_t at = 0; at < kMediumLead; at += kVectorBytes) describe(in + at, words_at(at));

  const Place end = first + wanted;
  Place place = first;
  std::size_t at = 0;
  Group group{0};
  const auto count = [&]() LEADBYTE_INLINE {
    return count_starts<1>(kIsOneBlock<ByteLanes> ? group.starts() : group.starts() << 6);
  };
  // Takes so many bytes of groups. False if one ends early, and `at` is then its place.
  const auto take_groups =
      [&]<std::size_t kBytes>(std::integral_constant<std::size_t, kBytes>) LEADBYTE_INLINE {
        const std::uint64_t* const words = words_at(at);
        std::uint64_t* const words_ahead = words_at(at + kMediumLead);
        const std::uint8_t* const bytes = in + at;
        HWY_UNROLL(8)
        for (std::size_t i = 0; i < kBytes / kGroupBytes; ++i) {
          if ((kBytes == kStep ? i * kGroupBytes : at) % kVectorBytes == 0)
            describe(bytes + kMediumLead + i * kGroupBytes, words_ahead + i);
          group = group.next(words[i]);
          if (HWY_UNLIKELY(group.ends_early())) {
            at += i * kGroupBytes;
            return false;
          }
          take(bytes + i * kGroupBytes, group, place, count());
          place += count();
        }
        at += kBytes;
        return true;
      };
  const auto take_while_room = [&](auto bytes) LEADBYTE_INLINE {
    if (wanted < bytes) return true;
    const Place last = end - bytes;
    while (at + bytes - kGroupBytes < size && place <= last) {
      prefetch_ahead(in + at);
      if (!take_groups(bytes)) return false;
    }
    return true;
  };
  if (take_while_room(std::integral_constant<std::size_t, kStep>{}) &&
      take_while_room(std::integral_constant<std::size_t, kGroupBytes>{}))
    return {at + group.overhang(), static_cast<std::size_t>(place - first)};
  // The compiler must not prepare this at each of the places that lead here.
  group = Group{in_general_register(group.bits())};
  take(in + at, group, place, count() - 1);
  return {at + 63 - leading_zeros(group.starts()),
          static_cast<std::size_t>(place - first) + count() - 1};
}

/// Both stages, into 32 bits.
template <class Codec>
HWY_NOINLINE Progress store_medium(const std::uint8_t* in, std::size_t size,
                                   std::span<std::uint32_t> out) {
  const LanesOf<std::uint32_t> d;
  const auto store = [&](const std::uint8_t* bytes, Group group, std::uint32_t* to,
                         std::size_t /*count*/) LEADBYTE_INLINE {
    const auto both_blocks = LoadDup128(ByteLanes{}, bytes);
    const auto values_from = [&](std::size_t lane) LEADBYTE_INLINE {
      const auto part_of = [&](const auto& table) LEADBYTE_INLINE {
        const void* recipe = &recipe_at(table, group.recipe_offset());
        // From an address of its own, NEON loads both parts with one instruction.
        if constexpr (HWY_ARCH_ARM) recipe = opaque_pointer(recipe);
        return Load(d, static_cast<const std::uint32_t*>(recipe) + lane);
      };
      RecipeVectors<LanesOf<std::uint32_t>> recipe{
          BitCast(ByteLanes{}, part_of(kGroupShuffles<std::uint32_t>)),
          part_of(kGroupConstants<kMediumForms<Codec>, &Form::addend>), Zero(d)};
      if constexpr (kIsTwosComplement<Codec>)
        recipe.span = part_of(kGroupConstants<kMediumForms<Codec>, &Form::span>);
      return trusted_values<Codec>(d, recipe.pick(both_blocks));
    };
    const auto firsts = values_from(0);
    if constexpr (kIsOneBlock<ByteLanes>) StoreU(values_from(kQuad), d, to + kQuad);
    StoreU(firsts, d, to);
  };
  return find_medium<LayoutOf<Codec>, Wants::values>(in, size, out.data(), out.size(), store);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
