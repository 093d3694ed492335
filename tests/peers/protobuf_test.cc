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

TEST_SUITE("protobuf") {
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
