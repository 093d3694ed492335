// Stage 1 for any mix of lengths: lists the lengths, by jump tables that span a whole vector.
#if defined(LEADBYTE_SIMD_ACROSS_VECTOR_FIND_TAGS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ACROSS_VECTOR_FIND_TAGS_INL_H_
#undef LEADBYTE_SIMD_ACROSS_VECTOR_FIND_TAGS_INL_H_
#else
#define LEADBYTE_SIMD_ACROSS_VECTOR_FIND_TAGS_INL_H_
#endif

#include "simd/driver/overread.h"
#include "simd/driver/tags-inl.h"
#include "simd/ops/lanes-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

using across_vector::kVectorsInStep;

/// What each byte of a vector would say if it were a lead.
struct Leads {
  ByteVector extra;  ///< The length less one.
  ByteVector tags;
};

/// A byte that is foreign to FlexDelta is bad, and has the shortest length.
template <class Layout>
alignas(64) inline constexpr auto kTagsByLead = by_byte([](std::uint8_t lead) {
  return Layout::length(lead) == 0 ? kTagBad + 1 : Layout::length(lead) - 1;
});

/// Looks each byte up among 128 entries, by its low seven bits.
HWY_INLINE ByteVector look_up_128(const std::uint8_t* table, ByteVector bytes) {
  return permute(Load(ByteTag{}, table), Load(ByteTag{}, table + kVectorBytes), bytes);
}

template <class Layout, Checks kChecks>
HWY_INLINE Leads classify(const std::uint8_t* in) {
  const ByteTag d;
  const auto leads = LoadU(d, in);
  const auto bad = Set(d, kTagBad);
  if constexpr (kIsText<Layout>) {
    const auto tags = IfThenElse(MaskFromVec(leads), Set(d, kTagBad + 1),
                                 look_up_128(kTagsByLead<Layout>.data(), leads));
    return {AndNot(bad, tags), tags};
  } else if constexpr (std::is_same_v<Layout, scalar::ILInt>) {
    const auto extra = SaturatedSub(leads, Set(d, Layout::kBias - 1));
    if constexpr (!kChecks.overlong) return {extra, extra};
    const auto is_overlong = And(Gt(extra, Set(d, 1)), Eq(LoadU(d, in + 1), Zero(d)));
    return {extra, IfThenElse(is_overlong, bad, extra)};
  } else {
    // Only a lead with its top bit set has bytes after it.
    const auto extra =
        IfThenElseZero(MaskFromVec(leads), look_up_128(kTagsByLead<Layout>.data() + 128, leads));
    auto tags = extra;
    if constexpr (std::is_same_v<Layout, scalar::UBNatural>) {
      const auto is_big = And(Eq(leads, Set(d, Layout::kLongLead)), Ne(LoadU(d, in + 1), Zero(d)));
      tags = IfThenElse(is_big, bad, tags);
    }
    if constexpr (kChecks.infinities != 0) {
      tags = OrAnd(tags, where_infinite<kChecks>(d, leads), Set(d, kTagInfinity));
    }
    return {extra, tags};
  }
}

/// Calls `step(v)` for each of the vectors that stage 1 works on at once. A permute takes five
/// cycles and waits for the one before it, so the vectors take turns to keep the CPU busy.
template <class Step>
HWY_INLINE void in_step(const Step& step) {
  HWY_UNROLL(8)
  for (std::size_t v = 0; v < kVectorsInStep; ++v) step(v);
}

/// Writes the tag of each value that starts in the steps that begin in in[0, size), stopping at the
/// first step that reaches `wanted`. `tags` needs room for a step's bytes more than that.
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
HWY_NOINLINE Tagged find_tags(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                              std::uint8_t* tags, std::uint8_t* /*digits*/) {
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

  auto entry = Zero(d);
  std::size_t at = 0;
  std::size_t count = 0;
  for (; at < size && count < wanted; at += kVectorsInStep * kVectorBytes) {
    std::array<ByteVector, kVectorsInStep> lead_tags, next, starts;
    std::array<std::array<ByteVector, kJumps + 1>, kVectorsInStep> jumps;
    in_step([&](std::size_t v) HWY_ATTR {
      prefetch_ahead(in + at + v * kVectorBytes);
      const Leads leads = classify<Layout, kChecks>(in + at + v * kVectorBytes);
      lead_tags[v] = leads.tags;
      next[v] = Add(after_here, leads.extra);
      jumps[v][0] = Max(next[v], here);
    });
    HWY_UNROLL(6)
    for (std::size_t j = 0; j < kJumps; ++j) {
      in_step([&](std::size_t v) HWY_ATTR { jumps[v][j + 1] = permute(jumps[v][j], jumps[v][j]); });
    }
    // The longest jump ends on the vector's last lead. Looking the entry up in a table of where
    // that leads is the only work that waits for the vector before.
    in_step([&](std::size_t v) HWY_ATTR {
      starts[v] = entry;
      entry = permute(permute(next[v], jumps[v][kJumps]), entry);
    });
    HWY_UNROLL(6)
    for (std::size_t j = 0; j < kJumps; ++j) {
      in_step([&](std::size_t v) HWY_ATTR {
        starts[v] = IfThenElse(mask_from_bits(kLanesWithBit[j]), permute(jumps[v][j], starts[v]),
                               starts[v]);
      });
    }
    // Each store overwrites the repeats at the end of the one before it.
    in_step([&](std::size_t v) HWY_ATTR {
      StoreU(permute(lead_tags[v], starts[v]), d, tags + count);
      count += lowest_bit(~top_bits(d, permute(next[v], starts[v]))) + 1;
    });
  }
  return {at + GetLane(entry), count};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
