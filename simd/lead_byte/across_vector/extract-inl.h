// Stage 2: moves each value's bytes into a lane of its own, reversed. One permute does that for 32
// values of up to two bytes, 16 of up to four, or 8 of any length.
//
// Shuffles, and comparisons into a mask, share the CPU's scarcest units. So this file spends
// shifts, multiplications and scalar code wherever they save a shuffle.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_EXTRACT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_EXTRACT_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_EXTRACT_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_EXTRACT_INL_H_
#endif

#include <cstring>
#include <type_traits>

#include "simd/base/widen-inl.h"
#include "simd/lead_byte/across_vector/small-inl.h"
#include "simd/lead_byte/codes-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// A sink stores batches of decoded values from registers, as elements of the output's size.

/// Which value of a vector lies in each of its lanes, if the lanes are to be widened to `Out` by
/// shifts and masks. From 32 bits to 64:
///
///   lanes   0 8 | 1 9 | 2 10 | ... | 7 15
template <class LaneType, class Out = LaneType>
struct LaneOrder {
  using Lane = LaneType;

  static constexpr std::size_t value_in(std::size_t lane) {
    return value_for_parts(lane, kLanes<LanesOf<Lane>>, kPartsOf<Lane, Out>);
  }
};

/// Calls `visit(i)` with the first index of each vector of a batch.
template <class D, class Count, class Visitor>
HWY_INLINE void for_each_vector(D /*d*/, Count count, const Visitor& visit) {
  if constexpr (FillsVectors<Count>) {
    HWY_UNROLL(16)
    for (std::size_t i = 0; i < Count::value; i += kLanes<D>) visit(i);
  } else {
    HWY_DASSERT(count <= kBatch);
    HWY_UNROLL(1)
    for (std::size_t i = 0; i < count; i += kLanes<D>) visit(i);
  }
}

/// Stores those lanes of the vector from value `first` on that lie within the batch.
template <class D, class Count>
HWY_INLINE void store_within(D d, hn::Vec<D> v, std::size_t first, Count count,
                             hn::TFromD<D>* batch) {
  if constexpr (FillsVectors<Count>) {
    StoreU(v, d, batch + first);
  } else {
    const std::size_t from = std::min(first, count);
    store_first(d, v, count - from, batch + from);
  }
}

/// Zeroes the lanes that lie past the batch.
template <class D, class Count>
HWY_INLINE hn::Vec<D> keep_within(D d, hn::Vec<D> v, std::size_t first, Count count) {
  if constexpr (FillsVectors<Count>) {
    return v;
  } else {
    return IfThenElseZero(FirstN(d, count - first), v);
  }
}

template <class Out, bool kHasSign>
class Sink {
 public:
  using Lane = Out;
  /// The lanes in which it gets values of up to four bytes, and of up to two.
  using MediumOrder =
      LaneOrder<std::uint32_t, std::conditional_t<sizeof(Out) == 8, Out, std::uint32_t>>;
  using SmallOrder = std::conditional_t<(sizeof(Out) < 4), LaneOrder<std::uint16_t>, MediumOrder>;

  HWY_INLINE explicit Sink(Out* out) : out_(out) {}

  /// Takes a batch, of which `next(i)` gives the vector from value i on. Returns false, and stays
  /// where it was, if a value does not fit or, once it has seen them all, `is_good()` is false.
  template <class D, class Count, class Next, class IsGood = std::true_type>
  HWY_INLINE bool take(D d, Count count, const Next& next, const IsGood& is_good = {}) {
    if constexpr (sizeof(hn::TFromD<D>) > sizeof(Out)) {
      if (HWY_UNLIKELY(!store_narrowed(d, count, next))) return false;
    } else {
      for_each_vector(d, count, [&](std::size_t i) LEADBYTE_INLINE {
        [[maybe_unused]] const LanesOf<Out> d_out;
        const auto values = next(i);
        if constexpr (sizeof(hn::TFromD<D>) == sizeof(Out)) {
          store_within(d, values, i, count, out_);
        } else {
          store_within(d_out, part_of<Out, kHasSign, 0>(values), i, count, out_);
          store_within(d_out, part_of<Out, kHasSign, 1>(values), i + Lanes(d_out), count, out_);
        }
      });
    }
    if (HWY_UNLIKELY(!is_good())) return false;
    out_ += count;
    return true;
  }

