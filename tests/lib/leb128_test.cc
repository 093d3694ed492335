// Inputs that other LEB128 decoders have got wrong, against answers that are written out here.
#include <numeric>

#include "tests/support/test.h"

namespace leadbyte::testing::leb128_suite {
namespace {

/// Puts a value at every byte of the first three steps, among values of each class of length, and
/// at the end. Without `expected`, it must be `overflow`.
template <class T>
void check_everywhere(Format format, const char* hex, std::optional<T> expected) {
  std::vector<T> out(500);
  // Each is a padded zero, which any type holds.
  for (const char* other : {"00", "8000", "808000", "808080808000"}) {
    const Buffer filler = from_hex(other);
    for (std::size_t offset = 0; offset < 200; ++offset) {
      Buffer stream(offset % filler.size());
      while (stream.size() < offset) append(stream, filler);
      const std::size_t index = offset % filler.size() + offset / filler.size();
      append(stream, from_hex(hex));
      for (const std::size_t after : {0U, 150U}) {
        for (std::size_t i = 0; i < after; ++i) append(stream, filler);
        for (const std::string_view target : targets()) {
          INFO(std::string{target}, ": ", std::string{hex}, " at ", offset, " among ",
               std::string{other});
          const ScopedTarget scope{target};
          const Result whole{stream.size(), index + 1 + after};
          REQUIRE(decode(format, stream, out) ==
                  (expected ? whole : Result{offset, index, Error::overflow}));
          if (expected) REQUIRE(out[index] == *expected);
        }
      }
    }
  }
}

TEST_SUITE("leb128") {
  TEST_CASE("the tenth byte holds one bit, and 32-bit types take no more than 32") {
    check_everywhere<std::uint64_t>(Format::leb128, "ffffffffffffffffff01", ~std::uint64_t{0});
    check_everywhere<std::uint64_t>(Format::leb128, "ffffffffffffffffff02", std::nullopt);
    check_everywhere<std::uint32_t>(Format::leb128, "ffffffff0f", ~std::uint32_t{0});
    check_everywhere<std::uint32_t>(Format::leb128, "8080808010", std::nullopt);
    check_everywhere<std::int32_t>(Format::leb128_zigzag, "ffffffff0f", INT32_MIN);
    check_everywhere<std::int32_t>(Format::leb128_zigzag, "8080808010", std::nullopt);
  }

  TEST_CASE("padding is read into any type, up to ten bytes") {
    check_everywhere<std::uint8_t>(Format::leb128, "a980808000", 41);
    check_everywhere<std::uint64_t>(Format::leb128, "a980808000", 41);
    check_everywhere<std::uint32_t>(Format::leb128, "a9808080808080808000", 41);
    check_everywhere<std::uint64_t>(Format::leb128, "8080808080808080808000", std::nullopt);
  }

  TEST_CASE("a negative protobuf-int takes ten bytes, whatever its type") {
    check_everywhere<std::int64_t>(Format::protobuf_int, "f1ffffffffffffffff01", -15);
    check_everywhere<std::int32_t>(Format::protobuf_int, "f1ffffffffffffffff01", -15);
    check_everywhere<std::int8_t>(Format::protobuf_int, "f1ffffffffffffffff01", -15);
    check_everywhere<std::int32_t>(Format::protobuf_int, "f1ffffff0f", std::nullopt);
  }

  TEST_CASE("32-bit values are written as their 64-bit selves, in every lane") {
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      for (const auto& [format, value, hex] :
           {std::tuple{Format::leb128_zigzag, 1455301406, "bc8cf1eb0a"},
            std::tuple{Format::protobuf_int, -15, "f1ffffffffffffffff01"}}) {
        for (std::size_t lane = 0; lane < 70; ++lane) {
          std::vector<std::int32_t> values(70);
          values[lane] = value;
          Buffer expected(lane);
          append(expected, from_hex(hex));
          append(expected, Buffer(69 - lane));
          Buffer bytes;
          REQUIRE(append_encoded(format, values, bytes));
          REQUIRE(bytes == expected);
        }
      }
    }
  }

  TEST_CASE("64-bit sums are right where a few deltas together pass 32 bits") {
    for (int bits = 28; bits <= 32; ++bits) {
      const std::int64_t edge = std::int64_t{1} << bits;
      for (const std::int64_t delta : {edge - 1, edge, -edge, -edge - 1}) {
        for (const std::size_t first : {0U, 5U, 2044U, 2090U}) {
          std::vector<std::int64_t> sums(2101, 1);
          std::fill_n(&sums[first], 9, delta);
          std::partial_sum(sums.begin(), sums.end(), sums.begin());
          for (const Format format : {Format::leb128_zigzag, Format::protobuf_int}) {
            Buffer stream;
            REQUIRE(append_encoded_delta(format, sums, stream));
            REQUIRE_NO_FAULT(on_each_target([&] {
              std::vector<std::int64_t> out(sums.size());
              return decode_delta(format, stream, out) && out == sums ? "" : "wrong sums";
            }));
          }
        }
      }
    }
  }

  TEST_CASE("a value that never ends is truncated, and never 0") {
    std::vector<std::uint64_t> out(200);
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      for (std::size_t before = 0; before < 150; ++before) {
        for (const std::size_t length : {1U, 3U, 11U, 100U}) {
          Buffer stream(before, 5);
          append(stream, Buffer(length, 0x80));
          const Result cut{before, before, Error::truncated};
          REQUIRE(decode(Format::leb128, stream, out) == cut);
          REQUIRE(count(Format::leb128, stream) == cut);
          REQUIRE(validate(Format::leb128, stream) == cut);
        }
      }
    }
  }

  // In quadratic time these calls would take hours.
  TEST_CASE("a megabyte of 80 is refused, or passed over if it ends") {
    Buffer stream(1 << 20, 0x80);
    std::vector<std::uint32_t> out(100);
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      stream.back() = 0x80;
      const Result cut{0, 0, Error::truncated};
      CHECK(decode(Format::leb128, stream, out) == cut);
      CHECK(decode_delta(Format::leb128, stream, out) == cut);
      CHECK(count(Format::leb128, stream) == cut);
      CHECK(decode_selected(Format::leb128, stream, std::array{999U}, out) == cut);
      CHECK(StreamDecoder{Format::leb128}.feed(stream, out) == Result{0, 0, Error::overflow});
      stream.back() = 0;
      CHECK(validate(Format::leb128, stream) == Result{0, 0, Error::overflow});
      CHECK(count(Format::leb128, stream) == Result{stream.size(), 1});
    }
    CHECK(StreamDecoder{Format::leb128}.feed(Buffer(1000, 0xFF), out).error == Error::overflow);
  }
}

}  // namespace
}  // namespace leadbyte::testing::leb128_suite
