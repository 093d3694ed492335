#include "tests/support/invariants.h"
#include "tests/support/test.h"
#include "tests/support/vectors.h"

namespace leadbyte::testing::big_suite {
namespace {

constexpr std::array kBigFormats{Format::ubnatural, Format::ubinteger};

Buffer magnitude_of(std::string_view decimal) {
  Buffer bytes;
  for (const char digit : decimal.substr(decimal.starts_with('-') ? 1 : 0)) {
    auto carry = static_cast<unsigned>(digit - '0');
    for (std::size_t i = bytes.size(); i-- > 0; carry >>= 8) {
      carry += bytes[i] * 10U;
      bytes[i] = static_cast<std::uint8_t>(carry);
    }
    if (carry != 0) bytes.insert(bytes.begin(), static_cast<std::uint8_t>(carry));
  }
  return bytes;
}

void check_vector(Format format, const Buffer& bytes, const std::string& text) {
  Buffer magnitude(bytes.size() + 1);
  const BigResult read = decode_big(format, bytes, magnitude);
  if (text[0] == '!') {
    CHECK(name(read.error) == text.substr(1));
    return;
  }
  REQUIRE(read);
  magnitude.resize(read.magnitude_size);
  CHECK(magnitude == magnitude_of(text));
  CHECK(read.negative == (text[0] == '-'));
  REQUIRE_NO_FAULT(check_big(format, bytes));
}

TEST_SUITE("big") {
  TEST_CASE("each vector decodes to its value or error, and encodes back") {
    for (const Format format : kBigFormats) {
      for (const auto& row : read_vectors(std::string{name(format)} + "-big.tsv")) {
        INFO(row.first);
        check_vector(format, from_hex(row.first), row.second);
      }
    }
  }

  TEST_CASE("numbers of every size round-trip, with carries all the way through") {
    Random random{1};
    for (std::size_t size = 1; size <= 300; ++size) {
      Buffer power(size);
      power[0] = static_cast<std::uint8_t>(1U << size % 8);
      for (Buffer magnitude :
           {random_bytes(random, size), Buffer(size, 0xFF), Buffer(size, 1), power}) {
        magnitude[0] = std::max<std::uint8_t>(magnitude[0], 1);
        for (const int kind : {0, 1, 2}) {
          const Format format = kind == 0 ? Format::ubnatural : Format::ubinteger;
          Buffer bytes(encode_big(format, kind == 2, magnitude, {}).bytes);
          REQUIRE(encode_big(format, kind == 2, magnitude, bytes));
          Buffer again(size);
          const BigResult read = decode_big(format, bytes, again);
          REQUIRE((read && read.negative == (kind == 2) && again == magnitude));
        }
      }
    }
  }

  TEST_CASE("any bytes that hold a number encode back to themselves") {
    Random random{2};
    for (int round = 0; round < 4000; ++round) {
      Buffer bytes = random_bytes(random, between(random, 1, 160));
      if (round % 2 == 0) bytes[0] = 0xFF;
      for (const Format format : kBigFormats) REQUIRE_NO_FAULT(check_big(format, bytes));
    }
  }

  TEST_CASE("a number of a megabyte round-trips, and a megabyte of FF is truncated") {
    const Buffer all_ones(std::size_t{1} << 20, 0xFF);
    for (const Format format : kBigFormats) {
      CHECK(decode_big(format, all_ones, {}).error == Error::truncated);
      CHECK(count(format, all_ones) == Result{0, 0, Error::truncated});
      Buffer bytes(all_ones.size() + 16);
      REQUIRE(encode_big(format, false, all_ones, bytes));
      CHECK(decode_big(format, bytes, {}).magnitude_size == all_ones.size());
      REQUIRE_NO_FAULT(check_big(format, bytes));
    }
  }

  TEST_CASE("leading zeros and negative zero are plain numbers, and the rest is refused") {
    Buffer out(2);
    CHECK(encode_big(Format::ubnatural, true, Buffer{0, 0}, out).bytes == 1);
    CHECK(encode_big(Format::ubinteger, true, Buffer{0, 0, 65}, out));
    CHECK(out == from_hex("bfff"));
    CHECK(encode_big(Format::ubnatural, true, Buffer{1}, out).error == Error::out_of_range);
    CHECK(encode_big(Format::ubnatural, false, Buffer{1, 0, 0}, out).error == Error::output_full);
    CHECK(encode_big(Format::varlen, false, {}, out).error == Error::wrong_type);
    CHECK(decode_big(Format::varlen, out, {}).error == Error::wrong_type);
  }
}

}  // namespace
}  // namespace leadbyte::testing::big_suite
