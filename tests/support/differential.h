// Runs a call on every target, with each element type that the format takes and with its buffers
// flush against unmapped pages at either end, and compares it with the reference. Each function
// returns a description of the first difference, or nothing. The tests and the fuzzers share them.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "leadbyte/leadbyte.h"
#include "tests/support/streams.h"
#include "tests/support/targets.h"

namespace leadbyte::testing {

std::string diff_decode(Format format, Bytes in, std::size_t room);
std::string diff_decode_delta(Format format, Bytes in, std::size_t room, std::uint64_t previous);
/// decode_packed and decode_packed_delta.
std::string diff_decode_packed(Format format, Bytes in, std::size_t size, std::size_t room,
                               std::uint64_t previous);
/// In both codings.
std::string diff_decode_lists(Format format, Bytes in, std::span<const ByteRange> ranges,
                              std::size_t room);
/// With every type.
std::string diff_decode_protobuf(Bytes in, std::size_t size, std::size_t room);
std::string diff_decode_spaced(Format format, Bytes in, std::size_t slots, Bytes validity,
                               std::size_t bit_offset);
std::string diff_decode_selected(Format format, Bytes in, Rows rows);
/// count, validate, and skip by `values`.
std::string diff_scans(Format format, Bytes in, std::size_t values);
/// encode, encode_delta and their sizes, of `bits` taken as each element type, and that what they
/// wrote decodes to the same values. Only the reference encodes reals, so the way back judges
/// those.
std::string diff_encode(Format format, std::span<const std::uint64_t> bits, std::size_t room);

/// A sequence of calls on a ColumnReader that starts at `from`. The seed picks their kinds, sizes,
/// types, nulls and rows, and now and then an argument that must be refused.
std::string diff_reader(const EncodedColumn& column, SeekEntry from, std::uint64_t seed);

/// A sequence of calls on ColumnWriters, which fill pages of `page_size` with `bits` taken as one
/// of the element types. Each page must also read back, with the writer's positions.
std::string diff_writer(Format format, Coding coding, std::span<const std::uint64_t> bits,
                        std::size_t page_size, std::uint64_t seed);

/// choose_encoding, of `bits` taken as each integer type.
std::string diff_choice(std::span<const std::uint64_t> bits, Validity validity);

/// list_valid for so many rows, and gather_validity for `rows`. Without a bitmap, none is null.
std::string diff_validity(Validity validity, std::size_t batch_rows, Rows rows);

std::string describe(const Result& result);

/// One of the element types that the format takes in this coding.
ElementType pick_type(Format format, Coding coding, Random& random);

/// Joins the results of `check(T{})` for each element type that the format takes in this coding.
template <class Check>
std::string for_each_type(Format format, const Check& check, Coding coding = Coding::plain) {
  const auto check_unsigned = [&] {
    return check(std::uint8_t{}) + check(std::uint16_t{}) + check(std::uint32_t{}) +
           check(std::uint64_t{});
  };
  switch (info(format).kind) {
    case ValueKind::unsigned_integer: return check_unsigned();
    case ValueKind::signed_integer:
      return check(std::int8_t{}) + check(std::int16_t{}) + check(std::int32_t{}) +
             check(std::int64_t{}) +
             (coding == Coding::delta && has_deltas(format) ? check_unsigned() : "");
    case ValueKind::real: break;
  }
  return check(double{});
}

}  // namespace leadbyte::testing
