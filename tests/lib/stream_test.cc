#include "tests/support/invariants.h"
#include "tests/support/test.h"

namespace leadbyte::testing::stream_suite {
namespace {

using Sizes = std::vector<std::size_t>;

TEST_SUITE("stream") {
  TEST_CASE("cut at every byte, or fed byte by byte, a stream gives what one call gives") {
    for_each_good_and_bad_stream(24, [](Format format, Bytes stream, Random& random) {
      const std::vector<Coding> codings = codings_of(format);
      const EncodedColumn column{format, stream, codings[below(random, codings.size())]};
      REQUIRE_NO_FAULT(check_stream(column, Sizes{1}, 1));
      for (std::size_t cut = 0; cut <= stream.size(); ++cut) {
        REQUIRE_NO_FAULT(check_stream(column, Sizes{cut, stream.size() + 1}, 30));
      }
    });
  }

  TEST_CASE("long streams in chunks of any size do so on every target") {
    for_each_good_and_bad_stream(2000, [](Format format, Bytes stream, Random& random) {
      const Sizes sizes{between(random, 1, 5000), below(random, 3), below(random, 300)};
      for (const Coding coding : codings_of(format)) {
        const std::size_t room = between(random, 1, 700);
        REQUIRE_NO_FAULT(on_each_target([&] {
          return check_stream({format, stream, coding}, sizes, room);
        }));
      }
    });
  }

  TEST_CASE("skipping in chunks stops where step_over stops, and feeding goes on from there") {
    for_each_good_and_bad_stream(600, [](Format format, Bytes stream, Random& random) {
      for (const Coding coding : codings_of(format)) {
        const ScopedTarget scope{targets()[below(random, targets().size())]};
        const EncodedColumn column{format, stream, coding};
        const std::size_t wanted = below(random, 650);
        const SeekResult expected = step_over(column, {}, wanted);
        StreamDecoder decoder{format, coding};
        Bytes rest = stream;
        Result passed;
        while (passed && decoder.index() < wanted && !rest.empty()) {
          const Bytes chunk = rest.first(std::min(rest.size(), between(random, 0, 300)));
          passed = decoder.skip(chunk, wanted - static_cast<std::size_t>(decoder.index()));
          rest = rest.subspan(passed.bytes);
        }
        // Only a step over a number beyond the decoder's limit depends on the cuts.
        const Result next =
            skip(format, stream.subspan(static_cast<std::size_t>(decoder.offset())), 1);
        if (!passed &&
            (next.error == Error::truncated || next.bytes >= StreamDecoder::kLongestValue))
          continue;
        REQUIRE(decoder.offset() == expected.at.offset);
        REQUIRE(decoder.index() == expected.at.row);
        REQUIRE(decoder.finish() == expected.error);
        if (!expected) continue;
        with_wide_type(format, [&]<class T>(T) {
          std::array<T, 3> fed{};
          std::array<T, 3> read{};
          const std::size_t count = decoder.feed(rest, fed).values;
          REQUIRE(count == decode_from(column, expected.at, read).values);
          REQUIRE(std::equal(fed.data(), fed.data() + count, read.data()));
        });
      }
    });
  }

  TEST_CASE("a value over the limit is refused before its end, wherever the cuts fall") {
    Buffer endless = from_hex("0506ffc00000");
    endless.resize(2 + StreamDecoder::kLongestValue);
    std::vector<std::uint64_t> numbers(9);
    std::vector<double> reals(9);
    for (std::size_t cut = 0; cut < endless.size(); ++cut) {
      const auto feed = [&](Format format, auto& out) {
        StreamDecoder decoder{format};
        REQUIRE(decoder.feed(Bytes{endless}.first(cut), out));
        const Error error = decoder.feed(Bytes{endless}.subspan(cut), out).error;
        CHECK(decoder.offset() == 2);
        CHECK(decoder.feed(endless, out) == Result{0, 0, error});
        return error;
      };
      CHECK(feed(Format::ubnatural, numbers) == Error::overflow);
      CHECK(feed(Format::ubreal, reals) == Error::inexact);
    }
    CHECK(StreamDecoder{Format::ubnatural}.feed(Buffer(1000, 0xFF), numbers).error ==
          Error::truncated);
  }

  TEST_CASE("finishing inside a value is truncated, and more input mends that") {
    StreamDecoder decoder{Format::ilint, Coding::delta, 10};
    std::vector<std::uint32_t> out(4);
    CHECK(decoder.feed(from_hex("05f901"), out) == Result{3, 1});
    CHECK(decoder.finish() == Error::truncated);
    CHECK(decoder.feed(from_hex("00"), std::span<std::uint32_t>{}) == Result{});
    CHECK(decoder.feed(from_hex("00"), out) == Result{1, 1});
    CHECK(out[0] == 10 + 5 + 504);
    CHECK(decoder.finish() == Error::none);
    CHECK(StreamDecoder{Format::ubenatural, Coding::delta}.feed({}, out).error ==
          Error::wrong_type);
  }
}

}  // namespace
}  // namespace leadbyte::testing::stream_suite
