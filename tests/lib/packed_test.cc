#include "tests/support/test.h"

namespace leadbyte::testing::packed_suite {
namespace {

TEST_SUITE("packed") {
  TEST_CASE("a field of any size decodes as the reference does, whatever follows it") {
    for_each_good_and_bad_stream(60, [](Format format, Bytes stream, Random& random) {
      for (std::size_t size = 0; size <= std::min<std::size_t>(stream.size(), 130);
           size += between(random, 1, 1 + size / 12)) {
        const std::size_t more = std::min(stream.size() - size, below(random, 90));
        const std::size_t room = random() % 2 == 0 ? size + 32 : below(random, size + 2);
        REQUIRE_NO_FAULT(diff_decode_packed(format, stream.first(size + more), size, room,
                                            random() >> below(random, 64)));
      }
    });
  }

  TEST_CASE("so does a field near the size at which the short way ends") {
    for_each_good_and_bad_stream(420, [](Format format, Bytes stream, Random& random) {
      const std::size_t size =
          scalar::count(format, stream.first(std::min(stream.size(), between(random, 340, 400))))
              .bytes;
      REQUIRE_NO_FAULT(diff_decode_packed(format, stream, size, between(random, 120, 450), 0));
    });
  }

  TEST_CASE("long fields do too") {
    for_each_good_and_bad_stream(700, [](Format format, Bytes stream, Random& random) {
      const std::size_t size = below(random, stream.size() + 3);
      REQUIRE_NO_FAULT(diff_decode_packed(format, stream, size, between(random, 500, 800), 0));
    });
  }

  TEST_CASE("the bytes after a field never complete its last value") {
    Buffer message = from_hex("8018");
    std::vector<std::uint32_t> out(100);
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      for (const std::size_t size : {2U, 200U}) {
        message.resize(size);
        CHECK(decode_packed(Format::leb128, message, 1, out) == Result{0, 0, Error::truncated});
        CHECK(decode_packed(Format::varlen, message, 1, out) == Result{0, 0, Error::truncated});
        CHECK(decode_packed(Format::leb128, message, 2, out) == Result{2, 1});
        CHECK(out[0] == 3072);
      }
    }
  }

  TEST_CASE("a size past the end, too little room and a wrong type are each named") {
    const Buffer message = from_hex("05ac0207");
    std::vector<std::int64_t> out(2);
    for (const std::size_t size : {std::size_t{5}, SIZE_MAX})
      CHECK(decode_packed(Format::protobuf_int, message, size, out) ==
            Result{0, 0, Error::truncated});
    CHECK(decode_packed(Format::protobuf_int, message, 4, out) == Result{3, 2, Error::output_full});
    CHECK(decode_packed(Format::protobuf_int, message, 0, std::span<std::int64_t>{}) == Result{});
    CHECK(decode_packed(Format::leb128, message, 9, out).error == Error::wrong_type);
    CHECK(decode_packed_delta(Format::leb128_zigzag, message, 3, out, 10) == Result{3, 2});
    CHECK(out == std::vector<std::int64_t>{7, 157});
    std::vector<std::uint32_t> narrow(2);
    CHECK(decode_packed_delta(Format::leb128, message, 3, narrow, 1ULL << 32).error ==
          Error::invalid_argument);
  }
}

}  // namespace
}  // namespace leadbyte::testing::packed_suite
