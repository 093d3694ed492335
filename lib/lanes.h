// Kernels see an array as unsigned lanes of its elements' size, and are told its sign apart.
#pragma once

#include "scalar/elements.h"

namespace leadbyte {

/// Returns `visit(Lane{})` for the unsigned type that has the size of `type`.
template <class Visitor>
[[gnu::always_inline]] inline auto with_lane(ElementType type, const Visitor& visit) {
  switch (size_of(type)) {
    case 1: return visit(std::uint8_t{});
    case 2: return visit(std::uint16_t{});
    case 4: return visit(std::uint32_t{});
    default: return visit(std::uint64_t{});
  }
}

constexpr bool is_signed(ElementType type) { return kind_of(type) == ValueKind::signed_integer; }

}  // namespace leadbyte
