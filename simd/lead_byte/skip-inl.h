// Passing over values, which needs only stage 1.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_SKIP_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_SKIP_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_SKIP_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_SKIP_INL_H_
#endif

#include "simd/lead_byte/across_vector/family-inl.h"
#include "simd/lead_byte/in_block/family-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// How many of `count` tags lie before the first vector that has a bad one. Calls `note(first,
/// tags)` for each of those vectors.
template <class Layout, class Note>
HWY_INLINE std::size_t for_each_good_vector(const std::uint8_t* tags, std::size_t count,
                                            const Note& note) {
  for (std::size_t first = 0; first < count; first += kVectorBytes) {
    const auto batch = Load(ByteLanes{}, tags + first);
    if (kMayBeBad<Layout, Wants::lengths> && HWY_UNLIKELY(any_top_bit(ByteLanes{}, batch)))
      return first;
    note(first, batch);
  }
  return count;
}

/// What the consumers that extract nothing have in common.
struct LengthsOnly {
#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  static constexpr bool kTakesMixed = true;

  /// Without stores to hide its waiting behind, the sparse path would gain nothing.
  static Progress sparse(const std::uint8_t* /*in*/, std::size_t /*size*/, std::size_t /*most*/) {
    return {};
  }

  static void begin_small() {}
  static void note_small(const std::uint8_t* /*bytes*/, Starts /*starts*/, std::size_t /*before*/) {
  }

  static Progress small(const std::uint8_t* /*in*/, const SmallWindow& /*window*/, Progress step) {
    return step;
  }

  static bool has_given_up() { return false; }
#endif
};

template <class Layout>
struct SkipValues : LengthsOnly {
  static std::size_t run(const std::uint8_t* /*in*/, std::size_t /*length*/, std::size_t count) {
    return count;
  }

  static HWY_INLINE Progress mixed(const std::uint8_t* /*in*/, const std::uint8_t* tags,
                                   std::size_t count) {
    auto extra = Zero(WordLanes{});
    const std::size_t good = for_each_good_vector<Layout>(
        tags, count,
        [&](std::size_t, ByteVector batch) LEADBYTE_INLINE { extra = Add(extra, SumsOf8(batch)); });
    return {good + sum_of_lanes(extra), good};
  }
};

template <class Layout>
Progress skip(Bytes in, std::size_t values) {
  SkipValues<Layout> consumer;
  return walk<Family<Layout, Wants::lengths>>(in, values, consumer);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
