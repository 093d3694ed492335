// Stage 1: finds where values start, in a run of one length or in any mix of lengths.
#if defined(LEADBYTE_SIMD_BOUNDARIES_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_BOUNDARIES_INL_H_
#undef LEADBYTE_SIMD_BOUNDARIES_INL_H_
#else
#define LEADBYTE_SIMD_BOUNDARIES_INL_H_
#endif

#include <bit>

#include "simd/base36-inl.h"
#include "simd/boundary_tables.h"
#include "simd/vectors-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// What the boundary finder flags besides lengths that it cannot follow.
struct Checks {
  bool overlong = false;
  std::uint8_t infinities = 0;
};

template <class Codec>
inline constexpr Checks kValueChecks{std::is_same_v<LayoutOf<Codec>, scalar::ILInt>,
                                     Traits<Codec>::kInfinities};

template <Checks kChecks, class D>
HWY_INLINE hn::Vec<D> where_infinite(D d, hn::Vec<D> leads) {
  if constexpr (kChecks.infinities == 1) {
    return where_equal(d, leads, scalar::UBENatural::kInfinityCode);
  } else {
    return where_in_range(d, leads, scalar::UBEInteger::kInfinityCode, kChecks.infinities);
  }
}

/// How many of the next values have this length and pass the checks, up to `most`.
/// Reads at most a vector beyond those.
template <class Layout, Checks kChecks>
HWY_INLINE std::size_t measure_run(const std::uint8_t* in, std::size_t length, std::size_t most) {
  const Tag<std::uint8_t> d;
  const auto& pattern = kRunPatterns<Layout, kVectorBytes>[length];
  const auto bias = Load(d, pattern.bias.data());
  const auto limit = Load(d, pattern.limit.data());
  const auto one_byte_run = Set(d, length == 1 ? 0xFF : 0);
  for (std::size_t at = 0; at < most * length; at += pattern.stride) {
    const auto bytes = LoadU(d, in + at);
    auto misfits = where_greater(d, Add(bytes, bias), limit);
    if constexpr (kChecks.infinities != 0) {
      misfits = OrAnd(misfits, one_byte_run, where_infinite<kChecks>(d, bytes));
    }
    if (const std::uint64_t bits = top_bits(d, misfits); HWY_UNLIKELY(bits != 0)) {
      const auto misfit = at + static_cast<std::size_t>(std::countr_zero(bits));
      return std::min(most, whole_values(misfit, length));
    }
  }
  return most;
}

/// What each byte would say if it were a lead.
struct Leads {
  ByteVector extra;  ///< The length less one.
  ByteVector tags;
};

template <class Layout, Checks kChecks>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  const Tag<std::uint8_t> d;
  const auto leads = LoadU(d, in);
  if constexpr (kIsText<Layout>) {
    const auto digits = digits_of(d, leads);
    const auto pair = And(hn::ShiftRight<1>(SaturatedSub(digits, Set(d, 6))), Set(d, 0x0F));
    const auto extra = TableLookupBytes(LoadDup128(d, kTagByDigit.data()), pair);
    return {extra, OrAnd(extra, digits, Set(d, kTagBad))};
  } else {
    constexpr const LeadTables& kTables = kLeadTables<Layout>;
    auto extra =
        TableLookupBytes(LoadDup128(d, kTables.by_low.data()), SaturatedSub(leads, Set(d, 0xF0)));
    if constexpr (kTables.by_high != Block{}) {
      extra = Add(
          extra, TableLookupBytes(LoadDup128(d, kTables.by_high.data()), hn::ShiftRight<4>(leads)));
    }
    auto tags = extra;
    const auto next_is_zero = where_equal(d, LoadU(d, in + 1), 0);
    if constexpr (kChecks.overlong) {
      tags = OrAnd(tags, next_is_zero, where_greater(d, extra, Set(d, 1)));
    }
    if constexpr (std::is_same_v<Layout, scalar::UBNatural>) {
      tags = Or(tags, AndNot(next_is_zero, where_equal(d, leads, Layout::kLongLead)));
    }
    if constexpr (kChecks.infinities != 0) {
      tags = OrAnd(tags, where_infinite<kChecks>(d, leads), Set(d, kTagInfinity));
    }
    return {extra, tags};
  }
}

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

/// Where the last of the tagged values ends, and how many there are.
struct Tagged {
  std::size_t end;
  std::size_t count;
};

/// Writes the tag of each value that starts in the vectors that begin in in[0, size), stopping at
/// the first vector that reaches `wanted`. `tags` needs room for a vector more than that.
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
template <class Layout, Checks kChecks>
HWY_NOINLINE Tagged find_tags(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                              std::uint8_t* tags) {
  const Tag<std::uint8_t> d;
  const hn::Full128<std::uint8_t> block;
  const auto low_nibble = Set(d, 0x0F);
  // Positions count from the next block: F0 to FF in this one, and 0 up once a value has left it.
  const auto here = Or(Iota(d, 0), Set(d, 0xF0));
  const auto after_here = Add(here, Set(d, 1));
  const auto with_jumps = [d](ByteVector starts, ByteVector jump) HWY_ATTR {
    return InterleaveLower(d, starts, TableLookupBytes(jump, starts));
  };

  auto entry = Zero(block);
  std::size_t at = 0;
  std::size_t count = 0;
  for (; at < size && count < wanted; at += kVectorBytes) {
    const Leads leads = classify<Layout, kChecks>(in + at);
    const auto next = Add(after_here, leads.extra);
    const auto jump1 = And(Max(next, here), low_nibble);
    const auto jump2 = TableLookupBytes(jump1, jump1);
    const auto jump4 = TableLookupBytes(jump2, jump2);
    const auto jump8 = TableLookupBytes(jump4, jump4);
    const auto exits = TableLookupBytes(next, TableLookupBytes(jump8, jump8));

    const auto entries = follow_exits(d, exits, entry);
    const auto starts =
        with_jumps(with_jumps(with_jumps(with_jumps(entries, jump8), jump4), jump2), jump1);
    const std::uint64_t leaves = ~top_bits(d, TableLookupBytes(next, starts));
    // Each store overwrites the repeats at the end of the one before it.
    for_each_block(d, TableLookupBytes(leads.tags, starts),
                   [&](std::size_t i, BlockVector found) HWY_ATTR {
                     StoreU(found, block, tags + count);
                     count += hwy::Num0BitsBelowLS1Bit_Nonzero64(leaves >> i * kBlockBytes) + 1;
                   });
  }
  return {at + GetLane(entry), count};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
