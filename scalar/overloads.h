// Defines the plain overloads of the array calls, for the reference and the dispatching calls
// alike.
#pragma once

#include "leadbyte/values.h"

namespace leadbyte {

/// A real format has no deltas, so its `previous` is never looked at.
template <class T>
constexpr AnyInteger as_previous(T previous) {
  if constexpr (std::is_integral_v<T>) return previous;
  return 0;
}

}  // namespace leadbyte

// Each plain overload forwards to the one for any type. The parentheses keep the reference's calls
// from finding the dispatching ones too. A file that decodes defines decode_values and decode_sums.
#define LEADBYTE_DEFINE_DECODE_CALLS(T)                                                 \
  Result decode(Format format, Bytes in, std::span<T> out) noexcept {                   \
    return decode_values(format, in, AnyValues{out});                                   \
  }                                                                                     \
  Result decode_delta(Format format, Bytes in, std::span<T> out, T previous) noexcept { \
    return decode_sums(format, in, AnyValues{out}, as_previous(previous));              \
  }

// A file that decodes packed fields defines decode_field and decode_field_sums.
#define LEADBYTE_DEFINE_PACKED_CALLS(T)                                                        \
  Result decode_packed(Format format, Bytes in, std::size_t size, std::span<T> out) noexcept { \
    return decode_field(format, in, size, AnyValues{out});                                     \
  }                                                                                            \
  Result decode_packed_delta(Format format, Bytes in, std::size_t size, std::span<T> out,      \
                             T previous) noexcept {                                            \
    return decode_field_sums(format, in, size, AnyValues{out}, as_previous(previous));         \
  }

#define LEADBYTE_DEFINE_ENCODE_CALLS(T)                                                  \
  Result encode(Format format, std::span<const T> in, MutableBytes out) noexcept {       \
    return (encode)(format, AnyConstValues{in}, out);                                    \
  }                                                                                      \
  Result encoded_size(Format format, std::span<const T> in) noexcept {                   \
    return (encoded_size)(format, AnyConstValues{in});                                   \
  }                                                                                      \
  Result encode_delta(Format format, std::span<const T> in, MutableBytes out,            \
                      T previous) noexcept {                                             \
    return (encode_delta)(format, AnyConstValues{in}, out, as_previous(previous));       \
  }                                                                                      \
  Result encoded_size_delta(Format format, std::span<const T> in, T previous) noexcept { \
    return (encoded_size_delta)(format, AnyConstValues{in}, as_previous(previous));      \
  }

#define LEADBYTE_DEFINE_ROW_CALLS(T)                                                      \
  Result decode_spaced(Format format, Bytes in, std::span<T> out, Bytes validity,         \
                       std::size_t bit_offset) noexcept {                                 \
    return (decode_spaced)(format, in, AnyValues{out}, validity, bit_offset);             \
  }                                                                                       \
  Result decode_selected(Format format, Bytes in, Rows rows, std::span<T> out) noexcept { \
    return (decode_selected)(format, in, rows, AnyValues{out});                           \
  }
