// Exact conversions between doubles and odd * 2^exponent. They use integer arithmetic alone, so
// no floating-point mode or compiler flag has any effect.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <bit>
#include <optional>

#include "leadbyte/scalar/codec.h"

namespace leadbyte::scalar::detail {

inline constexpr int kFractionBits = 52;
inline constexpr std::int64_t kLeastExponent = -1074;
inline constexpr std::int64_t kExponentLimit = 1024;
inline constexpr std::uint64_t kSignBit = std::uint64_t{1} << 63;
inline constexpr std::uint64_t kOneBits = std::uint64_t{0x3FF} << kFractionBits;
inline constexpr std::uint64_t kInfinityBits = std::uint64_t{0x7FF} << kFractionBits;

struct Dyadic {
  bool negative;
  std::uint64_t odd;
  std::int64_t exponent;
};

constexpr std::uint64_t magnitude_bits(double value) noexcept {
  return std::bit_cast<std::uint64_t>(value) & ~kSignBit;
}

/// `value` must be finite and not zero.
constexpr Dyadic to_dyadic(double value) noexcept {
  const std::uint64_t bits = magnitude_bits(value);
  const auto biased = static_cast<std::int64_t>(bits >> kFractionBits);
  const std::uint64_t hidden_bit = biased == 0 ? 0 : std::uint64_t{1} << kFractionBits;
  const std::uint64_t significand = (bits & low_bits(kFractionBits)) | hidden_bit;
  const int zeros = std::countr_zero(significand);
  return {bits != std::bit_cast<std::uint64_t>(value), significand >> zeros,
          kLeastExponent + (biased == 0 ? 0 : biased - 1) + zeros};
}

/// Empty if no double is exactly that number.
constexpr std::optional<double> to_double(Dyadic number) noexcept {
  const auto width = static_cast<std::int64_t>(std::bit_width(number.odd));
  if (width > kFractionBits + 1 || number.exponent < kLeastExponent ||
      number.exponent > kExponentLimit - width) {
    return std::nullopt;
  }
  const std::int64_t above_least = number.exponent - kLeastExponent;
  const std::int64_t to_hidden_bit = kFractionBits + 1 - width;
  const std::int64_t shift = above_least < to_hidden_bit ? above_least : to_hidden_bit;
  // A normal number's hidden bit carries into the exponent field, which is one short without it.
  const std::uint64_t bits =
      (number.odd << shift) + (static_cast<std::uint64_t>(above_least - shift) << kFractionBits);
  return std::bit_cast<double>(number.negative ? bits | kSignBit : bits);
}

}  // namespace leadbyte::scalar::detail

#include "leadbyte/detail/epilogue.h"
