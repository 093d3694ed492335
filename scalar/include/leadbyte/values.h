// Arrays of any element type, so that one declaration of a call serves them all.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <concepts>
#include <ranges>

#include "leadbyte/types.h"

namespace leadbyte {

/// The numbers are those of the C API's leadbyte_type.
enum class ElementType : std::uint8_t { u32, u64, i32, i64, f64, u8 = 8, u16, i8, i16 };

namespace detail {

template <class T, class... Types>
concept OneOf = (std::same_as<T, Types> || ...);

/// The types that have overloads of their own.
template <class T>
concept Overloaded = OneOf<T, std::uint32_t, std::uint64_t, std::int32_t, std::int64_t, double>;

}  // namespace detail

/// The standard integer types and double. `char` is none, since its sign varies by platform.
template <class T>
concept Element = detail::OneOf<T, signed char, unsigned char, short, unsigned short, int, unsigned,
                                long, unsigned long, long long, unsigned long long, double>;

/// A span, vector, array or other contiguous range of elements.
template <class Range>
concept ElementRange = std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range> &&
    Element<std::ranges::range_value_t<Range>>;

template <Element T>
inline constexpr ElementType kElementTypeOf = [] {
  using Type = ElementType;
  if (std::is_floating_point_v<T>) return Type::f64;
  if (sizeof(T) == 1) return std::is_signed_v<T> ? Type::i8 : Type::u8;
  if (sizeof(T) == 2) return std::is_signed_v<T> ? Type::i16 : Type::u16;
  if (sizeof(T) == 4) return std::is_signed_v<T> ? Type::i32 : Type::u32;
  return std::is_signed_v<T> ? Type::i64 : Type::u64;
}();

/// A view of an array that carries its element type. Any ElementRange converts to one.
template <class Void>
struct BasicAnyValues {
  /// For an engine that knows its types only at run time. `size` counts elements.
  constexpr BasicAnyValues(ElementType of_type, Void* elements, std::size_t count) noexcept
      : type(of_type), data(elements), size(count) {}

  /// Explicit only where a call's plain overload for the type would be ambiguous with it.
  template <ElementRange Range, class T = std::ranges::range_value_t<Range>>
  requires std::convertible_to<decltype(std::ranges::data(std::declval<Range&>())), Void*>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): this view is no ElementRange
  constexpr explicit(detail::Overloaded<T>) BasicAnyValues(Range&& values) noexcept
      : BasicAnyValues(kElementTypeOf<T>, std::ranges::data(values), std::ranges::size(values)) {}

  ElementType type;
  Void* data;
  std::size_t size;
};

using AnyValues = BasicAnyValues<void>;
using AnyConstValues = BasicAnyValues<const void>;

/// An integer of any type, in 64-bit two's complement.
struct AnyInteger {
  template <std::integral T>
  constexpr AnyInteger(T value) noexcept : bits(static_cast<std::uint64_t>(value)) {}

  std::uint64_t bits;
};

/// Views a string, or any buffer of `char` or `std::byte`, as encoded input.
template <std::ranges::contiguous_range Buffer>
requires detail::OneOf < std::ranges::range_value_t<Buffer>,
char, signed char, unsigned char, std::byte > Bytes view_bytes(const Buffer& buffer) noexcept {
  return {reinterpret_cast<const std::uint8_t*>(std::ranges::data(buffer)),
          std::ranges::size(buffer)};
}

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
