// Declares the array calls for spans of one element type. A caller's `{pointer, count}`, and a
// pointer to one of the functions, need these plain overloads. They do what the AnyValues ones do.
#pragma once

#include "leadbyte/detail/previous.h"
#include "leadbyte/export.h"

#define LEADBYTE_DECLARE_ARRAY_CALLS(T)                                                           \
  LEADBYTE_API Result decode(Format format, Bytes in, std::span<T> out) noexcept;                 \
  LEADBYTE_API Result decode_packed(Format format, Bytes in, std::size_t size,                    \
                                    std::span<T> out) noexcept;                                   \
  LEADBYTE_API Result decode_packed_delta(Format format, Bytes in, std::size_t size,              \
                                          std::span<T> out, T previous = 0) noexcept;             \
  LEADBYTE_API Result encode(Format format, std::span<const T> in, MutableBytes out) noexcept;    \
  LEADBYTE_API Result encoded_size(Format format, std::span<const T> in) noexcept;                \
  LEADBYTE_API Result decode_delta(Format format, Bytes in, std::span<T> out,                     \
                                   T previous = 0) noexcept;                                      \
  LEADBYTE_API Result encode_delta(Format format, std::span<const T> in, MutableBytes out,        \
                                   T previous = 0) noexcept;                                      \
  LEADBYTE_API Result encoded_size_delta(Format format, std::span<const T> in,                    \
                                         T previous = 0) noexcept;                                \
  LEADBYTE_API Result decode_spaced(Format format, Bytes in, std::span<T> out, Bytes validity,    \
                                    std::size_t bit_offset = 0) noexcept;                         \
  LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows,                         \
                                      std::span<T> out) noexcept;                                 \
  LEADBYTE_CHECK_PREVIOUS(T, decode_delta, (Bytes in, std::span<T> out), (in, out),               \
                          (Bytes{}, std::span<T>{}))                                              \
  LEADBYTE_CHECK_PREVIOUS(T, decode_packed_delta, (Bytes in, std::size_t size, std::span<T> out), \
                          (in, size, out), (Bytes{}, 0, std::span<T>{}))                          \
  LEADBYTE_CHECK_PREVIOUS(T, encode_delta, (std::span<const T> in, MutableBytes out), (in, out),  \
                          (in.first(0), out))                                                     \
  LEADBYTE_CHECK_PREVIOUS(T, encoded_size_delta, (std::span<const T> in), (in), (in.first(0)))

// AnyInteger would cut a 128-bit integer short in the same way.
#define LEADBYTE_CHECK_ANY_PREVIOUS()                                                      \
  LEADBYTE_CHECK_PREVIOUS(AnyInteger, decode_delta, (Bytes in, AnyValues out), (in, out),  \
                          (Bytes{}, out))                                                  \
  LEADBYTE_CHECK_PREVIOUS(AnyInteger, decode_packed_delta,                                 \
                          (Bytes in, std::size_t size, AnyValues out), (in, size, out),    \
                          (Bytes{}, 0, out))                                               \
  LEADBYTE_CHECK_PREVIOUS(AnyInteger, encode_delta, (AnyConstValues in, MutableBytes out), \
                          (in, out), (AnyConstValues{in.type, in.data, 0}, out))           \
  LEADBYTE_CHECK_PREVIOUS(AnyInteger, encoded_size_delta, (AnyConstValues in), (in),       \
                          (AnyConstValues{in.type, in.data, 0}))

// Takes a `previous` of any other type than T, which the plain overload would convert unseen. The
// parentheses around `call` keep the reference from finding the dispatching call too.
#define LEADBYTE_CHECK_PREVIOUS(T, call, parameters, arguments, no_values)                         \
  template <::leadbyte::detail::OtherNumber<T> Number>                                             \
  Result call(Format format, LEADBYTE_LIST parameters, const Number& previous) noexcept {          \
    const auto element = ::leadbyte::detail::without_loss<T>(+previous);                           \
    return element ? (call)(format, LEADBYTE_LIST arguments, *element)                             \
                   : ::leadbyte::detail::refuse_previous((call)(format, LEADBYTE_LIST no_values)); \
  }
#define LEADBYTE_LIST(...) __VA_ARGS__

#define LEADBYTE_FOR_EACH_OVERLOADED_TYPE(MACRO) \
  MACRO(std::uint32_t) MACRO(std::uint64_t) MACRO(std::int32_t) MACRO(std::int64_t) MACRO(double)
