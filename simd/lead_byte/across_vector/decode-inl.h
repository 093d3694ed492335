// Which path the across-vector family takes next, and its consumer that stores values.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_DECODE_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_DECODE_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_DECODE_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_DECODE_INL_H_
#endif

#include <utility>

#include "simd/lead_byte/across_vector/extract-inl.h"
#include "simd/lead_byte/across_vector/find_tags-inl.h"
#include "simd/lead_byte/source.h"
#include "simd/lead_byte/walk-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

static_assert(kVectorBytes <= across_vector::kWidestVector);

inline constexpr std::size_t kLargestWindow = across_vector::kWalk.largest_window;

/// Whether to go straight to the mixed path. The short way keeps small values to itself, so a few
/// values that reach the walk are unlikely to suit another, unless they are a run of long ones.
template <class Layout, Wants kWants>
HWY_INLINE bool starts_mixed(Bytes in, std::size_t wanted) {
  return kWants == Wants::values && std::min(in.size(), wanted) - 1 < kShortValues &&
         kLengths<Layout>[in[0]] <= kLongestMedium;
}

template <class Layout, Wants kWants>
class Family {
 public:
  static constexpr std::size_t kOverread = across_vector::kOverread;
  static constexpr std::size_t kFewestValues = 1;

  HWY_INLINE Family(Bytes in, std::size_t wanted)
      : mixed_is_next_(starts_mixed<Layout, kWants>(in, wanted)) {}

  /// A consumer of values also has `small(source, wanted)`, which finds and takes values of up to
  /// three bytes.
  template <TakesWindows Consumer>
  HWY_INLINE Progress take_window(const Source<kOverread>& source, std::size_t room,
                                  Consumer& consumer) {
    if (!std::exchange(mixed_is_next_, false)) {
      Progress taken = take_run<Layout>(source, room, choice_, consumer);
      if (taken.values != 0) return taken;
      if constexpr (kWants == Wants::values) {
        const std::size_t wanted = std::min(room, kLargestWindow);
        taken = consumer.small(source, wanted);
        mixed_is_next_ = taken.values != 0 && taken.values < wanted;
        if (taken.values >= across_vector::kWorthwhileSmallValues) choice_.shrink_window();
        if (taken.values != 0) return taken;
      }
    }
    const std::size_t wanted = std::min(room, choice_.next_window());
    alignas(kVectorBytes) std::array<std::uint8_t, kLargestWindow + kVectorBytes> tags;
    const Tagged tagged =
        find_tags<Layout, kWants>(source.next(), source.usable(), wanted, tags.data());
    return consumer.mixed(source.next(), tags.data(),
                          close_tags<Layout>(source, tagged, wanted, tags.data()));
  }

 private:
  PathChoice<across_vector::kWalk> choice_;
  /// Also set when the small path has stopped at an outlier.
  bool mixed_is_next_;
};

/// Makes zeros of the lanes past a batch, which could otherwise fail a check.
template <class Codec, class Count>
HWY_INLINE RawValues<WordLanes> without_spare_lanes(const RawValues<WordLanes>& values,
                                                    std::size_t first, Count count) {
  const WordLanes d;
  constexpr Form kSpare = kForms<Codec>[0];
  const auto or_else = [&](Words v, Words spare) LEADBYTE_INLINE {
    return Add(keep_within(d, Sub(v, spare), first, count), spare);
  };
  return {keep_within(d, values.raw, first, count), or_else(values.addend, Set(d, kSpare.addend)),
          or_else(values.span, Set(d, kSpare.span))};
}

/// Calls `take(first, count)` for each batch of `count` values, until it declines one. Returns how
/// many it took.
template <class Take>
HWY_INLINE std::size_t in_batches(std::size_t count, const Take& take) {
  std::size_t done = 0;
  for (; count - done >= kBatch; done += kBatch) {
    if (HWY_UNLIKELY(!take(done, FullBatch{}))) return done;
  }
  return done == count || take(done, count - done) ? count : done;
}

/// The small path.
template <class Codec, class Sink>
HWY_NOINLINE Progress feed_small(const Source<across_vector::kOverread>& source, std::size_t wanted,
                                 Sink& callers_sink) {
  Sink sink = callers_sink;
  const auto feed = [&]<bool kHasThrees>(SmallBytes bytes, std::bool_constant<kHasThrees>,
                                         auto count) LEADBYTE_INLINE {
    using Order =
        std::conditional_t<kHasThrees, typename Sink::MediumOrder, typename Sink::SmallOrder>;
    SmallBatch<Codec, Order, kHasThrees> batch{bytes};
    return sink.take(LanesOf<typename Order::Lane>{}, count,
                     [&](std::size_t i) LEADBYTE_INLINE { return batch.next(i); });
  };
  constexpr bool kTakesThrees = !kIsText<Codec> && sizeof(typename Sink::Lane) > 1;
  const Progress taken =
      take_small<LayoutOf<Codec>, Wants::values, kTakesThrees>(source, wanted, feed);
  if (taken.values != 0) callers_sink = sink;
  return taken;
}

