// The portable reading kernels of any format, given how it reads its codes.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "simd/base/signs.h"
#include "simd/base/tables.h"
#include "simd/kernels.h"
#include "simd/paths.h"
#include "simd/tuning.h"

namespace leadbyte::simd::portable {

/// Unaligned 64-bit words in a stated byte order, whatever the machine's own.
template <std::endian kOrder>
[[gnu::always_inline]] inline std::uint64_t load_word(const std::uint8_t* from) {
  std::uint64_t word = 0;
  std::memcpy(&word, from, sizeof word);
  return kOrder == std::endian::native ? word : __builtin_bswap64(word);
}

template <std::endian kOrder>
[[gnu::always_inline]] inline void store_word(std::uint64_t word, std::uint8_t* to) {
  if (kOrder != std::endian::native) word = __builtin_bswap64(word);
  std::memcpy(to, &word, sizeof word);
}

/// Adds deltas up modulo 2^64, for sums that must fit `Lane` as signed or as unsigned numbers.
template <class Lane>
class RunningSum {
 public:
  [[gnu::always_inline]] RunningSum(Lane previous, bool is_signed)
      : least_(is_signed ? ~std::uint64_t{0} << (8 * sizeof(Lane) - 1) : 0),
        last_(extended(previous, is_signed)) {}

  /// False, with nothing changed, if the sum does not fit.
  [[gnu::always_inline]] bool add(std::uint64_t delta, Lane& out) {
    if (last_ + delta - least_ > std::numeric_limits<Lane>::max()) return false;
    out = static_cast<Lane>(last_ += delta);
    return true;
  }

  void go_on_from(Lane sum) { last_ = extended(sum, least_ != 0); }
  [[nodiscard]] std::uint64_t last() const { return last_; }
  [[nodiscard]] std::uint64_t least() const { return least_; }

 private:
  std::uint64_t least_;
  std::uint64_t last_;
};

/// `Codes::for_each(in, wanted, take)` calls `take(code)` for up to so many values. It stops before
/// a bad one, or one for which `take` returns false.
template <class Codes>
struct Decoders {
  static constexpr bool kAddsUpAfterDecoding = false;

  template <class Lane>
  [[gnu::noinline]] static Progress decode(Bytes in, std::span<Lane> out) {
    Lane* to = out.data();
    const auto store = [&](std::uint64_t code) __attribute__((always_inline)) {
      if (!fits<Codes::kSign, Lane>(code)) return false;
      *to++ = static_cast<Lane>(value_of<Codes::kSign>(code));
      return true;
    };
    return Codes::for_each(in, out.size(), store);
  }

  template <class Lane>
  static constexpr ShortStep<Lane> kDecodeShort = [](const std::uint8_t* in, std::size_t size,
                                                     std::size_t /*readable*/, Lane* out,
                                                     std::size_t room) {
    return decode<Lane>({in, size}, {out, room});
  };

  template <class Lane>
  static Progress decode_delta(Bytes in, std::span<Lane> out, Lane previous, bool is_signed) {
    Lane* to = out.data();
    RunningSum sum{previous, is_signed};
    const auto store = [&](std::uint64_t code) __attribute__((always_inline)) {
      if (!sum.add(value_of<Codes::kSign>(code), *to)) return false;
      ++to;
      return true;
    };
    return Codes::for_each(in, out.size(), store);
  }

  static Progress add_up(Bytes in, std::size_t values, std::uint64_t& sum) {
    std::uint64_t total = sum;
    const auto add = [&](std::uint64_t code) __attribute__((always_inline)) {
      total += value_of<Codes::kSign>(code);
      return true;
    };
    const Progress done = Codes::for_each(in, values, add);
    sum = total;
    return done;
  }
};

/// Selects by a format's `skip`.
template <Progress (*kSkip)(Bytes, std::size_t)>
Selection select(Bytes in, std::size_t first_row, std::size_t /*end_row*/, Rows rows,
                 std::uint8_t* out) {
  Selection done;
  for (const std::uint32_t row : rows) {
    const Bytes rest = in.subspan(done.read.bytes);
    const Progress gap = kSkip(rest, row - first_row);
    const std::size_t length = kSkip(rest.subspan(gap.bytes), 1).bytes;
    if (gap.values != row - first_row || length == 0 || length > kLongest) break;
    std::memcpy(out + done.bytes_copied, rest.data() + gap.bytes, length);
    done = {done.read + Progress{gap.bytes + length, 1}, done.bytes_copied + length};
    first_row = row + std::size_t{1};
  }
  return done;
}

// A loop that branches on each length is the fastest where lengths are predictable, and several
// times slower than a branch-free one where they are not. So the portable loops take a sample
// without branches, and go on with branches for a stretch if its lengths seldom changed.

class Strategy {
 public:
  void note_length(std::size_t length) {
    changes_ += length != last_length_ ? 1 : 0;
    last_length_ = length;
  }

  /// After a sample: how many values to take with branches.
  std::size_t branching_values() {
    // One sample of random lengths can look steady by chance, so the last few count together.
    sampled_ += kSampleValues;
    if (sampled_ > 8 * kSampleValues) {
      sampled_ /= 2;
      changes_ /= 2;
    }
    return kValuesForEachChange * changes_ <= sampled_ ? kStretchValues : 0;
  }

 private:
  std::size_t last_length_ = 1;
  std::size_t changes_ = 0;
  std::size_t sampled_ = 0;
};

/// Calls `take(byte)` for one-byte values while they come eight at a time, which needs no sample.
/// Such values are the bytes below kTwoByteLead. Returns how many it took, of at most `most`.
template <std::uint8_t kTwoByteLead, class Take>
[[gnu::always_inline]] inline std::size_t take_by_eights(const std::uint8_t* in, std::size_t most,
                                                         Take take) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  std::size_t count = 0;
  for (; most - count >= 8; count += 8) {
    // The sum carries into a byte's top bit if its low seven reach the lead's low seven.
    const std::uint64_t word = load_word<std::endian::native>(in + count);
    if ((((word & 0x7F * kOnes) + (0x100 - kTwoByteLead) * kOnes) & word & 0x80 * kOnes) != 0)
      break;
  }
  // After eight such values, the next is likely to be one too.
  while (count != 0 && count != most && in[count] < kTwoByteLead) ++count;
  std::size_t taken = 0;
  while (taken != count && take(in[taken])) ++taken;
  return taken;
}

/// A length that is known at compile time, for which the table lookups fold away.
template <std::size_t kLength>
using FixedLength = std::integral_constant<std::size_t, kLength>;

}  // namespace leadbyte::simd::portable
