// A call that stops early must not pay for the rest of its input, or a caller who goes on from
// where each call stopped takes quadratic time. These cases count the rows that the kernels are
// given.
#include "lib/dispatch.h"
#include "tests/support/test.h"

namespace leadbyte::testing::work_suite {
namespace {

constexpr Format kFormat = Format::ubnatural;
constexpr std::size_t kRows = 400000;
using Value = std::uint64_t;

/// Makes a copy of the active kernels active, in which those that look ahead count their rows.
class RowCounter {
 public:
  RowCounter() {
    simd::link_encoders();
    real = &active_kernels();
    table_ = *real;
    rows = 0;
    table_.count_valid = [](const Validity& validity, std::size_t count) {
      rows += count;
      return real->count_valid(validity, count);
    };
    table_.on<Value>().compact = [](std::span<const Value> slots, const Validity& bits,
                                    Value* out) {
      rows += slots.size();
      return real->on<Value>().compact(slots, bits, out);
    };
    table_.on<Value>().take_deltas = [](const Value* in, bool is_signed, std::span<Value> out) {
      rows += out.size();
      real->on<Value>().take_deltas(in, is_signed, out);
    };
    table_.of(kFormat).skip = [](Bytes in, std::size_t values) {
      const simd::Progress done = real->of(kFormat).skip(in, values);
      rows += done.values;
      return done;
    };
    table_.of(Format::leb128).select = [](auto... all) {
      ++attempts;
      return real->of(Format::leb128).select(all...);
    };
    table_.rank_rows = [](auto... all) {
      ++attempts;
      return real->rank_rows(all...);
    };
    attempts = 0;
    chosen_kernels = &table_;
  }
  RowCounter(const RowCounter&) = delete;
  RowCounter& operator=(const RowCounter&) = delete;
  ~RowCounter() { chosen_kernels = real; }

  /// Each row is looked at by a few kernels, and some again after the call that stopped before
  /// them.
  static void require_linear_work() {
    CHECK_GE(rows, kRows / 2);
    CHECK_LE(rows, 10 * kRows);
  }

  /// How often a selection has tried one of its routes for few rows.
  static inline std::size_t attempts = 0;

 private:
  static inline const simd::Kernels* real = nullptr;
  static inline std::size_t rows = 0;
  simd::Kernels table_;
};

std::vector<Buffer> bitmaps() {
  Random random{1};
  Buffer one_null_in_1000(kRows / 8, 0xFF);
  for (std::size_t i = 124; i < one_null_in_1000.size(); i += 125) one_null_in_1000[i] = 0x7F;
  return {Buffer(kRows / 8, 0xFF), one_null_in_1000, make_bitmap(kRows, 50, random)};
}

TEST_SUITE("work") {
  TEST_CASE("writing one long array into many pages") {
    const std::vector<Value> values(kRows, 7);
    for (const Buffer& bitmap : bitmaps()) {
      for (const std::size_t page_size : {64U, 1000U, 8192U}) {
        for (const Coding coding : {Coding::plain, Coding::delta}) {
          Buffer page(page_size);
          const RowCounter counter;
          for (std::size_t row = 0; row < kRows;) {
            ColumnWriter writer{kFormat, page, coding};
            row += writer.write(std::span{values}.subspan(row), {bitmap, row}).values;
          }
          RowCounter::require_linear_work();
        }
      }
    }
  }

  TEST_CASE("passing one long batch over many pages") {
    const Buffer page(2000, 7);
    std::array<Value, 1> out{};
    for (const Buffer& bitmap : bitmaps()) {
      for (const bool selects : {false, true}) {
        const RowCounter counter;
        for (std::size_t row = 0; row < kRows;) {
          ColumnReader reader{{kFormat, page}};
          const Result passed = ColumnReader{reader}.skip(kRows - row, {bitmap, row});
          if (selects)
            CHECK(reader.read_selected(kRows - row, {}, out, {bitmap, row}).bytes == passed.bytes);
          row += passed.values;
        }
        RowCounter::require_linear_work();
      }
    }
  }

  TEST_CASE("selecting nulls before a value that never ends") {
    const Buffer endless(100000, 0x80);
    for (const std::uint32_t every : {1U, 30U, 100U}) {
      std::vector<std::uint32_t> rows;
      for (std::uint32_t row = 0; rows.size() < 64; row += every) rows.push_back(row);
      Buffer bitmap(rows.back() / 8 + 1);
      bitmap.back() = static_cast<std::uint8_t>(1U << rows.back() % 8);
      std::vector<std::uint32_t> out(rows.size(), 7);
      const RowCounter counter;
      CHECK(ColumnReader{{Format::leb128, endless}}.read_selected(
                rows.back() + 1, rows, out, {bitmap}) == Result{0, 63, Error::truncated});
      CHECK(std::ranges::count(out, 0U) >= 63);
      CHECK_LE(RowCounter::attempts, 6);
    }
  }

  TEST_CASE("selecting many rows past one that cannot be decoded") {
    Buffer stream(20000, 5);
    const Buffer too_great = from_hex("ffffffffffffffffff7f");
    stream.insert(stream.begin() + 100, too_great.begin(), too_great.end());
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 1; row < 20000; row += 2) rows.push_back(row);
    std::vector<std::uint32_t> out(rows.size());
    const RowCounter counter;
    CHECK(decode_selected(Format::leb128, stream, rows, out));
    CHECK(out == std::vector<std::uint32_t>(rows.size(), 5));
    CHECK(RowCounter::attempts == 0);
  }

  TEST_CASE("appending the values between many that do not fit") {
    Buffer stream;
    for (std::size_t row = 0; row < kRows; row += 1000) {
      append(stream, Buffer(1000, 0));
      append(stream, from_hex("ff01000000000000000000"));
    }
    for (const Coding coding : {Coding::plain, Coding::delta}) {
      std::vector<Value> values;
      const RowCounter counter;
      for (Bytes rest = stream; !rest.empty();) {
        const Result read = coding == Coding::plain ? append_decoded(kFormat, rest, values)
                                                    : append_decoded_delta(kFormat, rest, values);
        REQUIRE(read == Result{1000, 1000, Error::overflow});
        rest = rest.subspan(read.bytes + 11);
      }
      RowCounter::require_linear_work();
    }
  }
}

}  // namespace
}  // namespace leadbyte::testing::work_suite
