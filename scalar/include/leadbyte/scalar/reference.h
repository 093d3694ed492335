// The array calls of <leadbyte/leadbyte.h> as plain loops over the one-value codecs. They define
// what is correct: every vector target gives the same results and values on any bytes.
#pragma once

#include "leadbyte/export.h"
#include "leadbyte/types.h"

namespace leadbyte::scalar {

LEADBYTE_API Result decode(Format format, Bytes in, std::span<std::uint32_t> out) noexcept;
LEADBYTE_API Result decode(Format format, Bytes in, std::span<std::uint64_t> out) noexcept;
LEADBYTE_API Result decode(Format format, Bytes in, std::span<std::int32_t> out) noexcept;
LEADBYTE_API Result decode(Format format, Bytes in, std::span<std::int64_t> out) noexcept;
LEADBYTE_API Result decode(Format format, Bytes in, std::span<double> out) noexcept;

LEADBYTE_API Result encode(Format format, std::span<const std::uint32_t> in,
                           MutableBytes out) noexcept;
LEADBYTE_API Result encode(Format format, std::span<const std::uint64_t> in,
                           MutableBytes out) noexcept;
LEADBYTE_API Result encode(Format format, std::span<const std::int32_t> in,
                           MutableBytes out) noexcept;
LEADBYTE_API Result encode(Format format, std::span<const std::int64_t> in,
                           MutableBytes out) noexcept;
LEADBYTE_API Result encode(Format format, std::span<const double> in, MutableBytes out) noexcept;

LEADBYTE_API Result encoded_size(Format format, std::span<const std::uint32_t> in) noexcept;
LEADBYTE_API Result encoded_size(Format format, std::span<const std::uint64_t> in) noexcept;
LEADBYTE_API Result encoded_size(Format format, std::span<const std::int32_t> in) noexcept;
LEADBYTE_API Result encoded_size(Format format, std::span<const std::int64_t> in) noexcept;
LEADBYTE_API Result encoded_size(Format format, std::span<const double> in) noexcept;

LEADBYTE_API Result decode_delta(Format format, Bytes in, std::span<std::uint32_t> out,
                                 std::uint32_t previous = 0) noexcept;
LEADBYTE_API Result decode_delta(Format format, Bytes in, std::span<std::uint64_t> out,
                                 std::uint64_t previous = 0) noexcept;
LEADBYTE_API Result decode_delta(Format format, Bytes in, std::span<std::int32_t> out,
                                 std::int32_t previous = 0) noexcept;
LEADBYTE_API Result decode_delta(Format format, Bytes in, std::span<std::int64_t> out,
                                 std::int64_t previous = 0) noexcept;
LEADBYTE_API Result decode_delta(Format format, Bytes in, std::span<double> out,
                                 double previous = 0) noexcept;

LEADBYTE_API Result encode_delta(Format format, std::span<const std::uint32_t> in, MutableBytes out,
                                 std::uint32_t previous = 0) noexcept;
LEADBYTE_API Result encode_delta(Format format, std::span<const std::uint64_t> in, MutableBytes out,
                                 std::uint64_t previous = 0) noexcept;
LEADBYTE_API Result encode_delta(Format format, std::span<const std::int32_t> in, MutableBytes out,
                                 std::int32_t previous = 0) noexcept;
LEADBYTE_API Result encode_delta(Format format, std::span<const std::int64_t> in, MutableBytes out,
                                 std::int64_t previous = 0) noexcept;
LEADBYTE_API Result encode_delta(Format format, std::span<const double> in, MutableBytes out,
                                 double previous = 0) noexcept;

LEADBYTE_API Result decode_spaced(Format format, Bytes in, std::span<std::uint32_t> out,
                                  Bytes validity, std::size_t bit_offset = 0) noexcept;
LEADBYTE_API Result decode_spaced(Format format, Bytes in, std::span<std::uint64_t> out,
                                  Bytes validity, std::size_t bit_offset = 0) noexcept;
LEADBYTE_API Result decode_spaced(Format format, Bytes in, std::span<std::int32_t> out,
                                  Bytes validity, std::size_t bit_offset = 0) noexcept;
LEADBYTE_API Result decode_spaced(Format format, Bytes in, std::span<std::int64_t> out,
                                  Bytes validity, std::size_t bit_offset = 0) noexcept;
LEADBYTE_API Result decode_spaced(Format format, Bytes in, std::span<double> out, Bytes validity,
                                  std::size_t bit_offset = 0) noexcept;

LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows,
                                    std::span<std::uint32_t> out) noexcept;
LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows,
                                    std::span<std::uint64_t> out) noexcept;
LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows,
                                    std::span<std::int32_t> out) noexcept;
LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows,
                                    std::span<std::int64_t> out) noexcept;
LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows,
                                    std::span<double> out) noexcept;

LEADBYTE_API std::size_t max_encoded_size(Format format, std::size_t values) noexcept;
LEADBYTE_API Result count(Format format, Bytes in) noexcept;
LEADBYTE_API Result skip(Format format, Bytes in, std::size_t values) noexcept;
LEADBYTE_API Result validate(Format format, Bytes in) noexcept;

}  // namespace leadbyte::scalar
