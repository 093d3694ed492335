// Moving on from a place in a column, by reading, passing or writing values. The reader, the
// writer, seeking and streams are built on these, which take checked arguments and move `at` as
// they go.
#pragma once

#include "leadbyte/column.h"
#include "lib/relay.h"

namespace leadbyte {

inline Bytes bytes_from(const EncodedColumn& column, SeekEntry at) {
  return column.bytes.subspan(static_cast<std::size_t>(at.offset));
}

/// A result whose `bytes` count from the start of the column.
constexpr Result done_at(SeekEntry at, std::size_t values, Error error = Error::none) {
  return {static_cast<std::size_t>(at.offset), values, error};
}

/// Decodes until `out` is full or the column ends. `bytes` counts from `at`. Unlike decode_from, it
/// asks only the delivered values to fit the type, and not the sum before them.
Result read_values(const EncodedColumn& column, SeekEntry& at, const AnyValues& out);

/// Fills all of `out`, with zeros for nulls, and gives the result of ColumnReader::read.
Result read_rows(const EncodedColumn& column, SeekEntry& at, const AnyValues& out,
                 const Validity& validity);

/// Passes `values` values, or those up to the end of the column or to a bad one.
Error pass_up_to(const EncodedColumn& column, SeekEntry& at, std::uint64_t values);

/// Passes the values of so many rows. Here the end of the column is `truncated`.
Error pass_rows(const EncodedColumn& column, SeekEntry& at, std::size_t rows,
                const Validity& validity);

/// Encodes `values` into the page from `at` on, or those before one that does not fit.
Error write_values(Format format, MutableBytes page, Coding coding, SeekEntry& at,
                   const AnyConstValues& values);

}  // namespace leadbyte
