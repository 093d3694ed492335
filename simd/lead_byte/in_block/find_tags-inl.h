// Stage 1 of the mixed path, for values of any length.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FIND_TAGS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FIND_TAGS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FIND_TAGS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_IN_BLOCK_FIND_TAGS_INL_H_
#endif

#include "simd/base/blocks-inl.h"
#include "simd/lead_byte/codes-inl.h"
#include "simd/lead_byte/in_block/decode_tables.h"
#include "simd/lead_byte/source.h"
#include "simd/lead_byte/walk-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// What each byte of a vector would say if it were a lead.

struct Leads {
  ByteVector extra;  ///< The length less one.
  ByteVector tags;
  ByteVector digits;  ///< For FlexDelta.
};

/// The length less one. Not for text.
template <class Layout>
HWY_INLINE ByteVector extras_of(ByteVector leads) {
  const ByteLanes d;
  if constexpr (Traits<Layout>::kLeadRule == LeadRule::excess) {
    return SaturatedSub(leads, Set(d, kFirstLead<Layout, 2> - 1));
  } else {
#if HWY_ARCH_ARM
    // The greatest lead has eight ones, and in some formats nine bytes after it.
    const auto ones = leading_ones(leads);
    return Layout::kMaxLength == kLongest ? Add(ones, hn::ShiftRight<3>(ones)) : ones;
#else
    constexpr const LeadTables& kTables = kLeadTables<Layout>;
    return Add(
        TableLookupBytes(LoadDup128(d, kTables.by_low.data()), SaturatedSub(leads, Set(d, 0xF0))),
        TableLookupBytes(LoadDup128(d, kTables.by_high.data()), hn::ShiftRight<4>(leads)));
#endif
  }
}

template <class Layout, Wants kWants>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  static_assert(
      kFollowsLeadRule<Layout>,
      "The mixed path needs each lead to give the length that the format's LeadRule says.");
  const LanesOf<std::uint8_t> d;
  const auto leads = LoadU(d, in);
  if constexpr (kIsText<Layout>) {
    const auto digits = digits_of(d, leads);
    const auto pair = Min(hn::ShiftRight<1>(SaturatedSub(digits, Set(d, 6))), Set(d, 0x0F));
    const auto extra = TableLookupBytes(LoadDup128(d, kTagByDigit.data()), pair);
    return {extra, OrAnd(extra, digits, Set(d, kTagBad)), digits};
  } else {
    const auto extra = extras_of<Layout>(leads);
    return {extra, Or(extra, where_bad<Layout, kWants>(extra, in + 1)), leads};
  }
}

// Stage 1 for any mix of lengths: lists the lengths, by jump tables.

/// Stage 2 reads FlexDelta's values from their digits, which stage 1 has to work out anyway.
template <class Layout, Wants kWants>
inline constexpr bool kMakesDigits = kIsText<Layout>&& kWants == Wants::values;

using BlockVector = hn::Vec128<std::uint8_t>;

/// Passes `entry` through each block's `exits` in turn, and returns the entry of each block.
/// This one shuffle for each block is the only serial work.
template <class D>
HWY_INLINE hn::Vec<D> follow_exits(D d, hn::Vec<D> exits, BlockVector& entry) {
  if constexpr (kIsOneBlock<D>) {
    const auto first = entry;
    entry = TableLookupBytes(exits, entry);
    return first;
  } else {
    const hn::Half<D> half;
    const auto lower = follow_exits(half, LowerHalf(half, exits), entry);
    const auto upper = follow_exits(half, UpperHalf(half, exits), entry);
    return Combine(d, upper, lower);
  }
}

