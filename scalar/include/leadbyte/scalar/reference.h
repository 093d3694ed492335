// The array calls of <leadbyte/leadbyte.h> as plain loops over the one-value codecs. They define
// what is correct: every target gives the same results and values on any bytes.
#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/column.h"
#include "leadbyte/detail/typed_overloads.h"
#include "leadbyte/values.h"

namespace leadbyte::scalar {

LEADBYTE_API Result decode(Format format, Bytes in, AnyValues out) noexcept;
LEADBYTE_API Result encode(Format format, AnyConstValues in, MutableBytes out) noexcept;
LEADBYTE_API Result encoded_size(Format format, AnyConstValues in) noexcept;
LEADBYTE_API Result decode_delta(Format format, Bytes in, AnyValues out,
                                 AnyInteger previous = 0) noexcept;
LEADBYTE_API Result decode_packed(Format format, Bytes in, std::size_t size,
                                  AnyValues out) noexcept;
LEADBYTE_API Result decode_packed_delta(Format format, Bytes in, std::size_t size, AnyValues out,
                                        AnyInteger previous = 0) noexcept;
LEADBYTE_API Result encode_delta(Format format, AnyConstValues in, MutableBytes out,
                                 AnyInteger previous = 0) noexcept;
LEADBYTE_API Result encoded_size_delta(Format format, AnyConstValues in,
                                       AnyInteger previous = 0) noexcept;
LEADBYTE_API Result decode_spaced(Format format, Bytes in, AnyValues out, Bytes validity,
                                  std::size_t bit_offset = 0) noexcept;
LEADBYTE_API Result decode_selected(Format format, Bytes in, Rows rows, AnyValues out) noexcept;
LEADBYTE_API std::size_t max_encoded_size(Format format, std::size_t values) noexcept;
LEADBYTE_API Result count(Format format, Bytes in) noexcept;
LEADBYTE_API Result skip(Format format, Bytes in, std::size_t values) noexcept;
LEADBYTE_API Result validate(Format format, Bytes in) noexcept;

LEADBYTE_API ListsResult decode_lists(Format format, Bytes in, std::span<const ByteRange> ranges,
                                      const AnyValues& out, std::span<std::int32_t> offsets,
                                      Coding coding = Coding::plain) noexcept;
template <ElementRange Out>
ListsResult decode_lists(Format format, Bytes in, std::span<const ByteRange> ranges, Out&& out,
                         std::span<std::int32_t> offsets, Coding coding = Coding::plain) noexcept {
  return scalar::decode_lists(format, in, ranges, AnyValues{out}, offsets, coding);
}

LEADBYTE_API Result decode_protobuf(ProtobufType type, Bytes in, std::size_t size,
                                    const AnyValues& out) noexcept;
template <ElementRange Out>
Result decode_protobuf(ProtobufType type, Bytes in, std::size_t size, Out&& out) noexcept {
  return scalar::decode_protobuf(type, in, size, AnyValues{out});
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DECLARE_ARRAY_CALLS)
LEADBYTE_CHECK_ANY_PREVIOUS()

/// One call of a ColumnReader: `skip` has no `out`, and only `read_selected` has `selected`.
struct Batch {
  std::size_t rows = 0;
  Validity validity{};
  std::optional<AnyValues> out{};
  std::optional<Rows> selected{};
};

/// What a ColumnReader that stands at `at`, and has met no error, does with that call.
LEADBYTE_API Result read_batch(const EncodedColumn& column, SeekEntry& at,
                               const Batch& batch) noexcept;

/// Likewise for `filter`. `bounds` are the least and the greatest value.
LEADBYTE_API Result filter_batch(const EncodedColumn& column, SeekEntry& at, std::size_t batch_rows,
                                 AnyConstValues bounds, std::span<std::uint32_t> rows,
                                 Validity validity = {}) noexcept;

/// Likewise for `filter_bitmap`.
LEADBYTE_API Result filter_bitmap_batch(const EncodedColumn& column, SeekEntry& at,
                                        std::size_t batch_rows, AnyConstValues bounds,
                                        MutableBytes selection, Validity validity = {}) noexcept;

LEADBYTE_API Choice choose_encoding(AnyConstValues values, Validity validity = {}) noexcept;

/// What a ColumnWriter that stands at `at` does with `write`.
LEADBYTE_API Result write_batch(Format format, MutableBytes page, Coding coding, SeekEntry& at,
                                AnyConstValues values, Validity validity = {}) noexcept;

LEADBYTE_API Result gather_validity(Validity validity, Rows rows, MutableBytes out) noexcept;
LEADBYTE_API Result list_valid(Validity validity, std::size_t batch_rows,
                               std::span<std::uint32_t> rows) noexcept;

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
