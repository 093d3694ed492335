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
    if (!is_shipped(row)) continue;
    times.push_back(shipped_at(row));
    table.has_time[row / 8] |= static_cast<std::uint8_t>(1U << row % 8);
  }
  return leadbyte::append_encoded(Format::varlen, quantities, table.quantities) &&
         leadbyte::append_encoded_delta(Format::ubinteger, times, table.times);
}

/// A null time is given as 0.
leadbyte::Result scan(const Table& table, std::vector<long long>& found) {
  leadbyte::ColumnReader quantities{{Format::varlen, table.quantities}};
  leadbyte::ColumnReader times{{Format::ubinteger, table.times, Coding::delta}};
  std::array<std::uint16_t, kBatchRows> quantity{};
  std::array<long long, kBatchRows> time{};
  std::vector<std::uint32_t> matches;

  for (std::size_t first = 0; first < kRows; first += kBatchRows) {
    const std::size_t rows = std::min(kBatchRows, kRows - first);
    if (const leadbyte::Result read = quantities.read(std::span{quantity}.first(rows)); !read)
      return read;
    matches.clear();
    for (std::uint32_t row = 0; row < rows; ++row) {
      if (quantity[row] > 97) matches.push_back(row);
    }
    const leadbyte::Result fetched =
        times.read_selected(rows, matches, time, {table.has_time, first});
    if (!fetched) return fetched;
    found.insert(found.end(), time.data(), time.data() + fetched.values);
  }
  return {};
}

}  // namespace

int main() {
  Table table;
  std::vector<long long> found;
  if (!write(table) || !scan(table, found)) return 1;
  std::printf("%zu of %zu rows match\n", found.size(), kRows);

  std::vector<long long> expected;
  for (std::size_t row = 0; row < kRows; ++row) {
    if (quantity_at(row) > 97) expected.push_back(is_shipped(row) ? shipped_at(row) : 0);
  }
  return !found.empty() && found == expected ? 0 : 1;
}
