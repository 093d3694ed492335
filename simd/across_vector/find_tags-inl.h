// Stage 1 for any mix of lengths: lists the lengths, by jump tables that span a whole vector, or
// more cheaply by bit masks while no value takes over two bytes.
#if defined(LEADBYTE_SIMD_ACROSS_VECTOR_FIND_TAGS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ACROSS_VECTOR_FIND_TAGS_INL_H_
#undef LEADBYTE_SIMD_ACROSS_VECTOR_FIND_TAGS_INL_H_
#else
#define LEADBYTE_SIMD_ACROSS_VECTOR_FIND_TAGS_INL_H_
#endif

#include "simd/across_vector/leads-inl.h"
#include "simd/driver/overread.h"
#include "simd/driver/small_starts.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kPrefetchDistance = 2048;

/// How far stage 1 has got.
struct TagCursor {
  std::size_t at = 0;     ///< The next vector.
  std::size_t entry = 0;  ///< The first true lead in it.
  std::size_t count = 0;  ///< Of the tags so far.
};

/// Lists whole vectors, until one has a flagged value or one of three bytes or more.
template <class Layout, Checks kChecks>
HWY_INLINE TagCursor list_by_masks(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                                   std::uint8_t* tags, TagCursor from) {
  const ByteTag d;
  std::size_t at = from.at;
  std::size_t count = from.count;
  std::uint64_t hidden = scalar::detail::low_bits(from.entry);
  for (; at < size && count < wanted; at += kVectorBytes) {
    prefetch_ahead(in + at, kPrefetchDistance);
    const auto lead_tags = classify<Layout, kChecks>(in + at).tags;
    const std::uint64_t long_leads = in_general_register(mask_bits(d, Ne(lead_tags, Zero(d))));
    const Starts starts = find_starts(long_leads, hidden);
    if ((starts.here & in_general_register(mask_bits(d, Gt(lead_tags, Set(d, 1))))) != 0) break;
    StoreU(compress(lead_tags, mask_from_bits(starts.here)), d, tags + count);
    count += hwy::PopCount(starts.here);
    hidden = starts.spill;
  }
  return {at, hwy::PopCount(hidden), count};
}

/// Lists whole vectors of any values.
///
/// Every byte is taken for a lead, and jump1 sends it to the next lead in its vector, or to itself
/// if there is none. Permuting a jump table by itself doubles its stride. With vectors of 8:
///
///   position   0  1  2  3  4  5  6  7
///   length     2  1  3  1  2  1  4  1
///   jump1      2  2  5  4  6  6  6  7
///   jump2      5  5  6  6  6  6  6  7     jump1[jump1]
///   jump4      6  6  6  6  6  6  6  7     jump2[jump2]
///
/// All lanes begin at the vector's first true lead, its entry. Lane k then takes the jumps that the
/// bits of k name, and so lands on value k:
///
///   entry      0  0  0  0  0  0  0  0
///   by jump1   0  2  0  2  0  2  0  2
///   by jump2   0  2  5  6  0  2  5  6
///   by jump4   0  2  5  6  6  6  6  6
///
/// The value at 6 leaves the vector, so there are four, and the next vector's entry is 2.
template <class Layout, Checks kChecks>
HWY_INLINE TagCursor list_by_jumps(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                                   std::uint8_t* tags, TagCursor from) {
  const ByteTag d;
  // FlexDelta fits at most 32 values in a vector.
  constexpr std::size_t kJumps = kIsText<Layout> ? 5 : 6;
  constexpr std::array<std::uint64_t, 6> kLanesWithBit{0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC,
                                                       0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00,
                                                       0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};
  // Positions count from the next vector: C0 to FF in this one, and 0 up once a value has left it.
  static constexpr auto kHere = by_lane<std::uint8_t>([](std::size_t i) { return 0xC0 + i; });
  const auto here = load_table(kHere);
  const auto after_here = Add(here, Set(d, 1));

  auto entry = Set(d, static_cast<std::uint8_t>(from.entry));
  std::size_t at = from.at;
  std::size_t count = from.count;
  Leads ahead = classify<Layout, kChecks>(in + at);
  for (; at < size && count < wanted; at += kVectorBytes) {
    // Classifying one vector ahead shortens the chain of dependent operations in each pass.
    const Leads leads = ahead;
    ahead = classify<Layout, kChecks>(in + at + kVectorBytes);
    prefetch_ahead(in + at, kPrefetchDistance);
    const auto next = Add(after_here, leads.extra);
    auto jump = Max(next, here);
    auto starts = entry;
    HWY_UNROLL(6)
    for (std::size_t j = 0; j < kJumps; ++j) {
      starts = IfThenElse(mask_from_bits(kLanesWithBit[j]), permute(jump, starts), starts);
      jump = permute(jump, jump);
    }
    // The longest jump ends on the vector's last lead. Looking the entry up in a table of where
    // that leads is the only work that the next vector waits for.
    entry = permute(permute(next, jump), entry);

    // Each store overwrites the repeats at the end of the one before it.
    const auto found = permute(leads.tags, starts);
    StoreU(found, d, tags + count);
    // Lane 0 took no jump, so it is not in the form C0 to FF, but its value never leaves.
    const auto last_bytes = Add(starts, And(found, Set(d, kTagLengthBits)));
    count += lowest_bit(~(top_bits(d, Add(last_bytes, Set(d, 1))) | 1)) + 1;
  }
  return {at, GetLane(entry), count};
}

/// Writes the tag of each value that starts in the vectors that begin in in[0, size), stopping at
/// the first vector that reaches `wanted`. `tags` needs room for a vector more than that.
template <class Layout, Checks kChecks>
HWY_NOINLINE Tagged find_tags(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                              std::uint8_t* tags, std::uint8_t* /*digits*/) {
  // Going to the jump tables and back costs as much as the masks save on this many bytes.
  constexpr std::size_t kWorthwhileBytes = 8 * kVectorBytes;
  TagCursor cursor;
  while (cursor.at < size && cursor.count < wanted) {
    std::size_t stop = size;
    if constexpr (!kIsText<Layout>) {
      const std::size_t start = cursor.at;
      cursor = list_by_masks<Layout, kChecks>(in, size, wanted, tags, cursor);
      if (cursor.at >= size || cursor.count >= wanted) break;
      if (cursor.at - start >= kWorthwhileBytes) stop = cursor.at + 1;
    }
    cursor = list_by_jumps<Layout, kChecks>(in, stop, wanted, tags, cursor);
  }
  return {cursor.at + cursor.entry, cursor.count};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