 private:
  template <class D, class Count, class Next>
  HWY_INLINE bool store_narrowed(D d, Count count, const Next& next) {
    using In = hn::TFromD<D>;
    auto used_bits = Zero(d);
    const auto checked = [&](std::size_t i) LEADBYTE_INLINE {
      if (i >= count) return Zero(d);
      const auto values = next(i);
      const auto from_least = Add(values, Set(d, kHasSign ? In{1} << (8 * sizeof(Out) - 1) : 0));
      used_bits = Or(used_bits, keep_within(d, from_least, i, count));
      return values;
    };
    for_each_vector(LanesOf<Out>{}, count, [&](std::size_t i) LEADBYTE_INLINE {
      store_within(LanesOf<Out>{}, truncated<Out, In>(i, checked), i, count, out_);
    });
    return all_zero(d, hn::ShiftRight<8 * sizeof(Out)>(used_bits));
  }

  Out* out_;
};

/// The constants of each form, by its length less one.
template <class Codec, class Lane>
struct FormsByTag {
  /// The bytes of a lane that the raw number fills.
  alignas(64) std::array<Lane, 16> masks{};
  alignas(64) std::array<Lane, 16> addends{};
  alignas(64) std::array<Lane, 16> spans{};

  constexpr FormsByTag() {
    for (std::size_t tag = 0; tag < kLongest; ++tag) {
      const Form& form = kForms<Codec>[tag + 1];
      masks[tag] = static_cast<Lane>(scalar::detail::low_bits(8 * (tag + 1 - form.skipped)));
      addends[tag] = static_cast<Lane>(form.addend);
      spans[tag] = static_cast<Lane>(form.span);
    }
  }
};

template <class Codec, class Lane>
inline constexpr FormsByTag<Codec, Lane> kFormsByTag;

/// The bytes of `in` that `sources` names. Eight values of any length can take more than a vector.
template <class Codec, class Lane>
HWY_INLINE hn::Vec<LanesOf<Lane>> pick_bytes(const std::uint8_t* in, ByteVector sources) {
  const ByteLanes d;
  static_assert(kLanes<WordLanes> * kLongest <= kVectorBytes + kBlockBytes);
  if constexpr (sizeof(Lane) == 8 && !kIsText<Codec>) {
    return BitCast(LanesOf<Lane>{}, permute(LoadU(d, in), load_block(in + kVectorBytes), sources));
  } else {
    return BitCast(LanesOf<Lane>{}, digits_in<Codec>(permute(LoadU(d, in), sources)));
  }
}

/// For each half of a SmallBatch, where its bytes come from: the seconds, or from 64 up, the leads.
template <class Order>
alignas(64) inline constexpr auto kPairSources = [] {
  const auto half = [](std::size_t first) {
    return by_lane<std::uint8_t>([=](std::size_t i) {
      const std::size_t lane = i / 2;
      const bool is_widened = sizeof(typename Order::Lane) == 4;
      const std::size_t value = is_widened ? lane % 2 * 16 + Order::value_in(lane / 2) : lane;
      return i % 2 * kVectorBytes + first + value;
    });
  };
  return std::array{half(0), half(kBatch / 2)};
}();

/// For each vector of a SmallBatch, where the top three bytes of each lane come from: the pairs of
/// lead and second byte, or from 64 up, the third bytes.
template <class Order>
alignas(64) inline constexpr auto kTripleSources = [] {
  std::array<std::array<std::uint8_t, kVectorBytes>, kBatch / 16> sources{};
  for (std::size_t v = 0; v < sources.size(); ++v) {
    sources[v] = by_lane<std::uint8_t>([=](std::size_t i) {
      return i % 4 < 2 ? kVectorBytes + v * 16 + Order::value_in(i / 4) : i - 2 + v % 2 * 2;
    });
  }
  return sources;
}();

/// A batch of small values, which needs nothing but the bytes that stage 1 listed for each. One
/// permute pairs them up for 32 values:
///
///   leads     05      80      7F              Varlen
///   seconds   80      AC      01              the first and last belong to other values
///   lanes     0580    80AC    7F01
///   values       5     300     127            see small_values
///
/// For a sink of 32-bit lanes, the first 16 values go to the even lanes and the others to the odd
/// ones, so that a mask or a shift widens either half, without a shuffle. With kHasThrees, each
/// value is also read as three bytes, and its lead chooses between the two readings.
template <class Codec, class Order, bool kHasThrees>
class SmallBatch {
 public:
  using Lane = typename Order::Lane;

