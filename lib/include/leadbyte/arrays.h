// Whole arrays of values. Every call here:
//
// - touches nothing outside its spans, so it needs no padding. It may read all of `in`, which must
//   therefore be initialised, and each array needs its own type's alignment and no more;
// - leaves unspecified values in `out` past the count that it reports;
// - never throws, allocates or prints, and is safe from any thread;
// - takes a span, vector or array of any standard integer type that has the format's signedness,
//   or of double for a real format, and answers `wrong_type` to any other pairing. The delta
//   calls also take an unsigned type with a signed format, and write what int64_t would.
//
// Input and output must not overlap, and the input must not change during a call.
#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/detail/typed_overloads.h"
#include "leadbyte/values.h"

namespace leadbyte {

/// Decodes until `out` is full, `in` is used up or a value is bad; what lies beyond is not judged.
/// On an error the first `values` entries are good and `bytes` is the offset of the bad value.
/// A value that does not fit the element type is `overflow`.
LEADBYTE_API Result decode(Format format, Bytes in, AnyValues out) noexcept;

/// Encodes all of `in`, or stops at a value that is `out_of_range` or that does not fit whole
/// (`output_full`). The bytes do not depend on the element type.
LEADBYTE_API Result encode(Format format, AnyConstValues in, MutableBytes out) noexcept;

/// What `encode` would return if it had room.
LEADBYTE_API Result encoded_size(Format format, AnyConstValues in) noexcept;

/// Room that holds any `values` values. Saturates instead of wrapping; 0 for an unknown format.
LEADBYTE_API std::size_t max_encoded_size(Format format, std::size_t values) noexcept;

/// Decodes differences and gives their running sum, which starts at `previous`. The sum wraps
/// modulo 2^64 and must fit the element type. Reals and formats with infinities are `wrong_type`,
/// and a `previous` that would lose bits as an element is `invalid_argument`.
///
/// For an array of 32 or 64 bits, and in the `append_` calls, `previous` becomes an element, so -1
/// before a uint32_t array is 2^32 - 1. Everywhere else, build_index included, a starting sum has
/// 64 bits and -1 is 2^64 - 1. Give such calls the element: `std::uint32_t(-1)`.
LEADBYTE_API Result decode_delta(Format format, Bytes in, AnyValues out,
                                 AnyInteger previous = 0) noexcept;

/// Encodes each value less the one before it, modulo 2^64.
LEADBYTE_API Result encode_delta(Format format, AnyConstValues in, MutableBytes out,
                                 AnyInteger previous = 0) noexcept;

/// What `encode_delta` would return if it had room.
LEADBYTE_API Result encoded_size_delta(Format format, AnyConstValues in,
                                       AnyInteger previous = 0) noexcept;

/// Decodes every value in the first `size` bytes of `in`: a packed protobuf field, say. The rest of
/// `in` may be loaded but is never judged, so a short field needs no copy. It gives what `decode`
/// of those bytes would, but for two errors. If `out` fills first, that is `output_full`, with the
/// counts so far; room for `size` values always suffices. A `size` past the end of `in` is
/// `truncated`, with both counts 0. It is fastest with 80 more bytes, and room for 32 more values.
LEADBYTE_API Result decode_packed(Format format, Bytes in, std::size_t size,
                                  AnyValues out) noexcept;

/// The same for differences, as `decode_delta` reads them.
LEADBYTE_API Result decode_packed_delta(Format format, Bytes in, std::size_t size, AnyValues out,
                                        AnyInteger previous = 0) noexcept;

/// Decodes a list from each of `ranges`, and lays them end to end in `out`. List i is
/// out[offsets[i], offsets[i + 1]), and offsets[0] is 0, as in an Arrow list array. Each is what
/// `decode_packed` gives in the room that is left, or with `Coding::delta` what
/// `decode_packed_delta` gives, from a sum of 0. Ranges may be empty, overlap or come in any order.
///
/// It stops at the first list that fails, with that list's error. The lists before it stand, so
/// after `output_full` go on with `ranges.subspan(lists)`. A range that does not lie within `in` is
/// `truncated`, at its own offset. Room past 2^31 - 1 values is not used. Fewer offsets than one
/// more than the ranges is `invalid_argument`; then, as for a wrong type, nothing is written.
/// It is fastest with 64 bytes of input after each list, and room for 32 more values.
LEADBYTE_API ListsResult decode_lists(Format format, Bytes in, std::span<const ByteRange> ranges,
                                      const AnyValues& out, std::span<std::int32_t> offsets,
                                      Coding coding = Coding::plain) noexcept;
template <ElementRange Out>
ListsResult decode_lists(Format format, Bytes in, std::span<const ByteRange> ranges, Out&& out,
                         std::span<std::int32_t> offsets, Coding coding = Coding::plain) noexcept {
  return decode_lists(format, in, ranges, AnyValues{out}, offsets, coding);
}

/// `decode_packed` by the rules of protobuf's C++ parser. Each varint of up to ten bytes is read
/// into 64 bits, dropping any higher bits, and is then cast. So a 32-bit type keeps the low 32
/// bits, from which `sint32` undoes zigzag, and a `boolean` is 1 unless all 64 are zero. Only a
/// varint of over ten bytes is `overflow`. The elements must have the type's size and sign, which
/// for `boolean` is uint8_t; any others are `wrong_type`.
LEADBYTE_API Result decode_protobuf(ProtobufType type, Bytes in, std::size_t size,
                                    const AnyValues& out) noexcept;
template <ElementRange Out>
Result decode_protobuf(ProtobufType type, Bytes in, std::size_t size, Out&& out) noexcept {
  return decode_protobuf(type, in, size, AnyValues{out});
}

/// Counts values by their lengths alone, so it steps over overlong and oversized ones.
LEADBYTE_API Result count(Format format, Bytes in) noexcept;

/// As `count`, but stops after `values` values.
LEADBYTE_API Result skip(Format format, Bytes in, std::size_t values) noexcept;

/// What a 64-bit `decode` of all of `in` would return.
LEADBYTE_API Result validate(Format format, Bytes in) noexcept;

/// Fills all of `out`. Slot i takes the next value if bit `bit_offset + i` of `validity` is set
/// (least significant bit first, as in Arrow), and is 0 otherwise. `values` counts slots.
/// Too few values is `truncated`, and too short a bitmap is `invalid_argument`.
LEADBYTE_API Result decode_spaced(Format format, Bytes in, AnyValues out, Bytes validity,
                                  std::size_t bit_offset = 0) noexcept;

/// Decodes and judges only the values at `rows`. `values` counts rows delivered, and `bytes` ends
/// after the last of them. A row past the end is `truncated`. Rows that do not strictly ascend,
/// or too little room for them, is `invalid_argument`.
LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows, AnyValues out) noexcept;

