// Tables for turning values into bytes: the forms' constants, applied in reverse.
#pragma once

#include "simd/formats/forms.h"

namespace leadbyte::simd {

/// Four 32-bit values of up to four bytes, written with one 16-byte store.
struct alignas(64) PackRow {
  Block shuffle{};
  std::array<std::uint32_t, kQuad> addend{};
  std::array<std::uint32_t, kQuad> span{};
  std::size_t size = 0;
};

/// Bits i and i + 4 of the index are the low and high bit of the i-th length less one.
template <class Codec>
inline constexpr auto kPackRows = [] {
  std::array<PackRow, 256> rows{};
  for (std::size_t index = 0; index < rows.size(); ++index) {
    PackRow& row = rows[index];
    for (std::size_t lane = 0; lane < kQuad; ++lane) {
      const std::size_t length = 1 + (index >> lane & 1) + 2 * (index >> (lane + 4) & 1);
      for (std::size_t i = length; i-- > 0;) {
        row.shuffle[row.size++] = static_cast<std::uint8_t>(4 * lane + i);
      }
      row.addend[lane] = static_cast<std::uint32_t>(kForms<Codec>[length].addend);
      row.span[lane] = static_cast<std::uint32_t>(kForms<Codec>[length].span);
    }
  }
  return rows;
}();

/// Two values of one length, from 64-bit lanes, that fit a block together with their leads.
struct alignas(32) RunRow {
  Block shuffle{};
  /// The ranks of this length go from `least` to `least + span`.
  std::uint64_t least = 0;
  std::uint64_t span = 0;
};

inline constexpr std::size_t kLongestInRun = 7;

/// Indexed by the length less one.
template <class Layout>
inline constexpr auto kSpellRunRows = [] {
  std::array<RunRow, kLongestInRun> rows{};
  for (std::size_t length = 1; length <= rows.size(); ++length) {
    RunRow& row = rows[length - 1];
    for (std::size_t i = 0; i < 2 * length; ++i) {
      row.shuffle[i] = static_cast<std::uint8_t>(i / length * 8 + length - 1 - i % length);
    }
    row.least = Layout::least(length);
    row.span = greatest<Layout>(length) - row.least;
  }
  return rows;
}();

/// One value of any length. Its code fills the low half of a block; adding `addend` makes that the
/// raw number, and puts the bytes that come before it in the high half.
struct alignas(64) SpellRow {
  Block shuffle{};
  std::array<std::uint64_t, 2> addend{};
  std::size_t length = 0;
};

template <class Codec, class Lane>
constexpr SpellRow make_spell_row(std::size_t length, bool negative) {
  using Layout = LayoutOf<Codec>;
  const Form& form = kForms<Codec>[length];
  const Encoding least = encoding_of<Layout>(Layout::least(length));
  SpellRow row{.length = length};
  for (std::size_t i = 0; i < length; ++i) {
    row.shuffle[i] = static_cast<std::uint8_t>(i < form.skipped ? 8 + i : length - 1 - i);
    if (i < form.skipped) row.addend[1] |= std::uint64_t{least[i]} << 8 * i;
  }
  if constexpr (kIsText<Codec>) {
    row.addend[0] = std::uint64_t{Codec::first_digit(length)} << 8 * (length - 1);
  } else if constexpr (kIsTwosComplement<Codec>) {
    const std::uint64_t sign_extension = ~scalar::detail::low_bits(8 * sizeof(Lane));
    row.addend[0] = (negative ? sign_extension + form.span : 0 - form.span) - form.addend;
  } else {
    row.addend[0] = 0 - form.addend;
  }
  return row;
}

/// Indexed by twice the length less one, plus one for a negative two's-complement code. A length
/// that the format lacks has the row of the next.
template <class Codec, class Lane>
inline constexpr auto kSpellRows = [] {
  std::array<SpellRow, 2 * Codec::kMaxLength> rows{};
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const std::size_t length = index / 2 + 1;
    rows[index] = make_spell_row<Codec, Lane>(
        has_length<LayoutOf<Codec>>(length) ? length : length + 1, index % 2 != 0);
  }
  return rows;
}();

}  // namespace leadbyte::simd
