// The portable kernels of the lead-byte formats.
#pragma once

#include <algorithm>
#include <utility>

#include "simd/kernels.h"
#include "simd/lead_byte/forms.h"
#include "simd/shared/portable.h"

namespace leadbyte::simd::portable {

/// Reading a value loads no further than this from it's start.
inline constexpr std::size_t kValueReach = kLongest;

/// By length, how far its raw number lies from the top of a big-endian word that starts with it.
template <class Layout>
inline constexpr auto kSpareBits = by_length([](std::size_t length) {
  return static_cast<std::uint8_t>((64 - 8 * (length - kForms<Layout>[length].skipped)) % 64);
});

/// False for a UBNumber beyond 64 bits, whose length is not the one that its lead announces.
template <class Layout>
[[gnu::always_inline]] inline bool has_announced_length(const std::uint8_t* in,
                                                        std::size_t length) {
  return kIsText<Layout> ? length != 0 : !has_bad_second_byte<Layout, Wants::lengths>(in, length);
}

/// Branches to the code for this value's length, of two or more, and moves past the value if `take`
/// accepts it.
template <class Layout, std::size_t kLength = 2, class Take>
[[gnu::always_inline]] inline bool take_branching(const std::uint8_t*& in, Take& take) {
  if constexpr (kLength > Layout::kMaxLength) {
    return false;
  } else if constexpr (!has_length<Layout>(kLength)) {
    return take_branching<Layout, kLength + 1>(in, take);
  } else {
    constexpr std::uint8_t kLastLead = encoding_of<Layout>(greatest<Layout>(kLength))[0];
    const bool has_this_length =
        kIsText<Layout> ? kLengths<Layout>[*in] == kLength : *in <= kLastLead;
    if (!has_this_length) {
      return take_branching<Layout, kLength + 1>(in, take);
    }
    const std::uint64_t word = load_word<std::endian::big>(in + kForms<Layout>[kLength].skipped);
    if (!has_announced_length<Layout>(in, kLength) || !take(word, FixedLength<kLength>{})) {
      return false;
    }
    in += kLength;
    return true;
  }
}

/// Takes all but the last few of `count` values that surely lie within the input, or stops at a bad
/// one. Returns how many it left.
template <class Layout, class Take>
[[gnu::always_inline]] inline std::size_t take_predictable(const std::uint8_t*& in,
                                                           std::size_t count, Take& take) {
  static_assert(kIsText<Layout> || kLengthsRiseWithLead<Layout>,
                "The portable loop needs a longer value to have a greater lead.");
  constexpr std::uint8_t kTwoByteLead = kFirstLead<Layout, 2>;
  const auto take_byte = [&]() __attribute__((always_inline)) {
    if (*in >= kTwoByteLead || !take(std::uint64_t{*in} << 56, FixedLength<1>{})) return false;
    ++in;
    --count;
    return true;
  };
  while (count > 4) {
    // One-byte values are so cheap that a jump back after each would double their time.
    if (!kIsText<Layout> && take_byte() && take_byte() && take_byte() && take_byte()) continue;
    if ((!kIsText<Layout> && *in < kTwoByteLead) || !take_branching<Layout>(in, take)) break;
    --count;
  }
  return count;
}

/// Calls `take(word, length)` for up to `wanted` values, until it returns false, which it must do
/// without changing anything. `word` starts with the value's raw number, and anything may follow
/// that. Stops before a value that is cut off.
template <class Layout, class Take>
[[gnu::always_inline]] inline Progress read_each(Bytes in, std::size_t wanted, Take take) {
  // Loads that would pass the end are moved back, which needs an input of a word at least.
  std::array<std::uint8_t, 8> padded{};
  const std::uint8_t* start = in.data();
  if (in.size() < padded.size()) {
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < in.size(); ++i) word |= std::uint64_t{in[i]} << 8 * i;
    store_word<std::endian::little>(word, padded.data());
    start = padded.data();
  }
  const std::uint8_t* const end = start + in.size();
  const std::uint8_t* const last_word = start + std::max<std::size_t>(in.size(), 8) - 8;
  const std::uint8_t* next = start;
  std::size_t left = wanted;
  const auto progress = [&] {
    return Progress{static_cast<std::size_t>(next - start), wanted - left};
  };
  const auto bytes_left = [&] { return static_cast<std::size_t>(end - next); };

  for (Strategy strategy; left != 0;) {
    if constexpr (!kIsText<Layout>) {
      const std::size_t bytes = take_by_eights<kFirstLead<Layout, 2>>(
          next,
          std::min(left, bytes_left()), [&](std::uint64_t byte) __attribute__((always_inline)) {
            return take(byte << 56, FixedLength<1>{});
          });
      next += bytes;
      left -= bytes;
    }
    for (const std::size_t stop = left - std::min(left, kSampleValues); left != stop; --left) {
      if (next == end) return progress();
      const std::size_t length = kLengths<Layout>[*next];
      if (length > bytes_left() || !has_announced_length<Layout>(next, length)) return progress();
      const std::uint8_t* const raw = next + (kIsText<Layout> ? 0 : kForms<Layout>[length].skipped);
      const std::uint8_t* const from = std::min(raw, last_word);
      if (!take(load_word<std::endian::big>(from) << 8 * (raw - from), length)) return progress();
      strategy.note_length(length);
      next += length;
    }
    // One bound serves for as many values as are sure to lie within the input.
    std::size_t stretch = std::min(left, strategy.branching_values());
    while (const std::size_t count = std::min(stretch, bytes_left() / kValueReach)) {
      const std::size_t taken = count - take_predictable<Layout>(next, count, take);
      if (taken == 0) break;
      note_path(Path::branching, taken);
      left -= taken;
      stretch -= taken;
    }
  }
  return progress();
}

/// Reads a value's code, which for a zigzag format is not yet the value. False if it is bad.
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

/// For simd/shared/portable.h.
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

template <class Codec>
void add_lead_byte_kernels(Kernels& kernels) {
  static_assert(kFormsMatchCodec<Codec>,
                "All kernels need a value to be its big-endian bytes plus a constant for each "
                "length, with no payload in the lead from eight bytes on, up to 2^64 - 1.");
  static_assert(kMediumForms<MediumTwinOf<Codec>> == kMediumForms<Codec>,
                "A format must have the forms of its MediumTwin, up to four bytes.");
  FormatKernels& table = kernels.of(Codec::kFormat);
  fill_decoders<Decoders<LeadByteCodes<Codec>>>(table);
  table.skip = skip<LayoutOf<Codec>>;
  table.select = select<skip<LayoutOf<Codec>>>;
}

// Encoding.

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
