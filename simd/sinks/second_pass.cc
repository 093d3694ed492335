#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/sinks/second_pass.cc"
#include <hwy/foreach_target.h>

#include "simd/chunks.h"
#include "simd/formats/signs.h"
#include "simd/sinks/second_pass-inl.h"
#include "simd/sinks/sums-inl.h"
#include "simd/tables.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// Any 64-bit sum fits. 32-bit ones can be judged by a batch's ends if its deltas are all small.
template <class Lane, FillsVectors Count>
HWY_INLINE bool needs_no_check_of_each(const Lane* batch, Count count) {
  if constexpr (sizeof(Lane) == 8) return true;
  const LanesOf<Lane> d;
  auto used_bits = Zero(d);
  for_each_vector(d, count, [&](std::size_t i) LEADBYTE_INLINE {
    used_bits = Or(used_bits, LoadU(d, batch + i));
  });
  return all_zero(d, AndNot(Set(d, kSmallLimit - 1), used_bits));
}

/// Two loads make the sums of neighbours, which would otherwise take two shuffles. The sink may
/// overwrite the values, so each vector is loaded before the one in front of it is stored.
template <class Lane, FillsVectors Count, TakesBatches Sink>
HWY_INLINE bool feed_pair_sums(const Lane* batch, Count count, Sink& sink) {
  const LanesOf<Lane> d;
  auto ahead = Add(LoadU(d, batch), shift_in<1>(Zero(d), LoadU(d, batch)));
  return sink.template take<Given::pair_sums>(d, count, [&](std::size_t i) LEADBYTE_INLINE {
    const auto pairs = ahead;
    const Lane* const next = batch + i + Lanes(d);
    if (i + Lanes(d) < count) ahead = Add(LoadU(d, next), LoadU(d, next - 1));
    return pairs;
  });
}

/// Gives decoded values to a sink. False if the sink declines one.
template <class Lane, TakesBatches Sink>
HWY_INLINE bool feed(std::span<const Lane> values, Sink& sink) {
  constexpr bool kTakesPairSums = std::is_same_v<Sink, StoreSums<Lane, true>>;
  const LanesOf<Lane> d;
  const Lane* batch = values.data();
  std::size_t left = values.size();
  for (; left >= kBatch; left -= kBatch, batch += kBatch) {
    if constexpr (kTakesPairSums) {
      if (needs_no_check_of_each(batch, FullBatch{})) {
        if (!feed_pair_sums(batch, FullBatch{}, sink)) return false;
        continue;
      }
    }
    const auto load = [&](std::size_t i) LEADBYTE_INLINE { return LoadU(d, batch + i); };
    if (!sink.template take<Given::values>(d, FullBatch{}, load)) return false;
  }
  if constexpr (kTakesPairSums) {
    // Masked vectors take several times as long, which a short call would feel.
    constexpr WholeVectors<16> kGroup;
    for (; left >= kGroup && needs_no_check_of_each(batch, kGroup);
         left -= kGroup, batch += kGroup) {
      if (!feed_pair_sums(batch, kGroup, sink)) return false;
    }
    constexpr WholeVectors<kLanes<LanesOf<Lane>>> kVector;
    for (; left >= kVector; left -= kVector, batch += kVector) {
      const auto load = [&](std::size_t) LEADBYTE_INLINE { return LoadU(d, batch); };
      if (!sink.template take<Given::values>(d, kVector, load)) return false;
    }
  }
  const auto load = [&](std::size_t i)
                        LEADBYTE_INLINE { return load_first(d, batch + i, left - i); };
  return sink.template take<Given::values>(d, left, load);
}

/// Decodes one chunk at a time into `room(done)`, and feeds it to `sink`.
template <class Lane, class Room, TakesBatches Sink>
HWY_INLINE Progress decode_and_feed(Decoder<Lane> decode, Bytes in, const Room& room, Sink& sink) {
  for (Progress done;;) {
    const std::span<Lane> chunk = room(done.values);
    const Progress read =
        chunk.empty() ? Progress{} : decode(in.subspan(done.bytes), chunk, Range::with_sign);
    if (read.values == 0 || !feed<Lane>(chunk.first(read.values), sink)) return done;
    done = done + read;
    // A call that has stopped short would only stop again.
    if (read.values + kQuad <= chunk.size()) return done;
  }
}

