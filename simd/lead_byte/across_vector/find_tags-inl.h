// Stage 1 for any mix of lengths: lists the lengths, by jump tables that span a whole vector, or
// more cheaply by bit masks while no value takes over three bytes.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FIND_TAGS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FIND_TAGS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FIND_TAGS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_FIND_TAGS_INL_H_
#endif

#include "simd/lead_byte/across_vector/small-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// Lists whole vectors of any values. For a consumer of values, it stops when they have become
/// small.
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
///
/// The permutes keep the shuffle units full, so working on several vectors at once would gain
/// nothing.
///
/// Six jumps cross any vector. With five, it stops before a vector that may have over 32 values.
template <class Layout, Wants kWants, std::size_t kJumps>
HWY_INLINE Tagged list_by_jumps(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                                std::uint8_t* tags, Tagged from) {
  const ByteLanes d;
  // FlexDelta fits at most 32 values in a vector.
  constexpr bool kCrossesAny = kJumps == 6 || kIsText<Layout>;
  // Positions count from the next vector: C0 to FF in this one, and 0 up once a value has left it.
  static constexpr auto kHere = by_lane<std::uint8_t>([](std::size_t i) { return 0xC0 + i; });
  const auto here = load_table(kHere);
  const auto after_here = Add(here, Set(d, 1));
  std::array<ByteMask, kJumps> has_bit;
  HWY_UNROLL(6)
  for (std::size_t j = 0; j < kJumps; ++j) {
    // Given a constant mask, a compiler makes it anew in each pass, or adds a blend to the permute.
    has_bit[j] = TestBit(opaque(here), Set(d, static_cast<std::uint8_t>(1U << j)));
  }

  auto entry = Zero(d);
  std::size_t at = from.end;
  std::size_t count = from.count;
  Leads ahead = classify<Layout, kWants>(in + at);
  auto seen_tags = Zero(d);
  for (std::size_t unjudged = across_vector::kCalmVectors; at < size && count < wanted;) {
    // Classifying one vector ahead shortens the chain of dependent operations in each pass.
    const Leads leads = ahead;
    ahead = classify<Layout, kWants>(in + at + kVectorBytes);
    prefetch_ahead(in + at);
    const auto next = Add(after_here, leads.extra);
    auto jump = Max(next, here);
    auto starts = entry;
    HWY_UNROLL(6)
    for (std::size_t j = 0; j < kJumps; ++j) {
      starts = IfThenElse(has_bit[j], permute(jump, starts), starts);
      jump = permute(jump, jump);
    }
    // Each store overwrites the repeats at the end of the one before it.
    const auto found = permute(leads.tags, starts);
    StoreU(found, d, tags + count);
    seen_tags = Or(seen_tags, found);
    // A value leaves the vector if start + extra + 1 passes FF. A rounded average is half of that
    // sum with its carry, so its top bit tells. Lane 0 took no jump, and holds 0 to 9 in place of
    // C0 to C9, which does no harm since the first value never leaves.
    const auto extras = kMayBeBad<Layout, kWants> ? And(found, Set(d, kTagLengthBits)) : found;
    const std::uint64_t leavers = top_bits(d, AverageRound(starts, extras));
    if (!kCrossesAny && HWY_UNLIKELY(leavers == 0)) break;
    count += lowest_bit(leavers) + 1;
    // The longest jump ends on the vector's last lead. Looking the entry up in a table of where
    // that leads is the only work that the next vector waits for.
    entry = permute(permute(next, jump), entry);
    at += kVectorBytes;
    if (kCrossesAny && kWants == Wants::values && HWY_UNLIKELY(--unjudged == 0)) {
      if (AllFalse(d, Gt(seen_tags, Set(d, 1)))) break;
      seen_tags = Zero(d);
      unjudged = across_vector::kCalmVectors;
    }
  }
  note_path(Path::mixed, count - from.count);
  return {at + GetLane(entry), count};
}

/// Likewise for values of up to three bytes, while their masks suit.
template <class Layout, Wants kWants>
HWY_INLINE Tagged list_by_masks(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                                std::uint8_t* tags, Tagged from) {
  SmallFinder<Layout, kWants> finder{in, size, wanted, from};
  Starts starts{};
  std::uint64_t threes = 0;
  while (finder.goes_on() && (finder.find(starts) || finder.find_with_threes(starts, threes))) {
    const auto extras = classify<Layout, kWants>(finder.next()).extra;
    starts.here = in_general_register(starts.here);
    StoreU(compress(extras, mask_from_bits(starts.here)), ByteLanes{}, tags + finder.count());
    finder.pass(starts);
  }
  return finder.found();
}

/// Writes the tag of each value that starts in the vectors that begin in in[0, size), stopping at
/// the first vector that reaches `wanted`. `tags` needs room for a vector more than that.
template <class Layout, Wants kWants>
HWY_NOINLINE Tagged find_tags(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                              std::uint8_t* tags) {
  // A consumer of values gets the small ones by a path of their own.
  if constexpr (kWants == Wants::values || kIsText<Layout>) {
    const Tagged done = list_by_jumps<Layout, kWants, 5>(in, size, wanted, tags, {0, 0});
    if (kIsText<Layout> || done.end >= size || done.count >= wanted) return done;
    return list_by_jumps<Layout, kWants, 6>(in, size, wanted, tags, done);
  } else {
    const auto goes_on = [=](Tagged done) { return done.end < size && done.count < wanted; };
    Tagged done{0, 0};
    while (goes_on(done)) {
      const std::size_t start = done.end;
      done = list_by_masks<Layout, kWants>(in, size, wanted, tags, done);
      if (!goes_on(done)) break;
      const bool was_worthwhile = done.end - start >= across_vector::kWorthwhileMaskBytes;
      done = list_by_jumps<Layout, kWants, 6>(in, was_worthwhile ? done.end + 1 : size, wanted,
                                              tags, done);
    }
    return done;
  }
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
