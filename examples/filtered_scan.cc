// SELECT shipped_at FROM orders WHERE quantity > 97, as a storage engine would run it: filter on
// one column, and fetch the matching rows of another, which is nullable and delta-coded.
#include <leadbyte/leadbyte.h>

#include <algorithm>
#include <cstdio>

namespace {

using leadbyte::Coding, leadbyte::Format;

constexpr std::size_t kRows = 100000;
constexpr std::size_t kBatchRows = 2048;

std::uint16_t quantity_at(std::size_t row) { return static_cast<std::uint16_t>(row * row % 101); }
bool is_shipped(std::size_t row) { return row % 7 != 3; }
long long shipped_at(std::size_t row) {
  return static_cast<long long>(1700000000 + 60 * row - row * row % 500);
}

struct Table {
  std::vector<std::uint8_t> quantities;
  /// The differences between the times that are not null.
  std::vector<std::uint8_t> times;
  std::vector<std::uint8_t> has_time = std::vector<std::uint8_t>((kRows + 7) / 8);
};

bool write(Table& table) {
  std::vector<std::uint16_t> quantities;
  std::vector<long long> times;
  for (std::size_t row = 0; row < kRows; ++row) {
    quantities.push_back(quantity_at(row));
    times.push_back(shipped_at(row));
    if (is_shipped(row)) table.has_time[row / 8] |= static_cast<std::uint8_t>(1U << row % 8);
  }
  table.times.resize(leadbyte::max_encoded_size(Format::ubinteger, kRows));
  leadbyte::ColumnWriter writer{Format::ubinteger, table.times, Coding::delta};
  const leadbyte::Result written = writer.write(times, {table.has_time});
  table.times.resize(written.bytes);
  return written && leadbyte::append_encoded(Format::varlen, quantities, table.quantities);
}

using Times = std::vector<std::optional<long long>>;

leadbyte::Result scan(const Table& table, Times& found) {
  leadbyte::ColumnReader quantities{{Format::varlen, table.quantities}};
  leadbyte::ColumnReader times{{Format::ubinteger, table.times, Coding::delta}};
  std::array<std::uint32_t, kBatchRows> rows{};
  std::array<long long, kBatchRows> time{};
  std::array<std::uint8_t, kBatchRows / 8> has_time{};

  for (std::size_t first = 0; first < kRows; first += kBatchRows) {
    const std::size_t batch_rows = std::min(kBatchRows, kRows - first);
    const leadbyte::Validity validity{table.has_time, first};
    leadbyte::Result result = quantities.filter<std::uint16_t>(batch_rows, 98, 65535, rows);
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
    if (quantity_at(row) > 97)
      expected.push_back(is_shipped(row) ? std::optional{shipped_at(row)} : std::nullopt);
  }
  return !found.empty() && found == expected ? 0 : 1;
}
