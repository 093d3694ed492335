#include "tests/support/test.h"

namespace leadbyte::testing::decode_suite {
namespace {

TEST_SUITE("decode") {
  TEST_CASE("every range of lengths decodes as the reference does") {
    for_each_format([](Format format, Random& random) {
      for (std::size_t shortest = 1; shortest <= 10; ++shortest) {
        for (std::size_t longest = shortest; longest <= 10; ++longest) {
          REQUIRE_NO_FAULT(
              diff_decode(format, make_stream(format, {shortest, longest}, 3000, random), 3000));
        }
      }
    });
  }

  TEST_CASE("runs of any length, and rare odd values, decode as the reference does") {
    for_each_format([](Format format, Random& random) {
      for (const std::size_t span : {5U, 40U, 200U, 3000U}) {
        for (std::size_t length = 1; length <= 10; ++length) {
          for (const Mix& mix : {Mix{1, length, span}, Mix{length, length, 1, span}}) {
            REQUIRE_NO_FAULT(diff_decode(format, make_stream(format, mix, 5000, random), 5000));
          }
        }
      }
    });
  }

  TEST_CASE("every cut of the input stops where the reference stops") {
    for_each_typical_stream(100, [](Format format, const Buffer& stream, Random&) {
      for (std::size_t size = 0; size <= std::min<std::size_t>(stream.size(), 400); ++size) {
        REQUIRE_NO_FAULT(diff_decode(format, Bytes{stream}.first(size), 110));
      }
    });
  }

  TEST_CASE("a cut in a short value, at any place in a vector, is found") {
    for_each_format([](Format format, Random& random) {
      for (const std::size_t length : {2U, 3U}) {
        for (std::size_t before = 56; before < 136; ++before) {
          Buffer stream = make_stream(format, {length, length}, 1, random);
          append(stream, make_stream(format, {1, 1}, before, random));
          append_value(stream, format, length, random);
          for (std::size_t cut = 0; cut < length; ++cut)
            REQUIRE_NO_FAULT(diff_decode(format, Bytes{stream}.first(stream.size() - cut), 200));
        }
      }
    });
  }

  TEST_CASE("every output size stops where the reference stops, across window edges") {
    for_each_typical_stream(2100, [](Format format, const Buffer& stream, Random&) {
      for (std::size_t room = 0; room <= 140; ++room) {
        REQUIRE_NO_FAULT(diff_decode(format, stream, room));
      }
      for (const std::size_t edge : {256U, 384U, 896U, 1024U, 1920U, 2048U}) {
        for (std::size_t room = edge - 2; room <= edge + 5; ++room) {
          REQUIRE_NO_FAULT(diff_decode(format, stream, room));
        }
      }
    });
  }

  TEST_CASE("each bad value is found in each lane, in runs and in mixes") {
    for_each_format([](Format format, Random& random) {
      for (const Buffer& trouble : troublesome_values(format)) {
        for (const Mix& mix : {Mix{trouble.size(), trouble.size()}, Mix{1, 2}, Mix{1, 3}, Mix{1, 4},
                               Mix{1, 10}, Mix{1, 1, 1, 15}}) {
          const Buffer after = make_stream(format, mix, 200, random);
          Buffer before;
          for (std::size_t lane = 0; lane < 170; ++lane) {
            Buffer stream = before;
            append(stream, trouble);
            append(stream, after);
            REQUIRE_NO_FAULT(diff_decode(format, stream, 320));
            append(before, make_stream(format, mix, 1, random));
          }
        }
      }
    });
  }

  TEST_CASE("small values with outliers in any rhythm decode as the reference does") {
    for_each_format([](Format format, Random& random) {
      for (const std::size_t every : {2U, 7U, 16U, 21U, 31U, 62U, 63U, 64U, 130U}) {
        for (const std::size_t length : {3U, 5U, 10U}) {
          Buffer stream;
          for (std::size_t i = 1; i <= 2500; ++i) {
            append_value(stream, format, i % every == 0 ? length : between(random, 1, 1 + i / 1300),
                         random);
          }
          REQUIRE_NO_FAULT(diff_decode(format, stream, 2500));
          REQUIRE_NO_FAULT(diff_scans(format, stream, below(random, 2500)));
        }
      }
    });
  }

  TEST_CASE("one-byte values with a bad or long one now and then decode as the reference does") {
    for_each_format([](Format format, Random& random) {
      for (const Buffer& trouble : troublesome_values(format)) {
        for (std::size_t gap = 30; gap < 200; gap += 7) {
          Buffer stream;
          for (std::size_t i = 1; i <= 6 * gap; ++i) {
            append_value(stream, format, i % gap == 20 ? between(random, 5, 10) : 1, random);
            if (i == 4 * gap) append(stream, trouble);
          }
          REQUIRE_NO_FAULT(diff_decode(format, stream, 6 * gap - below(random, 70)));
        }
      }
    });
  }

  TEST_CASE("five-byte values up to the edge of 32 bits fit, in runs and in mixes") {
    for_each_format([](Format format, Random& random) {
      if (info(format).kind == ValueKind::real || format == Format::flexdelta) return;
      for (const unsigned shortened : {0U, 3U}) {
        Buffer stream(max_encoded_size(format, 1000));
        const auto fill = [&]<class T>(std::vector<T> values) {
          for (T& value : values) {
            const auto extreme = std::is_signed_v<T> && random() % 2 == 0
                                     ? static_cast<T>(~kInfinity<T>)
                                     : kInfinity<T>;
            value = static_cast<T>(extreme ^ static_cast<T>(random() % 2 << random() % 30));
            if (random() % 4 < shortened) value = static_cast<T>(value >> random() % 32);
          }
          stream.resize(scalar::encode(format, values, stream).bytes);
          REQUIRE(decode(format, stream, values) == Result{stream.size(), values.size()});
        };
        info(format).kind == ValueKind::signed_integer ? fill(std::vector<std::int32_t>(1000))
                                                       : fill(std::vector<std::uint32_t>(1000));
        REQUIRE_NO_FAULT(diff_decode(format, stream, 1000));
      }
    });
  }

  TEST_CASE("any byte after any lead decodes as the reference does") {
    for_each_format([](Format format, Random& random) {
      const Buffer around = make_stream(format, {1, 3}, 40, random);
      for (unsigned byte = 0; byte < 256; ++byte) {
        REQUIRE_NO_FAULT(diff_decode(format, Buffer(400, static_cast<std::uint8_t>(byte)), 400));
        for (const unsigned pair :
             {byte << 8, byte << 8 | 'A', byte << 8 | 0xFF, 0x4100 | byte, 0xFF00 | byte}) {
          Buffer stream = around;
          append(stream,
                 std::array{static_cast<std::uint8_t>(pair >> 8), static_cast<std::uint8_t>(pair)});
          append(stream, around);
          REQUIRE_NO_FAULT(diff_decode(format, stream, 100));
        }
      }
    });
  }

  TEST_CASE("random bytes decode as the reference does") {
    for_each_format([](Format format, Random& random) {
      for (int round = 0; round < 200; ++round) {
        REQUIRE_NO_FAULT(
            diff_decode(format, random_bytes(random, below(random, 3000)), below(random, 2000)));
      }
    });
    for_each_good_and_bad_stream(3000, [](Format format, Bytes stream, Random&) {
      REQUIRE_NO_FAULT(diff_decode(format, stream, 3100));
    });
  }
}

}  // namespace
}  // namespace leadbyte::testing::decode_suite
