#include <algorithm>

#include "tests/support/invariants.h"
#include "tests/support/test.h"

namespace leadbyte::testing::seek_suite {
namespace {

template <class T>
void check_search(Format format, T first) {
  Random random{1};
  std::vector<T> values{first};
  while (values.size() < 3000) {
    values.push_back(values.back() + static_cast<T>(random() % 3 * (random() % 200)));
  }
  Buffer bytes;
  REQUIRE(append_encoded_delta(format, values, bytes));
  const EncodedColumn column{format, bytes, Coding::delta};
  for (const std::size_t every : {1U, 100U, 5000U}) {
    std::vector<SeekEntry> index;
    REQUIRE(build_index(column, every, index));
    for (T key = first - 2; key < values.back() + 300; key += static_cast<T>(random() % 150)) {
      const auto row =
          static_cast<std::size_t>(std::ranges::lower_bound(values, key) - values.begin());
      const SeekResult found = find_not_less(column, index, key);
      REQUIRE(found == seek(column, index, row));
      std::array<T, 1> value{};
      REQUIRE(decode_from(column, found.at, std::span<T>{value}).values ==
              (row < values.size() ? 1 : 0));
      if (row < values.size()) REQUIRE(value[0] == values[row]);
    }
    CHECK(find_not_less(column, index, -2000000000).at.row == 0);
    CHECK(find_not_less(column, index, ~std::uint64_t{0}).at.row == values.size());
  }
}

TEST_SUITE("seek") {
  TEST_CASE("the index, seeking and parts match the reference on every target") {
    for_each_good_and_bad_stream(2500, [](Format format, Bytes stream, Random& random) {
      for (const Coding coding : codings_of(format)) {
        const std::size_t every = std::array{1U, 64U, 500U, 2100U, 9000U}[below(random, 5)];
        REQUIRE_NO_FAULT(on_each_target([&] {
          return check_index({format, stream, coding}, every, random);
        }));
      }
    });
    Random random{1};
    REQUIRE_NO_FAULT(check_index({Format::varlen, {}, Coding::delta}, 10, random));
  }

  TEST_CASE("find_not_less finds the first of equal values, or the end") {
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      check_search<std::uint64_t>(Format::varlen, 1000);
      check_search<std::uint64_t>(Format::ilint, (std::uint64_t{1} << 63) - 90000);
      check_search<std::int64_t>(Format::ubinteger, -150000);
    }
  }

  TEST_CASE("a delta column's sum can start anywhere") {
    const Buffer bytes{1, 2, 3};
    const EncodedColumn column{Format::varlen, bytes, Coding::delta};
    std::vector<SeekEntry> index;
    REQUIRE(build_index(column, 2, index, 0xFFFFFFFE));
    CHECK(index ==
          std::vector<SeekEntry>{{0, 0, 0xFFFFFFFE}, {2, 2, 0x100000001}, {3, 3, 0x100000004}});
    std::vector<std::uint32_t> narrow(3);
    CHECK(decode_from(column, index[0], std::span{narrow}) == Result{1, 1, Error::overflow});
    CHECK(decode_from(column, index[1], std::span{narrow}) == Result{2, 0, Error::overflow});
  }

  TEST_CASE("a stale index, and calls that make no sense, are refused") {
    const Buffer bytes(100, 1);
    std::vector<SeekEntry> index;
    const EncodedColumn plain{Format::varlen, bytes};
    CHECK(build_index(plain, 0, index).error == Error::invalid_argument);
    CHECK(seek(plain, index, 0).error == Error::invalid_argument);
    CHECK(build_index({Format::ubreal, bytes, Coding::delta}, 8, index).error == Error::wrong_type);
    CHECK(build_index({Format{99}, bytes, Coding::delta}, 8, index).error ==
          Error::invalid_argument);
    REQUIRE(build_index(plain, 8, index));
    CHECK(find_not_less(plain, index, 1).error == Error::wrong_type);
    CHECK(part_of(plain, index, 2, 2).error == Error::invalid_argument);
    const EncodedColumn shorter{Format::varlen, Bytes{bytes}.first(99), Coding::delta};
    CHECK(seek(shorter, index, 5).error == Error::invalid_argument);
    CHECK(find_not_less(shorter, index, 5).error == Error::invalid_argument);
  }

  TEST_CASE("a damaged index never leads outside the buffers") {
    for_each_typical_stream(600, [](Format format, const Buffer& stream, Random& random) {
      const EncodedColumn column{format, stream, codings_of(format).back()};
      std::vector<SeekEntry> index;
      REQUIRE(build_index(column, 50, index));
      for (int round = 0; round < 20; ++round) {
        SeekEntry& entry = index[between(random, 1, index.size() - 1)];
        const bool is_last = &entry == &index.back();
        (round % 2 == 0 || is_last ? entry.row : entry.offset) = random() >> random() % 64;
        entry.sum = random() >> random() % 64;
        const std::uint64_t key = random() >> random() % 64;
        REQUIRE_NO_FAULT(on_each_target([&] { return check_damaged_index(column, index, key); }));
      }
    });
  }
}

}  // namespace
}  // namespace leadbyte::testing::seek_suite
