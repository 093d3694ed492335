#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/scalar/dyadic.h"
#include "leadbyte/scalar/ubinteger.h"

namespace leadbyte::scalar {

/// Two UBIntegers, a base X and an exponent Y, for (2X + 1) * 2^Y. At Y = 0 the positive bases
/// move up by one to make room for zero, and `ubereal` reads the base as a UBEInteger.
template <bool kHasInfinities>
struct BasicUBReal {
  using Value = double;
  static constexpr Format kFormat = kHasInfinities ? Format::ubereal : Format::ubreal;
  static constexpr std::size_t kMaxLength = 10;

  static constexpr Extent measure(Bytes in) noexcept {
    const Extent base = UBInteger::measure(in);
    if (!base) return base;
    const Extent exponent = UBInteger::measure(in.subspan(base.length));
    return exponent ? Extent{base.length + exponent.length} : exponent;
  }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const auto base = UBInteger::decode(in);
    const auto exponent = UBInteger::decode(in.subspan(base.length));
    if (!base || !exponent) return {.error = measure(in) ? Error::inexact : Error::truncated};
    const std::optional<double> value = from_parts({base.value, exponent.value});
    if (!value) return {.error = Error::inexact};
    return {*value, base.length + exponent.length};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    const std::uint64_t greatest = detail::kInfinityBits - (kHasInfinities ? 0 : 1);
    if (detail::magnitude_bits(value) > greatest) return {0, Error::out_of_range};
    const Parts parts = to_parts(value);
    const std::size_t length =
        UBInteger::encoded_length(parts.base) + UBInteger::encoded_length(parts.exponent);
    if (length > out.size()) return {length, Error::output_full};
    const std::size_t first = UBInteger::encode(parts.base, out).length;
    return {first + UBInteger::encode(parts.exponent, out.subspan(first)).length};
  }

  /// The two integers that a value is written as.
  struct Parts {
    std::int64_t base;
    std::int64_t exponent;
  };

  /// Empty if no double is exactly that number.
  static constexpr std::optional<double> from_parts(Parts parts) noexcept {
    std::int64_t base = parts.base;
    if (parts.exponent == 0) {
      if constexpr (kHasInfinities) {
        if (base == UBEInteger::kInfinityCode || base == UBEInteger::kNegativeInfinityCode) {
          return std::bit_cast<double>(detail::kInfinityBits | (base < 0 ? detail::kSignBit : 0));
        }
        base = UBEInteger::from_code(base);
      }
      if (base == 0) return 0.0;
      if (base > 0) --base;
    }
    const std::uint64_t odd = 2 * static_cast<std::uint64_t>(base < 0 ? ~base : base) + 1;
    return detail::to_double({base < 0, odd, parts.exponent});
  }

 private:
  static constexpr Parts to_parts(double value) noexcept {
    if (detail::magnitude_bits(value) == 0) return {0, 0};
    if (detail::magnitude_bits(value) == detail::kInfinityBits) {
      const bool is_positive = std::bit_cast<std::uint64_t>(value) == detail::kInfinityBits;
      return {is_positive ? UBEInteger::kInfinityCode : UBEInteger::kNegativeInfinityCode, 0};
    }
    const detail::Dyadic number = detail::to_dyadic(value);
    const auto half = static_cast<std::int64_t>(number.odd / 2);
    if (number.exponent != 0) return {number.negative ? ~half : half, number.exponent};
    const std::int64_t base = number.negative ? ~half : half + 1;
    return {kHasInfinities ? UBEInteger::to_code(base) : base, 0};
  }
};

using UBReal = BasicUBReal<false>;
using UBEReal = BasicUBReal<true>;

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
