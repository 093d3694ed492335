// The portable reading kernels of the lead-byte formats.
#pragma once

#include <utility>

#include "leadbyte/scalar/ilint.h"
#include "simd/lead_byte/portable/read_each.h"
#include "simd/portable/columns.h"

namespace leadbyte::simd::portable {

/// Reads a value up to its zigzag step. False if it is bad.
template <class Codec, class Length>
[[gnu::always_inline]] inline bool read_code(std::uint64_t word, Length length,
                                             std::uint64_t& code) {
  using Layout = LayoutOf<Codec>;
  const Form& form = kForms<Codec>[length];
  const std::uint64_t raw = word >> kSpareBits<Layout>[length];
  if constexpr (kIsText<Codec>) {
    // Leading zeros make every value as long as the longest, so that no branch depends on it.
    constexpr std::uint64_t kZeros = 0x010101010101 * Codec::character(0);
    const std::uint64_t characters = raw | kZeros << 8 * length;
    const std::size_t places = std::is_integral_v<Length> ? Codec::kMaxLength : std::size_t{length};
    std::uint64_t all_digits = 0;
    code = 0;
    for (std::size_t i = places; i-- != 0;) {
      const std::uint64_t digit = kDigits[characters >> 8 * i & 0xFF];
      code = code * Codec::kBase + digit;
      all_digits |= digit;
    }
    code += form.addend;
    return (all_digits & kForeignDigit) == 0 && code >= form.span;
  } else if constexpr (kIsTwosComplement<Codec>) {
    const std::uint64_t centred = raw + form.addend;
    const std::uint64_t negative = 0 - (centred >> 63);
    code = centred + negative - (form.span ^ negative);
    // Their signs differ unless the value overflowed.
    return (code ^ centred) >> 63 != 0;
  } else {
    code = raw + form.addend;
    // A value that is overlong, or has wrapped, lies below its form.
    constexpr SecondByteRule kRule = Traits<Layout>::kSecondByte;
    constexpr std::size_t kLongestTrusted =
        kRule.from_length == 0 || kRule.must_be_zero ? 8 : kRule.from_length - 1;
    return (!std::is_integral_v<Length> && length <= kLongestTrusted) || code >= form.span;
  }
}

template <class Codec>
[[gnu::always_inline]] inline std::uint64_t value_of(std::uint64_t code) {
  return Traits<Codec>::kSign == Sign::zigzag ? static_cast<std::uint64_t>(scalar::unzigzag(code))
                                              : code;
}

template <class Codec>
struct Decoders {
  static constexpr bool kAddsUpAfterDecoding = false;

  template <class Lane>
  static Progress decode(Bytes in, std::span<Lane> out) {
    Lane* to = out.data();
    const auto store = [&](std::uint64_t word, auto length) __attribute__((always_inline)) {
      std::uint64_t code = 0;
      if (!read_code<Codec>(word, length, code)) return false;
      // In every format, a value fits 32 bits exactly when its code does.
      if (extended(static_cast<Lane>(code), kIsTwosComplement<Codec>) != code) return false;
      *to++ = static_cast<Lane>(value_of<Codec>(code));
      return true;
    };
    return read_each<LayoutOf<Codec>>(in, out.size(), store);
  }

  template <class Lane>
  static Progress decode_delta(Bytes in, std::span<Lane> out, Lane previous, bool is_signed) {
    Lane* to = out.data();
    std::uint64_t sum = extended(previous, is_signed);
    const std::uint64_t least = is_signed ? ~std::uint64_t{0} << (8 * sizeof(Lane) - 1) : 0;
    const auto store = [&](std::uint64_t word, auto length) __attribute__((always_inline)) {
      std::uint64_t code = 0;
      if (!read_code<Codec>(word, length, code)) return false;
      const std::uint64_t next = sum + value_of<Codec>(code);
      if (next - least > std::numeric_limits<Lane>::max()) return false;
      *to++ = static_cast<Lane>(sum = next);
      return true;
    };
    return read_each<LayoutOf<Codec>>(in, out.size(), store);
  }

  static Progress add_up(Bytes in, std::size_t values, std::uint64_t& sum) {
    std::uint64_t total = sum;
    const auto add = [&](std::uint64_t word, auto length) __attribute__((always_inline)) {
      std::uint64_t code = 0;
      if (!read_code<Codec>(word, length, code)) return false;
      total += value_of<Codec>(code);
      return true;
    };
    const Progress done = read_each<LayoutOf<Codec>>(in, values, add);
    sum = total;
    return done;
  }
};

template <class Layout>
[[gnu::noinline]] Progress skip(Bytes in, std::size_t values) {
  return read_each<Layout>(in, values, [](std::uint64_t, auto) { return true; });
}

template <class Layout>
Selection select(Bytes in, std::size_t first_row, std::size_t /*end_row*/, Rows rows,
                 std::uint8_t* out) {
  Selection done;
  for (const std::uint32_t row : rows) {
    const Bytes rest = in.subspan(done.read.bytes);
    const Progress gap = skip<Layout>(rest, row - first_row);
    const std::size_t length = skip<Layout>(rest.subspan(gap.bytes), 1).bytes;
    if (length == 0) break;
    std::memcpy(out + done.bytes_copied, rest.data() + gap.bytes, length);
    done = {done.read + Progress{gap.bytes + length, 1}, done.bytes_copied + length};
    first_row = row + std::size_t{1};
  }
  return done;
}

}  // namespace leadbyte::simd::portable
