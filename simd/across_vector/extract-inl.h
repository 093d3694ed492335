// Stage 2: moves each value's bytes into a lane of its own, reversed. One permute does that for 16
// values of up to four bytes, or for 8 of any length.
#if defined(LEADBYTE_SIMD_ACROSS_VECTOR_EXTRACT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_ACROSS_VECTOR_EXTRACT_INL_H_
#undef LEADBYTE_SIMD_ACROSS_VECTOR_EXTRACT_INL_H_
#else
#define LEADBYTE_SIMD_ACROSS_VECTOR_EXTRACT_INL_H_
#endif

#include "simd/across_vector/find_tags-inl.h"
#include "simd/driver/sinks-inl.h"
#include "simd/formats/codes-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The constants of each form, by its length less one.
template <class Codec, class Lane>
struct FormsByTag {
  alignas(64) std::array<Lane, 16> addends{};
  alignas(64) std::array<Lane, 16> spans{};

  constexpr FormsByTag() {
    for (std::size_t tag = 0; tag < kLongest; ++tag) {
      addends[tag] = static_cast<Lane>(kForms<Codec>[tag + 1].addend);
      spans[tag] = static_cast<Lane>(kForms<Codec>[tag + 1].span);
    }
  }
};

/// Narrow lanes take only finite values, so their forms can include the step over the infinities.
template <class Codec, class Lane>
inline constexpr FormsByTag<std::conditional_t<sizeof(Lane) == 4, typename Traits<Codec>::Folded,
                                               typename Traits<Codec>::Code>,
                            Lane>
    kFormsByTag;

/// For each byte of a lane, the least tag whose raw number has that byte. From eight bytes on, a
/// lead is no part of it.
template <class Lane>
alignas(64) inline constexpr auto kLeastTags = by_lane<std::uint8_t>([](std::size_t i) {
  const std::size_t place = i % sizeof(Lane);
  return place == 7 ? 8 : place;
});

/// For each byte of a lane, how far it lies before the last byte of the lane's value.
template <class Lane>
alignas(64) inline constexpr auto kPlaces = by_lane<std::uint8_t>([](std::size_t i) {
  return i % sizeof(Lane);
});

/// For each vector of a batch, the number of the value that each byte belongs to.
template <class Lane>
alignas(64) inline constexpr auto kOwners = [] {
  std::array<std::uint8_t, kBatch * sizeof(Lane)> owners{};
  for (std::size_t i = 0; i < owners.size(); ++i) {
    owners[i] = static_cast<std::uint8_t>(i / sizeof(Lane));
  }
  return owners;
}();

/// The bytes of `in` that `sources` names where `is_used`, and zero elsewhere. Eight values that
/// `may_be_long` can take more than one vector.
template <class Codec, class Lane, bool kMayBeLong>
HWY_INLINE hn::Vec<Tag<Lane>> pick_bytes(const std::uint8_t* in, ByteVector sources,
                                         ByteMask is_used) {
  const ByteTag d;
  auto bytes = kMayBeLong ? permute(LoadU(d, in), LoadU(d, in + kVectorBytes), sources)
                          : permute(LoadU(d, in), sources);
  if constexpr (kIsText<Codec>) {
    bytes = OrAnd(look_up_128(kDigits.data(), bytes), bytes, Set(d, kForeignDigit));
  }
  return BitCast(Tag<Lane>{}, IfThenElseZero(is_used, bytes));
}

/// A batch of values with any lengths. Their tags add up to where each ends, and a lane counts back
/// from there. With 32-bit lanes:
///
///   bytes       05 80 AC C0 D0 F0           Varlen
///   tags        0          1          2
///   last byte   0          2          5
///   sources     0 . . .    2 1 . .    5 4 3 .      a byte past the tag is not used
///   raw         00000005   000080AC   00C0D0F0
template <class Codec, class Lane>
class MixedBatch {
 public:
  static constexpr bool kPastFirstLength = false;

