// The short way: decodes a few values in steps of 32 bytes, with no window, budget or choice of
// path to set up. All formats share this loop.
//
// A step loads past its values and stores past them, where the caller's spans go on that far.
// Otherwise it works on a copy of the input, or into a buffer, so it touches nothing outside them.
#if defined(LEADBYTE_SIMD_STARTS_SHORT_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_STARTS_SHORT_INL_H_
#undef LEADBYTE_SIMD_STARTS_SHORT_INL_H_
#else
#define LEADBYTE_SIMD_STARTS_SHORT_INL_H_
#endif

#include <concepts>

#include "simd/kernels.h"
#include "simd/starts/across_vector-inl.h"
#include "simd/starts/in_block-inl.h"
#include "simd/tables.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kShortStep = 32;
/// A step loads no further: a block from any of its bytes, or a vector from its second.
inline constexpr std::size_t kShortReach = std::max(kShortStep + kBlockBytes, kVectorBytes + 1);

/// What the short way needs to know of a format.
template <class Reader>
concept ReadsSteps = requires(Reader reader, const std::uint8_t* step, Bytes rest,
                              std::uint64_t bits, std::span<std::uint64_t> out) {
  { Reader::kHasSign } -> std::convertible_to<bool>;
  // Whether the bytes below 0x80 are values of one byte.
  { Reader::kHasByteValues } -> std::convertible_to<bool>;
  // Bit i is set unless step[i] would be a value of one byte.
  { Reader::long_bits(step) } -> std::same_as<std::uint64_t>;
  // The values of such bytes.
  { Reader::byte_values(ByteVector{}) } -> std::same_as<ByteVector>;
  // Takes some values of `rest`, whose first bytes are at `step` too, or none if one is bad.
  { reader.take(step, bits, rest, out) } -> std::same_as<Progress>;
};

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

/// The first step's worth of `in`, with zeros after it.
struct PaddedStep {
  alignas(kVectorBytes)
      std::array<std::uint8_t, round_down(kShortReach + kVectorBytes - 1, kVectorBytes)> bytes;

  HWY_INLINE const std::uint8_t* fill(Bytes in) {
    const std::size_t size = std::min(in.size(), std::max(kShortStep, kVectorBytes));
    for (std::size_t i = 0; i < kShortReach; i += kVectorBytes)
      Store(Zero(ByteLanes{}), ByteLanes{}, &bytes[i]);
#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
    Store(load_bytes(in.data(), size), ByteLanes{}, bytes.data());
#else
    copy_few<kShortStep / 2>(in.data(), size, bytes.data());
#endif
    return bytes.data();
  }
};

/// As find_set_bit. A call for a few values waits for this, and counting the bytes side by side is
/// quicker than the multiplications there.
HWY_INLINE std::size_t find_set_bit_of_32(std::uint64_t bits, std::size_t rank) {
  if constexpr (kPermutesAcrossVector || HWY_TARGET == HWY_SSSE3) return find_set_bit(bits, rank);
  const auto is_past = [=](std::size_t bytes) LEADBYTE_INLINE -> std::size_t {
    return hwy::PopCount(bits & bits_below(8 * bytes)) <= rank ? 1 : 0;
  };
  const std::size_t shift = 8 * (is_past(1) + is_past(2) + is_past(3));
  return shift +
         kSetBitPlaces[bits >> shift & 0xFF][rank - hwy::PopCount(bits & bits_below(shift))];
}

/// The values that lie whole within a step and the input, up to `room` of them.
struct WholeValues {
  /// Bit i of `ends` is set if byte i is the last of a value.
  HWY_INLINE WholeValues(std::uint64_t ends, std::size_t size, std::size_t room) {
    ends &= bits_below(std::min(size, kShortStep));
    step.values = hwy::PopCount(ends);
    step.bytes = 63 - leading_zeros(ends << 1 | 1);
    if (step.values > room) step = {find_set_bit_of_32(ends, room - 1) + 1, room};
    starts = (ends << 1 | 1) & bits_below(step.bytes);
  }

  Progress step;
  std::uint64_t starts;
};

/// Lets `store(to)` write a whole step's worth of values, of which `count` are to reach `out`.
/// Returns what it does.
template <class Lane, class Store>
HWY_INLINE bool store_within_room(std::span<Lane> out, std::size_t count, const Store& store) {
  alignas(kVectorBytes) std::array<Lane, kShortStep> spare;
  const bool has_room = out.size() >= kShortStep;
  const bool is_good = store(has_room ? out.data() : spare.data());
  if (!has_room)
    copy_few<sizeof spare / 2, sizeof(Lane)>(spare.data(), count * sizeof(Lane), out.data());
  return is_good;
}

