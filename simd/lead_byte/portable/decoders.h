// The portable reading kernels of the lead-byte formats.
#pragma once

#include <utility>

#include "simd/lead_byte/portable/read_each.h"
#include "simd/portable/decoders.h"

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

/// For simd/portable/decoders.h.
template <class Codec>
struct LeadByteCodes {
  static constexpr Sign kSign = Traits<Codec>::kSign;

  template <class Take>
  [[gnu::always_inline]] static Progress for_each(Bytes in, std::size_t wanted, Take take) {
    const auto take_word = [&](std::uint64_t word, auto length) __attribute__((always_inline)) {
      std::uint64_t code = 0;
      return read_code<Codec>(word, length, code) && take(code);
    };
    return read_each<LayoutOf<Codec>>(in, wanted, take_word);
  }
};

template <class Layout>
[[gnu::noinline]] Progress skip(Bytes in, std::size_t values) {
  return read_each<Layout>(in, values, [](std::uint64_t, auto) { return true; });
}

}  // namespace leadbyte::simd::portable
