#include "tests/support/test.h"

namespace leadbyte::testing::lists_suite {
namespace {

using Ranges = std::vector<ByteRange>;
using Offsets = std::vector<std::int32_t>;

/// Runs `body()` on every target.
template <class Body>
void on_each_target(const Body& body) {
  for (const std::string_view target : targets()) {
    const ScopedTarget scope{target};
    body();
  }
}

TEST_SUITE("lists") {
  TEST_CASE("lists of any size decode as the reference does, in any room") {
    for_each_good_and_bad_stream(500, [](Format format, Bytes stream, Random& random) {
      const Ranges ranges = cut_into_lists(
          format, stream, std::array{2U, 9U, 9U, 70U, 300U}[below(random, 5)], random);
      REQUIRE_NO_FAULT(diff_decode_lists(format, stream, ranges,
                                         random() % 2 == 0 ? 540 : between(random, 200, 501)));
    });
  }

  TEST_CASE("so do ranges that come in any order, repeat, overlap or lie outside") {
    for_each_typical_stream(400, [](Format format, Bytes stream, Random& random) {
      const Ranges all = cut_into_lists(format, stream, 12, random);
      Ranges ranges(90);
      for (ByteRange& range : ranges) range = all[below(random, all.size())];
      REQUIRE_NO_FAULT(diff_decode_lists(format, stream, ranges, 1200));
      ranges[between(random, 40, 89)] =
          std::array<ByteRange, 6>{{{below(random, 200), below(random, 150)},
                                    {stream.size(), 0},
                                    {stream.size(), 1},
                                    {stream.size() + 1, 0},
                                    {1, SIZE_MAX},
                                    {SIZE_MAX, 2}}}[below(random, 6)];
      REQUIRE_NO_FAULT(diff_decode_lists(format, stream, ranges, 1200));
    });
  }

  TEST_CASE("so do many batches of lists whose sums fit each type") {
    Random random{1};
    for (const Format format : {Format::leb128, Format::leb128_zigzag, Format::varlen,
                                Format::ilint, Format::ubinteger}) {
      for (const std::size_t limit : {9U, 3000U, 3000000U}) {
        Buffer stream;
        for (std::size_t i = 0; i < 9000; ++i) {
          with_wide_type(format, [&]<class T>(T) {
            REQUIRE(append_encoded(
                format, std::vector{static_cast<T>(below(random, random() % 50 == 0 ? limit : 9))},
                stream));
          });
        }
        for (const std::size_t longest : {9U, 90U}) {
          const Ranges ranges = cut_into_lists(format, stream, longest, random);
          for (const std::size_t room : {8000U, 9000U, 9100U})
            REQUIRE_NO_FAULT(diff_decode_lists(format, stream, ranges, room));
        }
      }
    }
  }

  TEST_CASE("a list that ends inside a value is truncated, at any size and among any others") {
    for (const Format format : {Format::leb128, Format::varlen}) {
      for (const std::size_t length : {2U, 3U, 9U}) {
        Random random{1};
        Buffer stream(10, 5);
        append(stream, make_stream(format, {2, 2}, 31, random));
        append(stream, make_stream(format, {length, length}, 400, random));
        for (std::size_t size = 0; size < 530; size += size < 200 ? 1 : 7) {
          Ranges ranges(9, {0, 4});
          ranges[6] = {9 + size % 2, size};
          REQUIRE_NO_FAULT(diff_decode_lists(format, stream, ranges, 400));
        }
      }
    }
  }

  TEST_CASE("a list may end anywhere near the end of the input, or pass it") {
    for (const Format format : {Format::leb128, Format::varlen}) {
      const Buffer stream(400, 5);
      for (const std::size_t size : {0U, 1U, 63U, 64U, 65U, 128U, 129U}) {
        for (std::size_t end = 330; end <= stream.size() + 1; ++end) {
          Ranges ranges(7, {0, 2});
          ranges[5] = {end - size, size};
          REQUIRE_NO_FAULT(diff_decode_lists(format, stream, ranges, 200));
        }
      }
    }
  }

  TEST_CASE("the values and offsets are Arrow's, and each list's deltas start from 0") {
    const Buffer bytes = from_hex("05ac02ff0107");
    const Ranges ranges{{3, 3}, {0, 0}, {0, 3}, {5, 1}};
    on_each_target([&] {
      std::vector<std::uint16_t> out(5);
      Offsets offsets(5, -1);
      CHECK(decode_lists(Format::leb128, bytes, ranges, out, offsets) == ListsResult{4, 5});
      CHECK(out == std::vector<std::uint16_t>{255, 7, 5, 300, 7});
      CHECK(offsets == Offsets{0, 2, 2, 4, 5});
      CHECK(decode_lists(Format::leb128, bytes, ranges, out, offsets, Coding::delta) ==
            ListsResult{4, 5});
      CHECK(out == std::vector<std::uint16_t>{255, 262, 5, 305, 7});
      CHECK(decode_lists(Format::leb128, bytes, {}, out, offsets) == ListsResult{});
    });
  }

  TEST_CASE("an error has its list and its place, and a caller can go on after output_full") {
    const Buffer bytes = from_hex("05ac02ff0107");
    on_each_target([&] {
      std::vector<std::uint32_t> out(3);
      Offsets offsets(4);
      const Ranges ranges{{0, 3}, {3, 3}, {0, 2}};
      CHECK(decode_lists(Format::leb128, bytes, ranges, out, offsets) ==
            ListsResult{1, 2, 5, Error::output_full});
      CHECK(decode_lists(Format::leb128, bytes, std::span{ranges}.subspan(1), out, offsets) ==
            ListsResult{1, 2, 1, Error::output_full});
      out.resize(9);
      CHECK(decode_lists(Format::leb128, bytes, ranges, out, offsets) ==
            ListsResult{2, 4, 1, Error::truncated});
      CHECK(decode_lists(Format::leb128, bytes, Ranges{{0, 1}, {4, 3}}, out, offsets) ==
            ListsResult{1, 1, 4, Error::truncated});
      std::vector<std::uint8_t> narrow(9);
      CHECK(decode_lists(Format::leb128, bytes, Ranges{{3, 3}, {0, 3}}, narrow, offsets) ==
            ListsResult{1, 2, 1, Error::overflow});
    });
  }

  TEST_CASE("a refused call writes nothing") {
    const Buffer bytes{5};
    const Ranges ranges{{0, 1}};
    std::vector<std::int32_t> out{9};
    Offsets offsets{9, 9};
    const auto error = [&](Format format, std::size_t count, Coding coding) {
      return decode_lists(format, bytes, ranges, out, std::span{offsets}.first(count), coding)
          .error;
    };
    CHECK(error(Format::protobuf_int, 1, Coding::plain) == Error::invalid_argument);
    CHECK(error(static_cast<Format>(99), 2, Coding::plain) == Error::invalid_argument);
    CHECK(error(Format::protobuf_int, 2, static_cast<Coding>(2)) == Error::invalid_argument);
    CHECK(error(Format::leb128, 2, Coding::plain) == Error::wrong_type);
    CHECK(error(Format::ubeinteger, 2, Coding::delta) == Error::wrong_type);
    CHECK((out[0] == 9 && offsets == Offsets{9, 9}));
  }
}

}  // namespace
}  // namespace leadbyte::testing::lists_suite
