// The top bits of 64 bytes mark where values end. Compressing the numbers 0 to 63 by that mask, and
// by its shift, lists the ends and the starts. A permute then fills a lane for each value, and two
// multiply-adds join its 7-bit groups:
//
//   bytes    05 AC 02 F0 A2 04      5, 300, 70000
//   starts    0  1  3               ends  0  2  5
//   lanes    05 00 00 00 | 2C 02 00 00 | 70 22 04 00
//
// A block with no value of over two bytes takes 16-bit lanes, and one multiply-add.
//
// It stands for another project's best effort, so it uses intrinsics and nothing of our kernels.
#include "benchmarks/leb128_avx512.h"

#ifdef __AVX512VBMI2__
#include <immintrin.h>

#include <algorithm>
#include <array>
#include <bit>

// GCC 12 takes the intrinsics' own undefined vectors for mistakes.
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

namespace leadbyte::bench {
namespace {

using Vector = __m512i;
constexpr std::size_t kBlock = 64;
/// A value that starts within this many bytes ends within the block.
constexpr std::size_t kFixedStride = 54;

/// Byte i of the result is `first + i / kDivisor % kModulus`.
template <std::size_t kDivisor, std::size_t kModulus>
Vector counting(std::size_t first = 0) {
  static constexpr auto kTable = [] {
    std::array<std::array<std::uint8_t, kBlock>, 8> table{};
    for (std::size_t i = 0; i < table.size() * kBlock; ++i) {
      table[i / kBlock][i % kBlock] =
          static_cast<std::uint8_t>(i / kBlock * 8 + i % kBlock / kDivisor % kModulus);
    }
    return table;
  }();
  return _mm512_loadu_si512(kTable[first / 8].data());
}

std::uint64_t low_bits(std::size_t count) {
  return _bzhi_u64(~std::uint64_t{0}, static_cast<unsigned>(std::min(count, kBlock)));
}

/// Where values go. Only the last blocks of a call need masks to stay within the room.
template <class T, bool kIsNearEnd>
struct Output {
  T* to;
  std::size_t room;

  void store(std::size_t first, Vector values) const {
    if constexpr (!kIsNearEnd) {
      _mm512_storeu_si512(to + first, values);
    } else if (first < room) {
      const std::size_t bytes = (room - first) * sizeof(T);
      _mm512_mask_storeu_epi8(to + first, low_bits(bytes), values);
    }
  }

  void store_32_bit(std::size_t first, Vector values) const {
    if constexpr (sizeof(T) == 4) return store(first, values);
    store(first, _mm512_cvtepu32_epi64(_mm512_castsi512_si256(values)));
    store(first + 8, _mm512_cvtepu32_epi64(_mm512_extracti64x4_epi64(values, 1)));
  }

  void store_16_bit(std::size_t first, Vector values) const {
    store_32_bit(first, _mm512_cvtepu16_epi32(_mm512_castsi512_si256(values)));
    store_32_bit(first + 16, _mm512_cvtepu16_epi32(_mm512_extracti64x4_epi64(values, 1)));
  }
};

/// The values of one block.
class Block {
 public:
  Block(Vector bytes, std::uint64_t starts, std::uint64_t ends)
      : groups_(_mm512_and_si512(bytes, _mm512_set1_epi8(0x7F))),
        starts_(_mm512_mask_compress_epi8(counting<1, 64>(), starts, counting<1, 64>())),
        ends_(_mm512_mask_compress_epi8(counting<1, 64>(), ends, counting<1, 64>())) {}

  /// For each lane, the bytes of its value from `skipped` on, joined within 16 or 32 bits.
  template <std::size_t kLane>
  [[nodiscard]] Vector joined(std::size_t first, char skipped = 0) const {
    const Vector owners = counting<kLane, 64>(first);
    const Vector places = _mm512_add_epi8(counting<1, kLane>(), _mm512_set1_epi8(skipped));
    const Vector sources = _mm512_add_epi8(_mm512_permutexvar_epi8(owners, starts_), places);
    const __mmask64 is_own =
        _mm512_cmple_epu8_mask(sources, _mm512_permutexvar_epi8(owners, ends_));
    const Vector lanes = _mm512_maskz_permutexvar_epi8(is_own, sources, groups_);
    const Vector pairs = _mm512_maddubs_epi16(_mm512_set1_epi16(static_cast<short>(0x8001)), lanes);
    return kLane == 2 ? pairs : _mm512_madd_epi16(pairs, _mm512_set1_epi32(0x40000001));
  }

