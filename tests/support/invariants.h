// What must hold of the calls that are built on the array calls, on any bytes at all. Like the
// functions of differential.h, each returns a description of the first fault, or nothing.
#pragma once

#include <string>

#include "tests/support/streams.h"

namespace leadbyte::testing {

/// Fed in chunks of `sizes`, over and over, a StreamDecoder gives what one call gives.
std::string check_stream(const EncodedColumn& column, std::span<const std::size_t> sizes,
                         std::size_t room);

/// The index, seeking and the parts agree with the reference's reading of the column.
std::string check_index(const EncodedColumn& column, std::size_t every, Random& random);

/// With any index at all, no call leaves its buffers or names a place outside the column.
std::string check_damaged_index(const EncodedColumn& column, SeekIndex index, std::uint64_t key);

/// The number that starts `in`, if any, encodes back to the same bytes.
std::string check_big(Format format, Bytes in);

/// Decoding agrees with decoded_size and the bound at any room, and a good text encodes no longer.
std::string check_zappy_message(std::string_view message);

/// A text either is refused as not UTF-8, or comes back, within the bounds.
std::string check_zappy_text(std::string_view text);

}  // namespace leadbyte::testing
