// The across-vector family's decoders.
#if defined(LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_DECODERS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_DECODERS_INL_H_
#undef LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_DECODERS_INL_H_
#else
#define LEADBYTE_SIMD_LEAD_BYTE_ACROSS_VECTOR_DECODERS_INL_H_
#endif

#include "simd/lead_byte/across_vector/extract-inl.h"
#include "simd/lead_byte/across_vector/family-inl.h"
#include "simd/lead_byte/walk/squeeze-inl.h"
#include "simd/sinks/store_values-inl.h"
#include "simd/sinks/sums-inl.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {

/// The lanes in which a sink gets values of up to two bytes.
template <class Sink>
using SmallOrderOf = std::conditional_t<(sizeof(typename Sink::Lane) < 4), InOrder<std::uint16_t>,
                                        typename Sink::ShortOrder>;

/// Makes zeros of the lanes past a batch, which could otherwise fail a check.
template <class Codec, class Count>
HWY_INLINE RawValues<WordLanes> without_spare_lanes(const RawValues<WordLanes>& values,
                                                    std::size_t first, Count count) {
  const WordLanes d;
  constexpr Form kSpare = kForms<Codec>[0];
  const auto or_else = [&](Words v, Words spare) LEADBYTE_INLINE {
    return Add(keep_within<InOrder<std::uint64_t>>(d, Sub(v, spare), first, count), spare);
  };
  return {keep_within<InOrder<std::uint64_t>>(d, values.raw, first, count),
          or_else(values.addend, Set(d, kSpare.addend)), or_else(values.span, Set(d, kSpare.span))};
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
    constexpr bool kSumsByTwos = std::is_same_v<Sink, StoreSums<std::uint32_t, false>> &&
                                 std::is_same_v<decltype(count), FullBatch>;
    constexpr Given kGiven = kSumsByTwos        ? Given::evens_then_odds
                             : kIsSigned<Codec> ? Given::values
                                                : Given::small_values;
    using Order = std::conditional_t<
        kSumsByTwos, EvensThenOdds,
        std::conditional_t<kHasThrees, typename Sink::ShortOrder, SmallOrderOf<Sink>>>;
    SmallBatch<Codec, Order, kHasThrees> batch{bytes};
    return sink.template take<kGiven>(LanesOf<typename Order::Lane>{}, count,
                                      [&](std::size_t i) LEADBYTE_INLINE { return batch.next(i); });
  };
  constexpr bool kTakesThrees = !kIsText<Codec> && sizeof(typename Sink::Lane) > 1;
  const Progress step =
      take_small<LayoutOf<Codec>, Wants::values, kTakesThrees>(source, wanted, feed);
  if (step.values != 0) callers_sink = sink;
  return step;
}

/// Whether the first long value in a vector takes over four bytes, and lies among one-byte values.
template <class Layout>
HWY_INLINE bool suits_squeeze(const std::uint8_t* in) {
  const std::uint64_t long_leads = not_one_byte_bits<Layout>(in);
  return long_leads != 0 && has_one_byte_streak(long_leads) &&
         kLengths<Layout>[in[lowest_bit(long_leads)]] > kLongestInQuad;
}

/// Stage 2 of walk/squeeze-inl.h. If a value is bad, none counts.
template <class Codec, class Lane>
HWY_NOINLINE Progress store_squeezed(const std::uint8_t* in, std::size_t size, std::size_t wanted,
                                     Lane* out) {
  Squeezed squeezed;
  const Progress step = squeeze<LayoutOf<Codec>>(in, size, wanted, squeezed);
  if (step.values < kBatch) return {};
  using Sink = StoreValues<Lane, kIsSigned<Codec>>;
  const LanesOf<std::uint32_t> d;
  // The last batch overlaps the one before it.
  for (std::size_t done = 0; done < step.values; done += kBatch) {
    const std::size_t first = std::min(done, step.values - kBatch);
    Run<Codec, typename Sink::ShortOrder> bytes{&squeezed.bytes[first], 1};
    Sink{out + first}.template take<Given::values>(
        d, FullBatch{},
        [&](std::size_t i) LEADBYTE_INLINE { return trusted_values<Codec>(d, bytes.next(i)); });
  }
  CheckedValues<Codec, Lane> values;
  for (const Outlier outlier : squeezed.outliers.among_first(step.values)) {
    Run<Codec, InOrder<std::uint64_t>> value{in + outlier.offset, outlier.length};
    out[outlier.index] =
        GetLane(values.decode(without_spare_lanes<Codec>(value.next(0), 0, std::size_t{1})));
  }
  return values.all_good() ? step : Progress{};
}

/// The consumer that decodes each value, and gives it to a sink while it is in a register.
template <class Codec, TakesBatches Sink>
class FeedSink {
 public:
  HWY_INLINE explicit FeedSink(Sink sink) : sink_(sink) {}

