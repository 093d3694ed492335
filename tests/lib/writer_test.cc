#include <limits>

#include "tests/support/test.h"

namespace leadbyte::testing::writer_suite {
namespace {

static_assert(std::is_trivially_copyable_v<ColumnWriter> &&
              std::is_copy_assignable_v<ColumnWriter>);

TEST_SUITE("writer") {
  TEST_CASE("choose_encoding picks what the reference does, with and without nulls") {
    Random random{1};
    for (const Mix& mix : typical_mixes()) {
      for (const std::size_t rows : {0U, 1U, 33U, 9000U}) {
        std::vector<std::uint64_t> bits =
            value_bits(Format::varlen, make_stream(Format::varlen, mix, rows, random));
        REQUIRE_NO_FAULT(diff_choice(bits, {}));
        // Sums that only rise, and then some that fall too.
        for (std::size_t i = 1; i < rows; ++i)
          bits[i] = bits[i - 1] + (rows > 33 && i % 4000 == 0 ? 0 - bits[i] : bits[i]);
        REQUIRE_NO_FAULT(diff_choice(bits, {}));
        REQUIRE_NO_FAULT(
            diff_choice(bits, {make_bitmap(rows + 8, between(random, 0, 100), random), 5}));
      }
    }
  }

  TEST_CASE(
      "choose_encoding prefers the earlier of equals, and refuses doubles and short bitmaps") {
    using enum Format;
    CHECK(choose_encoding(std::array{1U, 2U, 3U}) == Choice{varlen, Coding::plain, 3});
    CHECK(choose_encoding(std::array{1, 2, 3}) == Choice{ubinteger, Coding::plain, 3});
    CHECK(choose_encoding(std::array{200U, 201U, 202U}) == Choice{varlen, Coding::delta, 4});
    CHECK(choose_encoding(std::array{202U, 201U, 200U}) == Choice{ubinteger, Coding::delta, 4});
    CHECK(choose_encoding(std::array{202U, 9U, 203U}, {Buffer{0b101}}) ==
          Choice{varlen, Coding::delta, 3});
    CHECK(choose_encoding(std::array{1.0}).error == Error::wrong_type);
    CHECK(choose_encoding(std::array{1, 2}, {Buffer{1}, 7}).error == Error::invalid_argument);
  }

  TEST_CASE("random batches fill pages as the reference does, and read back") {
    for_each_typical_stream(7000, [](Format format, const Buffer& stream, Random& random) {
      for (const Coding coding : codings_of(format)) {
        for (const std::size_t page_size :
             {below(random, 40), between(random, 300, 9000), 80000 + below(random, 9)}) {
          REQUIRE_NO_FAULT(
              diff_writer(format, coding, value_bits(format, stream), page_size, random()));
        }
      }
    });
  }

  TEST_CASE("its bytes are those of the array calls on the values that are not null") {
    const std::vector<int> rows{10, 999999, -20, 999999, 3000};
    const std::vector<int> stored{10, -20, 3000};
    const Buffer bitmap{0b1010100};
    for (const Coding coding : {Coding::plain, Coding::delta}) {
      Buffer page(20);
      ColumnWriter writer{Format::ubinteger, page, coding, 4};
      Buffer expected;
      REQUIRE((coding == Coding::plain
                   ? append_encoded(Format::ubinteger, stored, expected)
                   : append_encoded_delta(Format::ubinteger, stored, expected, 4)));
      CHECK(writer.write(rows, {bitmap, 2}) == Result{expected.size(), 5});
      CHECK(std::ranges::equal(writer.column().bytes, expected));
      CHECK(writer.position() ==
            SeekEntry{3, expected.size(), coding == Coding::plain ? 4U : 3000U});
    }
  }

  TEST_CASE("a full page takes the nulls before the value that it lacks room for, and is sound") {
    Buffer page(2);
    ColumnWriter writer{Format::varlen, page, Coding::delta};
    CHECK(writer.write(std::array{5U, 0U, 0U, 900U}, {Buffer{0b1001}}) ==
          Result{1, 3, Error::output_full});
    CHECK(writer.position() == SeekEntry{1, 1, 5});
    CHECK(writer.write(std::array{6U}) == Result{2, 1});
    CHECK(page == Buffer{5, 1});
  }

  TEST_CASE("a value that the format lacks stops it, unless its row is null") {
    const std::array rows{1.0, std::numeric_limits<double>::quiet_NaN(), 2.0};
    Buffer page(20);
    ColumnWriter writer{Format::ubreal, page};
    CHECK(writer.write(rows) == Result{2, 1, Error::out_of_range});
    CHECK(writer.write(rows, {Buffer{0b101}}) == Result{6, 3});
  }

  TEST_CASE("a refused call changes nothing") {
    Buffer page(20);
    ColumnWriter writer{Format::varlen, page};
    REQUIRE(writer.write(std::array{7U}));
    CHECK(writer.write(std::array{1}) == Result{1, 0, Error::wrong_type});
    CHECK(writer.write(std::array{1U, 2U}, {Buffer{0xFF}, 7}) ==
          Result{1, 0, Error::invalid_argument});
    CHECK(writer.position() == SeekEntry{1, 1, 0});
    CHECK(ColumnWriter{Format::ubenatural, page, Coding::delta}.write(std::array{1U}).error ==
          Error::wrong_type);
    CHECK(ColumnWriter{Format{99}, page}.write(std::array{1U}).error == Error::invalid_argument);
  }

  TEST_CASE("unsigned values take signed deltas, with the bytes of int64_t") {
    const std::vector<std::uint32_t> values{4000000000, 3999999999, 0, 4294967295};
    for (const Format format : {Format::ubinteger, Format::ilint_signed}) {
      Buffer bytes;
      Buffer expected;
      REQUIRE(append_encoded_delta(format, values, bytes));
      REQUIRE(append_encoded_delta(format, std::vector<std::int64_t>(values.begin(), values.end()),
                                   expected));
      CHECK(bytes == expected);
      std::vector<std::uint32_t> again;
      CHECK(append_decoded_delta(format, bytes, again));
      CHECK(again == values);
      CHECK(decode(format, bytes, again).error == Error::wrong_type);
    }
    std::array<std::uint16_t, 3> out{};
    CHECK(decode_delta(Format::ubinteger, from_hex("027e7f"), out) ==
          Result{2, 2, Error::overflow});
  }
}

}  // namespace
}  // namespace leadbyte::testing::writer_suite