  HWY_INLINE explicit SmallBatch(SmallBytes bytes)
      : leads_(digits_in<Codec>(load_once(bytes.leads))),
        seconds_(digits_in<Codec>(load_once(bytes.seconds))),
        thirds_(kHasThrees ? load_once(bytes.thirds) : leads_),
        pairs_(leads_),
        values_(Zero(D{})) {}

  /// The vector from value `first` on. Each is asked for once, in order.
  HWY_INLINE hn::Vec<LanesOf<Lane>> next(std::size_t first) {
    const bool is_first_half = first % kWidth == 0;
    if (is_first_half) {
      pairs_ = permute(seconds_, leads_, load_table(kPairSources<Order>[first / kWidth]));
      values_ = small_values<Codec>(D{}, BitCast(D{}, pairs_));
    }
    if constexpr (sizeof(Lane) == 2) {
      return values_;
    } else {
      const auto small = is_first_half ? part_of<Lane, kIsSigned<Codec>, 0>(values_)
                                       : part_of<Lane, kIsSigned<Codec>, 1>(values_);
      if constexpr (kHasThrees) return with_threes(small, first);
      return small;
    }
  }

 private:
  using D = LanesOf<std::uint16_t>;
  static constexpr std::size_t kWidth = kLanes<D>;

  [[nodiscard]] HWY_INLINE HalfWords with_threes(HalfWords small, std::size_t first) const {
    const LanesOf<Lane> d;
    const auto triples =
        permute(pairs_, thirds_, load_table(kTripleSources<Order>[first / Lanes(d)]));
    const auto raw = hn::ShiftRight<8>(BitCast(d, triples));
    const auto& forms = kFormsByTag<Codec, Lane>;
    const auto threes =
        trusted_values<Codec>(d, {raw, Set(d, forms.addends[2]), Set(d, forms.spans[2])});
    return IfThenElse(Gt(raw, Set(d, (kFirstLead<LayoutOf<Codec>, 3> << 16) - 1)), threes, small);
  }

  ByteVector leads_;
  ByteVector seconds_;
  ByteVector thirds_;
  ByteVector pairs_;
  hn::Vec<D> values_;
};

/// The shuffles of a MixedBatch, which are the same for all formats.
template <class Order>
struct MixedShuffles {
  using Lane = typename Order::Lane;
  static constexpr std::size_t kWidth = kLanes<LanesOf<Lane>>;

  static constexpr auto kLaneNumbers =
      by_lane<std::uint8_t>([](std::size_t i) { return i % kWidth; });
  static constexpr auto kFirstEight =
      by_lane<std::uint8_t>([](std::size_t i) { return i % 16 < 8 ? kZeroByte : 7; });
  /// How far each byte of a lane lies before the last byte of its value.
  static constexpr auto kPlaces =
      by_lane<std::uint8_t>([](std::size_t i) { return i % sizeof(Lane); });
  /// Byte j of a lane gets the tag of that lane's value in vector j, so a shift brings up the next.
  static constexpr auto kTagSources = by_lane<std::uint8_t>(
      [](std::size_t i) { return i % sizeof(Lane) * kWidth + Order::value_in(i / sizeof(Lane)); });
  /// For each vector, the value that each of its bytes belongs to.
  alignas(64) static constexpr auto kOwners = [] {
    std::array<std::array<std::uint8_t, kVectorBytes>, kBatch / kWidth> owners{};
    for (std::size_t v = 0; v < owners.size(); ++v) {
      owners[v] = by_lane<std::uint8_t>(
          [=](std::size_t i) { return v * kWidth + Order::value_in(i / sizeof(Lane)); });
    }
    return owners;
  }();
};

/// A batch of values with any lengths, in the lane order `Order`. Their tags add up to where each
/// ends, and a lane counts back from there. With 32-bit lanes:
///
///   bytes       05 80 AC C0 D0 F0           Varlen
///   tags        0          1          2
///   last byte   0          2          5
///   sources     0 . . .    2 1 0 .    5 4 3 2
///   permuted    ......05   ..0580AC   ACC0D0F0
///   masked      00000005   000080AC   00C0D0F0     the raw numbers
template <class Codec, class Order>
class MixedBatch {
 public:
  using Lane = typename Order::Lane;

