// Streams that release 0.4 wrote, in the formats that it added.
#include <fstream>
#include <iterator>
#include <sstream>

#include "tests/support/test.h"

namespace leadbyte::testing::released_leb128_suite {
namespace {

template <class T>
void check_both_ways(const EncodedColumn& column, const std::vector<T>& expected) {
  for (const std::string_view target : targets()) {
    const ScopedTarget scope{target};
    std::vector<T> read(expected.size());
    CHECK(ColumnReader{column}.read(read) == Result{column.bytes.size(), expected.size()});
    CHECK(read == expected);
    Buffer written;
    CHECK((column.coding == Coding::delta ? append_encoded_delta(column.format, expected, written)
                                          : append_encoded(column.format, expected, written)));
    CHECK(std::ranges::equal(written, column.bytes));
  }
}

TEST_SUITE("released_leb128") {
  TEST_CASE("its streams are read and written the same on every target") {
    std::ifstream file{LEADBYTE_TEST_DIR "/released/0.4/streams.tsv"};
    std::size_t streams = 0;
    for (std::string format, coding, hex, rest;
         file >> format >> coding >> hex && std::getline(file, rest); ++streams) {
      INFO(format, " ", coding);
      std::istringstream words{rest};
      const std::vector<std::uint64_t> bits(std::istream_iterator<std::uint64_t>{words >> std::hex},
                                            {});
      const Buffer bytes = from_hex(hex);
      const EncodedColumn column{parse_format(format).value(), bytes,
                                 coding == "delta" ? Coding::delta : Coding::plain};
      with_wide_type(column.format,
                     [&]<class T>(T) { check_both_ways(column, values_as<T>(bits)); });
    }
    CHECK(streams == 6);
  }
}

}  // namespace
}  // namespace leadbyte::testing::released_leb128_suite
