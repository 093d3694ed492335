// Decodes one delta-coded column on several threads, through a seek index.
#include <leadbyte/leadbyte.h>

#include <algorithm>
#include <cstdio>
#include <thread>

int main() {
  constexpr auto kFormat = leadbyte::Format::varlen;
  std::vector<std::uint64_t> ids(1000000);
  for (std::size_t i = 1; i < ids.size(); ++i) ids[i] = ids[i - 1] + i % 300;
  std::vector<std::uint8_t> bytes;
  if (!leadbyte::append_encoded_delta(kFormat, ids, bytes)) return 1;

  // An engine would build the index once, and keep it with the column's metadata.
  const leadbyte::EncodedColumn column{kFormat, bytes, leadbyte::Coding::delta};
  std::vector<leadbyte::SeekEntry> index;
  if (!leadbyte::build_index(column, 4096, index)) return 1;

  std::vector<std::uint64_t> decoded(static_cast<std::size_t>(index.back().row));
  std::array<bool, 4> is_good{};
  std::vector<std::thread> threads;
  threads.reserve(is_good.size());
  for (std::size_t i = 0; i < is_good.size(); ++i) {
    threads.emplace_back([&, i] {
      const leadbyte::ColumnPart part = leadbyte::part_of(column, index, i, is_good.size());
      const auto out =
          std::span{decoded}.subspan(static_cast<std::size_t>(part.start.row),
                                     static_cast<std::size_t>(part.end.row - part.start.row));
      const leadbyte::Result read = leadbyte::decode_from(column, part.start, out);
      is_good[i] = part && read && read.values == out.size() && read.bytes == part.end.offset;
    });
  }
  for (std::thread& thread : threads) thread.join();

  std::printf("%zu values in %zu parts\n", decoded.size(), threads.size());
  return std::ranges::count(is_good, false) == 0 && decoded == ids ? 0 : 1;
}
