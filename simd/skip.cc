// The kernels that need only lengths: skipping values, and picking out those at given rows.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/skip.cc"
#include <hwy/foreach_target.h>

#include "simd/across_vector/family-inl.h"
#include "simd/driver/sinks-inl.h"
#include "simd/in_block/family-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// How many of `count` tags lie before the first vector that has a bad one. Calls `note(first,
/// tags)` for each of those vectors.
template <class Layout, class Note>
HWY_INLINE std::size_t for_each_good_vector(const std::uint8_t* tags, std::size_t count,
                                            const Note& note) {
  for (std::size_t first = 0; first < count; first += kVectorBytes) {
    const auto batch = Load(ByteLanes{}, tags + first);
    if (kHasFlags<Layout, Checks{}> && HWY_UNLIKELY(any_top_bit(ByteLanes{}, batch))) return first;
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
class CopyRows : public LengthsOnly {
 public:
  CopyRows(std::size_t first_row, Rows rows, std::uint8_t* out)
      : passed_{0, first_row}, rows_(rows), out_(out) {}

  HWY_INLINE std::size_t run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    copy_rows(in, {count * length, count}, [length](std::size_t i) {
      return Place{i * length, length};
    });
    return count;
  }

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  HWY_INLINE Progress small(const std::uint8_t* in, const SmallWindow& window, Progress step) {
    copy_rows(in, step, [&](std::size_t i) LEADBYTE_INLINE {
      const std::size_t offset = offset_in(window, i);
      return Place{offset, Layout::length(in[offset])};
    });
    return step;
  }
#endif

  HWY_INLINE Progress mixed(const std::uint8_t* in, const std::uint8_t* tags, std::size_t count) {
    const WordLanes d;
    // The tags before a value add up in two parts: those of earlier words, and of its own.
    alignas(kVectorBytes) std::array<std::uint64_t, kLargestWindow / 8> before_word;
    alignas(kVectorBytes) std::array<std::uint8_t, kLargestWindow> within_word;
    WindowSums<InOrder<std::uint64_t>, kLanes<WordLanes>> windows;
    auto up_to_word = Zero(d);
    const std::size_t good = for_each_good_vector<Layout>(
        tags, count, [&](std::size_t first, ByteVector batch) LEADBYTE_INLINE {
          const auto sums = sums_within_words(batch);
          const auto in_word = hn::ShiftRight<56>(sums);
          up_to_word = Add(up_to_word, windows.next(in_word));
          Store(Sub(up_to_word, in_word), d, &before_word[first / 8]);
          Store(Sub(BitCast(ByteLanes{}, sums), batch), ByteLanes{}, &within_word[first]);
        });
    const Progress window{good + GetLane(broadcast_lane(d, up_to_word, Lanes(d) - 1)), good};
    copy_rows(in, window, [&](std::size_t i) {
      return Place{i + before_word[i / 8] + within_word[i], tags[i] + std::size_t{1}};
    });
    return window;
  }

  [[nodiscard]] Selection selection() const { return selection_; }

 private:
  struct Place {
    std::size_t offset;
    std::size_t length;
  };

  template <class PlaceOf>
  HWY_INLINE void copy_rows(const std::uint8_t* in, Progress step, const PlaceOf& place_of) {
    static_assert(selection_room(1) >= kValueLoadBytes &&
                  selection_room(2) - selection_room(1) >= kLongest);
    // Local copies, which the compiler knows that the byte stores leave alone.
    const Progress passed = passed_;
    const std::uint32_t* const first = rows_.data() + selection_.read.values;
    const std::uint32_t* const last = rows_.data() + rows_.size();
    const std::uint32_t* row = first;
    std::uint8_t* to = out_ + selection_.bytes_copied;
    Place place{};
    for (; row != last && *row - passed.values < step.values; ++row) {
      place = place_of(*row - passed.values);
      std::memcpy(to, in + place.offset, kValueLoadBytes);
      to += place.length;
    }
    if (row != first) {
      selection_ = {{passed.bytes + place.offset + place.length,
                     static_cast<std::size_t>(row - rows_.data())},
                    static_cast<std::size_t>(to - out_)};
    }
    passed_ = {passed.bytes + step.bytes, passed.values + step.values};
  }

  Progress passed_;
  Rows rows_;
  std::uint8_t* out_;
  Selection selection_;
};

template <class Layout>
Progress skip(Bytes in, std::size_t values) {
  SkipValues<Layout> consumer;
  return walk<Family<Layout, Checks{}>>(in, values, consumer);
}

template <class Layout>
Selection select(Bytes in, std::size_t first_row, std::size_t end_row, Rows rows,
                 std::uint8_t* out) {
  CopyRows<Layout> consumer{first_row, rows, out};
  // The walk may stop a few values short, and must not do so before the last row.
  const std::size_t end = std::max(end_row, rows.back() + Family<Layout, Checks{}>::kFewestValues);
  const Progress passed = walk<Family<Layout, Checks{}>>(in, end - first_row, consumer);
  return {consumer.selection().read, consumer.selection().bytes_copied, passed};
}

}  // namespace

void add_skippers(Kernels& kernels) {
  for_each_integer_codec([&]<class Codec>(Codec) {
    kernels.of(Codec::kFormat).skip = skip<LayoutOf<Codec>>;
    kernels.of(Codec::kFormat).select = select<LayoutOf<Codec>>;
  });
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