  HWY_INLINE MixedBatch(const std::uint8_t* in, const std::uint8_t* tags) : in_(in), tags_(tags) {
    const ByteLanes d;
    const auto extras = Load(d, tags);
    auto sums = BitCast(d, sums_within_words(extras));
    if constexpr (kWidth == 16)
      sums = Add(sums, TableLookupBytesOr0(sums, load_table(Shuffles::kFirstEight)));
    last_bytes_ = Add(sums, load_table(Shuffles::kLaneNumbers));
    lane_tags_ = BitCast(LanesOf<Lane>{}, permute(extras, load_table(Shuffles::kTagSources)));
  }

  /// The vector from value `first` on. Each is asked for once, in order.
  HWY_INLINE RawValues<LanesOf<Lane>> next(std::size_t first) {
    const auto last_bytes = permute(last_bytes_, load_table(Shuffles::kOwners[first / kWidth]));
    const auto bytes = pick_bytes<Codec, Lane>(in_, Sub(last_bytes, load_table(Shuffles::kPlaces)));
    const auto& forms = kFormsByTag<Codec, Lane>;
    const RawValues<LanesOf<Lane>> values{And(bytes, look_up(forms.masks.data(), lane_tags_)),
                                          look_up(forms.addends.data(), lane_tags_),
                                          look_up(forms.spans.data(), lane_tags_)};
    lane_tags_ = hn::ShiftRight<8>(lane_tags_);
    // Multiplying by 01 01 ... 01 adds all bytes up in the top one.
    std::array<std::uint64_t, kWidth / 8> words;
    std::memcpy(words.data(), tags_ + first, kWidth);
    const std::uint64_t extras = kWidth == 8 ? words.front() : words.front() + words.back();
    in_ += kWidth + (extras * kOnes >> 56);
    return values;
  }

  /// Where the batch ends, once its `count` values have been taken.
  [[nodiscard]] HWY_INLINE const std::uint8_t* end(std::size_t count) const {
    // Each spare lane of the last vector has passed for a value of one byte.
    return in_ - (0 - count) % kWidth;
  }

 private:
  using Shuffles = MixedShuffles<Order>;
  static constexpr std::size_t kWidth = Shuffles::kWidth;
  static constexpr std::uint64_t kOnes = 0x0101010101010101;

  ByteVector last_bytes_;
  hn::Vec<LanesOf<Lane>> lane_tags_;
  const std::uint8_t* in_;
  const std::uint8_t* tags_;
};

/// By length, the sources of a vector of values that all have it.
template <class Order>
alignas(64) inline constexpr auto kRunSources = by_length([](std::size_t length) {
  constexpr std::size_t kLane = sizeof(typename Order::Lane);
  return by_lane<std::uint8_t>(
      [=](std::size_t i) { return (Order::value_in(i / kLane) + 1) * length - 1 - i % kLane; });
});

/// Values of one length, for which every vector has the same sources and constants.
template <class Codec, class Order>
class Run {
 public:
  using Lane = typename Order::Lane;

  HWY_INLINE Run(const std::uint8_t* in, std::size_t length)
      : sources_(load_table(kRunSources<Order>[length])),
        mask_(Set(LanesOf<Lane>{}, kFormsByTag<Codec, Lane>.masks[length - 1])),
        addend_(Set(LanesOf<Lane>{}, kFormsByTag<Codec, Lane>.addends[length - 1])),
        span_(Set(LanesOf<Lane>{}, kFormsByTag<Codec, Lane>.spans[length - 1])),
        in_(in),
        stride_(length * kLanes<LanesOf<Lane>>) {}

  HWY_INLINE RawValues<LanesOf<Lane>> next(std::size_t /*first*/) {
    const auto raw = And(pick_bytes<Codec, Lane>(in_, sources_), mask_);
    prefetch_ahead(in_, run_prefetch_distance(stride_ / kLanes<LanesOf<Lane>>));
    in_ += stride_;
    return {raw, addend_, span_};
  }

 private:
  ByteVector sources_;
  hn::Vec<LanesOf<Lane>> mask_;
  hn::Vec<LanesOf<Lane>> addend_;
  hn::Vec<LanesOf<Lane>> span_;
  const std::uint8_t* in_;
  std::size_t stride_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
