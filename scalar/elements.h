// Working with arrays whose element type is known at run time.
#pragma once

#include <bit>
#include <type_traits>

#include "leadbyte/values.h"

namespace leadbyte {

/// The 64-bit type of the same kind as T.
template <class T>
using Wide =
    std::conditional_t<std::is_floating_point_v<T>, double,
                       std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>>;

constexpr bool is_known(ElementType type) {
  return type <= ElementType::f64 || (type >= ElementType::u8 && type <= ElementType::i16);
}

/// Returns `visit(T{})` for the type, which must be known.
template <class Visitor>
[[gnu::always_inline]] constexpr auto with_type(ElementType type, const Visitor& visit) {
  switch (type) {
    case ElementType::u8: return visit(std::uint8_t{});
    case ElementType::u16: return visit(std::uint16_t{});
    case ElementType::u32: return visit(std::uint32_t{});
    case ElementType::u64: return visit(std::uint64_t{});
    case ElementType::i8: return visit(std::int8_t{});
    case ElementType::i16: return visit(std::int16_t{});
    case ElementType::i32: return visit(std::int32_t{});
    case ElementType::i64: return visit(std::int64_t{});
    case ElementType::f64: break;
  }
  return visit(double{});
}

constexpr std::size_t size_of(ElementType type) {
  return with_type(type, []<class T>(T) { return sizeof(T); });
}

constexpr ValueKind kind_of(ElementType type) {
  return with_type(type, []<class T>(T) { return kKindOf<T>; });
}

/// The type of the same kind that has the size of `Unsigned`. There is only one real type.
template <class Unsigned>
constexpr ElementType with_size_of(ElementType type) {
  if (type == ElementType::f64) return type;
  return kind_of(type) == ValueKind::signed_integer ? kElementTypeOf<std::make_signed_t<Unsigned>>
                                                    : kElementTypeOf<Unsigned>;
}

/// The elements as T, which has their size. So `long long` is read as `long` where both have 64
/// bits, and kernels read all types as unsigned ones. The library is built without strict aliasing.
template <class T, class Void>
auto as_span(BasicAnyValues<Void> values) {
  using Viewed = std::conditional_t<std::is_const_v<Void>, const T, T>;
  return std::span{static_cast<Viewed*>(values.data), values.size};
}

template <class Void>
BasicAnyValues<Void> slice(BasicAnyValues<Void> values, std::size_t first, std::size_t count) {
  return {values.type, as_span<std::uint8_t>(values).data() + first * size_of(values.type), count};
}

/// Element `i` of an integer array, in 64-bit two's complement.
template <class Void>
std::uint64_t bits_at(BasicAnyValues<Void> values, std::size_t i) {
  return with_type(values.type, [=]<class T>(T) {
    using Integer = std::conditional_t<std::is_integral_v<T>, T, std::uint64_t>;
    return static_cast<std::uint64_t>(as_span<Integer>(values)[i]);
  });
}

/// The same value in a type that is no narrower. Infinities are the extremes of each type, so they
/// change with the width.
template <class Wider, class T>
constexpr Wider widen_to(T value, bool has_infinity) {
  if constexpr (sizeof(T) < sizeof(Wider)) {
    if (has_infinity && value == kInfinity<T>) return kInfinity<Wider>;
    if constexpr (std::is_signed_v<T>) {
      if (has_infinity && value == kNegativeInfinity<T>) return kNegativeInfinity<Wider>;
    }
  }
  return value;
}

/// Whether an integer type holds the number with these 64 bits.
constexpr bool holds(ElementType type, std::uint64_t bits) {
  return with_type(type, [=]<class T>(T) {
    return sizeof(T) == 8 || static_cast<std::uint64_t>(static_cast<T>(bits)) == bits;
  });
}

}  // namespace leadbyte