 private:
  Vector groups_;
  Vector starts_;
  Vector ends_;
};

/// For a block with a value of over four bytes. False if one does not fit T.
template <class T, bool kIsNearEnd>
bool store_long(const Block& block, std::size_t count, std::uint64_t four_more,
                Output<T, kIsNearEnd> out) {
  const std::uint64_t eight_more = four_more & four_more >> 4;
  if (sizeof(T) == 4 ? (four_more & four_more >> 1) != 0 : (eight_more & eight_more >> 2) != 0) {
    return false;
  }
  __mmask8 misfits = 0;
  for (std::size_t i = 0; i < count; i += 8) {
    const auto used = static_cast<__mmask8>(low_bits(count - i));
    const Vector halves = block.joined<8>(i);
    Vector values = _mm512_ternarylogic_epi64(_mm512_set1_epi64(0x0FFFFFFF), halves,
                                              _mm512_srli_epi64(halves, 4), 0xCA);
    if constexpr (sizeof(T) == 4) {
      misfits |= _mm512_mask_cmpgt_epu64_mask(used, values, _mm512_set1_epi64(0xFFFFFFFF));
      _mm256_mask_storeu_epi32(out.to + i, used, _mm512_cvtepi64_epi32(values));
      continue;
    }
    if (eight_more != 0) {
      const Vector top = block.joined<8>(i, 8);
      misfits |= _mm512_mask_cmpgt_epu64_mask(used, top, _mm512_set1_epi64(0xFF));
      values = _mm512_or_si512(values, _mm512_slli_epi64(top, 56));
    }
    out.store(i, values);
  }
  return misfits == 0;
}

template <class T, Stride kStride>
class Decoder {
 public:
  Decoder(Bytes in, std::span<T> out) : in_(in), out_(out) {}

  /// Inlined, so that the members stay in registers.
  [[gnu::always_inline]] std::size_t run() {
    while (at_ + kBlock <= in_.size() && done_ + kBlock < out_.size()) {
      if (!step<false>()) return 0;
    }
    while (done_ < out_.size()) {
      if (at_ >= in_.size() || !step<true>()) return 0;
    }
    return at_;
  }

 private:
  template <bool kIsNearEnd>
  [[gnu::always_inline]] bool step() {
    const Output<T, kIsNearEnd> out{out_.data() + done_, out_.size() - done_};
    const std::uint8_t* const from = in_.data() + at_;
    __builtin_prefetch(from + 1024);
    const std::uint64_t present = kIsNearEnd ? low_bits(in_.size() - at_) : ~std::uint64_t{0};
    const Vector bytes =
        kIsNearEnd ? _mm512_maskz_loadu_epi8(present, from) : _mm512_loadu_si512(from);
    std::uint64_t goes_on = _mm512_movepi8_mask(bytes) | ~present;
    asm("" : "+r"(goes_on));
    if (kStride == Stride::used_bytes && !kIsNearEnd && goes_on == 0) {
      for (std::size_t i = 0; i < kBlock; i += kBlock / sizeof(T)) {
        const auto* const part = reinterpret_cast<const __m128i*>(from + i);
        out.store(i, sizeof(T) == 4 ? _mm512_cvtepu8_epi32(_mm_loadu_si128(part))
                                    : _mm512_cvtepu8_epi64(_mm_loadl_epi64(part)));
      }
      at_ += kBlock;
      done_ += kBlock;
      return true;
    }
    constexpr bool kIsFixed = kStride == Stride::fixed && !kIsNearEnd;
    std::uint64_t ends = ~goes_on;
    const std::uint64_t starts =
        (ends << 1 | starts_block_) & low_bits(kIsFixed ? kFixedStride : kBlock);
    ends &= ends - (starts_block_ ^ 1);
    auto count = static_cast<std::size_t>(std::popcount(kIsFixed ? starts : ends));
    if (kIsNearEnd) count = std::min(count, out.room);
    if (count == 0) return false;

    const Block block{bytes, starts, ends};
    const std::uint64_t two_more = goes_on & goes_on >> 1;
    if (two_more == 0) {
      out.store_16_bit(0, block.joined<2>(0));
      if (count > 32) out.store_16_bit(32, block.joined<2>(32));
    } else if (const std::uint64_t four_more = two_more & two_more >> 2 & present & present >> 3;
               four_more != 0) {
      if (!store_long(block, count, four_more, out)) return false;
    } else {
      out.store_32_bit(0, block.joined<4>(0));
      out.store_32_bit(16, block.joined<4>(16));
      if (count > 32) {
        out.store_32_bit(32, block.joined<4>(32));
        out.store_32_bit(48, block.joined<4>(48));
      }
    }
    done_ += count;
    if (kIsNearEnd) ends = _pdep_u64(low_bits(count), ends);
    at_ += kIsFixed ? kFixedStride : kBlock - static_cast<std::size_t>(std::countl_zero(ends));
    starts_block_ = kIsFixed ? ~goes_on >> (kFixedStride - 1) & 1 : 1;
    return true;
  }

