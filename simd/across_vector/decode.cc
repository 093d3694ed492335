// The across-vector family's decoders, for all integer formats.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/across_vector/decode.cc"
#include <hwy/foreach_target.h>

#include "simd/across_vector/extract-inl.h"
#include "simd/driver/walk-inl.h"
#include "simd/formats/for_each_format.h"

#if HWY_TARGET & LEADBYTE_ACROSS_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// Makes zeros of the lanes past a batch, which could otherwise fail a check.
template <class Codec, class Count>
HWY_INLINE RawValues<WordTag> without_spare_lanes(const RawValues<WordTag>& values,
                                                  std::size_t first, Count count) {
  const WordTag d;
  // A two's-complement form reaches zero from below, as -1 + 1.
  const auto one = Set(d, kIsTwosComplement<Codec> ? 1 : 0);
  const auto or_else = [&](Words v, Words spare) HWY_ATTR {
    return Add(keep_within<InOrder<std::uint64_t>>(d, Sub(v, spare), first, count), spare);
  };
  return {keep_within<InOrder<std::uint64_t>>(d, values.raw, first, count),
          or_else(values.addend, Sub(Zero(d), one)), or_else(values.span, one)};
}

/// The consumer that decodes each value, and gives it to a sink while it is in a register.
template <class Codec, class Sink>
class FeedSink {
 public:
  HWY_INLINE explicit FeedSink(Sink sink) : sink_(sink) {}

  [[nodiscard]] HWY_INLINE const Sink& sink() const { return sink_; }

  HWY_INLINE std::size_t run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    return length <= kLongestInQuad ? feed_run(Run<Codec, Short>{in, length}, count)
                                    : feed_run(Run<Codec, Long>{in, length}, count);
  }

  HWY_INLINE Progress mixed(const std::uint8_t* in, const std::uint8_t* tags, std::size_t count) {
    const std::uint8_t* next = in;
    std::size_t done = 0;
    while (count - done >= kBatch && feed_mixed(next, tags + done, FullBatch{})) done += kBatch;
    const std::size_t left = count - done;
    if (left != 0 && left < kBatch && feed_mixed(next, tags + done, left)) done = count;
    return {static_cast<std::size_t>(next - in), done};
  }

 private:
  /// The lanes for values of up to four bytes, and for any.
  using Short = typename Sink::ShortOrder;
  using Long = InOrder<std::uint64_t>;

  /// False, with the sink as it was, if a value is bad or the sink declines one.
  template <class Batch, class Count>
  HWY_INLINE bool feed(Batch& batch, Count count) {
    using Lane = typename Batch::Lane;
    Sink sink = sink_;
    if constexpr (sizeof(Lane) == 4) {
      const Tag<Lane> d;
      const auto next = [&](std::size_t i)
                            HWY_ATTR { return trusted_values<Codec>(d, batch.next(i)); };
      if (HWY_UNLIKELY(!sink.take(d, count, next))) return false;
    } else {
      using Values = CheckedValues<Codec, typename Sink::Lane, Batch::kPastFirstLength>;
      Values values;
      const auto next = [&](std::size_t i) HWY_ATTR {
        return values.decode(without_spare_lanes<Codec>(batch.next(i), i, count));
      };
      const bool is_taken = sink.take(typename Values::LaneTag{}, count, next);
      if (HWY_UNLIKELY(!is_taken || !values.all_good())) return false;
    }
    sink_ = sink;
    return true;
  }

  template <class Order>
  HWY_INLINE std::size_t feed_run(Run<Codec, Order> run, std::size_t count) {
    std::size_t done = 0;
    for (; count - done >= kBatch; done += kBatch) {
      if (!feed(run, FullBatch{})) return done;
    }
    return done == count || feed(run, count - done) ? count : done;
  }

  /// Moves `in` past the batch, unless it is declined.
  template <class Count>
  HWY_INLINE bool feed_mixed(const std::uint8_t*& in, const std::uint8_t* tags, Count count) {
    const ByteTag d;
    const auto feed_in = [&]<class Order>(Order) HWY_ATTR {
      MixedBatch<Codec, Order> batch{in, tags};
      if (!feed(batch, count)) return false;
      in = batch.end(count);
      return true;
    };
    if constexpr (!kIsText<Codec>) {
      const auto is_long_or_flagged = Gt(Load(d, tags), Set(d, kLongestInQuad - 1));
      if (HWY_LIKELY(AllFalse(d, is_long_or_flagged))) return feed_in(Short{});
    }
    return HWY_LIKELY(top_bits(d, Load(d, tags)) == 0) && feed_in(Long{});
  }

  Sink sink_;
};

template <class Codec>
struct Decoders {
  template <class Lane>
  static Progress decode(Bytes in, std::span<Lane> out) {
    StoreValues<Lane, kIsSigned<Codec>> sink{out.data()};
    return decode_into(sink, in, out.size());
  }

  template <class Lane>
  static Progress decode_delta(Bytes in, std::span<Lane> out, Lane previous) {
    StoreSums<Lane, kIsSigned<Codec>> sink{out.data(), previous};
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
    const Progress done = walk<LayoutOf<Codec>, kValueChecks<Codec>>(in, wanted, consumer);
    sink = consumer.sink();
    return done;
  }
};

}  // namespace

void add_decoders(Kernels& kernels) { add_decoders_of<Decoders>(kernels); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
