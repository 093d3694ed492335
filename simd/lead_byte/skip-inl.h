// What needs only stage 1: passing over values, marking their starts, and copying out chosen rows.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_SKIP_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_SKIP_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_SKIP_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_SKIP_INL_H_
#endif

#include "simd/lead_byte/across_vector/decode-inl.h"
#include "simd/lead_byte/in_block/decode-inl.h"
#include "simd/shared/sums-inl.h"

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

template <class Layout>
struct SkipValues {
  static std::size_t run(const std::uint8_t* /*in*/, std::size_t /*length*/, std::size_t count) {
    return count;
  }

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  static constexpr bool kIsNarrow = false;

  static HWY_NOINLINE Progress small(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    return find_small<Layout>(
        in, size, std::size_t{0}, wanted, [](auto...) {}, [](auto...) {});
  }

  static HWY_NOINLINE Progress medium(const std::uint8_t* in, std::size_t size,
                                      std::size_t wanted) {
    return find_medium<Layout, Wants::lengths>(in, size, std::size_t{0}, wanted, [](auto...) {});
  }

  static bool single(const std::uint8_t* /*in*/, std::size_t /*length*/) { return true; }
#endif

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

/// Finds the starts in one step after another, for any lengths. Every byte is taken for a lead, and
/// jumps to the next one. Each doubling of the jumps adds the starts that are known at a jump's
/// end. The overhang of the block before then picks the true byte. With blocks of 4:
///
///   length   1      2     1     3
///   jump1    1      3     3     out 2      starts   0     1    2    3
///   jump2    3      out 2 out 2 out 2      starts   01    13   23   3
///   jump4    out 2  out 2 out 2 out 2      starts   013   13   23   3
template <class Layout>
class LeadByteStarts {
 public:
  HWY_INLINE std::uint64_t next(const std::uint8_t* in) {
    if constexpr (!kIsText<Layout>) {
      const Starts small =
          find_starts(top_bits_of_64(in, LeadsFrom<Layout, 2>{}), bits_below(overhang_));
      if ((small.here & top_bits_of_64(in, LeadsFrom<Layout, 3>{})) == 0) {
        overhang_ = small.spill;
        return small.here;
      }
    }
    const ByteLanes d;
    static constexpr auto kAfter =
        by_lane<std::uint8_t>([](std::size_t i) { return kZeroPastBlock + i % 16 + 1; });
    static constexpr auto kLow = by_lane<std::uint8_t>([](std::size_t i) { return 1U << i % 16; });
    std::uint64_t starts = 0;
    HWY_UNROLL(4)
    for (std::size_t at = 0; at < kStep; at += kVectorBytes) {
      auto jump = Add(load_table(kAfter), classify<Layout, Wants::lengths>(in + at).extra);
      // A block's starts take two bytes.
      auto low = load_table(kLow);
      auto high = hn::ShiftLeftBytes<8>(d, low);
      HWY_UNROLL(4)
      for (int doubling = 0; doubling < 4; ++doubling) {
        low = Or(low, TableLookupBytesOr0(low, jump));
        high = Or(high, TableLookupBytesOr0(high, jump));
        jump = doubled(jump);
      }
      alignas(kVectorBytes) std::array<std::uint8_t, kVectorBytes> lows, highs, jumps;
      Store(low, d, lows.data());
      Store(high, d, highs.data());
      Store(jump, d, jumps.data());
      HWY_UNROLL(4)
      for (std::size_t block = 0; block < kVectorBytes; block += kBlockBytes) {
        const std::size_t entry = block + overhang_;
        starts |= (lows[entry] | std::uint64_t{highs[entry]} << 8) << (at + block);
        overhang_ = jumps[entry] - (kZeroPastBlock + kBlockBytes);
      }
    }
    return starts;
  }

 private:
  std::size_t overhang_ = 0;
};

template <class Layout>
class CopyRows {
 public:
  CopyRows(std::size_t first_row, Rows rows, std::uint8_t* out)
      : passed_{0, first_row}, rows_(rows), out_(out) {}

  HWY_INLINE std::size_t run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    copy_rows(in, count, [length](std::size_t i) { return i * length; });
    return pass({count * length, count}).values;
  }

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  static constexpr bool kIsNarrow = false;

  HWY_NOINLINE Progress small(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    return copy_listed(in, [&](std::uint16_t* offsets, auto list_group) LEADBYTE_INLINE {
      const auto list = [&](const std::uint8_t*, std::uint64_t starts, std::uint16_t* to,
                            std::size_t) LEADBYTE_INLINE {
        HWY_UNROLL(8)
        for (std::size_t at = 0; at < kStep; at += kGroupBytes) {
          list_group(starts >> at & 0xFF, to);
          to += count_starts<1>(starts >> at & 0xFF);
        }
      };
      return find_small<Layout>(in, size, offsets, wanted, list, list);
    });
  }

