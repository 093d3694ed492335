#pragma once

#include <cstdint>

namespace leadbyte::simd {

/// How a format stores a signed value.
enum class Sign : std::uint8_t {
  none,
  zigzag,           ///< As an unsigned code, in the order 0, -1, 1, -2, ...
  twos_complement,  ///< As its own low bits.
};

}  // namespace leadbyte::simd
