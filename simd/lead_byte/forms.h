// A form is a format at one length. The facts here are found by running the scalar codecs at
// compile time, and every kernel table is built from them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "leadbyte/scalar/flexdelta.h"
#include "simd/base/tables.h"
#include "simd/lead_byte/traits.h"

namespace leadbyte::simd {

using Encoding = std::array<std::uint8_t, kLongest>;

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
  /// In any other form, the least value of this length.
  std::uint64_t span = 0;

  friend constexpr bool operator==(const Form&, const Form&) = default;
};

template <class Layout>
constexpr std::uint64_t raw_number(const Encoding& bytes, std::size_t skipped, std::size_t length) {
  std::uint64_t raw = 0;
  for (std::size_t i = skipped; i < length; ++i) {
    raw = kIsText<Layout> ? raw * scalar::FlexDelta::kBase + scalar::FlexDelta::digit(bytes[i])
                          : raw << 8 | bytes[i];
  }
  return raw;
}

template <class Codec>
constexpr Form make_form(std::size_t length) {
  using Layout = LayoutOf<Codec>;
  if (!has_length<Layout>(length)) return {};
  const Encoding least = encoding_of<Layout>(Layout::least(length));
  // A two's-complement form gives half of its range to negative values.
  const std::uint64_t value = Layout::least(length) / (kIsTwosComplement<Codec> ? 2 : 1);
  // From length 8 the lead holds no payload, and is left out. Then only a payload of all 64 bits
  // can set the top bit of raw, so the kernels can tell from that bit that adding the addend
  // wrapped.
  const std::size_t skipped = length < 8 ? 0 : std::max<std::size_t>(1, length - 8);
  const std::uint64_t raw = raw_number<Layout>(least, skipped, length);
  if constexpr (kIsTwosComplement<Codec>) {
    const std::uint64_t half = length < Layout::kMaxLength
                                   ? (Layout::least(length + 1) - Layout::least(length)) / 2
                                   : std::uint64_t{1} << 63;
    return {skipped, 0 - raw - half, half + value};
  }
  return {skipped, value - raw, value};
}

/// The large tables take these as their template argument, and not the codec. So formats with equal
/// forms, as ILInt and its signed kind have, share one table.
using Forms = std::array<Form, kLongest + 1>;

/// Entry 0 is for a spare lane, which has no bytes, and makes it a good zero.
template <class Codec>
inline constexpr Forms kForms = [] {
  Forms forms = by_length(make_form<Codec>);
  if (kIsTwosComplement<Codec>) forms[0] = {.addend = ~std::uint64_t{0}, .span = 1};
  return forms;
}();

/// The forms of up to four bytes, in which Varlen and UBNatural agree too.
template <class Codec>
inline constexpr Forms kMediumForms = by_length([](std::size_t length) {
  return length <= kLongestMedium ? kForms<Codec>[length] : Form{};
});

// What the kernels take for granted about a layout. Each path asserts what it relies on, so a
// format that differs fails to compile, where it would otherwise decode wrong values.

template <class Holds>
constexpr bool for_every_lead(const Holds& holds) {
  for (unsigned lead = 0; lead < 256; ++lead) {
    if (!holds(static_cast<std::uint8_t>(lead))) return false;
  }
  return true;
}

/// Whether the format's LeadRule gives the codec's own length for every lead.
template <class Layout>
inline constexpr bool kFollowsLeadRule = for_every_lead([](std::uint8_t lead) {
  const std::size_t length = Layout::length(lead);
  switch (Traits<Layout>::kLeadRule) {
    case LeadRule::leading_ones:
      return lead == 0xFF ? length == Layout::kMaxLength && length >= 9
                          : length == static_cast<std::size_t>(std::countl_one(lead)) + 1;
    case LeadRule::excess:
      return length + std::min<std::size_t>(Layout::least(2) - 1, lead) == lead + std::size_t{1};
    case LeadRule::character: break;
  }
  return length == scalar::FlexDelta::length(lead);
});

