// The portable reading kernels of any format, given how it reads its codes.
#pragma once

#include <cstring>
#include <limits>

#include "simd/formats/signs.h"
#include "simd/kernels.h"
#include "simd/tables.h"

namespace leadbyte::simd::portable {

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
    std::uint64_t sum = extended(previous, is_signed);
    const std::uint64_t least = is_signed ? ~std::uint64_t{0} << (8 * sizeof(Lane) - 1) : 0;
    const auto store = [&](std::uint64_t code) __attribute__((always_inline)) {
      const std::uint64_t next = sum + value_of<Codes::kSign>(code);
      if (next - least > std::numeric_limits<Lane>::max()) return false;
      *to++ = static_cast<Lane>(sum = next);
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

}  // namespace leadbyte::simd::portable
