#include "tests/support/test.h"

namespace leadbyte::testing::reader_suite {
namespace {

static_assert(std::is_trivially_copyable_v<ColumnReader> &&
              std::is_copy_assignable_v<ColumnReader>);

template <class T>
Buffer as_deltas(Format format, const std::vector<T>& values) {
  Buffer bytes;
  REQUIRE(append_encoded_delta(format, values, bytes));
  return bytes;
}

TEST_SUITE("reader") {
  TEST_CASE("after an error, every call repeats it and delivers nothing") {
    const Buffer bytes{0x80};
    const Result repeated{0, 0, Error::truncated};
    ColumnReader reader{{Format::leb128, bytes}};
    for (int call = 0; call < 2; ++call) {
      Buffer selection{0xFF, 0xFF};
      CHECK(reader.filter_bitmap(10, 0U, 9U, selection) == repeated);
      CHECK(selection == Buffer{0x00, 0xFC});
    }
    std::vector<std::uint32_t> out(8);
    CHECK(reader.read(out) == repeated);
    CHECK(reader.filter(8, 0U, 9U, out) == repeated);
    CHECK(reader.read_selected(8, std::array{1U}, out) == repeated);
    CHECK(reader.skip(8) == repeated);
  }

  TEST_CASE("filter_bitmap combines conditions, and leaves the bits past the batch") {
    Buffer selection{0b11111101};
    const Buffer first = from_hex("0102030405");
    const Buffer second = from_hex("09080706");
    CHECK(ColumnReader{{Format::varlen, first}}.filter_bitmap(5, 2U, 5U, selection) ==
          Result{5, 3});
    CHECK(selection[0] == 0b11111100);
    CHECK(ColumnReader{{Format::leb128, second}}.filter_bitmap(5, 0U, 8U, selection,
                                                               {Buffer{0b10111}}) == Result{4, 2});
    CHECK(selection[0] == 0b11110100);
    CHECK(ColumnReader{{Format::varlen, second}}.filter_bitmap(6, 0U, 9U, selection) ==
          Result{4, 1, Error::truncated});
    CHECK(selection[0] == 0b11000100);
    CHECK(ColumnReader{{Format::varlen, first}}.filter_bitmap(9, 0U, 9U, selection).error ==
          Error::invalid_argument);
    CHECK(ColumnReader{{Format::varlen, first}}.filter_bitmap(5, 0, 9, selection).error ==
          Error::wrong_type);
  }

  TEST_CASE("random calls on good and damaged columns do what the reference does") {
    for_each_good_and_bad_stream(6000, [](Format format, Bytes stream, Random& random) {
      for (const Coding coding : codings_of(format)) {
        REQUIRE_NO_FAULT(diff_reader({format, stream, coding}, {}, random()));
        REQUIRE_NO_FAULT(diff_reader({format, stream, coding},
                                     {7, random() % 40, random() >> random() % 64}, random()));
      }
    });
  }

  TEST_CASE("so do random calls on columns that fit each narrower type") {
    for_each_typical_stream(6000, [](Format format, const Buffer& stream, Random& random) {
      for_each_type(
          format,
          [&]<class T>(T) {
            const std::vector<T> values = values_as<T>(value_bits(format, stream));
            for (const Coding coding : codings_of(format)) {
              Buffer bytes;
              static_cast<void>(coding == Coding::plain
                                    ? append_encoded(format, values, bytes)
                                    : append_encoded_delta(format, values, bytes));
              REQUIRE_NO_FAULT(diff_reader({format, bytes, coding}, {}, random()));
            }
            return std::string{};
          },
          Coding::delta);
    });
  }

  TEST_CASE("a nullable delta column may fall, in a 32-bit type") {
    const Buffer bytes = as_deltas<unsigned>(Format::varlen, {5, 4});
    ColumnReader reader{{Format::varlen, bytes, Coding::delta}};
    std::vector<std::uint32_t> out(4, 9);
    CHECK(reader.read(out, {Buffer{0b10100}, 2}) == Result{10, 4});
    CHECK(out == std::vector<std::uint32_t>{5, 0, 4, 0});
    CHECK(reader.position() == SeekEntry{2, 10, 4});
  }

  TEST_CASE("only delivered values must fit the type") {
    const Buffer bytes = as_deltas<long long>(Format::ubinteger, {1, 1LL << 40, -3, 300, 4});
    const EncodedColumn column{Format::ubinteger, bytes, Coding::delta};
    std::array<signed char, 3> out{};
    CHECK(ColumnReader{column}.read_selected(5, std::array{0U, 2U, 4U}, out) ==
          Result{bytes.size(), 3});
    CHECK(out == std::array<signed char, 3>{1, -3, 4});

    ColumnReader reader{column};
    CHECK(reader.skip(2).values == 2);
    const Result overflow = reader.read(out);
    CHECK(overflow == Result{13, 1, Error::overflow});
    CHECK(out[0] == -3);
    CHECK(reader.position() == SeekEntry{3, 13, ~std::uint64_t{2}});
    CHECK(reader.skip(0) == Result{13, 0, Error::overflow});
    std::array<short, 2> rest{};
    CHECK(ColumnReader{column, reader.position()}.read(rest) == Result{bytes.size(), 2});
    CHECK(rest == std::array<short, 2>{300, 4});
  }

  TEST_CASE("a passed value is judged by its length in a plain column, and whole in a delta one") {
    const Buffer bytes = from_hex("01f9000003");
    CHECK(ColumnReader{{Format::ilint, bytes}}.skip(3) == Result{5, 3});
    CHECK(ColumnReader{{Format::ilint, bytes, Coding::delta}}.skip(3) ==
          Result{1, 1, Error::overlong});
  }

  TEST_CASE("bytes that end before the batch are truncated, at the row that lacks them") {
    const Buffer bytes{7, 8};
    const Buffer bitmap{0b101010};
    std::vector<unsigned> out(6);
    const ColumnReader start{{Format::varlen, bytes}};
    CHECK(ColumnReader{start}.read(out) == Result{2, 2, Error::truncated});
    CHECK(ColumnReader{start}.read(out, {bitmap}) == Result{2, 5, Error::truncated});
    CHECK(ColumnReader{start}.skip(6, {bitmap}) == Result{2, 5, Error::truncated});
    CHECK(ColumnReader{start}.read_selected(6, std::array{0U, 3U}, out, {bitmap}) ==
          Result{2, 2, Error::truncated});
    CHECK((out[0] == 0 && out[1] == 8));
  }

  TEST_CASE("a refused call leaves the reader where it was") {
    const Buffer bytes{7, 8, 9};
    ColumnReader reader{{Format::varlen, bytes}};
    std::vector<unsigned> out(2);
    REQUIRE(reader.skip(1));
    const Result refused{1, 0, Error::invalid_argument};
    CHECK(reader.read(std::vector<int>(2)) == Result{1, 0, Error::wrong_type});
    CHECK(reader.read(out, {Buffer{0xFF}, 7}) == refused);
    CHECK(reader.read_selected(2, std::array{1U, 0U}, out) == refused);
    CHECK(reader.read_selected(2, std::array{2U}, out) == refused);
    CHECK(reader.read_selected(3, std::array{0U, 1U, 2U}, out) == refused);
    CHECK(reader.read(out) == Result{3, 2});
    CHECK(out == std::vector<unsigned>{8, 9});
    CHECK(ColumnReader{{Format::varlen, bytes}, {0, 4}}.skip(0).error == Error::invalid_argument);
    CHECK(ColumnReader{{Format::ubreal, bytes, Coding::delta}}.skip(0).error == Error::wrong_type);
  }

  TEST_CASE("a filter compares at 64 bits, and passes over nulls") {
    Buffer bytes;
    REQUIRE(append_encoded(Format::ubinteger, std::array<long long, 5>{-3, 1LL << 40, 0, 260, 4},
                           bytes));
    ColumnReader reader{{Format::ubinteger, bytes}};
    std::vector<std::uint32_t> rows(7);
    CHECK(reader.filter<signed char>(8, -3, 4, rows).error == Error::invalid_argument);
    CHECK(reader.filter(7, 0U, 4U, rows).error == Error::wrong_type);
    CHECK(ColumnReader{reader}.filter(5, 4, -3, rows) == Result{bytes.size(), 0});
    CHECK(ColumnReader{reader}.filter(7, 0, 4, rows) == Result{bytes.size(), 2, Error::truncated});
    CHECK(reader.filter<signed char>(7, -3, 4, rows, {Buffer{0b1011101}}) ==
          Result{bytes.size(), 3});
    rows.resize(3);
    CHECK(rows == std::vector{0U, 3U, 6U});
  }

  TEST_CASE("a filter on small values keeps bounds, and later values, that are not small") {
    constexpr std::size_t kBatch = 200;
    constexpr std::array<std::int64_t, 11> kEdges{
        -(1LL << 40), -(1LL << 31) - 1, -32769, -32768, -1, 0, 5, 32767, 32768, 65541, 1LL << 32};
    // Each batch but the first ends in one more of them.
    std::vector<std::int64_t> values(kBatch, 5);
    for (const std::size_t edge : {3U, 7U, 2U, 9U, 10U, 0U}) {
      values.insert(values.end(), kBatch - 1, static_cast<std::int64_t>(edge) - 3);
      values.push_back(kEdges[edge]);
    }
    Buffer bytes;
    REQUIRE(append_encoded(Format::ubinteger, values, bytes));
    for (const std::int64_t least : kEdges) {
      for (const std::int64_t greatest : kEdges) {
        ColumnReader reader{{Format::ubinteger, bytes}};
        for (std::size_t first = 0; first < values.size(); first += kBatch) {
          std::vector<std::uint32_t> expected;
          for (std::uint32_t row = 0; row < kBatch; ++row) {
            if (values[first + row] >= least && values[first + row] <= greatest)
              expected.push_back(row);
          }
          std::vector<std::uint32_t> rows(kBatch);
          rows.resize(reader.filter(kBatch, least, greatest, rows).values);
          CHECK(rows == expected);
        }
      }
    }
  }

  TEST_CASE("a filter knows the infinities, both zeros and NaN") {
    const auto matches = []<class T>(Format format, const std::string& hex, T least, T greatest) {
      const Buffer bytes = from_hex(hex);
      std::vector<std::uint32_t> rows(3);
      rows.resize(ColumnReader{{format, bytes}}.filter(3, least, greatest, rows).values);
      return rows;
    };
    using List = std::vector<std::uint32_t>;
    // 5, infinity and 300.
    CHECK(matches(Format::ubenatural, "057f80ad", std::uint8_t{6}, kInfinity<std::uint8_t>) ==
          List{1, 2});
    CHECK(matches(Format::ubenatural, "057f80ad", 6U, kInfinity<unsigned> - 1) == List{2});
    // -1, 0 and 0.5.
    CHECK(matches(Format::ubreal, "7f000000007f", -2.0, -0.0) == List{0, 1});
    CHECK(matches(Format::ubreal, "7f000000007f", -2.0, std::numeric_limits<double>::quiet_NaN())
              .empty());
  }

  TEST_CASE("a selection's validity, and the list of valid rows, match the reference") {
    Random random{1};
    for (std::size_t round = 0; round < 1500; ++round) {
      const std::size_t batch_rows = round < 300 ? round : below(random, 3000);
      const std::size_t offset = below(random, 70);
      const Buffer bitmap =
          make_bitmap(offset + batch_rows, std::array{0U, 3U, 30U, 97U, 100U}[round % 5], random);
      std::vector<std::uint32_t> rows =
          make_rows(static_cast<std::uint32_t>(batch_rows), 1 + below(random, 9), random);
      if (round % 7 == 0) std::ranges::shuffle(rows, random);
      if (round % 4 == 0 && !rows.empty()) {
        rows[below(random, rows.size())] = static_cast<std::uint32_t>(
            round % 8 == 0 ? batch_rows + below(random, 40) : ~below(random, 9));
      }
      REQUIRE_NO_FAULT(diff_validity({round % 11 == 0 ? Bytes{} : bitmap, offset},
                                     batch_rows + (round % 13 == 0 ? 8 : 0), rows));
    }
    Buffer out{0xFF};
    CHECK(gather_validity({Buffer{0b10110}, 1}, std::array{0U, 2U, 3U}, out) == Result{0, 3});
    CHECK(out[0] == 0b101);
    CHECK(gather_validity({}, std::vector<std::uint32_t>(9), out).error == Error::invalid_argument);
    std::vector<std::uint32_t> rows(4);
    CHECK(list_valid({Buffer{0b10110}, 1}, 4, rows) == Result{0, 3});
    CHECK(rows[2] == 3);
    CHECK(list_valid({}, 5, rows).error == Error::invalid_argument);
  }

  TEST_CASE_TEMPLATE("spread moves each value to its row", T, std::uint8_t, short, int, double) {
    Random random{1};
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      for (std::size_t rows = 1; rows < 300; ++rows) {
        const Buffer bitmap = make_bitmap(rows + 5, rows % 5 * 25, random);
        std::vector<T> slots(rows, 99);
        std::vector<T> expected(rows);
        std::size_t valid = 0;
        for (std::size_t row = 0; row < rows; ++row) {
          if ((bitmap[(row + 5) / 8] >> (row + 5) % 8 & 1) != 0)
            slots[valid++] = expected[row] = static_cast<T>(row | 1);
        }
        REQUIRE(count_valid({bitmap, 5}, rows) == Result{0, valid});
        REQUIRE(spread(slots, {bitmap, 13}).error == Error::invalid_argument);
        REQUIRE(spread(slots, {bitmap, 5}) == Result{0, rows});
        REQUIRE(spread(slots, {}) == Result{0, rows});
        REQUIRE(slots == expected);
      }
    }
  }
}

}  // namespace
}  // namespace leadbyte::testing::reader_suite
