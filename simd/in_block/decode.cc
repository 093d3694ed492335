// The in-block family's decoders, for all integer formats.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/in_block/decode.cc"
#include <hwy/foreach_target.h>

#include "simd/driver/sinks-inl.h"
#include "simd/formats/for_each_format.h"
#include "simd/in_block/store_small-inl.h"
#include "simd/in_block/store_sparse-inl.h"

#if HWY_TARGET & LEADBYTE_IN_BLOCK_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

/// The consumer that stores every value.
template <class Codec, class Lane>
class StoreEach {
 public:
  HWY_INLINE explicit StoreEach(Lane* out) : out_(out) {}

  HWY_INLINE std::size_t run(const std::uint8_t* in, std::size_t length, std::size_t count) {
    if (length == 1) {
      store_byte_run<Codec>(in, count, out_);
    } else if (length <= sizeof(Lane)) {
      store_trusted_run<Codec>(in, length, count, out_);
    } else if (!store_checked_run<Codec>(in, length, count, out_)) {
      return 0;
    }
    out_ += count;
    return count;
  }

  HWY_INLINE void note_small(const std::uint8_t* bytes, Starts starts, std::size_t values_before) {
    packed_.add(bytes, starts, values_before, out_);
  }

  HWY_INLINE bool small(const std::uint8_t* in, const SmallWindow& window, Progress step) {
    packed_.finish(step.values, out_);
    if (!store_outliers<Codec>(in, window, step.values, out_)) return false;
    out_ += step.values;
    return true;
  }

  HWY_INLINE Progress sparse(const std::uint8_t* in, std::size_t size, std::size_t wanted) {
    if (!looks_sparse<Codec>(in, size)) return {};
    const Progress step = store_sparse<Codec>(in, size, wanted, out_);
    out_ += step.values;
    return step;
  }

  HWY_INLINE Progress mixed(const std::uint8_t* in, const std::uint8_t* tags, std::size_t count) {
    const Progress step = store_mixed<Codec>(in, tags, count, out_);
    out_ += step.values;
    return step;
  }

 private:
  PackedValues<Codec, Lane> packed_;
  Lane* out_;
};

/// Gives decoded values to a sink, from the cache. False if the sink declines one.
template <class Lane, class Sink>
HWY_INLINE bool feed(std::span<const Lane> values, Sink& sink) {
  const Tag<Lane> d;
  Sink local = sink;
  const Lane* batch = values.data();
  std::size_t left = values.size();
  for (; left >= kBatch; left -= kBatch, batch += kBatch) {
    const auto load = [&](std::size_t i) HWY_ATTR { return LoadU(d, batch + i); };
    if (!local.take(d, FullBatch{}, load)) return false;
  }
  const auto load = [&](std::size_t i) HWY_ATTR { return load_first(d, batch + i, left - i); };
  if (!local.take(d, left, load)) return false;
  sink = local;
  return true;
}

template <class Lane>
using Decoder = Progress (*)(Bytes, std::span<Lane>);

/// Decodes one chunk at a time into `room(done)`, and feeds it to `sink`.
template <class Lane, class Room, class Sink>
HWY_INLINE Progress decode_and_feed(Decoder<Lane> decode, Bytes in, const Room& room, Sink& sink) {
  for (Progress done;;) {
    const std::span<Lane> chunk = room(done.values);
    const Progress read = chunk.empty() ? Progress{} : decode(in.subspan(done.bytes), chunk);
    if (read.values == 0 || !feed<Lane>(chunk.first(read.values), sink)) return done;
    done = done + read;
  }
}

/// As above, for up to `wanted` values that pass through 64 bits on the stack.
template <std::size_t kChunkValues, class Sink>
HWY_NOINLINE Progress feed_wide(Decoder<std::uint64_t> decode, Bytes in, std::size_t wanted,
                                Sink& sink) {
  alignas(64) std::array<std::uint64_t, kChunkValues> chunk;
  const auto room = [&](std::size_t done) {
    return std::span{chunk}.first(std::min(chunk.size(), wanted - done));
  };
  return decode_and_feed(decode, in, room, sink);
}

/// The deltas are decoded into `out`, and summed where they lie.
template <bool kHasSign, class Lane>
HWY_NOINLINE Progress sum_in_place(Decoder<Lane> decode, Bytes in, std::span<Lane> out,
                                   StoreSums<Lane, kHasSign>& sink) {
  const auto room = [&](std::size_t done) {
    return out.subspan(done, std::min(SmallWindow::kMostValues, out.size() - done));
  };
  return decode_and_feed(decode, in, room, sink);
}

template <class Codec>
struct Decoders {
  template <class Lane>
  static HWY_NOINLINE Progress decode(Bytes in, std::span<Lane> out) {
    StoreEach<Codec, Lane> consumer{out.data()};
    return walk<LayoutOf<Codec>, kValueChecks<Codec>>(in, out.size(), consumer);
  }

  template <class Lane>
  static Progress decode_delta(Bytes in, std::span<Lane> out, Lane previous) {
    StoreSums<Lane, kIsSigned<Codec>> sink{out.data(), previous};
    const Progress done = sum_in_place(decode<Lane>, in, out, sink);
    if (sizeof(Lane) == 8 || out.size() - done.values < kQuad) return done;
    // A sum can fit 32 bits although its delta does not, as after a fall in an unsigned format.
    // The chunks are small, since the caller may have a buffer of its own on the stack.
    return done + feed_wide<128>(decode<std::uint64_t>, in.subspan(done.bytes),
                                 out.size() - done.values, sink);
  }

  static Progress add_up(Bytes in, std::size_t values, std::uint64_t& sum) {
    AddUp<false> sink;
    const Progress done = feed_wide<1024>(decode<std::uint64_t>, in, values, sink);
    sum += sink.total();
    return done;
  }
};

}  // namespace

void add_decoders(Kernels& kernels) {
  add_decoders_of<Decoders>(kernels);
  kernels.adds_up_after_decoding = true;
}

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
