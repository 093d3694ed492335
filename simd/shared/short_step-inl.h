// The kernels for short fields and lists, which all formats share. A step of the short way decodes
// the values of up to 32 bytes, with no window or choice of path to set up.
//
// It loads past its values and stores past them, where the caller's spans go on that far.
// Otherwise it works on a copy of the input, or into a buffer, so it touches nothing outside them.
#if defined(LEADBYTE_SIMD_SHARED_SHORT_STEP_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SHARED_SHORT_STEP_INL_H_
#undef LEADBYTE_SIMD_SHARED_SHORT_STEP_INL_H_
#else
#define LEADBYTE_SIMD_SHARED_SHORT_STEP_INL_H_
#endif

#include <concepts>

#include "simd/base/lanes-inl.h"
#include "simd/kernels.h"
#include "simd/shared/starts_across_vector-inl.h"
#include "simd/shared/starts_in_block-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

// Loading and copying a few bytes, without a loop and without touching any others.

/// Copies from kSize to twice as many bytes, in two pieces that may overlap.
template <std::size_t kSize>
HWY_INLINE void copy_ends(const void* from, std::size_t size, void* to) {
  std::memcpy(to, from, kSize);
  std::memcpy(static_cast<char*>(to) + size - kSize, static_cast<const char*>(from) + size - kSize,
              kSize);
}

/// Copies from kSmallest to 2 * kLargest bytes, without a loop or a call.
template <std::size_t kLargest, std::size_t kSmallest = 1>
HWY_INLINE void copy_few(const void* from, std::size_t size, void* to) {
  if constexpr (kLargest > kSmallest) {
    if (size < kLargest) return copy_few<kLargest / 2, kSmallest>(from, size, to);
  }
  copy_ends<kLargest>(from, size, to);
}

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
/// The vector from byte `at` of the `size` at `in`, of which there are eight at least. Later bytes
/// mean nothing. Each word that would pass the end is loaded from earlier, and shifted:
///
///   bytes     a b c d e f g h i j k
///   loads     a b c d e f g h | d e f g h i j k
///   shuffled  a b c d e f g h | i j k . . . . .
HWY_INLINE ByteVector load_within(const std::uint8_t* in, std::size_t size, std::size_t at) {
  const ByteLanes d;
  const std::size_t last_word = size - 8;
  const auto words =
      load_words([&](std::size_t i) { return in + std::min(at + 8 * i, last_word); });
  static constexpr auto kInWord = by_lane<std::uint8_t>([](std::size_t i) { return i % 8; });
  static constexpr auto kWords = by_lane<std::uint8_t>([](std::size_t i) { return i & 8; });
  const auto in_last_word =
      SaturatedSub(Load(d, &kBytePlaces[at]), Set(d, static_cast<std::uint8_t>(last_word)));
  return TableLookupBytes(
      words, OrAnd(load_table(kWords), Max(in_last_word, load_table(kInWord)), Set(d, 7)));
}

/// From one to seven bytes, then zeros.
HWY_INLINE std::uint64_t load_few_bytes(const std::uint8_t* in, std::size_t size) {
  const auto piece = [in]<class Piece>(Piece bytes, std::size_t at) LEADBYTE_INLINE {
    std::memcpy(&bytes, in + at, sizeof bytes);
    return std::uint64_t{bytes} << 8 * at;
  };
  if (size >= 4) return piece(std::uint32_t{}, 0) | piece(std::uint32_t{}, size - 4);
  return piece(std::uint8_t{}, 0) | piece(std::uint8_t{}, size / 2) |
         piece(std::uint8_t{}, size - 1);
}
#endif

/// Whether from 4 to 32 bytes are all below 0x80. Loads no others.
HWY_INLINE bool are_all_below_128(const std::uint8_t* in, std::size_t count) {
  const auto ends_of = [=]<class Word>(Word first, std::size_t at) LEADBYTE_INLINE {
    Word last = 0;
    std::memcpy(&first, in + at, sizeof first);
    std::memcpy(&last, in + count - at - sizeof last, sizeof last);
    return first | last;
  };
  const std::uint64_t bits =
      count < 8 ? ends_of(std::uint32_t{}, 0)
                : ends_of(std::uint64_t{}, 0) |
                      ends_of(std::uint64_t{}, std::min<std::size_t>(8, count - 8));
  return (bits & 0x8080808080808080) == 0;
}

/// A step loads no further: a block from any of its bytes, or a vector from its second.
inline constexpr std::size_t kShortReach = std::max(kShortStep + kBlockBytes, kVectorBytes + 1);

/// What the short way needs to know of a format.
template <class Reader>
concept ReadsSteps = requires(const std::uint8_t* in, std::size_t size, std::uint64_t bits,
                              std::span<std::uint64_t> out) {
  { Reader::kHasSign } -> std::convertible_to<bool>;
  // Whether the bytes below 0x80 are values of one byte.
  { Reader::kHasByteValues } -> std::convertible_to<bool>;
  // Bit i is set unless in[i] would be a value of one byte.
  { Reader::multibyte_bits(in) } -> std::same_as<std::uint64_t>;
  // The values of such bytes.
  { Reader::byte_values(ByteVector{}) } -> std::same_as<ByteVector>;
  // Takes some values of in[0, size), or none if one is bad. `bits` are the long ones.
  { Reader::take(in, size, bits, out) } -> std::same_as<Progress>;
};

