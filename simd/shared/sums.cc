// The one vector implementation of running sums. portable::RunningSum is the other.
#include "simd/base/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/shared/sums.cc"
#include <hwy/foreach_target.h>

#include <utility>

#include "simd/base/tables.h"
#include "simd/chunks.h"
#include "simd/shared/portable.h"
#include "simd/shared/sums-inl.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// Sums are stored this many at a time.
constexpr std::size_t kSumsInTurn = 32;

struct StoredSums {
  std::size_t count;
  /// How many passed their check. The low 32 bits of the others are right even so.
  std::size_t sure;
};

/// Stores the running sums of signed deltas, which fill one turn at least, up to the last whole
/// turn, or up to a quick check that cannot vouch for the latest sums.
///
/// The deltas may lie in the output itself: at its start, or at its end if they are narrower. So
/// each vector of them is loaded before the sums in front of it are stored.
template <class Delta, class Lane>
HWY_INLINE StoredSums store_turns_of_sums(std::span<const Delta> deltas,
                                          const portable::RunningSum<Lane>& start, Lane* out) {
  using Sum = std::conditional_t<(sizeof(Delta) > sizeof(Lane)), Delta, Lane>;
  const LanesOf<Delta> d;
  const LanesOf<Sum> d_sum;
  constexpr int kWidth = kLanes<LanesOf<Sum>>;
  // Loads that overlap add up this many neighbours with no shuffle. Across the vector, each such
  // load would span two cache lines.
  constexpr int kLoaded = kPermutesAcrossVector || sizeof(Delta) == 8 ? 2 : std::min(kWidth, 4);

  // The check is that some numbers, less `least`, all have only the bits of `allowed`.
  auto least = static_cast<Delta>(start.least());
  Delta allowed = 0xFFFFFFFF;
  if constexpr (sizeof(Delta) < sizeof(Lane)) {
    // The deltas, so that kWidth of them add up within 32 bits.
    allowed /= kWidth;
    least = ~(allowed / 2);
  } else if constexpr (sizeof(Delta) == 4) {
    // The sums. None can have wrapped if all lie in one half of the range, about the first.
    allowed /= 2;
    const auto above_least = static_cast<Delta>(start.last() - start.least());
    least += std::clamp(above_least, 1U << 30, 3U << 30) - (1U << 30);
  }
  auto used_bits = Zero(d);

  SlidingSums<Delta, kWidth, kLoaded> sliding;
  auto sums = Set(d_sum, static_cast<Sum>(start.last()));
  auto ahead = SlidingSums<Delta, kLoaded>{}.next(LoadU(d, deltas.data()));
  if constexpr (sizeof(Delta) < sizeof(Lane))
    used_bits = Sub(LoadU(d, deltas.data()), Set(d, least));
  const auto store = [&](hn::Vec<LanesOf<Delta>> loaded, Lane* to) LEADBYTE_INLINE {
    const auto last_few = sliding.next(loaded);
    if constexpr (sizeof(Delta) < sizeof(Lane)) {
      sums = Add(sums, widen_half<false, true>(last_few));
      StoreU(sums, d_sum, to);
      sums = Add(sums, widen_half<true, true>(last_few));
      StoreU(sums, d_sum, to + kWidth);
    } else {
      const hn::Rebind<Lane, LanesOf<Sum>> d_out;
      sums = Add(sums, last_few);
      if constexpr (sizeof(Lane) == 4) used_bits = Or(used_bits, Sub(sums, Set(d, least)));
      if constexpr (sizeof(Delta) == sizeof(Lane)) {
        StoreU(sums, d_out, to);
      } else {
        StoreU(TruncateTo(d_out, sums), d_out, to);
      }
    }
  };
  const auto take_turn = [&](std::size_t first, bool is_last) LEADBYTE_INLINE {
    HWY_UNROLL(16)
    for (std::size_t i = 0; i < kSumsInTurn; i += kLanes<LanesOf<Delta>>) {
      // Nothing follows the last vector, so it is loaded again in vain.
      const Delta* const next =
          &deltas[first + i] + (i + Lanes(d) == kSumsInTurn && is_last ? 0 : Lanes(d));
      const auto loaded = std::exchange(ahead, LoadU(d, next));
      if constexpr (sizeof(Delta) < sizeof(Lane))
        used_bits = Or(used_bits, Sub(ahead, Set(d, least)));
      for (int back = 1; back < kLoaded; ++back) ahead = Add(ahead, LoadU(d, next - back));
      store(loaded, out + first + i);
    }
  };
  const std::size_t count = round_down(deltas.size(), kSumsInTurn);
  const std::size_t last_turn = count - kSumsInTurn;
  for (std::size_t sure = 0; sure != count;) {
    const std::size_t end = std::min(count, sure + kSumsInCheck);
    for (std::size_t first = sure; first != std::min(end, last_turn); first += kSumsInTurn)
      take_turn(first, false);
    if (end == count) take_turn(last_turn, true);
    if (HWY_UNLIKELY(!all_zero(d, AndNot(Set(d, allowed), used_bits)))) return {end, sure};
    sure = end;
  }
  return {count, count};
}

