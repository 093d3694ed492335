// LEB128's portable kernels.
#pragma once

#include <algorithm>

#include "leadbyte/scalar/leb128.h"
#include "simd/kernels.h"
#include "simd/shared/portable.h"

namespace leadbyte::simd::portable {

inline constexpr std::uint64_t kTopBits = 0x8080808080808080;

/// The top bit of each of eight bytes that is the last of a value.
[[gnu::always_inline]] inline std::uint64_t stops_at(const std::uint8_t* in) {
  return ~load_word<std::endian::little>(in) & kTopBits;
}

/// The length of the value at `in`, or 17 if it is longer than 16.
[[gnu::always_inline]] inline std::size_t length_in_16(const std::uint8_t* in) {
  const std::uint64_t stops = stops_at(in);
  const int bits = stops != 0 ? std::countr_zero(stops) : 64 + std::countr_zero(stops_at(in + 8));
  return static_cast<std::size_t>(bits) / 8 + 1;
}

/// Reads a value from ten readable bytes, with one branch, on whether it takes over eight. Returns
/// its length, or 0 if it is bad.
[[gnu::always_inline]] inline std::size_t read_by_word(const std::uint8_t* in,
                                                       std::uint64_t& code) {
  const std::uint64_t stops = stops_at(in);
  // Each round closes the gap in the middle of every field.
  code = load_word<std::endian::little>(in) & ~kTopBits & (stops - 1);
  code -= code >> 1 & 0x3F803F803F803F80;
  code = (code & 0x00003FFF00003FFF) | (code >> 2 & 0x0FFFC0000FFFC000);
  code = (code & 0x0FFFFFFF) | code >> 32 << 28;
  if (stops != 0) return static_cast<std::size_t>(std::countr_zero(stops)) / 8 + 1;
  const std::uint64_t has_tenth = in[8] >> 7;
  const std::uint64_t tenth = in[9] & (0 - has_tenth);
  code |= (in[8] & std::uint64_t{0x7F}) << 56 | tenth << 63;
  return tenth > 1 ? 0 : static_cast<std::size_t>(9 + has_tenth);
}

/// The same with a branch for each of the first bytes, so that the next value need not wait.
template <std::size_t kLength = 1>
[[gnu::always_inline]] inline std::size_t read_by_bytes(const std::uint8_t* in,
                                                        std::uint64_t& code) {
  if constexpr (kLength > 6) {
    return read_by_word(in, code);
  } else {
    // Adding a byte whole also adds its top bit, which the 1 takes off the byte before.
    const std::uint64_t byte = in[kLength - 1];
    code = kLength == 1 ? byte : code + ((byte - 1) << 7 * (kLength - 1));
    if (__builtin_expect_with_probability(byte < 0x80, true, 0.7)) return kLength;
    return read_by_bytes<kLength + 1>(in, code);
  }
}

/// For simd/shared/portable.h.
template <Sign kFormatSign>
struct LEB128Codes {
  static constexpr Sign kSign = kFormatSign;

  template <class Take>
  [[gnu::always_inline]] static Progress for_each(Bytes in, std::size_t wanted, Take take) {
    const std::uint8_t* next = in.data();
    std::size_t taken = 0;
    const auto progress = [&] {
      return Progress{static_cast<std::size_t>(next - in.data()), taken};
    };
    const std::uint8_t* const end = next + in.size();
    const auto has_ten_bytes = [&] { return static_cast<std::size_t>(end - next) >= kLongest; };
    for (Strategy strategy;;) {
      const std::size_t bytes =
          take_by_eights<0x80>(next, std::min(wanted - taken, in.size() - progress().bytes), take);
      next += bytes;
      taken += bytes;
      if (taken == wanted || !has_ten_bytes()) break;
      std::uint64_t code = 0;
      for (const std::size_t stop = taken + std::min(kSampleValues, wanted - taken);
           taken != stop && has_ten_bytes(); ++taken) {
        const std::size_t length = read_by_word(next, code);
        if (length == 0 || !take(code)) return progress();
        strategy.note_length(length);
        next += length;
      }
      for (const std::size_t stop = taken + std::min(strategy.branching_values(), wanted - taken);
           taken != stop && has_ten_bytes(); ++taken) {
        const std::size_t length = read_by_bytes(next, code);
        if (length == 0 || !take(code)) return progress();
        next += length;
      }
    }
    for (; taken != wanted; ++taken) {
      const auto last = scalar::LEB128::decode(in.subspan(progress().bytes));
      if (!last || !take(last.value)) break;
      next += last.length;
    }
    return progress();
  }
};

[[gnu::noinline]] inline Progress skip_leb128(Bytes in, std::size_t values) {
  std::size_t at = 0;
  std::size_t passed = 0;
  // Multiplying adds the eight bits up in the top byte.
  for (; in.size() - at >= 8 && values - passed > 8; at += 8)
    passed += static_cast<std::size_t>((stops_at(&in[at]) >> 7) * (kTopBits >> 7) >> 56);
  for (; at != in.size() && passed != values; ++at) passed += in[at] < 0x80 ? 1U : 0U;
  while (at != 0 && in[at - 1] >= 0x80) --at;
  return {at, passed};
}

template <Sign kSign>
struct LEB128Encoders {
  /// Leaves the values that might not have room.
  template <class Lane>
  static Progress encode(std::span<const Lane> in, MutableBytes out) {
    std::uint8_t* to = out.data();
    for (std::size_t done = 0;;) {
      const auto size = static_cast<std::size_t>(to - out.data());
      const std::size_t count = std::min(in.size() - done, (out.size() - size) / kLongest);
      if (count == 0) return {size, done};
      for (const Lane value : in.subspan(done, count)) {
        std::uint64_t code = code_of<kSign>(value);
        for (; code >= 0x80; code >>= 7) *to++ = static_cast<std::uint8_t>(code | 0x80);
        *to++ = static_cast<std::uint8_t>(code);
      }
      done += count;
    }
  }

  template <class Lane>
  static Progress encoded_size(std::span<const Lane> in) {
    std::size_t size = 0;
    for (const Lane value : in) size += scalar::LEB128::encoded_length(code_of<kSign>(value));
    return {size, in.size()};
  }
};

template <class Codec>
void add_leb128_kernels(Kernels& kernels) {
  constexpr Sign kSign = Traits<Codec>::kSign;
  FormatKernels& table = kernels.of(Codec::kFormat);
  fill_decoders<Decoders<LEB128Codes<kSign>>>(table);
  table.skip = skip_leb128;
  table.select = select<skip_leb128>;
}

}  // namespace leadbyte::simd::portable
