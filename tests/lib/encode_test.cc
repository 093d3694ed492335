#include <bit>
#include <cmath>
#include <limits>

#include "tests/support/test.h"

namespace leadbyte::testing::encode_suite {
namespace {

TEST_SUITE("encode") {
  TEST_CASE("deltas are sized rightly at the edge of each length, and where 32 bits wrap") {
    for (const Format format : {Format::varlen, Format::ubinteger}) {
      for (const std::uint64_t middle : {0ULL, 1ULL << 31, 1ULL << 32, 1ULL << 63}) {
        for (const std::uint64_t edge :
             {64U, 128U, 8256U, 16512U, 1056832U, 2113664U, 1U << 27, 1U << 28}) {
          for (const std::uint64_t step : {edge - 1, edge, edge + 1}) {
            std::vector<std::uint64_t> bits(130, middle - 1);
            for (std::size_t i = 31; i < bits.size(); i += 33) bits[i] += step;
            REQUIRE_NO_FAULT(diff_encode(format, bits, 2000));
          }
        }
      }
    }
  }

  TEST_CASE("every range of lengths encodes as the reference does, and round-trips") {
    for_each_format([](Format format, Random& random) {
      for (std::size_t shortest = 1; shortest <= 10; ++shortest) {
        for (std::size_t longest = shortest; longest <= 10; ++longest) {
          const Buffer stream = make_stream(format, {shortest, longest}, 1200, random);
          REQUIRE_NO_FAULT(diff_encode(format, value_bits(format, stream), stream.size()));
        }
      }
    });
  }

  TEST_CASE("runs of one length with rare odd values encode as the reference does") {
    for_each_format([](Format format, Random& random) {
      for (std::size_t length = 1; length <= 10; ++length) {
        for (const Mix& mix : {Mix{length, length, 1, 40}, Mix{length, length + 1, 100}}) {
          const Buffer stream = make_stream(format, mix, 2000, random);
          REQUIRE_NO_FAULT(diff_encode(format, value_bits(format, stream), stream.size()));
        }
      }
    });
  }

  TEST_CASE("every output size ends after the last value that fits whole") {
    for_each_typical_stream(70, [](Format format, const Buffer& stream, Random& random) {
      const std::vector<std::uint64_t> bits = value_bits(format, stream);
      for (std::size_t room = 0; room <= stream.size() + 20; room += between(random, 1, 3)) {
        REQUIRE_NO_FAULT(diff_encode(format, bits, room));
      }
    });
  }

  TEST_CASE("values around each power of two encode in each lane") {
    for_each_format([](Format format, Random& random) {
      for (std::size_t power = 0; power < 64; ++power) {
        for (const std::uint64_t step : {~std::uint64_t{1}, ~std::uint64_t{0}, std::uint64_t{0}}) {
          const std::uint64_t value = (std::uint64_t{1} << power) + step;
          for (const std::uint64_t planted : {value, ~value}) {
            std::vector<std::uint64_t> bits(70, 1);
            bits[below(random, bits.size())] = planted;
            REQUIRE_NO_FAULT(diff_encode(format, bits, 1000));
          }
        }
      }
    });
  }

  TEST_CASE("every double that a format can hold round-trips") {
    for_each_format([](Format format, Random& random) {
      if (info(format).kind != ValueKind::real) return;
      std::vector<std::uint64_t> bits;
      while (bits.size() < 30000) {
        // Shifts make subnormals and short fractions as common as other patterns.
        const std::uint64_t pattern = random() >> random() % 3 * 6 & ~std::uint64_t{0}
                                                                         << random() % 53;
        if (encoded_size(format, std::array{std::bit_cast<double>(pattern)})) {
          bits.push_back(pattern);
        }
      }
      REQUIRE_NO_FAULT(diff_encode(format, bits, max_encoded_size(format, bits.size())));
    });
  }

  TEST_CASE("exactly the documented doubles are out of range") {
    Random random{1};
    for (int round = 0; round < 20000; ++round) {
      const std::array value{
          std::bit_cast<double>(random() | (round % 4 == 0 ? 0x7FFULL << 52 : 0))};
      REQUIRE(bool{encoded_size(Format::ubreal, value)} == std::isfinite(value[0]));
      REQUIRE(bool{encoded_size(Format::ubereal, value)} == !std::isnan(value[0]));
      REQUIRE(bool{encoded_size(Format::ubratio, value)} == (value[0] >= 0 && value[0] <= 1));
    }
  }

  TEST_CASE("negative zero is written as zero") {
    Buffer out(2, 0xAA);
    CHECK(encode(Format::ubreal, std::array{-0.0}, out) == Result{2, 1});
    CHECK(out == Buffer{0, 0});
    out[0] = 0xAA;
    CHECK(encode(Format::ubratio, std::array{-0.0}, out) == Result{1, 1});
    CHECK(out[0] == 0);
  }

  TEST_CASE("max_encoded_size is reached, and saturates") {
    constexpr std::size_t kMost = std::numeric_limits<std::size_t>::max();
    CHECK(encoded_size(Format::ubratio, std::array{5e-324}).bytes ==
          max_encoded_size(Format::ubratio, 1));
    CHECK(max_encoded_size(Format::ilint, 3) == 27);
    CHECK(max_encoded_size(Format::ubnatural, 3) == 30);
    CHECK(max_encoded_size(Format::varlen, kMost / 9 + 1) == kMost);
  }
}

}  // namespace
}  // namespace leadbyte::testing::encode_suite
