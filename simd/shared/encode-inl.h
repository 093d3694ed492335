// The encoding kernels of any format, given how it writes one batch of values.
#if defined(LEADBYTE_SIMD_SHARED_ENCODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_SHARED_ENCODE_INL_H_
#undef LEADBYTE_SIMD_SHARED_ENCODE_INL_H_
#else
#define LEADBYTE_SIMD_SHARED_ENCODE_INL_H_
#endif

#include <concepts>

#include "simd/base/lanes-inl.h"
#include "simd/base/tables.h"
#include "simd/kernels.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

inline constexpr std::size_t kBatchRoom = kEncodeBatch * kLongest + kVectorBytes;

/// Each call takes kEncodeBatch values, of 32 or of 64 bits.
template <class BatchEncoder>
concept EncodesBatches = requires(BatchEncoder encoder, const std::uint64_t* in,
                                  std::uint8_t* out) {
  // Returns where the batch ends, and may write kBatchRoom bytes.
  { encoder.encode(in, out) } -> std::same_as<std::uint8_t*>;
  // The bytes beyond one for each value, spread over the lanes.
  { BatchEncoder::extra_bytes(in) } -> std::same_as<Words>;
  // Whether the format has an encoding for each value.
  { BatchEncoder::holds(in) } -> std::same_as<bool>;
  // The length of the value 0.
  { BatchEncoder::kZeroLength } -> std::convertible_to<std::size_t>;
};

template <class Lane>
HWY_INLINE void prefetch_batch(const Lane* in) {
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < kEncodeBatch; i += 64 / sizeof(Lane)) prefetch_ahead(in + i);
}

template <EncodesBatches BatchEncoder>
struct Encoders {
  template <class Lane>
  static Progress encode(std::span<const Lane> in, MutableBytes out) {
    const Progress done = encode_batches(in, out);
    const std::size_t rest = in.size() - done.values;
    if (rest < kFewValuesToPad || rest >= kEncodeBatch) return done;
    // Zeros fill the last batch up, and their bytes are taken off again.
    std::array<Lane, kEncodeBatch> padded{};
    std::copy_n(&in[done.values], rest, padded.begin());
    std::array<std::uint8_t, kBatchRoom> bytes;
    const Progress last = encode_batches<Lane>(padded, bytes);
    const std::size_t size = last.bytes - (kEncodeBatch - rest) * BatchEncoder::kZeroLength;
    if (last.values == 0 || size > out.size() - done.bytes) return done;
    std::memcpy(out.data() + done.bytes, bytes.data(), size);
    return done + Progress{size, rest};
  }

  template <class Lane>
  static Progress encoded_size(std::span<const Lane> in) {
    auto extra = Zero(WordLanes{});
    std::size_t done = 0;
    for (; has_batch(in, done); done += kEncodeBatch) {
      extra = Add(extra, BatchEncoder::extra_bytes(&in[done]));
    }
    return {done + sum_of_lanes(extra), done};
  }

 private:
  template <class Lane>
  static HWY_NOINLINE Progress encode_batches(std::span<const Lane> in, MutableBytes out) {
    // Stores reach past the values that they write, so the last batches go through here.
    std::array<std::uint8_t, kBatchRoom> spare;
    BatchEncoder batches;
    Progress done;
    for (; has_batch(in, done.values); done.values += kEncodeBatch) {
      const std::size_t room = out.size() - done.bytes;
      std::uint8_t* const start = room >= kBatchRoom ? out.data() + done.bytes : spare.data();
      const auto size = static_cast<std::size_t>(batches.encode(&in[done.values], start) - start);
      HWY_DASSERT(size <= kEncodeBatch * kLongest);
      if (room < kBatchRoom) {
        if (size > room) break;
        std::memcpy(out.data() + done.bytes, start, size);
      }
      done.bytes += size;
    }
    return done;
  }

  /// Whether a whole batch starts at `first`, and the format holds all its values.
  template <class Lane>
  static HWY_INLINE bool has_batch(std::span<const Lane> in, std::size_t first) {
    return in.size() - first >= kEncodeBatch && BatchEncoder::holds(&in[first]);
  }
};

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
// Encoding one-byte values with a few long ones among them, within blocks, in any format.

/// Narrows the whole batch to bytes, and copies the stretches between the long values from there:
///
///   values      5    6    3000000000    7
///   bytes      05   06    FF           07
///   written    05   06    .. .. .. .. ..   07
///
/// `codes(i)` gives the vector from value i on, in which codes from kLeastLong up are long.
/// `to_byte(codes)` spells a vector of the others, and `write_long(i, out)` writes value i and
/// returns its end. Returns where the batch ends, or null if too many are long.
template <class Lane, std::uint8_t kLeastLong, class Codes, class ToByte, class WriteLong>
HWY_INLINE std::uint8_t* write_sparse(const Codes& codes, const ToByte& to_byte,
                                      const WriteLong& write_long, std::uint8_t* out) {
  const ByteLanes d;
  const LanesOf<std::uint32_t> d32;
  const auto at_most_255 = [&](std::size_t i) LEADBYTE_INLINE {
    auto low = BitCast(d32, codes(i));
    auto high = Zero(d32);
    if constexpr (sizeof(Lane) == 8) {
      const auto second = BitCast(d32, codes(i + kLanes<WordLanes>));
      high = ConcatOdd(d32, second, low);
      low = ConcatEven(d32, second, low);
    }
    return Or(low, Not(where_equal(d32, Or(high, hn::ShiftRight<8>(low)), 0)));
  };
  // A copy takes a whole batch from any place in the first half.
  alignas(kVectorBytes) std::array<std::uint8_t, 2 * kEncodeBatch> bytes{};
  std::uint64_t longs = 0;
  HWY_UNROLL(2)
  for (std::size_t i = 0; i < kEncodeBatch; i += kVectorBytes) {
    const auto narrow = truncated<std::uint8_t, std::uint32_t>(i, at_most_255);
    longs |= top_bits(d, SaturatedSub(narrow, Set(d, kLeastLong - 0x80))) << i;
    Store(to_byte(narrow), d, &bytes[i]);
  }
  if (count_ones(longs) > in_block::kMostLongInSparseBatch) return nullptr;
  note_path(Path::encode_sparse, kEncodeBatch);
  for (std::size_t from = 0;; longs &= longs - 1) {
    std::memcpy(out, &bytes[from], kEncodeBatch);
    if (longs == 0) return out + (kEncodeBatch - from);
    const std::size_t at = lowest_bit(longs);
    out = write_long(at, out + (at - from));
    from = at + 1;
  }
}
#endif

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