  HWY_NOINLINE Progress medium(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    return copy_listed(in, [&](std::uint16_t* offsets, auto list_group) LEADBYTE_INLINE {
      const auto list = [&](const std::uint8_t*, Group group, std::uint16_t* to, std::size_t)
                            LEADBYTE_INLINE { list_group(group.starts(), to); };
      return find_medium<Layout, Wants::lengths>(in, size, offsets, wanted, list);
    });
  }

  HWY_INLINE bool single(const std::uint8_t* in, std::size_t length) {
    return run(in, length, 1) == 1;
  }
#endif

  HWY_INLINE Progress mixed(const std::uint8_t* in, const std::uint8_t* tags, std::size_t count) {
    const WordLanes d;
    // A value starts at its index plus the sum of the tags before it. That sum is kept in two
    // parts: for the groups of eight tags before its own, and for the tags before it within its
    // group.
    alignas(kVectorBytes) std::array<std::uint64_t, kLargestWindow / 8> before_word;
    alignas(kVectorBytes) std::array<std::uint8_t, kLargestWindow> within_word;
    SlidingSums<std::uint64_t, kLanes<WordLanes>> sliding;
    auto up_to_word = Zero(d);
    const std::size_t good = for_each_good_vector<Layout>(
        tags, count, [&](std::size_t first, ByteVector batch) LEADBYTE_INLINE {
          const auto sums = sums_within_words(batch);
          const auto in_word = hn::ShiftRight<56>(sums);
          up_to_word = Add(up_to_word, sliding.next(in_word));
          Store(Sub(up_to_word, in_word), d, &before_word[first / 8]);
          Store(Sub(BitCast(ByteLanes{}, sums), batch), ByteLanes{}, &within_word[first]);
        });
    copy_rows(in, good, [&](std::size_t i) { return i + before_word[i / 8] + within_word[i]; });
    return pass({good + ExtractLane(up_to_word, Lanes(d) - 1), good});
  }

  [[nodiscard]] Selection selection() const { return selection_; }

 private:
  /// Copies the rows among the first `count` values of the window at `in`.
  template <class OffsetOf>
  HWY_INLINE void copy_rows(const std::uint8_t* in, std::size_t count, const OffsetOf& offset_of) {
    static_assert(selection_room(1) >= kValueLoadBytes &&
                  selection_room(2) - selection_room(1) >= kLongest);
    // Local copies, which the compiler knows that the byte stores leave alone.
    const Progress passed = passed_;
    std::uint8_t* const out = out_;
    Selection done = selection_;
    for (const std::uint32_t row : rows_.subspan(done.read.values)) {
      if (row - passed.values >= count) break;
      const std::size_t offset = offset_of(row - passed.values);
      const std::size_t length = kLengths<Layout>[in[offset]];
      std::memcpy(out + done.bytes_copied, in + offset, kValueLoadBytes);
      done = {{passed.bytes + offset + length, done.read.values + 1}, done.bytes_copied + length};
    }
    selection_ = done;
  }

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  /// Has `find(offsets, list_group)` list where each value of a window starts, one group after
  /// another. A row is then found without a branch, which would be mispredicted.
  template <class Find>
  HWY_INLINE Progress copy_listed(const std::uint8_t* in, const Find& find) {
    const hn::Full128<std::uint16_t> d;
    std::array<std::uint16_t, in_block::kWalk.largest_window + kStep> offsets;
    auto group_offset = Zero(d);
    const auto list_group = [&](std::size_t starts, std::uint16_t* to) LEADBYTE_INLINE {
      StoreU(Add(group_offset, load_widened(d, kSetBitPlaces[starts].data())), d, to);
      group_offset = Add(group_offset, Set(d, kGroupBytes));
    };
    const Progress window = find(offsets.data(), list_group);
    copy_rows(in, window.values, [&](std::size_t i) { return offsets[i]; });
    return pass(window);
  }
#endif

  HWY_INLINE Progress pass(Progress window) {
    passed_ = passed_ + window;
    return window;
  }

  Progress passed_;
  Rows rows_;
  std::uint8_t* out_;
  Selection selection_;
};

template <class Layout>
Selection select(Bytes in, std::size_t first_row, std::size_t end_row, Rows rows,
                 std::uint8_t* out) {
  CopyRows<Layout> consumer{first_row, rows, out};
  // The walk may stop a few values early, and must not do so before the last row.
  const std::size_t end =
      std::max(end_row, rows.back() + Family<Layout, Wants::lengths>::kFewestValues);
  const Progress passed = walk<Family<Layout, Wants::lengths>>(in, end - first_row, consumer);
  return {consumer.selection().read, consumer.selection().bytes_copied, passed};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
