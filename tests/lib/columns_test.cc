#include <limits>
#include <numeric>

#include "tests/support/test.h"

namespace leadbyte::testing::columns_suite {
namespace {

TEST_SUITE("columns") {
  TEST_CASE("count, skip and validate match the reference") {
    for_each_good_and_bad_stream(3000, [](Format format, Bytes stream, Random& random) {
      REQUIRE_NO_FAULT(diff_scans(format, stream, below(random, 3200)));
    });
    for_each_typical_stream(90, [](Format format, const Buffer& stream, Random&) {
      for (std::size_t size = 0; size <= std::min<std::size_t>(stream.size(), 250); ++size) {
        REQUIRE_NO_FAULT(diff_scans(format, Bytes{stream}.first(size), size % 100));
      }
    });
    for_each_format([](Format format, Random& random) {
      for (int round = 0; round < 50; ++round) {
        REQUIRE_NO_FAULT(
            diff_scans(format, random_bytes(random, below(random, 5000)), below(random, 3000)));
      }
    });
  }

  TEST_CASE("count and skip step over numbers of any size, which validate refuses") {
    Buffer stream(100, 1);
    append(stream, from_hex("ff8000"));
    stream.resize(stream.size() + 136 + 100);
    CHECK(count(Format::ubnatural, stream) == Result{stream.size(), 201});
    CHECK(skip(Format::ubinteger, stream, 101) == Result{239, 101});
    CHECK(validate(Format::ubnatural, stream) == Result{100, 100, Error::overflow});
  }

  TEST_CASE("decode_delta matches the reference") {
    for_each_good_and_bad_stream(2500, [](Format format, Bytes stream, Random& random) {
      // The last three starts let a sum leave 32 bits midway.
      for (const std::uint64_t previous :
           std::array<std::uint64_t, 5>{0, random(), 0xFFFE0000, 0x7FFFFC00, 0x80000400}) {
        REQUIRE_NO_FAULT(diff_decode_delta(format, stream, between(random, 2000, 2600), previous));
      }
      REQUIRE_NO_FAULT(diff_decode_delta(format, stream, below(random, 100), 7));
    });
  }

  TEST_CASE("a running sum that leaves 32 bits overflows in each lane") {
    for (std::uint32_t fitting = 0; fitting < 70; ++fitting) {
      const Buffer ones(60, 1);
      std::vector<std::uint32_t> out(60);
      const Result result = decode_delta(Format::varlen, ones, out, ~fitting);
      CHECK(result == (fitting < 60 ? Result{fitting, fitting, Error::overflow} : Result{60, 60}));
      REQUIRE_NO_FAULT(diff_decode_delta(Format::varlen, ones, 60, ~fitting));
      REQUIRE_NO_FAULT(diff_decode_delta(Format::ilint_signed, ones, 60, 0x80000000 + fitting));
    }
  }

  TEST_CASE("a fall of any size, and a sum that it takes out of range, match the reference") {
    for_each_format([](Format format, Random& random) {
      if (!has_deltas(format) || format == Format::flexdelta) return;
      for (std::size_t power = 0; power < 35; ++power) {
        for (const std::uint64_t start : {0ULL, 0x7FFF0000ULL, 0xFFF00000ULL}) {
          std::vector<std::uint64_t> sums(1500, start);
          for (std::size_t i = 1; i < sums.size(); ++i) {
            const std::uint64_t step = (std::uint64_t{1} << power) - random() % 2;
            sums[i] = sums[i - 1] + (i % 300 == 0     ? 0 - step
                                     : i % 300 == 200 ? step
                                                      : random() % 150);
          }
          Buffer stream;
          with_wide_type(format, [&]<class T>(T) {
            REQUIRE(append_encoded_delta(format, values_as<T>(sums), stream, from_bits<T>(start)));
          });
          REQUIRE_NO_FAULT(diff_decode_delta(format, stream, sums.size(), start));
        }
      }
    });
  }

  TEST_CASE("deltas wrap, so alternating extremes round-trip") {
    std::vector<std::uint64_t> bits(500, 0x7FFFFFFFFFFFFFFF);
    for (std::size_t i = 0; i < bits.size(); i += 2) bits[i] = ~bits[i];
    for (const Format format : {Format::ilint_signed, Format::ubinteger, Format::varlen}) {
      REQUIRE_NO_FAULT(diff_encode(format, bits, 5000));
    }
    Buffer out(20);
    const std::array<std::uint32_t, 2> falling{5, 4};
    CHECK(encode_delta(Format::ilint, falling, out, 2) == Result{10, 2});
    CHECK(Buffer(out.begin(), out.begin() + 10) == from_hex("03ffffffffffffffff07"));
  }

  TEST_CASE("decode_spaced matches the reference, with no, some and only nulls") {
    for_each_good_and_bad_stream(1500, [](Format format, Bytes stream, Random& random) {
      for (const std::size_t percent_valid : {0U, 3U, 50U, 97U, 100U}) {
        const std::size_t slots =
            percent_valid == 3 ? below(random, 200) : between(random, 1000, 2600);
        const std::size_t offset = below(random, 70);
        const Buffer validity = make_bitmap(offset + slots, percent_valid, random);
        REQUIRE_NO_FAULT(diff_decode_spaced(format, stream, slots, validity, offset));
      }
    });
  }

  TEST_CASE("decode_spaced counts slots, zeroes nulls and wants every value") {
    const Buffer in{7, 8, 9};
    const Buffer validity{0b10100000, 0b101};
    std::vector<std::uint32_t> out(5, 99);
    CHECK(decode_spaced(Format::ilint, in, out, validity, 5) == Result{3, 5});
    CHECK(out == std::vector<std::uint32_t>{7, 0, 8, 9, 0});
    out.resize(6);
    CHECK(decode_spaced(Format::ilint, in, out, validity, 5) == Result{3, 5, Error::truncated});
    out.resize(100);
    for (const std::size_t offset :
         {std::size_t{5}, std::numeric_limits<std::size_t>::max() - 90}) {
      CHECK(decode_spaced(Format::ilint, in, out, validity, offset).error ==
            Error::invalid_argument);
    }
  }

  TEST_CASE("decode_selected matches the reference, from few rows to all") {
    for_each_good_and_bad_stream(3000, [](Format format, Bytes stream, Random& random) {
      for (const std::size_t one_in : {1U, 2U, 9U, 100U, 1500U}) {
        REQUIRE_NO_FAULT(diff_decode_selected(format, stream, make_rows(3000, one_in, random)));
      }
      const auto beyond = static_cast<std::uint32_t>(random() % 2 == 0 ? 3001 : 0xFFFFFFFF);
      REQUIRE_NO_FAULT(diff_decode_selected(format, stream, std::array{0U, 2999U, beyond}));
    });
  }

  TEST_CASE("after an unwanted 64-bit value, wanted ones are still judged at the ends of 32 bits") {
    std::vector<std::uint32_t> rows(99);
    std::iota(rows.begin(), rows.end(), 1U);
    const auto check_around = [&]<class T>(Format format, T end) {
      for (T edge = end - 2; edge <= end + 2; ++edge) {
        // In a whole vector, and after the last one.
        for (const std::size_t row : {5U, 99U}) {
          std::vector<T> values(100, 7);
          values[0] = T{1} << 40;
          values[row] = edge;
          Buffer stream;
          REQUIRE(append_encoded(format, values, stream));
          REQUIRE_NO_FAULT(diff_decode_selected(format, stream, rows));
        }
      }
    };
    for (const Format format : {Format::varlen, Format::ubenatural})
      check_around(format, std::uint64_t{1} << 32);
    for (const Format format : {Format::ubinteger, Format::ubeinteger}) {
      check_around(format, std::int64_t{1} << 31);
      check_around(format, -(std::int64_t{1} << 31));
    }
  }

  TEST_CASE("decode_selected judges only its rows") {
    const Buffer in = from_hex("01f9000003f801");
    std::vector<std::uint64_t> out(2);
    CHECK(decode_selected(Format::ilint, in, std::array{0U, 2U}, out) == Result{5, 2});
    CHECK(out == std::vector<std::uint64_t>{1, 3});
    CHECK(decode_selected(Format::ilint, in, std::array{0U, 1U}, out) ==
          Result{1, 1, Error::overlong});
    CHECK(decode_selected(Format::ilint, in, std::array{3U, 4U}, out) ==
          Result{7, 1, Error::truncated});
    CHECK(decode_selected(Format::ilint, in, std::array{0U, 2U, 3U}, out).error ==
          Error::invalid_argument);
  }

  TEST_CASE("rows that do not ascend are refused wherever they stand") {
    const Buffer in(100);
    for (std::size_t i = 1; i < 50; ++i) {
      std::vector<std::uint32_t> rows(50);
      std::iota(rows.begin(), rows.end(), 0U);
      rows[i] = rows[i - 1];
      std::vector<std::uint64_t> out(50);
      CHECK(decode_selected(Format::varlen, in, rows, out) ==
            Result{0, 0, Error::invalid_argument});
      REQUIRE_NO_FAULT(diff_decode_selected(Format::varlen, in, rows));
    }
  }

  TEST_CASE("rows are in order as unsigned numbers, on both sides of 2^31") {
    const Buffer in(100);
    // Three stretches of 20 rows, each of which may cross 2^31, or wrap to 0.
    constexpr std::array kFirsts{0U, 40U, 0x7FFFFFF6U, 0x80000040U, 0xFFFFFFF6U};
    for (std::size_t choice = 0; choice < 125; ++choice) {
      std::vector<std::uint32_t> rows;
      for (const std::size_t pick : {choice % 5, choice / 5 % 5, choice / 25}) {
        for (std::uint32_t i = 0; i < 20; ++i) rows.push_back(kFirsts[pick] + i);
      }
      REQUIRE_NO_FAULT(diff_decode_selected(Format::varlen, in, rows));
    }
  }
}

}  // namespace
}  // namespace leadbyte::testing::columns_suite