/// Writes the tag of each value that starts in the steps that begin in in[0, size), stopping at the
/// first step that reaches `wanted`. A step takes the bytes of the widest vector. `tags` needs room
/// for a step more than that, and `digits`, if it makes them, for all the bytes read.
///
/// Every byte is taken for a lead, and jump1 sends it to the next lead in its 16-byte block, or to
/// itself if there is none. Shuffling a jump table by itself doubles its stride. With blocks of 8:
///
///   position   0  1  2  3  4  5  6  7
///   length     2  1  3  1  2  1  4  1
///   jump1      2  2  5  4  6  6  6  7
///   jump2      5  5  6  6  6  6  6  7     jump1[jump1]
///   jump4      6  6  6  6  6  6  6  7     jump2[jump2]
///
/// From entry 0, interleaving positions with their jumps lists the starts in order: 0 becomes
/// 0 6 by jump4, then 0 5 6 6 by jump2, then 0 2 5 6 6 6 6 6 by jump1. The value at 6 leaves the
/// block, so there are four, and the next block's entry is 2.
template <class Layout, Wants kWants>
HWY_NOINLINE Tagged find_tags(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                              std::uint8_t* tags, std::uint8_t* digits) {
  const LanesOf<std::uint8_t> d;
  const hn::Full128<std::uint8_t> block;
  const auto low_nibble = Set(d, 0x0F);
  // Positions count from the next block: F0 to FF in this one, and 0 up once a value has left it.
  // They are tables, because GCC would keep a computed vector on the stack. On Intel's cores, a
  // load from there can be held up by the stores to `tags`.
  static constexpr auto kHere = by_lane<std::uint8_t>([](std::size_t i) { return i | 0xF0; });
  static constexpr auto kAfter =
      by_lane<std::uint8_t>([](std::size_t i) { return (i | 0xF0) + 1; });
  const auto here = load_table(kHere);
  const auto after_here = load_table(kAfter);
  const auto with_jumps = [d](ByteVector starts, ByteVector jump) LEADBYTE_INLINE {
    return InterleaveLower(d, starts, TableLookupBytes(jump, starts));
  };

  auto entry = Zero(block);
  std::size_t at = 0;
  std::size_t count = 0;
  // Classifying one vector ahead shortens the chain of dependent operations in each pass.
  auto next_ahead = Zero(d);
  auto tags_ahead = Zero(d);
  const auto look_ahead = [&](std::size_t from) LEADBYTE_INLINE {
    const Leads leads = classify<Layout, kWants>(in + from);
    next_ahead = Add(after_here, leads.extra);
    tags_ahead = leads.tags;
    if constexpr (kMakesDigits<Layout, kWants>) Store(leads.digits, d, digits + from);
  };
  look_ahead(0);
  const auto take_vector = [&]() LEADBYTE_INLINE {
    const auto next = next_ahead;
    const auto lead_tags = tags_ahead;
    at += kVectorBytes;
    look_ahead(at);
    const auto jump1 = And(Max(next, here), low_nibble);
    const auto jump2 = TableLookupBytes(jump1, jump1);
    const auto jump4 = TableLookupBytes(jump2, jump2);
    const auto jump8 = TableLookupBytes(jump4, jump4);
    // FlexDelta fits at most eight values in a block, which saves a doubling each way.
    const auto to_last = kIsText<Layout> ? jump8 : TableLookupBytes(jump8, jump8);

    auto starts = follow_exits(d, TableLookupBytes(next, to_last), entry);
    if constexpr (!kIsText<Layout>) starts = with_jumps(starts, jump8);
    starts = with_jumps(with_jumps(with_jumps(starts, jump4), jump2), jump1);
    const std::uint64_t leaves = byte_bits_below_128(TableLookupBytes(next, starts));
    // Each store overwrites the repeats at the end of the one before it.
    for_each_block(d, TableLookupBytes(lead_tags, starts),
                   [&](std::size_t i, BlockVector found) LEADBYTE_INLINE {
                     StoreU(found, block, tags + count);
                     count += lowest_bit(leaves >> i * kBlockBytes) / kBitsPerByte + 1;
                   });
  };
  // NOLINTNEXTLINE(bugprone-infinite-loop): take_vector moves on
  while (at < size && count < wanted) {
    prefetch_ahead(in + at);
    take_vector();
    if constexpr (kVectorBytes < in_block::kWidestVector) take_vector();
  }
  HWY_DASSERT(count < wanted + in_block::kWidestVector);
  return {at + GetLane(entry), count};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