/// The consumer that decodes each value, and gives it to a sink while it is in a register.
template <class Codec, class Out>
class StoreValues {
 public:
  HWY_INLINE StoreValues(Out* out, Range range) : sink_(out), range_(range) {}

  HWY_INLINE std::size_t run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    if constexpr (kIsNarrow) {
      if (length <= 2) return feed_run(Run<Codec, Small>{in, length}, count);
    }
    if (length <= kLongestMedium) return feed_run(Run<Codec, Medium>{in, length}, count);
    if constexpr (kIsNarrow) {
      return 0;
    } else {
      return feed_run(Run<Codec, Long>{in, length}, count);
    }
  }

  HWY_INLINE Progress small(const Source<across_vector::kOverread>& source, std::size_t wanted) {
    // Only a copy has its address taken, so that the other paths keep the sink in registers.
    OwnSink sink = sink_;
    const Progress taken = feed_small<MediumTwinOf<Codec>>(source, wanted, sink);
    sink_ = sink;
    return taken;
  }

  HWY_INLINE Progress mixed(const std::uint8_t* in, const std::uint8_t* tags, std::size_t count) {
    const std::uint8_t* next = in;
    const std::size_t done =
        in_batches(count, [&](std::size_t first, auto batch_count) LEADBYTE_INLINE {
          return feed_mixed(next, tags + first, batch_count);
        });
    return {static_cast<std::size_t>(next - in), done};
  }

 private:
  /// A sink of 8 or 16 bits holds no value that needs 64-bit lanes.
  static constexpr bool kIsNarrow = sizeof(Out) < 4;

  using OwnSink = Sink<Out, kIsSigned<Codec>>;
  using Small = typename OwnSink::SmallOrder;
  using Medium = typename OwnSink::MediumOrder;
  using Long = LaneOrder<std::uint64_t>;

  /// False, with the sink as it was, if a value is bad or the sink declines one.
  template <class Batch, class Count>
  HWY_INLINE bool feed(Batch& batch, Count count) {
    using Lane = typename Batch::Lane;
    if constexpr (sizeof(Lane) < 8) {
      const LanesOf<Lane> d;
      return sink_.take(d, count, [&](std::size_t i) LEADBYTE_INLINE {
        return trusted_values<Codec>(d, batch.next(i));
      });
    } else {
      using Values = CheckedValues<Codec, Out>;
      Values values{range_};
      const auto next = [&](std::size_t i) LEADBYTE_INLINE {
        return values.decode(without_spare_lanes<Codec>(batch.next(i), i, count));
      };
      return sink_.take(typename Values::OutLanes{}, count, next,
                        [&]() LEADBYTE_INLINE { return values.all_good(); });
    }
  }

  template <class Order>
  HWY_INLINE std::size_t feed_run(Run<Codec, Order> run, std::size_t count) {
    return in_batches(count, [&](std::size_t /*first*/, auto batch_count)
                                 LEADBYTE_INLINE { return feed(run, batch_count); });
  }

  /// Takes a batch in the narrowest lanes that hold its longest value. Moves `in` past it, unless
  /// it is declined.
  template <class Count>
  HWY_INLINE bool feed_mixed(const std::uint8_t*& in, const std::uint8_t* tags, Count count) {
    const ByteLanes d;
    const auto feed_in = [&]<class Order>(Order, Path path) LEADBYTE_INLINE {
      MixedBatch<Codec, Order> batch{in, tags};
      if (!feed(batch, count)) return false;
      note_path(path, count);
      in = batch.end(count);
      return true;
    };
    if constexpr (!kIsText<Codec>) {
      static_assert(kHasLengthsUpTo<LayoutOf<Codec>, kLongestMedium>,
                    "32-bit lanes need each value of up to four bytes to be good, unless its "
                    "second byte says otherwise.");
      const auto is_long_or_flagged = Gt(Load(d, tags), Set(d, kLongestMedium - 1));
      if (HWY_LIKELY(AllFalse(d, is_long_or_flagged)))
        return feed_in(Medium{}, Path::lanes_of_32_bits);
    }
    if constexpr (kIsNarrow) {
      return false;
    } else {
      return HWY_LIKELY(!any_top_bit(d, Load(d, tags))) && feed_in(Long{}, Path::lanes_of_64_bits);
    }
  }

  OwnSink sink_;
  Range range_;
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