  Bytes in_;
  std::span<T> out_;
  std::size_t at_ = 0;
  std::size_t done_ = 0;
  /// 1 if a value starts at `at_`.
  std::uint64_t starts_block_ = 1;
};

/// A second pass, in which each lane adds the deltas since the same lane of the vector before.
template <class T>
bool add_up(std::span<T> values, T previous) {
  constexpr std::size_t kLanes = kBlock / sizeof(T);
  const auto add = [](Vector a, Vector b) {
    return sizeof(T) == 4 ? _mm512_add_epi32(a, b) : _mm512_add_epi64(a, b);
  };
  const Vector zero = _mm512_setzero_si512();
  Vector sums = sizeof(T) == 4 ? _mm512_set1_epi32(static_cast<int>(previous))
                               : _mm512_set1_epi64(static_cast<long long>(previous));
  Vector earlier_1 = zero, earlier_2 = zero, earlier_4 = zero, earlier_8 = zero, wrapped = zero;
  std::size_t i = 0;
  for (; i + kLanes <= values.size(); i += kLanes) {
    const Vector deltas = _mm512_loadu_si512(&values[i]);
    const Vector by_2 =
        sizeof(T) == 4 ? add(deltas, _mm512_alignr_epi32(deltas, earlier_1, 15)) : deltas;
    const Vector by_4 = add(by_2, _mm512_alignr_epi32(by_2, earlier_2, 14));
    const Vector by_8 = add(by_4, _mm512_alignr_epi32(by_4, earlier_4, 12));
    sums = add(sums, add(by_8, _mm512_alignr_epi32(by_8, earlier_8, 8)));
    earlier_1 = deltas, earlier_2 = by_2, earlier_4 = by_4, earlier_8 = by_8;
    // A sum that has wrapped is less than its delta.
    if (sizeof(T) == 4)
      wrapped = _mm512_ternarylogic_epi32(wrapped, _mm512_min_epu32(sums, deltas), deltas, 0xF6);
    _mm512_storeu_si512(&values[i], sums);
  }
  for (; i < values.size(); ++i) {
    if (__builtin_add_overflow(values[i], i == 0 ? previous : values[i - 1], &values[i]) &&
        sizeof(T) == 4)
      return false;
  }
  return _mm512_test_epi32_mask(wrapped, wrapped) == 0;
}

}  // namespace

bool can_run_leb128_avx512() { return true; }

template <class T, Stride kStride, Coding kCoding>
std::size_t decode_leb128_avx512(Bytes in, std::span<T> out, T previous) {
  const std::size_t bytes = Decoder<T, kStride>{in, out}.run();
  return kCoding == Coding::plain || add_up(out, previous) ? bytes : 0;
}
#else
namespace leadbyte::bench {

bool can_run_leb128_avx512() { return false; }

template <class T, Stride kStride, Coding kCoding>
std::size_t decode_leb128_avx512(Bytes /*in*/, std::span<T> /*out*/, T /*previous*/) {
  return 0;
}
#endif

#define LEADBYTE_INSTANTIATE(T, kStride)                                                        \
  template std::size_t decode_leb128_avx512<T, kStride, Coding::plain>(Bytes, std::span<T>, T); \
  template std::size_t decode_leb128_avx512<T, kStride, Coding::delta>(Bytes, std::span<T>, T);
LEADBYTE_INSTANTIATE(std::uint32_t, Stride::used_bytes)
LEADBYTE_INSTANTIATE(std::uint32_t, Stride::fixed)
LEADBYTE_INSTANTIATE(std::uint64_t, Stride::used_bytes)
LEADBYTE_INSTANTIATE(std::uint64_t, Stride::fixed)

}  // namespace leadbyte::bench
