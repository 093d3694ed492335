// Data that release 0.1 wrote.
#include <fstream>
#include <sstream>

#include "leadbyte/zappy.h"
#include "tests/support/test.h"

namespace leadbyte::testing::released_suite {
namespace {

std::vector<std::uint64_t> hex_numbers(const std::string& text) {
  std::istringstream words{text};
  std::vector<std::uint64_t> numbers;
  for (std::uint64_t number = 0; words >> std::hex >> number;) numbers.push_back(number);
  return numbers;
}

void check_stream(const EncodedColumn& column, const std::vector<std::uint64_t>& bits) {
  with_wide_type(column.format, [&]<class T>(T) {
    std::vector<T> values(bits.size());
    CHECK(ColumnReader{column}.read(values) == Result{column.bytes.size(), bits.size()});
    CHECK(values == values_as<T>(bits));
    Buffer again;
    CHECK((column.coding == Coding::plain ? append_encoded(column.format, values, again)
                                          : append_encoded_delta(column.format, values, again)));
    CHECK(std::ranges::equal(again, column.bytes));
  });
}

/// `words` are the entries as they lay in memory.
void check_index(const EncodedColumn& column, const std::vector<std::uint64_t>& words) {
  std::vector<SeekEntry> stored;
  for (std::size_t i = 0; i < words.size(); i += 3) {
    stored.push_back(std::bit_cast<SeekEntry>(std::array{words[i], words[i + 1], words[i + 2]}));
  }
  std::vector<SeekEntry> index;
  CHECK(build_index(column, stored[1].row, index));
  CHECK(index == stored);
  CHECK(seek(column, stored, 150) == step_over(column, {}, 150));
}

TEST_SUITE("released") {
  TEST_CASE("its streams, indexes and messages read the same on every target") {
    std::ifstream file{LEADBYTE_TEST_DIR "/released/0.1/streams.tsv"};
    std::size_t lines = 0;
    for (std::string line; std::getline(file, line); ++lines) {
      std::istringstream fields{line};
      std::array<std::string, 4> field;
      for (std::string& text : field) std::getline(fields, text, '\t');
      INFO(field[0], " ", field[1]);
      if (field[0] == "zappy") {
        std::string text;
        CHECK(zappy::append_decoded(field[2], text));
        CHECK(text == field[3]);
        continue;
      }
      const Buffer bytes = from_hex(field[2]);
      const EncodedColumn column{parse_format(field[0]).value(), bytes,
                                 field[1] == "plain" ? Coding::plain : Coding::delta};
      for (const std::string_view target : targets()) {
        const ScopedTarget scope{target};
        (field[1] == "index" ? check_index : check_stream)(column, hex_numbers(field[3]));
      }
    }
    CHECK(lines == 20);
  }
}

}  // namespace
}  // namespace leadbyte::testing::released_suite
