// Reads a nullable, delta-coded page in batches, as a storage engine would.
#include <leadbyte/leadbyte.h>

#include <algorithm>
#include <cstdio>

namespace {

constexpr auto kFormat = leadbyte::Format::ilint_signed;

struct Page {
  std::size_t rows = 0;
  std::vector<std::uint8_t> validity;
  /// The differences between the values that are not null.
  std::vector<std::uint8_t> deltas;
};

bool is_valid(leadbyte::Bytes validity, std::size_t row) {
  return (validity[row / 8] >> row % 8 & 1) != 0;
}

class PageReader {
 public:
  explicit PageReader(const Page& page) : page_(page), rest_(page.deltas) {}

  [[nodiscard]] std::size_t rows_left() const { return page_.rows - row_; }

  /// Fills `out`. A null row's delta is 0, so its slot repeats the value before it.
  leadbyte::Error read(std::span<std::int64_t> out) {
    const leadbyte::Result read =
        leadbyte::decode_spaced(kFormat, rest_, out, page_.validity, row_);
    for (std::int64_t& slot : out.first(read.values)) {
      sum_ += static_cast<std::uint64_t>(slot);
      slot = static_cast<std::int64_t>(sum_);
    }
    rest_ = rest_.subspan(read.bytes);
    row_ += read.values;
    return read.error;
  }

 private:
  const Page& page_;
  leadbyte::Bytes rest_;
  std::size_t row_ = 0;
  std::uint64_t sum_ = 0;
};

std::int64_t reading_at(std::size_t row) {
  return 1000000 + static_cast<std::int64_t>(row * row % 97);
}

}  // namespace

int main() {
  Page page{10000, std::vector<std::uint8_t>(10000 / 8), {}};
  std::vector<std::int64_t> present;
  for (std::size_t row = 0; row < page.rows; ++row) {
    if (row % 7 == 3) continue;
    page.validity[row / 8] |= static_cast<std::uint8_t>(1U << row % 8);
    present.push_back(reading_at(row));
  }
  if (!leadbyte::append_encoded_delta(kFormat, present, page.deltas)) return 1;

  PageReader reader{page};
  std::array<std::int64_t, 1024> batch{};
  for (std::size_t row = 0; row < page.rows;) {
    const auto slots = std::span{batch}.first(std::min(batch.size(), reader.rows_left()));
    if (reader.read(slots) != leadbyte::Error::none) return 1;
    for (const std::int64_t value : slots) {
      if (is_valid(page.validity, row) && value != reading_at(row)) return 1;
      ++row;
    }
  }
  std::printf("%zu rows from %zu bytes\n", page.rows, page.deltas.size());
}
