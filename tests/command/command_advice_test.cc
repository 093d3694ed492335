#include "tests/support/test.h"
#include "tools/command/compare/report.h"

namespace leadbyte::testing::command_advice_suite {
namespace {

using tools::Entry, tools::Packing;

/// For 10,000 values.
tools::Comparison comparison_of(std::vector<Entry> entries) {
  return {10000,
          true,
          "scalar",
          std::move(entries),
          {{Packing::leb128, Coding::plain, 9000}, {Packing::fixed, Coding::plain, 20000}},
          {}};
}

std::string advice_on(std::vector<Entry> entries) {
  const std::string table = as_table(comparison_of(std::move(entries)));
  return table.substr(table.find("-f "));
}

Entry plain(Format format, std::size_t bytes, double time) {
  return {format, Coding::plain, bytes, 1, time};
}

TEST_SUITE("command_advice") {
  TEST_CASE("of the formats within 5% of the smallest, the clearly fastest is advised") {
    CHECK(advice_on({plain(Format::varlen, 11400, 0.33), plain(Format::leb128, 11400, 0.2),
                     plain(Format::protobuf_int, 11400, 0.19)}) ==
          "-f leb128: 1.14 bytes a value and 5000 million values a second into uint64_t.\n");
    CHECK(advice_on({plain(Format::ilint, 10000, 0.5), plain(Format::leb128, 10500, 0.25),
                     plain(Format::varlen, 10501, 0.1)}) ==
          "-f leb128: 1.05 bytes a value and 4000 million values a second into uint64_t. The "
          "smallest is ilint, at 1.000 and 2000 million.\n");
  }

  TEST_CASE("a lead that the next run may not repeat leaves the usual choice") {
    CHECK(advice_on({plain(Format::varlen, 11400, 0.21), plain(Format::leb128, 11400, 0.2)})
              .starts_with("-f varlen:"));
  }

  TEST_CASE("LEB128 is no other coding in the table, and stays a baseline in the JSON") {
    const tools::Comparison comparison = comparison_of({plain(Format::varlen, 11400, 0.2)});
    CHECK(as_table(comparison).find("leb128") == std::string::npos);
    CHECK(as_json(comparison).find(R"({"name": "leb128", "delta": false, "bytes": 9000})") !=
          std::string::npos);
  }
}

}  // namespace
}  // namespace leadbyte::testing::command_advice_suite