  HWY_INLINE MixedBatch(const std::uint8_t* in, ByteVector tags) : tags_(tags), in_(in) {
    const ByteTag d;
    const WordTag d64;
    static constexpr auto kRanks =
        by_lane<std::uint8_t>([](std::size_t i) { return i % kLanes<Tag<Lane>>; });
    // Multiplying by 01 01 ... 01 adds each byte to those after it, within eight.
    auto sums = BitCast(d, multiply(BitCast(d64, tags), Set(d64, 0x0101010101010101)));
    if constexpr (sizeof(Lane) == 4) {
      static constexpr auto kFirstEight =
          by_lane<std::uint8_t>([](std::size_t i) { return i % 16 < 8 ? kZeroByte : 7; });
      sums = Add(sums, TableLookupBytesOr0(sums, load_table(kFirstEight)));
    }
    last_bytes_ = Add(sums, load_table(kRanks));
    Store(last_bytes_, d, stored_last_bytes_.data());
    keep_in_memory(stored_last_bytes_);
  }

  /// The vector from value `first` on. Each is asked for once, in order.
  HWY_INLINE RawValues<Tag<Lane>> next(std::size_t first) {
    const ByteTag d;
    const auto owners = Load(d, kOwners<Lane>.data() + first * sizeof(Lane));
    const auto tags = permute(tags_, owners);
    const auto sources = Sub(permute(last_bytes_, owners), load_table(kPlaces<Lane>));
    const auto is_used = Not(Lt(tags, load_table(kLeastTags<Lane>)));
    const auto raw = pick_bytes < Codec, Lane,
               sizeof(Lane) == 8 && !kIsText < Codec >> (in_, sources, is_used);
    in_ += stored_last_bytes_[first + kLanes<Tag<Lane>> - 1] + std::size_t{1};
    const auto& forms = kFormsByTag<Codec, Lane>;
    const auto rows = BitCast(Tag<Lane>{}, tags);
    return {raw, look_up(forms.addends.data(), rows), look_up(forms.spans.data(), rows)};
  }

  /// Where the batch ends, once its `count` values have been taken.
  [[nodiscard]] HWY_INLINE const std::uint8_t* end(std::size_t count) const {
    // Each spare lane of the last vector has passed for a value of one byte.
    return in_ - (0 - count) % kLanes<Tag<Lane>>;
  }

 private:
  ByteVector tags_;
  ByteVector last_bytes_;
  alignas(kVectorBytes) std::array<std::uint8_t, kBatch> stored_last_bytes_;
  const std::uint8_t* in_;
};

/// By length, the sources of a vector of values that all have it.
template <class Lane>
alignas(64) inline constexpr auto kRunSources = by_length([](std::size_t length) {
  return by_lane<std::uint8_t>(
      [=](std::size_t i) { return (i / sizeof(Lane) + 1) * length - 1 - i % sizeof(Lane); });
});

/// Values of one length, for which every vector has the same sources and constants.
template <class Codec, class Lane>
class Run {
 public:
  static constexpr bool kPastFirstLength = true;

  HWY_INLINE Run(const std::uint8_t* in, std::size_t length)
      : sources_(load_table(kRunSources<Lane>[length])),
        addend_(Set(Tag<Lane>{}, kFormsByTag<Codec, Lane>.addends[length - 1])),
        span_(Set(Tag<Lane>{}, kFormsByTag<Codec, Lane>.spans[length - 1])),
        is_used_(
            Gt(Set(ByteTag{}, static_cast<std::uint8_t>(length)), load_table(kLeastTags<Lane>))),
        in_(in),
        stride_(length * kLanes<Tag<Lane>>) {}

  HWY_INLINE RawValues<Tag<Lane>> next(std::size_t /*first*/) {
    const auto raw = pick_bytes<Codec, Lane, sizeof(Lane) == 8>(in_, sources_, is_used_);
    in_ += stride_;
    return {raw, addend_, span_};
  }

 private:
  ByteVector sources_;
  hn::Vec<Tag<Lane>> addend_;
  hn::Vec<Tag<Lane>> span_;
  ByteMask is_used_;
  const std::uint8_t* in_;
  std::size_t stride_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
