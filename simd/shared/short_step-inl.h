// A step of the short way: decodes the values of up to 32 bytes, with no window, budget or choice
// of path to set up. All formats share it.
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

#include "simd/base/few_bytes-inl.h"
#include "simd/base/tables.h"
#include "simd/kernels.h"
#include "simd/shared/starts_across_vector-inl.h"
#include "simd/shared/starts_in_block-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kShortStep = 32;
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

/// The values that lie whole within a step and the input.
struct WholeValues {
  /// Bit i of `last_bytes` is set if byte i is the last of a value.
  HWY_INLINE WholeValues(std::uint64_t last_bytes, std::size_t size)
      : ends(last_bytes & bits_below(std::min(size, kShortStep))),
        taken{63 - leading_zeros(ends << 1 | 1), hwy::PopCount(ends)},
        starts((ends << 1 | 1) & bits_below(taken.bytes)) {}

  std::uint64_t ends;
  Progress taken;
  std::uint64_t starts;
};

/// A step for an output that has no room for a whole step's stores. `ends` is that of WholeValues,
/// and not zero.
template <ReadsSteps Reader, class Lane>
HWY_NOINLINE Progress take_through_buffer(const std::uint8_t* in, std::uint64_t ends,
                                          std::span<Lane> out) {
  const std::size_t count = std::min(hwy::PopCount(ends), out.size());
  const std::size_t size = find_set_bit_of_32(ends, count - 1) + 1;
  alignas(kVectorBytes) std::array<Lane, kShortStep> buffer;
  if (take_short_step<Reader>(in, size, kShortReach, buffer.data(), kShortStep).bytes != size)
    return {};
  copy_few<sizeof buffer / 2, sizeof(Lane)>(buffer.data(), count * sizeof(Lane), out.data());
  return {size, count};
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

/// A step for an input that ends within the reach of its loads.
template <ReadsSteps Reader, class Lane>
HWY_NOINLINE Progress take_from_copy(const std::uint8_t* in, std::size_t size, Lane* out,
                                     std::size_t room) {
  PaddedStep padded;
  return take_short_step<Reader>(padded.fill({in, size}), std::min(size, PaddedStep::kMost),
                                 kShortReach, out, room);
}

/// See ShortStep in simd/kernels.h. The copy and the buffer lie in functions of their own, so that
/// the usual step needs no stack frame. Each of those comes back here once, with spans that go on.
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
  if ((multibyte_bits & bits_below(most)) != 0)
    return Reader::take(in, size, multibyte_bits, std::span{out, room});
  if (room < kShortStep) {
    store_few_bytes<Reader>(in, most, out);
  } else {
    take_bytes<kShortStep, Reader::kHasSign>(
        in, [](ByteVector bytes) LEADBYTE_INLINE { return Reader::byte_values(bytes); }, out);
  }
  return {most, most};
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
