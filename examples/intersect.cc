// Intersects two posting lists. Each has a cursor that keeps one decoded block, so most steps are a
// search in that block. find_not_less for each id would decode a block each time.
#include <leadbyte/leadbyte.h>

#include <algorithm>
#include <cstdio>
#include <iterator>
#include <stdexcept>

namespace {

using Ids = std::vector<std::uint32_t>;
constexpr std::size_t kBlockIds = 256;

/// Ascending ids as deltas, with the place of each block and of the end.
struct PostingList {
  explicit PostingList(const Ids& ids) : bytes(leadbyte::max_encoded_size(kFormat, ids.size())) {
    leadbyte::ColumnWriter writer{kFormat, bytes, leadbyte::Coding::delta};
    index.push_back(writer.position());
    for (std::size_t first = 0; first < ids.size(); first += kBlockIds) {
      const auto block = std::span{ids}.subspan(first, std::min(kBlockIds, ids.size() - first));
      if (!writer.write(block)) throw std::runtime_error{"the list does not fit"};
      index.push_back(writer.position());
    }
    bytes.resize(writer.column().bytes.size());
  }

  static constexpr leadbyte::Format kFormat = leadbyte::Format::varlen;
  std::vector<std::uint8_t> bytes;
  std::vector<leadbyte::SeekEntry> index;
};

class Cursor {
 public:
  explicit Cursor(const PostingList& list)
      : column_{PostingList::kFormat, list.bytes, leadbyte::Coding::delta}, index_(list.index) {}

  /// The first id that is not less than `key`, if any. The keys must not fall.
  std::optional<std::uint32_t> advance_to(std::uint64_t key) {
    if (ids_.empty() || ids_.back() < key) {
      // An entry's sum is the last id of the block before it.
      const auto end =
          std::partition_point(index_.begin() + 1, index_.end(),
                               [key](const leadbyte::SeekEntry& at) { return at.sum < key; });
      if (end == index_.end()) return std::nullopt;
      const leadbyte::Result read = leadbyte::decode_from(column_, end[-1], block_);
      if (!read || read.values == 0) throw std::runtime_error{"the list is damaged"};
      ids_ = std::span{block_}.first(read.values);
    }
    ids_ = {std::ranges::find_if(ids_, [key](std::uint32_t id) { return id >= key; }), ids_.end()};
    return ids_.empty() ? std::nullopt : std::optional{ids_.front()};
  }

 private:
  leadbyte::EncodedColumn column_;
  leadbyte::SeekIndex index_;
  std::array<std::uint32_t, kBlockIds> block_{};
  /// The part of the block that has not been passed.
  std::span<const std::uint32_t> ids_;
};

Ids intersect(const PostingList& first, const PostingList& second) {
  Cursor one{first};
  Cursor other{second};
  Ids common;
  for (std::optional<std::uint32_t> id = one.advance_to(0); id;) {
    const std::optional<std::uint32_t> next = other.advance_to(*id);
    if (!next) break;
    if (next == id) common.push_back(*id);
    id = one.advance_to(std::max<std::uint64_t>(*next, *id + std::uint64_t{1}));
  }
  return common;
}

}  // namespace

int main() {
  Ids squares;
  Ids frequent;
  for (std::uint32_t i = 0; i < 2000; ++i) squares.push_back(i * i);
  for (std::uint32_t id = 0; id < 3000000; id += 1 + id % 7) frequent.push_back(id);

  const Ids common = intersect(PostingList{squares}, PostingList{frequent});
  std::printf("%zu ids are in both lists\n", common.size());

  Ids expected;
  std::ranges::set_intersection(squares, frequent, std::back_inserter(expected));
  return !common.empty() && common == expected ? 0 : 1;
}
