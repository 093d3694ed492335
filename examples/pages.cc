// Writes one long nullable column as deltas into many pages, and reads each page by itself.
#include <leadbyte/leadbyte.h>

#include <cstdio>

namespace {

constexpr auto kFormat = leadbyte::Format::varlen;
constexpr auto kCoding = leadbyte::Coding::delta;
constexpr std::size_t kPageBytes = 8192;

/// The bytes hold only the differences, so an engine stores the rest in the page's header.
struct Page {
  std::size_t first_row;
  std::size_t rows;
  /// The last value before this page, from which its deltas count.
  std::uint64_t previous;
  std::vector<std::uint8_t> bytes;
};

bool write(std::span<const std::uint64_t> rows, leadbyte::Bytes bitmap, std::vector<Page>& pages) {
  std::uint64_t previous = 0;
  for (std::size_t row = 0; row < rows.size();) {
    std::vector<std::uint8_t> bytes(kPageBytes);
    leadbyte::ColumnWriter writer{kFormat, bytes, kCoding, previous};
    const leadbyte::Result written = writer.write(rows.subspan(row), {bitmap, row});
    if (!written && written.error != leadbyte::Error::output_full) return false;
    bytes.resize(written.bytes);
    pages.push_back({row, written.values, previous, std::move(bytes)});
    row += written.values;
    previous = writer.position().sum;
  }
  return true;
}

leadbyte::Result read(const Page& page, leadbyte::Bytes bitmap, std::span<std::uint64_t> rows) {
  leadbyte::ColumnReader reader{{kFormat, page.bytes, kCoding}, {.sum = page.previous}};
  return reader.read(rows.subspan(page.first_row, page.rows), {bitmap, page.first_row});
}

}  // namespace

int main() {
  // Rising times, with every seventh row null. A null reads as 0.
  std::vector<std::uint64_t> times(100000);
  std::vector<std::uint8_t> bitmap(times.size() / 8);
  for (std::size_t row = 0; row < times.size(); ++row) {
    if (row % 7 == 3) continue;
    times[row] = 1700000000 + 100 * row;
    bitmap[row / 8] |= static_cast<std::uint8_t>(1U << row % 8);
  }

  std::vector<Page> pages;
  if (!write(times, bitmap, pages)) return 1;
  std::printf("%zu rows take %zu pages\n", times.size(), pages.size());

  std::vector<std::uint64_t> again(times.size());
  for (const Page& page : pages) {
    if (!read(page, bitmap, again)) return 1;
  }
  return pages.size() > 1 && again == times ? 0 : 1;
}