template <class Layout>
inline constexpr bool kLengthsRiseWithLead = for_every_lead([](std::uint8_t lead) {
  return lead == 0 || Layout::length(lead) >= Layout::length(static_cast<std::uint8_t>(lead - 1));
});

/// Whether every byte below 0x80 is a value, and each one-byte value is its own byte.
template <class Layout>
inline constexpr bool kHasPlainBytes = for_every_lead([](std::uint8_t lead) {
  return Layout::length(lead) == 1 ? Layout::decode(std::array{lead}).value == lead : lead >= 0x80;
});

/// Whether values take every length up to kLength, and each that passes the rule for second bytes
/// is good.
template <class Layout, std::size_t kLength>
inline constexpr bool kHasLengthsUpTo = for_every_lead([](std::uint8_t lead) {
  const std::size_t length = Layout::length(lead);
  Encoding least{lead};
  if (has_bad_second_byte<Layout, Wants::values>(least.data(), length)) least[1] = 1;
  if (lead != 0 && lead <= kLength && !has_length<Layout>(lead)) return false;
  if (length > kLength) return true;
  const auto decoded = Layout::decode(least);
  return decoded && Layout::encoded_length(decoded.value) == length;
});

/// Whether a form's arithmetic gives what the codec does, at both ends of each length.
template <class Codec>
inline constexpr bool kFormsMatchCodec = [] {
  using Layout = LayoutOf<Codec>;
  if (Layout::kMaxLength > kLongest) return false;
  for (std::size_t length = 1; length <= Layout::kMaxLength; ++length) {
    if (!has_length<Layout>(length)) continue;
    for (const std::uint64_t number : {Layout::least(length), greatest<Layout>(length)}) {
      const Encoding bytes = encoding_of<Layout>(number);
      if (Layout::length(bytes[0]) != length) return false;
      const Form& form = kForms<Codec>[length];
      std::uint64_t value = raw_number<Layout>(bytes, form.skipped, length) + form.addend;
      if constexpr (kIsTwosComplement<Codec>) value += value >> 63 != 0 ? form.span : 0 - form.span;
      if constexpr (Traits<Codec>::kSign == Sign::zigzag) value = value >> 1 ^ (0 - (value & 1));
      const auto decoded = Codec::decode(bytes);
      if (!decoded || static_cast<std::uint64_t>(decoded.value) != value) return false;
    }
  }
  return true;
}();

// The length of a value, from its lead or from its size, and the look of a run of one length.

/// By lead. 0 for a byte that is foreign to FlexDelta.
template <class Layout>
alignas(64) inline constexpr auto kLengths = by_byte(Layout::length);

/// The least lead of a value of this length. Not for text.
template <class Layout, std::size_t kLength>
inline constexpr std::uint8_t kFirstLead = encoding_of<Layout>(Layout::least(kLength))[0];

inline constexpr std::uint8_t kForeignDigit = 0x80;

/// FlexDelta's digit, by character.
alignas(64) inline constexpr auto kDigits = by_byte([](std::uint8_t character) {
  const std::uint8_t digit = scalar::FlexDelta::digit(character);
  return digit == scalar::FlexDelta::kBase ? kForeignDigit : digit;
});

/// By a number's count of leading zeros, the length less one of the greatest such number. The
/// others have that length too, or one byte less, and a comparison with the length's least value
/// tells which. In Varlen, the numbers of 15 bits go from 16384 to 32767. The table says three
/// bytes, and those below 16512 take two. For UBNatural's ten bytes the table says nine.
template <class Layout>
alignas(64) inline constexpr auto kExtraByLeadingZeros = [] {
  std::array<std::uint8_t, 64> extra{};
  for (std::size_t zeros = 0; zeros < extra.size(); ++zeros) {
    const std::size_t length = Layout::encoded_length(~std::uint64_t{0} >> zeros);
    extra[zeros] = static_cast<std::uint8_t>(std::min<std::size_t>(length, 9) - 1);
  }
  return extra;
}();