/// The deltas are decoded into `out`, and summed where they lie.
template <class Lane>
HWY_INLINE Progress sum_in_place(Decoder<Lane> decode, Bytes in, std::span<Lane> out, Lane previous,
                                 bool is_signed) {
  StoreSums<Lane, true> sink{out.data(), previous, is_signed};
  const auto room = [&](std::size_t done) {
    return out.subspan(done, std::min(kStretchRows, out.size() - done));
  };
  return decode_and_feed(decode, in, room, sink);
}

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
/// Takes nothing if a delta is so great that a few might not add up within 32 bits.
///
/// With four 64-bit lanes, each sum is the one four values before it plus a window of four deltas.
/// Loads that overlap make those windows, with no shuffle:
///
///   deltas    a   b     c      d      e      f ...
///   windows   a   a+b   a..c   a..d   b..e   c..f
HWY_NOINLINE Progress sum_from_32_bits(Decoder<std::uint32_t> decode, Bytes in,
                                       std::span<std::uint64_t> out, std::uint64_t previous) {
  const LanesOf<std::uint32_t> d;
  constexpr std::size_t kWidth = kLanes<WordLanes>;
  constexpr std::uint32_t kLimit = 0x80000000 / kWidth;
  // A vector of zeros comes first, for the first windows.
  alignas(64) std::array<std::uint32_t, kLanes<decltype(d)> + kStretchRows> buffer;
  Store(Zero(d), d, buffer.data());
  const std::span deltas = std::span{buffer}.subspan(Lanes(d), out.size());
  const Progress read = decode(in, deltas, Range::with_sign);
  auto sums = Set(WordLanes{}, previous);
  auto used_bits = Zero(d);
  const std::size_t whole = round_down(read.values, Lanes(d));
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < whole; i += 2 * kWidth) {
    const std::uint32_t* const from = deltas.data() + i;
    auto windows = Load(d, from);
    used_bits = Or(used_bits, Add(windows, Set(d, kLimit)));
    for (std::size_t back = 1; back < kWidth; ++back) windows = Add(windows, LoadU(d, from - back));
    sums = Add(sums, widen_half<false, true>(windows));
    StoreU(sums, WordLanes{}, &out[i]);
    sums = Add(sums, widen_half<true, true>(windows));
    StoreU(sums, WordLanes{}, &out[i + kWidth]);
  }
  if (!all_zero(d, AndNot(Set(d, 2 * kLimit - 1), used_bits))) return {};
  if (whole != 0) previous = out[whole - 1];
  for (std::size_t i = whole; i < read.values; ++i)
    out[i] = previous += portable::extended(deltas[i], true);
  note_path(Path::sums_from_32_bits, read.values);
  return read;
}
#endif

}  // namespace

Progress decode_and_sum([[maybe_unused]] Decoder<std::uint32_t> narrow, Decoder<std::uint64_t> wide,
                        Bytes in, std::span<std::uint64_t> out, std::uint64_t previous) {
  const auto sum_before = [&](Progress done) {
    return done.values == 0 ? previous : out[done.values - 1];
  };
  return in_chunks(out.size(), kStretchRows, [&](Progress done, std::size_t most) {
    Progress read;
#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
    read = sum_from_32_bits(narrow, in.subspan(done.bytes), out.subspan(done.values, most),
                            sum_before(done));
    done = done + read;
#endif
    return read + decode_and_sum(wide, in.subspan(done.bytes),
                                 out.subspan(done.values, most - read.values), sum_before(done),
                                 true);
  });
}

Progress decode_and_sum(Decoder<std::uint32_t> decode, Bytes in, std::span<std::uint32_t> out,
                        std::uint32_t previous, bool is_signed) {
  return sum_in_place(decode, in, out, previous, is_signed);
}

Progress decode_and_sum(Decoder<std::uint64_t> decode, Bytes in, std::span<std::uint64_t> out,
                        std::uint64_t previous, bool is_signed) {
  return sum_in_place(decode, in, out, previous, is_signed);
}

Progress decode_and_add_up(Decoder<std::uint64_t> decode, Bytes in, std::size_t values,
                           std::uint64_t& sum) {
  alignas(64) std::array<std::uint64_t, kDiscardedChunk> chunk;
  const auto room = [&](std::size_t done) {
    return std::span{chunk}.first(std::min(chunk.size(), values - done));
  };
  AddUp<false> sink;
  const Progress done = decode_and_feed(decode, in, room, sink);
  sum += sink.total();
  return done;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
