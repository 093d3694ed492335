#pragma once

#include "leadbyte/detail/prologue.h"

#include <algorithm>
#include <array>
#include <bit>

#include "leadbyte/big.h"
#include "leadbyte/scalar/dyadic.h"
#include "leadbyte/scalar/ubnatural.h"

namespace leadbyte::scalar {

/// A UBNatural code that lists 0, 1, 1/2, 1/4, 3/4, 1/8, ...: the fraction m / 2^p with m odd has
/// the code 2^(p - 1) + (m + 1) / 2.
struct UBRatio {
  using Value = double;
  static constexpr Format kFormat = Format::ubratio;
  static constexpr std::size_t kMaxLength = 137;

  static constexpr Extent measure(Bytes in) noexcept { return UBNatural::measure(in); }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const auto code = UBNatural::decode(in);
    if (code.error == Error::overflow) return decode_long(in);
    if (!code) return {.error = code.error};
    return from_code(code.value, code.length);
  }

  /// The value of a code that took `length` bytes.
  static constexpr Decoded<Value> from_code(std::uint64_t code, std::size_t length) noexcept {
    if (code < 2) return {std::bit_cast<double>(code * detail::kOneBits), length};
    const auto power = static_cast<std::size_t>(std::bit_width(code - 1));
    return fraction(code - std::bit_floor(code - 1), power, length);
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    using detail::kOneBits;
    const auto bits = std::bit_cast<std::uint64_t>(value);
    if (detail::magnitude_bits(value) == 0) return UBNatural::encode(0, out);
    if (bits > kOneBits) return {0, Error::out_of_range};
    if (bits == kOneBits) return UBNatural::encode(1, out);

    const detail::Dyadic number = detail::to_dyadic(value);
    const auto top_bit = static_cast<std::size_t>(-number.exponent - 1);
    const std::uint64_t nth_odd = (number.odd + 1) / 2;
    if (top_bit < 64) return UBNatural::encode((std::uint64_t{1} << top_bit) + nth_odd, out);

    LongCode code{};
    detail::write_big_endian(nth_odd, std::span{code}.last(8));
    code[code.size() - 1 - top_bit / 8] = static_cast<std::uint8_t>(1U << top_bit % 8);
    const BigResult written = encode_big(Format::ubnatural, false, code, out);
    return {written.bytes, written.error};
  }

 private:
  /// Holds 2^1073, the top bit of the least double's code.
  using LongCode = std::array<std::uint8_t, 135>;

  /// (2 * nth_odd - 1) / 2^power, where nth_odd counts from 1.
  static constexpr Decoded<Value> fraction(std::uint64_t nth_odd, std::size_t power,
                                           std::size_t length) noexcept {
    if (nth_odd - 1 > detail::low_bits(detail::kFractionBits)) return {.error = Error::inexact};
    const auto value =
        detail::to_double({false, 2 * nth_odd - 1, -static_cast<std::int64_t>(power)});
    if (!value) return {.error = Error::inexact};
    return {*value, length};
  }

  /// A code past 64 bits is exact only as one top bit, then zeros, then nth_odd in the last word.
  static constexpr Decoded<Value> decode_long(Bytes in) noexcept {
    LongCode buffer{};
    const BigResult read = decode_big(Format::ubnatural, in, buffer);
    if (!read) return {.error = Error::inexact};
    const Bytes code = Bytes{buffer}.first(read.magnitude_size);
    const Bytes middle = code.subspan(1, code.size() - 9);
    if (!std::has_single_bit(code[0]) ||
        std::any_of(middle.begin(), middle.end(), [](std::uint8_t byte) { return byte != 0; })) {
      return {.error = Error::inexact};
    }
    const std::size_t power =
        8 * (code.size() - 1) + static_cast<std::size_t>(std::bit_width(code[0]));
    return fraction(detail::read_big_endian(code.last(8)), power, read.bytes);
  }
};

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
