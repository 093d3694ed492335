// A list column that an engine writes itself: the lists' lengths in one column, and their values in
// another. It is read back as Arrow's offsets and values, whole and by chosen lists.
#include <leadbyte/leadbyte.h>

#include <algorithm>
#include <iostream>
#include <numeric>
#include <vector>

namespace {

using leadbyte::Coding;
using leadbyte::ColumnReader;
using Lists = std::vector<std::vector<std::int64_t>>;

/// It has a sign, so that the sums can be Arrow's int32_t, and the values may fall between lists.
constexpr leadbyte::Format kFormat = leadbyte::Format::ubinteger;

struct ListColumn {
  std::vector<std::uint8_t> lengths;
  /// Deltas that run on from each list into the next.
  std::vector<std::uint8_t> values;
};

bool write(const Lists& lists, ListColumn& column) {
  std::vector<std::int32_t> lengths;
  std::vector<std::int64_t> values;
  for (const std::vector<std::int64_t>& list : lists) {
    lengths.push_back(static_cast<std::int32_t>(list.size()));
    values.insert(values.end(), list.begin(), list.end());
  }
  return append_encoded(kFormat, lengths, column.lengths) &&
         append_encoded_delta(kFormat, values, column.values);
}

/// As in an Arrow list array, list i is values[offsets[i], offsets[i + 1]).
struct Batch {
  std::vector<std::int32_t> offsets;
  std::vector<std::int64_t> values;
};

class ListReader {
 public:
  explicit ListReader(const ListColumn& column)
      : lengths_(column.lengths), values_({kFormat, column.values, Coding::delta}) {}

  bool read(std::size_t lists, Batch& batch) {
    if (!read_offsets(lists, batch.offsets)) return false;
    batch.values.resize(static_cast<std::size_t>(batch.offsets.back()));
    return static_cast<bool>(values_.read(batch.values));
  }

  /// Passes over a batch of `lists`, and delivers the `chosen` ones, which must ascend.
  bool read_selected(std::size_t lists, leadbyte::Rows chosen, Batch& batch) {
    std::vector<std::int32_t> all;
    if (!read_offsets(lists, all)) return false;
    std::vector<std::uint32_t> rows;
    batch.offsets.assign(1, 0);
    for (const std::uint32_t list : chosen) {
      for (std::int32_t row = all.at(list); row < all.at(list + 1); ++row)
        rows.push_back(static_cast<std::uint32_t>(row));
      batch.offsets.push_back(static_cast<std::int32_t>(rows.size()));
    }
    batch.values.resize(rows.size());
    return static_cast<bool>(
        values_.read_selected(static_cast<std::size_t>(all.back()), rows, batch.values));
  }

 private:
  /// The running sums of the lengths are the offsets. Each batch's start from 0.
  bool read_offsets(std::size_t lists, std::vector<std::int32_t>& offsets) {
    offsets.assign(lists + 1, 0);
    const leadbyte::Result read = decode_delta(kFormat, lengths_, std::span{offsets}.subspan(1));
    lengths_ = lengths_.subspan(read.bytes);
    // Damaged bytes could hold a negative length.
    return read && read.values == lists && std::ranges::is_sorted(offsets);
  }

  leadbyte::Bytes lengths_;
  ColumnReader values_;
};

bool holds(const Batch& batch, std::size_t index, const std::vector<std::int64_t>& list) {
  return std::equal(list.begin(), list.end(), batch.values.begin() + batch.offsets[index],
                    batch.values.begin() + batch.offsets[index + 1]);
}

}  // namespace

int main() {
  constexpr std::size_t kBatchLists = 256;
  Lists lists(2 * kBatchLists);
  for (std::size_t i = 0; i < lists.size(); ++i) {
    lists[i].resize(i * 7 % 12);
    std::iota(lists[i].begin(), lists[i].end(), 5000000000 + 3 * static_cast<std::int64_t>(i));
  }
  ListColumn column;
  if (!write(lists, column)) return 1;

  ListReader reader{column};
  Batch batch;
  if (!reader.read(kBatchLists, batch)) return 1;
  for (std::size_t i = 0; i < kBatchLists; ++i) {
    if (!holds(batch, i, lists[i])) return 1;
  }
  const std::vector<std::uint32_t> chosen{3, 8, 200};
  if (!reader.read_selected(kBatchLists, chosen, batch)) return 1;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (!holds(batch, i, lists[kBatchLists + chosen[i]])) return 1;
  }
  std::cout << lists.size() << " lists in " << column.lengths.size() + column.values.size()
            << " bytes\n";
}
