// The kernels that need only lengths: skipping values, and picking out those at given rows.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/driver/skip.cc"
#include <hwy/foreach_target.h>

#include "simd/driver/walk-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// Adds up tags to the first vector that has a bad one. Calls `note(done, sums)` before each vector
/// with the number of tags so far and their partial sums.
template <class Note>
HWY_INLINE Progress sum_lengths(const std::uint8_t* tags, std::size_t count, const Note& note) {
  const Tag<std::uint8_t> d8;
  const Tag<std::uint64_t> d64;
  auto sums = Zero(d64);
  std::size_t done = 0;
  for (; done < count; done += kVectorBytes) {
    const auto batch = Load(d8, tags + done);
    if (HWY_UNLIKELY(top_bits(d8, batch) != 0)) break;
    note(done, sums);
    sums = Add(sums, SumsOf8(batch));
  }
  done = std::min(done, count);
  return {done + GetLane(SumOfLanes(d64, sums)), done};
}

/// What the consumers that extract nothing have in common.
struct LengthsOnly {
#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
  /// Without stores to hide its waiting behind, the sparse path would gain nothing.
  static Progress sparse(const std::uint8_t* /*in*/, std::size_t /*size*/, std::size_t /*most*/) {
    return {};
  }

  static void note_small(const std::uint8_t* /*bytes*/, Starts /*starts*/, std::size_t /*before*/) {
  }

  static bool small(const std::uint8_t* /*in*/, const SmallWindow& /*window*/, Progress /*step*/) {
    return true;
  }
#endif
};

struct SkipValues : LengthsOnly {
  static std::size_t run(const std::uint8_t* /*in*/, std::size_t /*length*/, std::size_t count) {
    return count;
  }

  static HWY_INLINE Progress mixed(const std::uint8_t* /*in*/, const std::uint8_t* tags,
                                   std::size_t count) {
    return sum_lengths(tags, count, [](std::size_t, Words) HWY_ATTR {});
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
  HWY_INLINE bool small(const std::uint8_t* in, const SmallWindow& window, Progress step) {
    copy_rows(in, step, [&](std::size_t i) HWY_ATTR {
      const std::size_t offset = offset_in(window, i);
      return Place{offset, Layout::length(in[offset])};
    });
    return true;
  }
#endif

  HWY_INLINE Progress mixed(const std::uint8_t* in, const std::uint8_t* tags, std::size_t count) {
    const Tag<std::uint8_t> d8;
    const Tag<std::uint64_t> d64;
    alignas(kVectorBytes) std::array<std::uint64_t, Family::kLargestWindow / 8> sums_before;
    const Progress window =
        sum_lengths(tags, count, [&](std::size_t done, hn::Vec<Tag<std::uint64_t>> sums) HWY_ATTR {
          Store(sums, d64, sums_before.data() + done / 8);
        });
    copy_rows(in, window, [&](std::size_t i) HWY_ATTR {
      const std::size_t batch = i / kVectorBytes * kVectorBytes;
      const auto earlier = IfThenElseZero(FirstN(d8, i - batch), Load(d8, tags + batch));
      const auto sums = Add(Load(d64, sums_before.data() + batch / 8), SumsOf8(earlier));
      return Place{i + GetLane(SumOfLanes(d64, sums)), tags[i] + std::size_t{1}};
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
    static_assert(kSelectedValueRoom <= kValueLoadBytes);
    // Local copies, which the compiler knows that the byte stores leave alone.
    const Progress passed = passed_;
    const Rows rows = rows_;
    std::uint8_t* const out = out_;
    Selection done = selection_;
    for (; done.read.values < rows.size(); ++done.read.values) {
      const std::size_t i = rows[done.read.values] - passed.values;
      if (i >= step.values) break;
      const Place place = place_of(i);
      std::memcpy(out + done.bytes_copied, in + place.offset, kSelectedValueRoom);
      done.bytes_copied += place.length;
      done.read.bytes = passed.bytes + place.offset + place.length;
    }
    selection_ = done;
    passed_ = {passed.bytes + step.bytes, passed.values + step.values};
  }

  Progress passed_;
  Rows rows_;
  std::uint8_t* out_;
  Selection selection_;
};

template <class Layout>
Progress skip(Bytes in, std::size_t values) {
  SkipValues consumer;
  return walk<Layout, Checks{}>(in, values, consumer);
}

template <class Layout>
Selection select(Bytes in, std::size_t first_row, Rows rows, std::uint8_t* out) {
  CopyRows<Layout> consumer{first_row, rows, out};
  // The walk stops a few values short, so ask for more.
  walk<Layout, Checks{}>(in, rows.back() - first_row + Family::kWindowMultiple, consumer);
  return consumer.selection();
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