/// How many of the first `rows` rows hold a value, as `values`. A short bitmap is
/// `invalid_argument`.
LEADBYTE_API Result count_valid(Validity validity, std::size_t rows) noexcept;

/// `values` starts with one value for each valid row. Moves each to its row, and zeroes the null
/// ones. The result counts rows. A short bitmap is `invalid_argument`, and changes nothing.
LEADBYTE_API Result spread(AnyValues values, Validity validity) noexcept;
template <ElementRange Values>
Result spread(Values&& values, Validity validity) noexcept {
  return spread(AnyValues{values}, validity);
}

/// Makes bit i of `out`, from bit 0, the validity of rows[i]: the bitmap of a selection. The rows
/// may come in any order, and `values` counts them. The spare bits of the last byte become 0. Too
/// little room, or a row past the bitmap, is `invalid_argument`.
LEADBYTE_API Result gather_validity(Validity validity, Rows rows, MutableBytes out) noexcept;

/// Lists the rows whose bit is set, and counts them as `values`. `rows` needs room for the whole
/// batch, and is unspecified past the count. Less room, or a short bitmap, is `invalid_argument`.
LEADBYTE_API Result list_valid(Validity validity, std::size_t batch_rows,
                               std::span<std::uint32_t> rows) noexcept;

/// What the two templates below are made of.
namespace narrow_calls {

/// `decode` of the first `size` bytes of `in`, or `truncated` if it has fewer.
LEADBYTE_API Result decode_first(Format, Bytes in, std::size_t size, std::uint8_t* out,
                                 std::size_t room) noexcept;
LEADBYTE_API Result decode_first(Format, Bytes in, std::size_t size, std::int8_t* out,
                                 std::size_t room) noexcept;
LEADBYTE_API Result decode_first(Format, Bytes in, std::size_t size, std::uint16_t* out,
                                 std::size_t room) noexcept;
LEADBYTE_API Result decode_first(Format, Bytes in, std::size_t size, std::int16_t* out,
                                 std::size_t room) noexcept;

template <class Range>
concept Output = ElementRange<Range> && sizeof(std::ranges::range_value_t<Range>) < 4 &&
                 std::constructible_from<AnyValues, Range&>;

}  // namespace narrow_calls

// These do what the AnyValues calls do, and spare a short call the look at its element type.
template <narrow_calls::Output Out>
Result decode(Format format, Bytes in, Out&& out) noexcept {
  return narrow_calls::decode_first(format, in, in.size(), std::ranges::data(out),
                                    std::ranges::size(out));
}
template <narrow_calls::Output Out>
Result decode_packed(Format format, Bytes in, std::size_t size, Out&& out) noexcept {
  const Result read =
      narrow_calls::decode_first(format, in, size, std::ranges::data(out), std::ranges::size(out));
  return {read.bytes, read.values, read && read.bytes < size ? Error::output_full : read.error};
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DECLARE_ARRAY_CALLS)
LEADBYTE_CHECK_ANY_PREVIOUS()

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
