// Copying out the encodings of chosen rows, which needs only stage 1.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_SELECT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_SELECT_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_SELECT_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_SELECT_INL_H_
#endif

#include "simd/lead_byte/skip-inl.h"
#include "simd/sinks/sums-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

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
    // A value starts at its index plus the sum of the tags before it. That sum is kept in two
    // parts: for the groups of eight tags before its own, and for the tags before it within its
    // group.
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
      HWY_DASSERT(place.length <= kLongest && place.offset + place.length <= step.bytes);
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
Selection select(Bytes in, std::size_t first_row, std::size_t end_row, Rows rows,
                 std::uint8_t* out) {
  CopyRows<Layout> consumer{first_row, rows, out};
  // The walk may stop a few values short, and must not do so before the last row.
  const std::size_t end =
      std::max(end_row, rows.back() + Family<Layout, Wants::lengths>::kFewestValues);
  const Progress passed = walk<Family<Layout, Wants::lengths>>(in, end - first_row, consumer);
  return {consumer.selection().read, consumer.selection().bytes_copied, passed};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
