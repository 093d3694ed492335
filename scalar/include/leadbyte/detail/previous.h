// Keeps a delta call from cutting its `previous` short on the way to the array's element type.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <limits>
#include <type_traits>

#include "leadbyte/values.h"

namespace leadbyte::detail {

/// The arithmetic type of a number, an enumerator, or an object that converts to a number.
template <class Number>
using NumberType = decltype(+std::declval<const Number&>());

/// A `previous` that could lose bits on its way to becoming a T.
template <class Number, class T>
concept OtherNumber = (std::is_same_v<T, AnyInteger> && std::is_integral_v<Number> &&
                       sizeof(Number) > sizeof(T)) ||
                      (std::is_integral_v<T> && !std::is_same_v<Number, T> &&
                       std::is_convertible_v<const Number&, T> &&
                       std::numeric_limits<NumberType<Number>>::is_specialized);

/// `previous` as a T, unless that loses bits. The sign alone may change: -1 is all ones in any
/// type, and a uint64_t may hold a negative T in two's complement.
template <std::integral T, class Number>
constexpr std::optional<T> without_loss(Number previous) noexcept {
  using Limits = std::numeric_limits<T>;
  if constexpr (!std::numeric_limits<Number>::is_integer) {
    // A cast is undefined outside the range. Its upper end is a power of two, and so exact.
    const Number end = 2 * static_cast<Number>((Limits::max() >> 1) + 1);
    if (!(previous >= static_cast<Number>(Limits::min()) && previous < end)) return std::nullopt;
  }
  const auto element = static_cast<T>(previous);
  const bool is_whole = static_cast<Number>(element) == previous ||
                        (std::numeric_limits<Number>::is_signed &&
                         static_cast<Number>(std::make_signed_t<T>(element)) == previous);
  return is_whole ? std::optional{element} : std::nullopt;
}

template <std::same_as<AnyInteger>, class Number>
constexpr std::optional<std::uint64_t> without_loss(Number previous) noexcept {
  return without_loss<std::uint64_t>(previous);
}

/// The answer to a `previous` that would lose bits. `without_values` is that of the same call with
/// nothing to do, whose own refusal, such as `wrong_type`, comes first.
constexpr Result refuse_previous(Result without_values) noexcept {
  return without_values ? Result{.error = Error::invalid_argument} : without_values;
}

}  // namespace leadbyte::detail

#include "leadbyte/detail/epilogue.h"