/// Moves `sum` on, unless a sum does not fit.
template <class Delta, class Lane>
HWY_NOINLINE bool store_sums(std::span<const Delta> deltas, portable::RunningSum<Lane>& sum,
                             Lane* out) {
  portable::RunningSum<Lane> next = sum;
  while (deltas.size() >= kSumsInTurn) {
    const StoredSums stored = store_turns_of_sums(deltas, next, out);
    if (stored.sure != 0) next.go_on_from(out[stored.sure - 1]);
    // The deltas of doubtful sums are gone, but 32-bit ones are the differences of those sums.
    for (Lane& lane : std::span{out + stored.sure, out + stored.count}) {
      const auto delta = static_cast<std::uint32_t>(lane - next.last());
      if (sizeof(Delta) == 8 || !next.add(portable::extended(delta, true), lane)) return false;
    }
    deltas = deltas.subspan(stored.count);
    out += stored.count;
  }
  for (const Delta delta : deltas) {
    if (!next.add(portable::extended(delta, true), *out++)) return false;
  }
  sum = next;
  return true;
}

/// Where to decode the deltas for the first sums of `out`. That is `out` itself, which is in the
/// cache and takes no stack, unless too few wide deltas fit it.
template <class Delta, class Lane>
HWY_INLINE std::span<Delta> room_for_deltas(std::span<Lane> out, std::span<std::uint64_t> spare) {
  if constexpr (sizeof(Delta) <= sizeof(Lane)) {
    return at_end_of<Delta>(out);
  } else {
    if (out.size() <= 2 * spare.size()) return spare.first(std::min(out.size(), spare.size()));
    const std::size_t to_align = reinterpret_cast<std::uintptr_t>(out.data()) % 8 / sizeof(Lane);
    return {reinterpret_cast<Delta*>(&out[to_align]), (out.size() - to_align) / 2};
  }
}

template <class Lane>
HWY_INLINE Progress sum_in_chunks(DeltaDecoders decoders, Bytes in, std::span<Lane> out,
                                  portable::RunningSum<Lane> sum) {
  std::array<std::uint64_t, sizeof(Lane) == 4 ? kLastWideSums : 1> spare;
  const bool tries_narrow =
      sizeof(Lane) == 4 || std::min(in.size(), out.size()) >= kFewestNarrowDeltas;
  bool has_stopped = false;
  return in_chunks(out.size(), kStretchRows, [&](Progress done, std::size_t most) HWY_ATTR {
    const auto take = [&]<class Delta>(Decoder<Delta> decode) LEADBYTE_INLINE {
      const std::span<Lane> chunk = out.subspan(done.values, most);
      const std::span<Delta> deltas = room_for_deltas<Delta>(chunk, spare);
      const Progress read = decode(in.subspan(done.bytes), deltas, Range::with_sign);
      return store_sums<Delta>(deltas.first(read.values), sum, chunk.data()) ? read : Progress{};
    };
    if (done.bytes == in.size()) return Progress{};
    if (tries_narrow && !std::exchange(has_stopped, false)) {
      const Progress read = take(decoders.narrow);
      note_path(Path::sums_from_32_bits, read.values);
      has_stopped = read.values != 0 && read.values != most;
      if (read.values != 0) return read;
    }
    return take(decoders.wide);
  });
}

template <class Delta>
HWY_INLINE std::uint64_t total_of(std::span<const Delta> deltas) {
  const LanesOf<Delta> d;
  auto totals = Zero(WordLanes{});
  const std::size_t whole = round_down(deltas.size(), Lanes(d));
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < whole; i += kLanes<LanesOf<Delta>>) {
    const auto own = LoadU(d, &deltas[i]);
    if constexpr (sizeof(Delta) == 8) {
      totals = Add(totals, own);
    } else {
      totals = Add(totals, Add(widen_half<false, true>(own), widen_half<true, true>(own)));
    }
  }
  std::uint64_t total = sum_of_lanes(totals);
  for (const Delta delta : deltas.subspan(whole)) total += portable::extended(delta, true);
  return total;
}

}  // namespace

Progress decode_and_sum(DeltaDecoders decoders, Bytes in, std::span<std::uint32_t> out,
                        std::uint32_t previous, bool is_signed) {
  return sum_in_chunks(decoders, in, out, {previous, is_signed});
}

Progress decode_and_sum(DeltaDecoders decoders, Bytes in, std::span<std::uint64_t> out,
                        std::uint64_t previous, bool is_signed) {
  return sum_in_chunks(decoders, in, out, {previous, is_signed});
}

Progress decode_and_add_up(DeltaDecoders decoders, Bytes in, std::size_t values,
                           std::uint64_t& sum) {
  alignas(64) std::array<std::uint64_t, kDiscardedChunk> chunk;
  const auto add_up = [&]<class Delta>(Decoder<Delta> decode, Progress start) LEADBYTE_INLINE {
    const std::span room{reinterpret_cast<Delta*>(chunk.data()), sizeof chunk / sizeof(Delta)};
    const auto take = [&](Progress done, std::size_t most) HWY_ATTR {
      const Progress read =
          decode(in.subspan(start.bytes + done.bytes), room.first(most), Range::with_sign);
      sum += total_of<Delta>(room.first(read.values));
      return read;
    };
    return start + in_chunks(values - start.values, room.size(), take);
  };
  return add_up(decoders.wide, add_up(decoders.narrow, {}));
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