  [[nodiscard]] HWY_INLINE const Sink& sink() const { return sink_; }

  HWY_INLINE std::size_t run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    if constexpr (kIsNarrow) {
      if (length <= 2) return feed_run(Run<Codec, Small>{in, length}, count);
    }
    if (length <= kLongestInQuad) return feed_run(Run<Codec, Short>{in, length}, count);
    if constexpr (kIsNarrow) {
      return 0;
    } else {
      return feed_run(Run<Codec, Long>{in, length}, count);
    }
  }

  /// Sums cannot be put right afterwards, so this is for sinks that store values as they are.
  HWY_INLINE Progress squeezed(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    if constexpr (!kIsText<Codec> && requires { sink_.pass(0); }) {
      if (size != 0 && wanted >= kBatch && suits_squeeze<LayoutOf<Codec>>(in)) {
        const Progress step = store_squeezed<Codec>(in, size, wanted, sink_.next());
        sink_.pass(step.values);
        return step;
      }
    }
    return {};
  }

  HWY_INLINE Progress small(const Source<across_vector::kOverread>& source, std::size_t wanted) {
    // Only a copy has its address taken, so that the other paths keep the sink in registers.
    Sink sink = sink_;
    const Progress step = feed_small<ShortTwinOf<Codec>>(source, wanted, sink);
    sink_ = sink;
    return step;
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
  static constexpr bool kIsNarrow = sizeof(typename Sink::Lane) < 4;

  /// The lanes in which the sink gets values of up to two bytes, of up to four, and of any length.
  using Short = typename Sink::ShortOrder;
  using Small = SmallOrderOf<Sink>;
  using Long = InOrder<std::uint64_t>;

  /// False, with the sink as it was, if a value is bad or the sink declines one.
  template <class Batch, class Count>
  HWY_INLINE bool feed(Batch& batch, Count count) {
    using Lane = typename Batch::Lane;
    if constexpr (sizeof(Lane) < 8) {
      const LanesOf<Lane> d;
      return sink_.template take<Given::values>(d, count, [&](std::size_t i) LEADBYTE_INLINE {
        return trusted_values<Codec>(d, batch.next(i));
      });
    } else {
      using Values = CheckedValues<Codec, typename Sink::Lane>;
      Values values;
      const auto next = [&](std::size_t i) LEADBYTE_INLINE {
        return values.decode(without_spare_lanes<Codec>(batch.next(i), i, count));
      };
      return sink_.template take<Given::values>(typename Values::OutLanes{}, count, next,
                                                [&]()
                                                    LEADBYTE_INLINE { return values.all_good(); });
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
      static_assert(kHasLengthsUpTo<LayoutOf<Codec>, kLongestInQuad>,
                    "32-bit lanes need each value of up to four bytes to be good, unless its "
                    "second byte says otherwise.");
      const auto is_long_or_flagged = Gt(Load(d, tags), Set(d, kLongestInQuad - 1));
      if (HWY_LIKELY(AllFalse(d, is_long_or_flagged)))
        return feed_in(Short{}, Path::lanes_of_32_bits);
    }
    if constexpr (kIsNarrow) {
      return false;
    } else {
      return HWY_LIKELY(!any_top_bit(d, Load(d, tags))) && feed_in(Long{}, Path::lanes_of_64_bits);
    }
  }

  Sink sink_;
};

template <class Codec>
struct Decoders {
  static constexpr bool kAddsUpAfterDecoding = false;

  template <class Lane>
  static HWY_NOINLINE Progress decode(Bytes in, std::span<Lane> out) {
    std::conditional_t<(sizeof(Lane) < 4), StoreNarrow<Lane, kIsSigned<Codec>>,
                       StoreValues<Lane, kIsSigned<Codec>>>
        sink{out.data()};
    return decode_into(sink, in, out.size());
  }

  template <class Lane>
  static Progress decode_delta(Bytes in, std::span<Lane> out, Lane previous, bool is_signed) {
    StoreSums<Lane, kIsSigned<Codec>> sink{out.data(), previous, is_signed};
    return decode_into(sink, in, out.size());
  }

  static Progress add_up(Bytes in, std::size_t values, std::uint64_t& sum) {
    AddUp<kIsSigned<Codec>> sink;
    const Progress done = decode_into(sink, in, values);
    sum += sink.total();
    return done;
  }

 private:
  template <class Sink>
  static HWY_INLINE Progress decode_into(Sink& sink, Bytes in, std::size_t wanted) {
    FeedSink<Codec, Sink> consumer{sink};
    const Progress done = walk<Family<LayoutOf<Codec>, Wants::values>>(in, wanted, consumer);
    sink = consumer.sink();
    return done;
  }
};

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