template <class Layout>
inline constexpr auto kLeastValues = by_length([](std::size_t length) {
  return Layout::least(std::min(length, Layout::kMaxLength));
});

template <class Layout>
inline constexpr auto kLeastEncodings = by_length([](std::size_t length) {
  return encoding_of<Layout>(kLeastValues<Layout>[length]);
});

/// The length of a number, without a branch. `zeros` are the leading zeros of `magnitude | 1`.
template <class Layout>
[[gnu::always_inline]] inline std::size_t length_of(std::uint64_t magnitude, std::size_t zeros) {
  const std::size_t longer = kExtraByLeadingZeros<Layout>[zeros] + std::size_t{1};
  const std::size_t length = longer - (magnitude < kLeastValues<Layout>[longer] ? 1 : 0);
  return Layout::kMaxLength == kLongest ? length + (length - 1) / 8 : length;
}

/// What a vector of bytes looks like in a run of one length. The first two bytes of each value must
/// lie between those of the form's least and greatest values, which also rules out overlong ILInts
/// and long UBNumbers. A byte fits if it lies at most `span` above `least`.
template <std::size_t kBytes>
struct alignas(kBytes) RunPattern {
  std::array<std::uint8_t, kBytes> least{};
  std::array<std::uint8_t, kBytes> span{};
  /// The length of the values that one vector vouches for. The last may reach past the vector.
  std::size_t stride = 0;
};

template <class Layout, std::size_t kBytes>
inline constexpr auto kRunPatterns = by_length([](std::size_t length) {
  RunPattern<kBytes> pattern;
  if (!has_length<Layout>(length)) return pattern;
  const Encoding low = encoding_of<Layout>(Layout::least(length));
  const Encoding high = encoding_of<Layout>(greatest<Layout>(length));
  for (std::size_t i = 0; i < kBytes; ++i) {
    const std::size_t place = i % length;
    pattern.least[i] = low[place];
    pattern.span[i] = place < 2 ? static_cast<std::uint8_t>(high[place] - low[place]) : 0xFF;
  }
  pattern.stride = length == 1 ? kBytes : ((kBytes - 2) / length + 1) * length;
  return pattern;
});

inline constexpr auto kReciprocals =
    by_length([](std::uint64_t length) { return (0xFFFFFFFF + length) / length; });

/// bytes / length without a division. Exact below 2^28 bytes.
constexpr std::size_t whole_values(std::size_t bytes, std::size_t length) {
  return static_cast<std::size_t>(bytes * kReciprocals[length] >> 32);
}

// Stage 1 by arithmetic on bit masks, for values of one or two bytes. Both families use it.

/// The starts among 64 bytes, if no value were longer than two.
struct Starts {
  std::uint64_t here;
  std::uint64_t spill;  ///< The bytes of the next mask that belong to the last value of this one.
};

/// Each true lead of a two-byte value hides the byte after it, so in a run of candidates the first,
/// third, fifth ... are true. Subtracting a run from its own shift, with the odd bits set, leaves
/// a pattern that depends on whether it starts at an even or an odd bit. With bit 0 on the right:
///
///   candidates           0111 0110     runs start at bits 1 and 4
///   << 1, odd bits set   1110 1110
///   - candidates         0111 1000
///   ^ odd bits           1101 0010
///   & candidates         0101 0010     the true leads
constexpr Starts find_starts(std::uint64_t multibyte_leads, std::uint64_t hidden) {
  constexpr std::uint64_t kOddBits = 0xAAAAAAAAAAAAAAAA;
  const std::uint64_t candidates = multibyte_leads & ~hidden;
  const std::uint64_t leads = (((candidates << 1 | kOddBits) - candidates) ^ kOddBits) & candidates;
  return {~(hidden | leads << 1), leads >> 63};
}

}  // namespace leadbyte::simd
