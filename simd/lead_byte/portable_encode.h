// The portable encoding kernels of the lead-byte formats.
#pragma once

#include "simd/base/byte_order.h"
#include "simd/lead_byte/portable_decode.h"

namespace leadbyte::simd::portable {

/// The number whose length in the unsigned layout is the code's length.
template <class Codec>
[[gnu::always_inline]] inline std::uint64_t magnitude_of(std::uint64_t code) {
  return kIsTwosComplement<Codec> ? scalar::zigzag(static_cast<std::int64_t>(code)) : code;
}

template <class Codec>
[[gnu::always_inline]] inline std::size_t length_of_code(std::uint64_t code) {
  const std::uint64_t magnitude = magnitude_of<Codec>(code);
  return length_of<LayoutOf<Codec>>(magnitude,
                                    static_cast<std::size_t>(std::countl_zero(magnitude | 1)));
}

inline constexpr auto kCharacters = by_byte(scalar::FlexDelta::character);

/// May write up to kLongest bytes, whatever the length.
template <class Codec, class Length>
[[gnu::always_inline]] inline void write_code(std::uint64_t code, Length length,
                                              std::uint8_t* out) {
  using Layout = LayoutOf<Codec>;
  const Form& form = kForms<Codec>[length];
  std::uint64_t raw = code - form.addend;
  if constexpr (kIsTwosComplement<Codec>) {
    const std::uint64_t negative = 0 - (code >> 63);
    raw += negative - (form.span ^ negative);
  }
  if constexpr (kIsText<Codec>) {
    auto digits = static_cast<std::uint32_t>(raw);
    raw = 0;
    for (std::size_t i = 0; i < Codec::kMaxLength; ++i, digits /= Codec::kBase) {
      raw |= std::uint64_t{kCharacters[digits % Codec::kBase]} << 8 * i;
    }
  } else if constexpr (std::is_same_v<Length, FixedLength<1>>) {
    *out = static_cast<std::uint8_t>(raw);
    return;
  } else if (std::is_integral_v<Length> || form.skipped != 0) {
    // At most two bytes come before the raw number. If fewer do, the next store covers the others.
    std::memcpy(out, kLeastEncodings<Layout>[length].data(), 2);
  }
  store_word<std::endian::big>(raw << kSpareBits<Layout>[length], out + form.skipped);
}

/// Branches to the code for this value's length, and returns that.
template <class Codec, std::size_t kLength = LayoutOf<Codec>::encoded_length(0)>
[[gnu::always_inline]] inline std::size_t write_branching(std::uint64_t code, std::uint8_t* out) {
  if constexpr (kLength < Codec::kMaxLength) {
    const bool is_longer = magnitude_of<Codec>(code) >= LayoutOf<Codec>::least(kLength + 1);
    // Lays out the code so that one-byte values take no jump. Clang wants literal probabilities.
    if (kLength == 1 ? __builtin_expect_with_probability(is_longer, true, 0.2)
                     : __builtin_expect_with_probability(is_longer, true, 0.5)) {
      return write_branching<Codec, kLength + 1>(code, out);
    }
  }
  write_code<Codec>(code, FixedLength<kLength>{}, out);
  return kLength;
}

template <class Codec>
struct Encoders {
  /// Leaves the values that might not have room for a whole word.
  template <class Lane>
  static Progress encode(std::span<const Lane> in, MutableBytes out) {
    const Lane* next = in.data();
    std::uint8_t* to = out.data();
    const auto progress = [&] {
      return Progress{static_cast<std::size_t>(to - out.data()),
                      static_cast<std::size_t>(next - in.data())};
    };
    const auto end_of_stretch = [&](std::size_t most) {
      const Progress done = progress();
      return next + std::min({most, in.size() - done.values, (out.size() - done.bytes) / kLongest});
    };
    for (Strategy strategy;;) {
      const Lane* stop = end_of_stretch(kSampleValues);
      if (next == stop) return progress();
      for (; next != stop; ++next) {
        if (!holds(*next)) return progress();
        const std::uint64_t code = code_of<Traits<Codec>::kSign>(*next);
        const std::size_t length = length_of_code<Codec>(code);
        write_code<Codec>(code, length, to);
        strategy.note_length(length);
        to += length;
      }
      for (stop = end_of_stretch(strategy.branching_values()); next != stop; ++next) {
        if (!holds(*next)) return progress();
        to += write_branching<Codec>(code_of<Traits<Codec>::kSign>(*next), to);
      }
    }
  }

  template <class Lane>
  static Progress encoded_size(std::span<const Lane> in) {
    Progress done;
    for (; done.values < in.size() && holds(in[done.values]); ++done.values) {
      done.bytes += length_of_code<Codec>(code_of<Traits<Codec>::kSign>(in[done.values]));
    }
    return done;
  }

 private:
  static bool holds(std::uint64_t value) {
    return !kIsText<Codec> || value <= scalar::FlexDelta::kMaxValue;
  }
};

}  // namespace leadbyte::simd::portable
