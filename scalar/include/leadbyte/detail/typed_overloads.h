// Declares the array calls for spans of one element type. A caller's `{pointer, count}`, and a
// pointer to one of the functions, need these plain overloads. They do what the AnyValues ones do.
#pragma once

#include "leadbyte/export.h"

#define LEADBYTE_DECLARE_ARRAY_CALLS(T)                                                        \
  LEADBYTE_API Result decode(Format format, Bytes in, std::span<T> out) noexcept;              \
  LEADBYTE_API Result encode(Format format, std::span<const T> in, MutableBytes out) noexcept; \
  LEADBYTE_API Result encoded_size(Format format, std::span<const T> in) noexcept;             \
  LEADBYTE_API Result decode_delta(Format format, Bytes in, std::span<T> out,                  \
                                   T previous = 0) noexcept;                                   \
  LEADBYTE_API Result encode_delta(Format format, std::span<const T> in, MutableBytes out,     \
                                   T previous = 0) noexcept;                                   \
  LEADBYTE_API Result encoded_size_delta(Format format, std::span<const T> in,                 \
                                         T previous = 0) noexcept;                             \
  LEADBYTE_API Result decode_spaced(Format format, Bytes in, std::span<T> out, Bytes validity, \
                                    std::size_t bit_offset = 0) noexcept;                      \
  LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows,                      \
                                      std::span<T> out) noexcept;

#define LEADBYTE_FOR_EACH_OVERLOADED_TYPE(MACRO) \
  MACRO(std::uint32_t) MACRO(std::uint64_t) MACRO(std::int32_t) MACRO(std::int64_t) MACRO(double)
