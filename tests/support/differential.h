// Runs a call on every target, with each element type that the format takes and with its buffers
// flush against unmapped pages at either end, and compares it with the reference. Each function
// returns a description of the first difference, or nothing. The tests and the fuzzers share them.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "leadbyte/leadbyte.h"
#include "tests/support/targets.h"

namespace leadbyte::testing {

std::string diff_decode(Format format, Bytes in, std::size_t room);
std::string diff_decode_delta(Format format, Bytes in, std::size_t room, std::uint64_t previous);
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

std::string describe(const Result& result);

/// Joins the results of `check(T{})` for each element type of `format`.
template <class Check>
std::string for_each_type(Format format, const Check& check) {
  switch (info(format).kind) {
    case ValueKind::unsigned_integer:
      return check(std::uint8_t{}) + check(std::uint16_t{}) + check(std::uint32_t{}) +
             check(std::uint64_t{});
    case ValueKind::signed_integer:
      return check(std::int8_t{}) + check(std::int16_t{}) + check(std::int32_t{}) +
             check(std::int64_t{});
    case ValueKind::real: break;
  }
  return check(double{});
}

}  // namespace leadbyte::testing
