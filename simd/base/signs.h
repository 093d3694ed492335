#pragma once

#include <cstdint>
#include <type_traits>

#include "leadbyte/scalar/codec.h"

namespace leadbyte::simd {

/// How a format stores a signed value.
enum class Sign : std::uint8_t {
  none,
  zigzag,           ///< As an unsigned code, in the order 0, -1, 1, -2, ...
  twos_complement,  ///< As its own low bits.
};

/// A format's description, which has at least its `kSign`. See descriptions.h.
template <class Codec>
struct Traits;

namespace portable {

/// Extends a lane to 64 bits.
template <class Lane>
constexpr std::uint64_t extended(Lane lane, bool is_signed) {
  return is_signed ? static_cast<std::uint64_t>(static_cast<std::make_signed_t<Lane>>(lane)) : lane;
}

/// The 64 bits that a format stores for a value.
template <Sign kSign, class Lane>
[[gnu::always_inline]] constexpr std::uint64_t code_of(Lane lane) {
  const std::uint64_t value = extended(lane, kSign != Sign::none);
  return kSign == Sign::zigzag ? scalar::zigzag(static_cast<std::int64_t>(value)) : value;
}

template <Sign kSign>
[[gnu::always_inline]] constexpr std::uint64_t value_of(std::uint64_t code) {
  return kSign == Sign::zigzag ? static_cast<std::uint64_t>(scalar::unzigzag(code)) : code;
}

/// In every format, a value fits a lane exactly when its code does.
template <Sign kSign, class Lane>
[[gnu::always_inline]] constexpr bool fits(std::uint64_t code) {
  return extended(static_cast<Lane>(code), kSign == Sign::twos_complement) == code;
}

}  // namespace portable
}  // namespace leadbyte::simd
