#include "scalar/checks.h"
#include "tests/support/differential.h"
#include "tests/support/guarded.h"

namespace leadbyte::testing {
namespace {

/// Writes batches until the page is full or the values end, and takes what it wrote off `values`.
template <class T>
std::string diff_page(Format format, Coding coding, std::span<const T>& values,
                      std::uint64_t& previous, std::size_t page_size, Random& random) {
  static GuardedMemory page_memory;
  static GuardedMemory in_memory;
  static GuardedMemory bitmap_memory;
  const Edge edge = random() % 4 == 0 ? Edge::front : Edge::back;
  ColumnWriter writer{format, page_memory.place<std::uint8_t>(page_size, edge), coding, previous};
  Buffer expected_page(page_size);
  SeekEntry expected_at = writer.position();
  for (Result result; result && !values.empty();) {
    const std::size_t rows =
        std::min(values.size(), 1 + below(random, random() % 2 == 0 ? 100 : 5000));
    const std::size_t offset = below(random, 70);
    const Buffer bitmap =
        make_bitmap(offset + rows, std::array{0U, 5U, 50U, 90U, 100U}[below(random, 5)], random);
    const Validity validity =
        random() % 3 == 0 ? Validity{} : Validity{bitmap_memory.copy(Bytes{bitmap}, edge), offset};
    const std::span<const T> batch = in_memory.copy(values.first(rows), edge);

    const SeekEntry before = writer.position();
    const Result expected = scalar::write_batch(format, expected_page, coding, expected_at,
                                                AnyConstValues{batch}, validity);
    result = writer.write(batch, validity);
    if (result != expected) return describe(result) + ", expected " + describe(expected) + ". ";
    if (writer.position() != expected_at) return "wrong position. ";

    ColumnReader reader{writer.column(), before};
    std::vector<T> again(result.values);
    if (!reader.read(again, validity) || reader.position() != expected_at)
      return "a reader stands elsewhere. ";
    for (std::size_t row = 0; row < again.size(); ++row) {
      if (again[row] != (is_valid(validity, row) ? batch[row] : 0))
        return "a row did not come back. ";
    }
    // A value that no page takes is left out.
    const bool is_hopeless =
        result.error == Error::out_of_range || (!result && expected_at.row == 0);
    values = values.subspan(result.values + (is_hopeless ? 1 : 0));
  }
  previous = expected_at.sum;
  const Bytes written = writer.column().bytes;
  return std::ranges::equal(written, Bytes{expected_page}.first(written.size())) ? ""
                                                                                 : "wrong bytes. ";
}

}  // namespace

std::string diff_writer(Format format, Coding coding, std::span<const std::uint64_t> bits,
                        std::size_t page_size, std::uint64_t seed) {
  return on_each_target([=] {
    Random random{seed};
    return with_type(pick_type(format, coding, random), [&]<class T>(T) {
      const std::vector<T> all = values_as<T>(bits);
      std::span<const T> values = all;
      std::uint64_t previous = random() % 2 == 0 ? 0 : random() >> random() % 64;
      std::string fault;
      for (int page = 0; page < 40 && fault.empty() && !values.empty(); ++page) {
        fault = diff_page(format, coding, values, previous, page_size, random);
      }
      return fault;
    });
  });
}

}  // namespace leadbyte::testing
