// The encoding kernels of all integer formats. They work in batches.
#include "simd/dispatch/highway_config.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/encode/encode.cc"
#include <hwy/foreach_target.h>

#include "simd/encode/across_vector-inl.h"
#include "simd/encode/in_block-inl.h"
#include "simd/formats/for_each_format.h"

#if HWY_TARGET & LEADBYTE_VECTOR_TARGETS
HWY_BEFORE_NAMESPACE();
namespace leadbyte::simd::HWY_NAMESPACE {
namespace {

constexpr std::size_t kBatchRoom = kEncodeBatch * kLongest + kVectorBytes;

/// The bytes of a batch beyond one for each value, spread over the lanes.
template <class Codec, class Lane>
HWY_INLINE Words extra_bytes_of_batch(const Lane* in) {
  using Layout = LayoutOf<Codec>;
  constexpr std::size_t kLongestIn32Bits = kIsText<Codec> ? Layout::kMaxLength : kLongestInQuad;
  prefetch_batch(in);
  bool fits_32_bits = true;
  if constexpr (!kIsText<Codec>) {
    fits_32_bits = UsedBits<Codec, Lane>{in}.template all_within<kLongestInQuad>();
  }
  if (fits_32_bits) {
    const LanesOf<std::uint32_t> d;
    auto sums = Zero(d);
    HWY_UNROLL(2)
    for (std::size_t i = 0; i < kEncodeBatch; i += Lanes(d)) {
      const auto magnitudes = magnitude_of<Codec>(d, to_code<Codec>(d, load_low_halves(in + i)));
      sums = Add(sums, extra_bytes<Layout, kLongestIn32Bits>(d, magnitudes));
    }
    return SumsOf8(BitCast(ByteLanes{}, sums));
  }
  auto sums = Zero(WordLanes{});
  for_each_wide_code<Codec>(in, [&](Words codes) LEADBYTE_INLINE {
    sums = Add(sums, tags_of<Layout>(magnitude_of<Codec>(WordLanes{}, codes)));
  });
  return sums;
}

template <class Codec>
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
    const std::size_t size =
        last.bytes - (kEncodeBatch - rest) * LayoutOf<Codec>::encoded_length(0);
    if (last.values == 0 || size > out.size() - done.bytes) return done;
    std::memcpy(out.data() + done.bytes, bytes.data(), size);
    return done + Progress{size, rest};
  }

  template <class Lane>
  static Progress encoded_size(std::span<const Lane> in) {
    auto extra = Zero(WordLanes{});
    std::size_t done = 0;
    for (; has_batch(in, done); done += kEncodeBatch) {
      extra = Add(extra, extra_bytes_of_batch<Codec>(&in[done]));
    }
    return {done + sum_of_lanes(extra), done};
  }

 private:
  template <class Lane>
  static HWY_NOINLINE Progress encode_batches(std::span<const Lane> in, MutableBytes out) {
    // Stores reach past the values that they write, so the last batches go through here.
    std::array<std::uint8_t, kBatchRoom> spare;
    BatchEncoder<Codec> batches;
    Progress done;
    for (; has_batch(in, done.values); done.values += kEncodeBatch) {
      const std::size_t room = out.size() - done.bytes;
      std::uint8_t* const start = room >= kBatchRoom ? out.data() + done.bytes : spare.data();
      const auto size = static_cast<std::size_t>(batches.encode(&in[done.values], start) - start);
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
    return in.size() - first >= kEncodeBatch && (!kIsText<Codec> || fits_text(&in[first]));
  }
};

}  // namespace

void add_encoders(Kernels& kernels) { add_encoders_of<Encoders>(kernels); }

}  // namespace leadbyte::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
#include "simd/dispatch/candidates.h"
#include "simd/encode/link.h"

void leadbyte::simd::link_encoders() {
  // Other threads may be decoding, but they read other fields.
  [[maybe_unused]] static const bool is_done = [] {
    for (const Candidate& candidate : LEADBYTE_CANDIDATES(add_encoders)) {
      for (Kernels& kernels : supported_tables()) {
        if (kernels.target == candidate.name) candidate.add_kernels(kernels);
      }
    }
    return true;
  }();
}
#endif