/// Stores exactly `count` one-byte values, by fours of which the last may overlap.
template <ReadsSteps Reader, class Lane>
HWY_INLINE void store_few_bytes(const std::uint8_t* in, std::size_t count, Lane* out) {
  using Byte = std::conditional_t<Reader::kHasSign, std::int8_t, std::uint8_t>;
  using Half = std::conditional_t<Reader::kHasSign, std::int32_t, std::uint32_t>;
  constexpr std::size_t kWidth = std::min(std::size_t{4}, kLanes<LanesOf<Lane>>);
  const hn::CappedTag<Lane, kWidth> d;
  const auto values_from = [&](std::size_t i) LEADBYTE_INLINE {
    const auto bytes = Reader::byte_values(LoadU(hn::CappedTag<std::uint8_t, kWidth>{}, in + i));
    const auto halves =
        PromoteTo(hn::CappedTag<Half, kWidth>{}, BitCast(hn::CappedTag<Byte, kWidth>{}, bytes));
    if constexpr (sizeof(Lane) == 4) {
      return BitCast(d, halves);
    } else {
      return BitCast(d, PromoteTo(hn::CappedTag<hwy::MakeWide<Half>, kWidth>{}, halves));
    }
  };
  if (count < kWidth) return store_by_halves(d, values_from(0), count, out);
  for (std::size_t i = 0; i + kWidth < count; i += kWidth) StoreU(values_from(i), d, out + i);
  StoreU(values_from(count - kWidth), d, out + count - kWidth);
}

/// Whether from four bytes to a step's worth are all below 0x80. Loads no others.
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

/// Stores up to a step of one-byte values.
template <ReadsSteps Reader, class Lane>
HWY_INLINE void store_byte_step(const std::uint8_t* in, std::size_t count, Lane* out,
                                std::size_t room) {
  if (room < kShortStep) return store_few_bytes<Reader>(in, count, out);
  take_bytes<kShortStep, Reader::kHasSign>(
      in, [](ByteVector bytes) LEADBYTE_INLINE { return Reader::byte_values(bytes); }, out);
}

template <ReadsSteps Reader, class Lane>
HWY_NOINLINE Progress take_steps(const std::uint8_t* in, std::size_t size, std::size_t readable,
                                 Lane* out, std::size_t room, Reader reader) {
  // One-byte values can do without a copy, for which a load of the whole step would have to wait.
  if (HWY_UNLIKELY(Reader::kHasByteValues && readable < kShortReach)) {
    const std::size_t most = std::min(size, room);
    if (most >= 4 && most <= kShortStep && are_all_below_128(in, most)) {
      store_few_bytes<Reader>(in, most, out);
      return {most, most};
    }
  }
  PaddedStep padded;
  const std::size_t spare_bytes = readable - size;
  Bytes rest{in, size};
  std::span<Lane> slots{out, room};
  while (!rest.empty() && !slots.empty()) {
    const std::uint8_t* const step =
        HWY_LIKELY(rest.size() + spare_bytes >= kShortReach) ? rest.data() : padded.fill(rest);
    const std::uint64_t long_bits = Reader::long_bits(step);
    const std::size_t most = std::min({rest.size(), slots.size(), kShortStep});
    Progress taken{most, most};
    // One-byte values are looked for only while there have been no others. After that a step seldom
    // has only those, and the test would be mispredicted.
    if (size - rest.size() == room - slots.size() && (long_bits & bits_below(most)) == 0) {
      store_byte_step<Reader>(step, most, slots.data(), slots.size());
    } else {
      taken = reader.take(step, long_bits, rest, slots);
      if (taken.values == 0) break;
    }
    HWY_DASSERT(taken.bytes <= rest.size() && taken.values <= slots.size());
    rest = rest.subspan(taken.bytes);
    slots = slots.subspan(taken.values);
  }
  return {size - rest.size(), room - slots.size()};
}

/// See `decode_short` in simd/kernels.h. One step of one-byte values is common enough to be taken
/// here, where there is no stack frame to set up.
template <ReadsSteps Reader, class Lane>
HWY_INLINE Progress take_short_way(const std::uint8_t* in, std::size_t size, std::size_t readable,
                                   Lane* out, std::size_t room, Reader reader = {}) {
  const std::size_t most = std::min(size, room);
  if (most <= kShortStep && readable >= kShortReach &&
      (Reader::long_bits(in) & bits_below(most)) == 0) {
    store_byte_step<Reader>(in, most, out, room);
    return {most, most};
  }
  return take_steps(in, size, readable, out, room, reader);
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
