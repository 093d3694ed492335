// A form is a format at one length. The facts here are found by running the scalar codecs at
// compile time, and every kernel table is built from them.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "simd/formats/traits.h"

namespace leadbyte::simd {

inline constexpr std::size_t kLongest = 10;
/// A quad is four values that are short enough to share 16 bytes.
inline constexpr std::size_t kQuad = 4;
inline constexpr std::size_t kLongestInQuad = 4;
/// A shuffle index that gives zero on every target.
inline constexpr std::uint8_t kZeroByte = 0x80;

using Encoding = std::array<std::uint8_t, kLongest>;
using Block = std::array<std::uint8_t, 16>;

template <class Layout>
constexpr Encoding encoding_of(std::uint64_t value) {
  Encoding bytes{};
  static_cast<void>(Layout::encode(value, bytes));
  return bytes;
}

template <class Layout>
constexpr bool has_length(std::size_t length) {
  return length <= Layout::kMaxLength && Layout::encoded_length(Layout::least(length)) == length;
}

template <class Layout>
constexpr std::uint64_t greatest(std::size_t length) {
  if (length < Layout::kMaxLength) return Layout::least(length + 1) - 1;
  return kIsText<Layout> ? scalar::FlexDelta::kMaxValue : ~std::uint64_t{0};
}

/// Read a value's bytes from `skipped` on as one big-endian number, `raw`. Its prefix bits are the
/// same throughout the form, so one addition removes them and adds the form's offset:
///
///   Varlen BF 80:  raw 0xBF80 + addend (128 - 0x8000) = 16384
///
/// In a two's-complement form, raw + addend is the payload less half its range. That is negative
/// for values from zero up, and lies `span` below them; otherwise it lies `span` above.
struct Form {
  std::size_t skipped = 0;
  std::uint64_t addend = 0;
  /// For FlexDelta, the least value that is not overlong.
  std::uint64_t span = 0;
};

template <class Codec>
constexpr Form make_form(std::size_t length) {
  using Layout = LayoutOf<Codec>;
  if (!has_length<Layout>(length)) return {};
  const Encoding least = encoding_of<Layout>(Layout::least(length));
  const auto value = static_cast<std::uint64_t>(Codec::decode(least).value);
  // From length 8 the lead holds no payload. Without it, only a full 64-bit payload sets the top
  // bit of raw, which is how the kernel sees a sum wrap.
  const std::size_t skipped = length < 8 ? 0 : std::max<std::size_t>(1, length - 8);
  std::uint64_t raw = 0;
  for (std::size_t i = skipped; i < length; ++i) {
    raw = kIsText<Codec> ? raw * scalar::FlexDelta::kBase + scalar::FlexDelta::digit(least[i])
                         : raw << 8 | least[i];
  }
  if constexpr (kIsTwosComplement<Codec>) {
    const std::uint64_t half = std::uint64_t{1} << (scalar::Varlen::payload_bits(length) - 1);
    return {skipped, 0 - raw - half, half + value};
  }
  return {skipped, value - raw, value};
}

/// A table indexed by length, whose entry 0 is unused.
template <class MakeEntry>
constexpr auto by_length(MakeEntry make_entry) {
  std::array<decltype(make_entry(1)), kLongest + 1> table{};
  for (std::size_t length = 1; length <= kLongest; ++length) table[length] = make_entry(length);
  return table;
}

template <class Codec>
inline constexpr auto kForms = by_length(make_form<Codec>);

}  // namespace leadbyte::simd
