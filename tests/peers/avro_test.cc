// An array of longs, both ways, against Avro's C library.
#include <avro.h>

#include "tests/peers/numbers.h"
#include "tests/support/test.h"

namespace leadbyte::testing::avro_suite {
namespace {

using Longs = std::vector<std::int64_t>;

class Array {
 public:
  Array() {
    REQUIRE(avro_schema_from_json_literal(R"({"type": "array", "items": "long"})", &schema_) == 0);
    type_ = avro_generic_class_from_schema(schema_);
    REQUIRE(avro_generic_value_new(type_, &array_) == 0);
  }
  Array(const Array&) = delete;
  Array& operator=(const Array&) = delete;
  ~Array() {
    avro_value_decref(&array_);
    avro_value_iface_decref(type_);
    avro_schema_decref(schema_);
  }

  Buffer write(const Longs& values) {
    for (const std::int64_t value : values) {
      avro_value_t element;
      REQUIRE(avro_value_append(&array_, &element, nullptr) == 0);
      REQUIRE(avro_value_set_long(&element, value) == 0);
    }
    Buffer bytes(10 * values.size() + 20);
    avro_writer_t writer =
        avro_writer_memory(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes));
    REQUIRE(avro_value_write(writer, &array_) == 0);
    bytes.resize(static_cast<std::size_t>(avro_writer_tell(writer)));
    avro_writer_free(writer);
    return bytes;
  }

  Longs read(const Buffer& bytes) {
    avro_reader_t reader =
        avro_reader_memory(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    REQUIRE(avro_value_read(reader, &array_) == 0);
    avro_reader_free(reader);
    std::size_t count = 0;
    REQUIRE(avro_value_get_size(&array_, &count) == 0);
    Longs values(count);
    for (std::size_t i = 0; i < count; ++i) {
      avro_value_t element;
      REQUIRE(avro_value_get_by_index(&array_, i, &element, nullptr) == 0);
      REQUIRE(avro_value_get_long(&element, &values[i]) == 0);
    }
    return values;
  }

 private:
  avro_schema_t schema_{};
  avro_value_iface_t* type_ = nullptr;
  avro_value_t array_{};
};

TEST_SUITE("avro") {
  TEST_CASE("an array of longs is read and written as Avro does") {
    for (const std::size_t count : {1U, 7U, 40U, 3000U}) {
      const Longs values = numbers_of<std::int64_t>(count);
      // An array is a count, the values, and a count of zero.
      Longs stored{static_cast<std::int64_t>(count)};
      stored.insert(stored.end(), values.begin(), values.end());
      stored.push_back(0);
      const Buffer theirs = Array{}.write(values);
      for (const std::string_view target : targets()) {
        INFO(std::string{target}, ", ", count, " values");
        const ScopedTarget scope{target};
        Longs read;
        REQUIRE(append_decoded(Format::leb128_zigzag, theirs, read));
        CHECK(read == stored);
        Buffer ours;
        REQUIRE(append_encoded(Format::leb128_zigzag, stored, ours));
        CHECK(Array{}.read(ours) == values);
      }
    }
  }
}

}  // namespace
}  // namespace leadbyte::testing::avro_suite
