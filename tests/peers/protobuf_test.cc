// Packed fields, both ways, against libprotobuf.
#include <fields.pb.h>

#include "tests/peers/numbers.h"
#include "tests/support/test.h"

namespace leadbyte::testing::protobuf_suite {
namespace {

template <class T>
void check_field(std::uint64_t number, google::protobuf::RepeatedField<T>* (Fields::*field)(),
                 Format format, const std::vector<T>& values) {
  Fields theirs;
  (theirs.*field)()->Add(values.begin(), values.end());
  const std::string message = theirs.SerializeAsString();
  for (const std::string_view target : targets()) {
    INFO(std::string{target}, ", field ", number, ", ", values.size(), " values");
    const ScopedTarget scope{target};
    // A packed field is its key, its size and its values.
    std::array<std::uint64_t, 2> header{};
    const std::size_t start = decode(Format::leb128, view_bytes(message), header).bytes;
    REQUIRE(header[0] == (number << 3 | 2));
    std::vector<T> read(values.size());
    REQUIRE(decode_packed(format, view_bytes(message).subspan(start), header[1], read));
    CHECK(read == values);

    Buffer ours;
    header[1] = encoded_size(format, values).bytes;
    REQUIRE((append_encoded(Format::leb128, header, ours) && append_encoded(format, values, ours)));
    CHECK(std::ranges::equal(ours, view_bytes(message)));
    Fields parsed;
    REQUIRE(parsed.ParseFromArray(ours.data(), static_cast<int>(ours.size())));
    CHECK(std::ranges::equal(*(parsed.*field)(), values));
  }
}

/// Both read the same values from the field, or both refuse it.
template <class T, class Stored>
void check_rules(std::uint64_t number,
                 const google::protobuf::RepeatedField<Stored>& (Fields::*values)() const,
                 ProtobufType type, const Buffer& field) {
  Buffer message;
  REQUIRE(append_encoded(Format::leb128, std::vector<std::uint64_t>{number << 3 | 2, field.size()},
                         message));
  append(message, field);
  Fields theirs;
  const bool is_parsed = theirs.ParseFromArray(message.data(), static_cast<int>(message.size()));
  for (const std::string_view target : targets()) {
    INFO(std::string{target}, ", field ", number, ", ", field.size(), " bytes");
    const ScopedTarget scope{target};
    std::vector<T> ours(field.size());
    const Result read = decode_protobuf(type, field, field.size(), ours);
    REQUIRE(static_cast<bool>(read) == is_parsed);
    ours.resize(read.values);
    if (is_parsed)
      CHECK(std::ranges::equal(ours, (theirs.*values)(),
                               [](T a, Stored b) { return a == static_cast<T>(b); }));
  }
}

void check_every_type(const Buffer& field) {
  using enum ProtobufType;
  check_rules<std::int32_t>(1, &Fields::int32s, int32, field);
  check_rules<std::int64_t>(2, &Fields::int64s, int64, field);
  check_rules<std::uint32_t>(3, &Fields::uint32s, uint32, field);
  check_rules<std::uint64_t>(4, &Fields::uint64s, uint64, field);
  check_rules<std::int32_t>(5, &Fields::sint32s, sint32, field);
  check_rules<std::int64_t>(6, &Fields::sint64s, sint64, field);
  check_rules<std::uint8_t>(8, &Fields::bools, boolean, field);
}

TEST_SUITE("protobuf") {
  TEST_CASE("decode_protobuf reads every form of a value, as every type, as libprotobuf does") {
    Random random{1};
    for (const std::size_t count : {1U, 7U, 40U, 3000U}) {
      for (const std::size_t odd_every : {1U, 3U, 50U, 100000U}) {
        Buffer field = make_protobuf_field(count, odd_every, random);
        check_every_type(field);
        field.push_back(0x80);
        check_every_type(field);
        append(field, from_hex("80808080808080808000"));
        check_every_type(field);
      }
    }
  }

  TEST_CASE("each integer type, and an enum, is read and written as libprotobuf does") {
    for (const std::size_t count : {1U, 7U, 40U, 3000U}) {
      check_field(1, &Fields::mutable_int32s, Format::protobuf_int,
                  numbers_of<std::int32_t>(count));
      check_field(2, &Fields::mutable_int64s, Format::protobuf_int,
                  numbers_of<std::int64_t>(count));
      check_field(3, &Fields::mutable_uint32s, Format::leb128, numbers_of<std::uint32_t>(count));
      check_field(4, &Fields::mutable_uint64s, Format::leb128, numbers_of<std::uint64_t>(count));
      check_field(5, &Fields::mutable_sint32s, Format::leb128_zigzag,
                  numbers_of<std::int32_t>(count));
      check_field(6, &Fields::mutable_sint64s, Format::leb128_zigzag,
                  numbers_of<std::int64_t>(count));
      std::vector<int> levels;
      for (const std::uint32_t number : numbers_of<std::uint32_t>(count))
        levels.push_back(std::array{LEAST, BELOW, ZERO, ABOVE, GREATEST}[number % 5]);
      check_field(7, &Fields::mutable_levels, Format::protobuf_int, levels);
    }
  }
}

}  // namespace
}  // namespace leadbyte::testing::protobuf_suite
