// What the reference and the dispatching array calls share: argument checks, and the definition of
// their public overloads.
#pragma once

#include <cstdint>
#include <type_traits>

#include "leadbyte/types.h"

namespace leadbyte {

/// The 64-bit type of the same kind as T.
template <class T>
using Wide =
    std::conditional_t<std::is_floating_point_v<T>, double,
                       std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>>;

template <class T>
constexpr bool takes(Format format) {
  return is_known(format) && info(format).kind == kKindOf<T>;
}

constexpr bool covers(Bytes validity, std::size_t bit_offset, std::size_t slots) {
  if (slots == 0) return true;
  const std::size_t last = bit_offset + (slots - 1);
  return last >= bit_offset && last / 8 < validity.size();
}

}  // namespace leadbyte

#define LEADBYTE_FOR_EACH_ELEMENT_TYPE(DEFINE) \
  DEFINE(std::uint32_t)                        \
  DEFINE(std::uint64_t) DEFINE(std::int32_t) DEFINE(std::int64_t) DEFINE(double)

// The API has plain overloads, so that vectors and arrays convert to spans. Each forwards to the
// template of the same name in the nested namespace `generic`.
#define LEADBYTE_DEFINE_ARRAY_CALLS(T)                                                    \
  Result decode(Format format, Bytes in, std::span<T> out) noexcept {                     \
    return generic::decode(format, in, out);                                              \
  }                                                                                       \
  Result encode(Format format, std::span<const T> in, MutableBytes out) noexcept {        \
    return generic::encode(format, in, out);                                              \
  }                                                                                       \
  Result encoded_size(Format format, std::span<const T> in) noexcept {                    \
    return generic::encoded_size(format, in);                                             \
  }                                                                                       \
  Result decode_delta(Format format, Bytes in, std::span<T> out, T previous) noexcept {   \
    return generic::decode_delta(format, in, out, previous);                              \
  }                                                                                       \
  Result encode_delta(Format format, std::span<const T> in, MutableBytes out,             \
                      T previous) noexcept {                                              \
    return generic::encode_delta(format, in, out, previous);                              \
  }                                                                                       \
  Result decode_spaced(Format format, Bytes in, std::span<T> out, Bytes validity,         \
                       std::size_t bit_offset) noexcept {                                 \
    return generic::decode_spaced(format, in, out, validity, bit_offset);                 \
  }                                                                                       \
  Result decode_selected(Format format, Bytes in, Rows rows, std::span<T> out) noexcept { \
    return generic::decode_selected(format, in, rows, out);                               \
  }