template <ReadsSteps Reader, class Lane>
HWY_NOINLINE Progress take_short_step(const std::uint8_t* in, std::size_t size,
                                      std::size_t readable, Lane* out, std::size_t room);

/// The first step's worth of `in`, and anything after it. It is put together in registers, because
/// a load from several narrower stores would wait for them to finish.
struct PaddedStep {
  static constexpr std::size_t kMost = std::max(kShortStep, kVectorBytes);

  alignas(kVectorBytes)
      std::array<std::uint8_t, round_down(kShortReach + kVectorBytes - 1, kVectorBytes)> bytes;

  HWY_INLINE const std::uint8_t* fill(Bytes in) {
    const ByteLanes d;
    const std::size_t size = std::min(in.size(), kMost);
    Store(Zero(d), d, &bytes[kMost]);
#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
    Store(load_bytes(in.data(), size), d, bytes.data());
#else
    for (std::size_t at = 0; at < kMost; at += kVectorBytes) {
      Store(size >= 8 ? load_within(in.data(), size, at)
                      : BitCast(d, Set(WordLanes{}, load_few_bytes(in.data(), size))),
            d, &bytes[at]);
    }
#endif
    return bytes.data();
  }
};

/// The values that lie whole within a step and the input.
struct WholeValues {
  /// Bit i of `last_bytes` is set if byte i is the last of a value.
  HWY_INLINE WholeValues(std::uint64_t last_bytes, std::size_t size)
      : ends(last_bytes & bits_below(std::min(size, kShortStep))),
        taken{63 - leading_zeros(ends << 1 | 1), count_ones(ends)},
        starts((ends << 1 | 1) & bits_below(taken.bytes)) {}

  std::uint64_t ends;
  Progress taken;
  std::uint64_t starts;
};

/// A step for an output that has no room for a whole step's stores. `ends` comes from WholeValues,
/// and is not zero.
template <ReadsSteps Reader, class Lane>
HWY_NOINLINE Progress take_through_buffer(const std::uint8_t* in, std::uint64_t ends,
                                          std::span<Lane> out) {
  const std::size_t count = std::min(count_ones(ends), out.size());
  const std::size_t size = find_set_bit(ends, count - 1) + 1;
  alignas(kVectorBytes) std::array<Lane, kShortStep> buffer;
  if (take_short_step<Reader>(in, size, kShortReach, buffer.data(), kShortStep).bytes != size)
    return {};
  copy_few<sizeof buffer / 2, sizeof(Lane)>(buffer.data(), count * sizeof(Lane), out.data());
  return {size, count};
}

/// kWidth one-byte values, in lanes.
template <ReadsSteps Reader, class Lane, std::size_t kWidth>
HWY_INLINE auto load_byte_values(const std::uint8_t* in) {
  const auto lanes_of = []<class T>(T) {
    return hn::CappedTag<std::conditional_t<Reader::kHasSign, hwy::MakeSigned<T>, T>, kWidth>{};
  };
  const hn::CappedTag<Lane, kWidth> d;
  const auto bytes = BitCast(lanes_of(std::uint8_t{}),
                             Reader::byte_values(LoadU(hn::CappedTag<std::uint8_t, kWidth>{}, in)));
  if constexpr (sizeof(Lane) == 1) {
    return BitCast(d, bytes);
  } else if constexpr (sizeof(Lane) < 8) {
    return BitCast(d, PromoteTo(lanes_of(Lane{}), bytes));
  } else {
    return BitCast(d, PromoteTo(lanes_of(Lane{}), PromoteTo(lanes_of(std::uint32_t{}), bytes)));
  }
}

/// Stores exactly `count` one-byte values, by up to kMost, of which the last may overlap.
template <ReadsSteps Reader, std::size_t kMost = 4, class Lane>
HWY_INLINE void store_few_bytes(const std::uint8_t* in, std::size_t count, Lane* out) {
  constexpr std::size_t kWidth = std::min(kMost, kLanes<LanesOf<Lane>>);
  const auto load = [in](std::size_t i)
                        LEADBYTE_INLINE { return load_byte_values<Reader, Lane, kWidth>(in + i); };
  const hn::CappedTag<Lane, kWidth> d;
  if (count < kWidth) return store_by_halves(d, load(0), count, out);
  for (std::size_t i = 0; i + kWidth < count; i += kWidth) StoreU(load(i), d, out + i);
  StoreU(load(count - kWidth), d, out + count - kWidth);
}

/// A step for an input that ends within the reach of its loads.
template <ReadsSteps Reader, class Lane>
HWY_NOINLINE Progress take_from_copy(const std::uint8_t* in, std::size_t size, Lane* out,
                                     std::size_t room) {
  PaddedStep padded;
  return take_short_step<Reader>(padded.fill({in, size}), std::min(size, PaddedStep::kMost),
                                 kShortReach, out, room);
}

