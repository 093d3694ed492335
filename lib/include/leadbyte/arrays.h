// Whole arrays of values. Every call here:
//
// - touches nothing outside its spans, so it needs no padding or alignment;
// - leaves unspecified values in `out` past the count that it reports;
// - never throws, allocates or prints, and is safe from any thread;
// - takes uint32_t or uint64_t for an unsigned format, int32_t or int64_t for a signed one and
//   double for a real one, and answers `wrong_type` to any other pairing.
//
// Input and output must not overlap.
#pragma once

#include "leadbyte/export.h"
#include "leadbyte/types.h"

namespace leadbyte {

/// Decodes until `out` is full, `in` is used up or a value is bad; what lies beyond is not judged.
/// On an error the first `values` entries are good and `bytes` is the offset of the bad value.
/// A value that does not fit the element type is `overflow`.
LEADBYTE_API Result decode(Format format, Bytes in, std::span<std::uint32_t> out) noexcept;
LEADBYTE_API Result decode(Format format, Bytes in, std::span<std::uint64_t> out) noexcept;
LEADBYTE_API Result decode(Format format, Bytes in, std::span<std::int32_t> out) noexcept;
LEADBYTE_API Result decode(Format format, Bytes in, std::span<std::int64_t> out) noexcept;
LEADBYTE_API Result decode(Format format, Bytes in, std::span<double> out) noexcept;

/// Encodes all of `in`, or stops at a value that is `out_of_range` or that does not fit whole
/// (`output_full`). The bytes do not depend on the element type.
LEADBYTE_API Result encode(Format format, std::span<const std::uint32_t> in,
                           MutableBytes out) noexcept;
LEADBYTE_API Result encode(Format format, std::span<const std::uint64_t> in,
                           MutableBytes out) noexcept;
LEADBYTE_API Result encode(Format format, std::span<const std::int32_t> in,
                           MutableBytes out) noexcept;
LEADBYTE_API Result encode(Format format, std::span<const std::int64_t> in,
                           MutableBytes out) noexcept;
LEADBYTE_API Result encode(Format format, std::span<const double> in, MutableBytes out) noexcept;

/// What `encode` would return if it had room.
LEADBYTE_API Result encoded_size(Format format, std::span<const std::uint32_t> in) noexcept;
LEADBYTE_API Result encoded_size(Format format, std::span<const std::uint64_t> in) noexcept;
LEADBYTE_API Result encoded_size(Format format, std::span<const std::int32_t> in) noexcept;
LEADBYTE_API Result encoded_size(Format format, std::span<const std::int64_t> in) noexcept;
LEADBYTE_API Result encoded_size(Format format, std::span<const double> in) noexcept;

/// Room that holds any `values` values. Saturates instead of wrapping; 0 for an unknown format.
LEADBYTE_API std::size_t max_encoded_size(Format format, std::size_t values) noexcept;

/// Decodes differences and gives their running sum, which starts at `previous`. The sum wraps
/// modulo 2^64 and must fit the element type. Reals and formats with infinities are `wrong_type`.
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

/// Encodes each value less the one before it, modulo 2^64.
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

/// Counts values by their lengths alone, so it steps over overlong and oversized ones.
LEADBYTE_API Result count(Format format, Bytes in) noexcept;

/// As `count`, but stops after `values` values.
LEADBYTE_API Result skip(Format format, Bytes in, std::size_t values) noexcept;

/// What a 64-bit `decode` of all of `in` would return.
LEADBYTE_API Result validate(Format format, Bytes in) noexcept;

/// Fills all of `out`. Slot i takes the next value if bit `bit_offset + i` of `validity` is set
/// (least significant bit first, as in Arrow), and is 0 otherwise. `values` counts slots.
/// Too few values is `truncated`, and too short a bitmap is `invalid_argument`.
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

/// Decodes and judges only the values at `rows`. `values` counts rows delivered, and `bytes` ends
/// after the last of them. A row past the end is `truncated`. Rows that do not strictly ascend,
/// or too little room for them, is `invalid_argument`.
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

}  // namespace leadbyte
