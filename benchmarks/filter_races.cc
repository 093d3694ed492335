// Filters into a bitmap, against reading the column and masking by hand.
#include "benchmarks/races.h"
#include "benchmarks/report.h"
#include "benchmarks/scan.h"
#include "benchmarks/sweep.h"

namespace leadbyte::bench {
namespace {

constexpr Format kFormat = Format::varlen;
constexpr std::size_t kRows = 32 * kBatchValues;

template <class T>
struct Condition {
  Buffer bytes;
  T least;
  T greatest;
};

/// A stretch of the column, from row `first` on, of which about this share matches.
template <class T>
Condition<T> condition_on(const Numbers& values, std::size_t first, double share) {
  std::vector<T> rows(&values[first], &values[first] + kRows);
  Buffer bytes = encoded(kFormat, rows);
  std::ranges::sort(rows);
  // The range reaches the top if it is narrow, since the least values are often equal.
  const auto count = static_cast<std::size_t>(share * kRows);
  return {std::move(bytes), share > 0.9 ? rows.front() : rows[kRows - count],
          share > 0.9 ? rows[count] : rows.back()};
}

/// Counts the rows that meet all the conditions. `apply(reader, condition, is_first)` takes a batch
/// of one column, and returns how many of its rows are left.
template <class T, class Apply>
std::size_t count_matches(const std::vector<Condition<T>>& conditions, const Apply& apply) {
  std::vector<ColumnReader> readers;
  readers.reserve(conditions.size());
  for (const Condition<T>& condition : conditions)
    readers.emplace_back(EncodedColumn{kFormat, condition.bytes});
  std::size_t matches = 0;
  for (std::size_t row = 0; row < kRows; row += kBatchValues) {
    std::size_t left = 0;
    for (std::size_t i = 0; i < readers.size(); ++i)
      left = apply(readers[i], conditions[i], i == 0);
    matches += left;
  }
  return matches;
}

template <class T>
std::size_t by_bitmap(ColumnReader& reader, const Condition<T>& condition, bool is_first) {
  static std::array<std::uint8_t, kBatchValues / 8> selection;
  if (is_first) selection.fill(0xFF);
  return reader.filter_bitmap(kBatchValues, condition.least, condition.greatest, selection).values;
}

/// A byte for each row, so that the compiler can vectorise the loop.
template <class T>
std::size_t by_hand(ColumnReader& reader, const Condition<T>& condition, bool is_first) {
  alignas(64) static std::array<std::uint8_t, kBatchValues> keep;
  alignas(64) static std::array<T, kBatchValues> values;
  if (is_first) keep.fill(1);
  require(static_cast<bool>(reader.read(values)), "read");
  const T least = condition.least;
  const T span = condition.greatest - least;
  std::uint16_t left = 0;
  for (std::size_t i = 0; i < kBatchValues; ++i) {
    keep[i] &= static_cast<std::uint8_t>(values[i] - least <= span);
    left += keep[i];
  }
  return left;
}

template <class T>
Race conditions_race(const Column& column) {
  const Numbers values = column.values(kFormat);
  Race race{kRows, {}};
  for (const double percent : {0.1, 1.0, 10.0, 33.0, 57.0, 90.0, 99.0}) {
    std::vector<Condition<T>> conditions;
    for (std::size_t i = 0; i < 3; ++i) {
      conditions.push_back(condition_on<T>(values, i * kRows, percent / 100));
      if (i == 0) continue;
      const auto shared = share(conditions);
      const std::size_t expected = count_matches(conditions, by_hand<T>);
      for (const std::string_view target : shown_targets()) {
        add_point(
            race, target, std::to_string(i + 1) + " conditions, " + fixed(percent, 1) + "% each",
            [=] { require(count_matches(*shared, by_bitmap<T>) == expected, "filter_bitmap"); },
            [=] { require(count_matches(*shared, by_hand<T>) == expected, "by hand"); });
      }
    }
  }
  return race;
}

}  // namespace

void add_filter_races(const std::vector<Column>& real) {
  for (const Column& column : real) {
    add_race(
        row_of("conditions", column, kFormat),
        [=] {
          return (column.fits_32_bits ? conditions_race<std::uint32_t>
                                      : conditions_race<std::uint64_t>)(column);
        },
        2);
  }
}

}  // namespace leadbyte::bench