/// See ShortStep in simd/kernels.h. The copy and the buffer lie in functions of their own, so that
/// the usual step needs no stack frame. Each such function comes back once, with spans that go on.
template <ReadsSteps Reader, class Lane>
HWY_NOINLINE Progress take_short_step(const std::uint8_t* in, std::size_t size,
                                      std::size_t readable, Lane* out, std::size_t room) {
  const std::size_t most = std::min({size, room, kShortStep});
  if (HWY_UNLIKELY(readable < kShortReach)) {
    // One-byte values can do without a copy.
    if (Reader::kHasByteValues && most >= 4 && are_all_below_128(in, most)) {
      store_few_bytes<Reader>(in, most, out);
      return {most, most};
    }
    return most == 0 ? Progress{} : take_from_copy<Reader>(in, size, out, room);
  }
  const std::uint64_t multibyte_bits = Reader::multibyte_bits(in);
  if ((multibyte_bits & bits_below(most)) != 0) {
    if constexpr (sizeof(Lane) >= 4)
      return Reader::take(in, size, multibyte_bits, std::span{out, room});
    return {};
  }
  if (room < kShortStep) {
    store_few_bytes<Reader>(in, most, out);
  } else if constexpr (sizeof(Lane) < 4) {
    store_few_bytes<Reader, kBlockBytes>(in, kShortStep, out);
  } else {
    take_bytes<kShortStep, Reader::kHasSign>(
        in, [](ByteVector bytes) LEADBYTE_INLINE { return Reader::byte_values(bytes); }, out);
  }
  return {most, most};
}

/// The zeros after joined lists. The step that holds their end reads no further.
inline constexpr std::size_t kJoinPadding = kStep + kBlockBytes;

/// The first half of join_lists, which notes at which byte each list ends.
inline HWY_NOINLINE Progress copy_lists(Bytes in, std::span<const ByteRange> lists,
                                        std::size_t longest, MutableBytes out, std::int32_t* ends) {
  if (in.size() < kStep) return {};
  const std::size_t last_offset = in.size() - kStep;
  const std::size_t last_start = out.size() - kStep - kJoinPadding;
  Progress done;
  for (const auto [offset, size] : lists) {
    if (HWY_UNLIKELY(offset > last_offset || done.bytes > last_start)) break;
    const auto copy_step = [&, from = &in[offset]](std::size_t at) LEADBYTE_INLINE {
      HWY_UNROLL(4)
      for (std::size_t i = 0; i < kStep; i += kVectorBytes)
        StoreU(LoadU(ByteLanes{}, from + at + i), ByteLanes{}, &out[done.bytes + at + i]);
    };
    copy_step(0);
    if (HWY_UNLIKELY(size > kStep)) {
      if (size > std::min({longest, last_offset - offset, last_start - done.bytes})) break;
      for (std::size_t at = kStep; at < size; at += kStep) copy_step(at);
    }
    done.bytes += size;
    ends[done.values++] = static_cast<std::int32_t>(done.bytes);
  }
  std::memset(&out[done.bytes], 0, kJoinPadding);
  return done;
}

/// See `join` in simd/kernels.h. `next(in)` of a `StartFinder` has a bit for each of the next 64
/// bytes that starts a value. A list is whole if a value starts at its end, and the index of that
/// value is the list's offset:
///
///   bytes    05 AC 02 | 07 | 00      two lists of LEB128, and the padding
///   starts    1  1  0 |  1 |  1      values 2 and 3 start at their ends, so 2 and 3 are offsets
template <class StartFinder>
Progress join_lists(Bytes in, std::span<const ByteRange> lists, std::size_t longest,
                    MutableBytes out, std::int32_t* offsets) {
  HWY_DASSERT(out.size() <= kJoinedBytes);
  const Progress copied = copy_lists(in, lists, longest, out, offsets + 1);
  if (copied.values == 0) return {};
  std::array<std::uint64_t, kJoinedBytes / kStep> starts;
  std::array<std::uint32_t, starts.size()> last_index_before;
  StartFinder finder;
  auto last_index = static_cast<std::uint32_t>(*offsets - 1);
  for (std::size_t step = 0; step <= copied.bytes / kStep; ++step) {
    last_index_before[step] = last_index;
    starts[step] = finder.next(&out[step * kStep]);
    last_index += static_cast<std::uint32_t>(count_ones(starts[step]));
  }
  std::size_t list = 0;
  HWY_UNROLL(2)
  for (; list != copied.values; ++list) {
    const auto end = static_cast<std::uint32_t>(offsets[list + 1]);
    const std::uint64_t up_to_end = starts[end / kStep] << ~end % kStep;
    if (HWY_UNLIKELY(up_to_end >> 63 == 0)) break;
    offsets[list + 1] =
        static_cast<std::int32_t>(last_index_before[end / kStep] + count_ones(up_to_end));
  }
  return {copied.bytes + kJoinPadding, list};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
