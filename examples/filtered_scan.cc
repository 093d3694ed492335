// SELECT shipped_at FROM orders WHERE quantity > 90 AND discount <= -3, as a storage engine would
// run it: filter on two columns, and fetch the matching rows of a third, which is nullable and
// delta-coded.
#include <leadbyte/leadbyte.h>

#include <algorithm>
#include <climits>
#include <cstdio>

namespace {

using leadbyte::Coding, leadbyte::Format;

constexpr std::size_t kRows = 100000;
constexpr std::size_t kBatchRows = 2048;

std::uint16_t quantity_at(std::size_t row) { return static_cast<std::uint16_t>(row * row % 101); }
int discount_at(std::size_t row) { return -static_cast<int>(row % 11); }
bool is_shipped(std::size_t row) { return row % 7 != 3; }
long long shipped_at(std::size_t row) {
  return static_cast<long long>(1700000000 + 60 * row - row * row % 500);
}

struct Table {
  std::vector<std::uint8_t> quantities;
  std::vector<std::uint8_t> discounts;
  /// The differences between the times that are not null.
  std::vector<std::uint8_t> times;
  std::vector<std::uint8_t> has_time = std::vector<std::uint8_t>((kRows + 7) / 8);
};

bool write(Table& table) {
  std::vector<std::uint16_t> quantities;
  std::vector<int> discounts;
  std::vector<long long> times;
  for (std::size_t row = 0; row < kRows; ++row) {
    quantities.push_back(quantity_at(row));
    discounts.push_back(discount_at(row));
    times.push_back(shipped_at(row));
    if (is_shipped(row)) table.has_time[row / 8] |= static_cast<std::uint8_t>(1U << row % 8);
  }
  table.times.resize(leadbyte::max_encoded_size(Format::ubinteger, kRows));
  leadbyte::ColumnWriter writer{Format::ubinteger, table.times, Coding::delta};
  const leadbyte::Result written = writer.write(times, {table.has_time});
  table.times.resize(written.bytes);
  return written && leadbyte::append_encoded(Format::varlen, quantities, table.quantities) &&
         leadbyte::append_encoded(Format::ubinteger, discounts, table.discounts);
}

using Times = std::vector<std::optional<long long>>;

leadbyte::Result scan(const Table& table, Times& found) {
  leadbyte::ColumnReader quantities{{Format::varlen, table.quantities}};
  leadbyte::ColumnReader discounts{{Format::ubinteger, table.discounts}};
  leadbyte::ColumnReader times{{Format::ubinteger, table.times, Coding::delta}};
  std::array<std::uint8_t, kBatchRows / 8> selection{};
  std::array<std::uint32_t, kBatchRows> rows{};
  std::array<long long, kBatchRows> time{};
  std::array<std::uint8_t, kBatchRows / 8> has_time{};

  for (std::size_t first = 0; first < kRows; first += kBatchRows) {
    const std::size_t batch_rows = std::min(kBatchRows, kRows - first);
    const leadbyte::Validity validity{table.has_time, first};
    // Each condition clears the rows that fail it. Its bounds have its column's signedness.
    selection.fill(0xFF);
    leadbyte::Result result = quantities.filter_bitmap(batch_rows, 91U, UINT_MAX, selection);
    if (result) result = discounts.filter_bitmap(batch_rows, INT_MIN, -3, selection);
    if (result) result = leadbyte::list_valid({selection}, batch_rows, rows);
    const leadbyte::Rows matches = std::span{rows}.first(result.values);
    if (result) result = times.read_selected(batch_rows, matches, time, validity);
    if (result) result = leadbyte::gather_validity(validity, matches, has_time);
    if (!result) return result;
    for (std::size_t i = 0; i < matches.size(); ++i) {
      found.push_back((has_time[i / 8] >> i % 8 & 1) != 0 ? std::optional{time[i]} : std::nullopt);
    }
  }
  return {};
}

}  // namespace

int main() {
  Table table;
  Times found;
  if (!write(table) || !scan(table, found)) return 1;
  std::printf("%zu of %zu rows match\n", found.size(), kRows);

  Times expected;
  for (std::size_t row = 0; row < kRows; ++row) {
    if (quantity_at(row) > 90 && discount_at(row) <= -3)
      expected.push_back(is_shipped(row) ? std::optional{shipped_at(row)} : std::nullopt);
  }
  return !found.empty() && found == expected ? 0 : 1;
}
