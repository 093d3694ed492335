#include "tests/support/test.h"

namespace leadbyte::testing::protobuf_rules_suite {
namespace {

template <class T>
void check_values(ProtobufType type, std::string_view hex, const std::vector<T>& expected) {
  const Buffer field = from_hex(hex);
  for (const std::string_view target : targets()) {
    const ScopedTarget scope{target};
    std::vector<T> out(expected.size());
    CHECK(decode_protobuf(type, field, field.size(), out) == Result{field.size(), out.size()});
    CHECK(out == expected);
  }
}

TEST_SUITE("protobuf_rules") {
  TEST_CASE("each varint is read into 64 bits, and cast") {
    using enum ProtobufType;
    check_values<std::int32_t>(int32, "ffffffff0f", {-1});
    check_values<std::int32_t>(int32, "f1ffffff0ff1ffffffffffffffff01", {-15, -15});
    check_values<std::uint32_t>(uint32, "ffffffffffffffffff01", {4294967295});
    check_values<std::uint8_t>(boolean, "028002808080801000800080808080808080808002",
                               {1, 1, 1, 0, 0, 0});
    check_values<std::int32_t>(sint32, "038380808010", {-2, -2});
    check_values<std::int64_t>(sint64, "8380808010", {-2147483650});
    check_values<std::int64_t>(int64, "ffffffff0fffffffffffffffffff7f", {4294967295, -1});
    check_values<std::uint64_t>(uint64, "8180808080808080807e", {1});
  }

  TEST_CASE("fields of every form decode as the reference does, whole, cut or damaged") {
    Random random{1};
    for (const std::size_t count : {1U, 3U, 9U, 40U, 150U, 2500U}) {
      for (const std::size_t odd_every : {1U, 4U, 60U, 100000U}) {
        for (std::size_t round = 0; round < 6; ++round) {
          Buffer field = make_protobuf_field(count, odd_every, random);
          const std::size_t size = field.size();
          append(field, random_bytes(random, below(random, 90)));
          REQUIRE_NO_FAULT(diff_decode_protobuf(field, size, count + 40 * (round % 2)));
          REQUIRE_NO_FAULT(
              diff_decode_protobuf(field, below(random, size + 3), below(random, count + 2)));
          field.insert(field.begin() + static_cast<std::ptrdiff_t>(below(random, size)), 10, 0x80);
          REQUIRE_NO_FAULT(diff_decode_protobuf(field, size + 10, count));
        }
      }
    }
  }

  TEST_CASE("eleven bytes, a cut value, too little room and a wrong type are each named") {
    const Buffer field = from_hex("ffffffff0f8080808080808080808000");
    std::vector<std::int32_t> out(2);
    using enum ProtobufType;
    CHECK(decode_protobuf(int32, field, 16, out) == Result{5, 1, Error::overflow});
    CHECK(decode_protobuf(int32, field, 15, out) == Result{5, 1, Error::truncated});
    CHECK(decode_protobuf(int32, field, 17, out) == Result{0, 0, Error::truncated});
    CHECK(decode_protobuf(int32, field, 16, std::span{out}.first(1)) ==
          Result{5, 1, Error::output_full});
    for (const ProtobufType type : {uint32, int64, uint64, sint64, boolean})
      CHECK(decode_protobuf(type, field, 5, out).error == Error::wrong_type);
    CHECK(decode_protobuf(static_cast<ProtobufType>(7), field, 5, out).error ==
          Error::invalid_argument);
  }
}

}  // namespace
}  // namespace leadbyte::testing::protobuf_rules_suite
