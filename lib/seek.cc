#include "leadbyte/seek.h"

#include <algorithm>
#include <array>
#include <utility>

#include "lib/chunks.h"

namespace leadbyte {
namespace {

/// Returns `visit(T{})` for the 64-bit element type of a format that has deltas.
template <class Visitor>
SeekResult with_sum_type(Format format, SeekEntry at, const Visitor& visit) {
  if (!is_known(format)) return {at, Error::invalid_argument};
  if (!has_deltas(format)) return {at, Error::wrong_type};
  return takes<std::int64_t>(format) ? visit(std::int64_t{}) : visit(std::uint64_t{});
}

/// Decodes up to a chunk of sums into `room`, and returns the place after them.
template <class T>
SeekResult read_sums(const EncodedColumn& column, SeekEntry from, std::span<T> room) {
  const Result read = decode_from(column, from, room);
  const auto sum = read.values == 0 ? from.sum : static_cast<std::uint64_t>(room[read.values - 1]);
  return {{from.row + read.values, read.bytes, sum}, read.error};
}

bool spans_column(const EncodedColumn& column, SeekIndex index) {
  return !index.empty() && index.front().row == 0 && index.front().offset == 0 &&
         index.back().offset == column.bytes.size();
}

/// The last entry that `is_before`, or else the first. The standard searches demand sorted input,
/// which a damaged index is not.
template <class IsBefore>
SeekEntry last_entry_that(SeekIndex index, const IsBefore& is_before) {
  while (index.size() > 1) {
    const std::size_t middle = index.size() / 2;
    index = is_before(index[middle]) ? index.subspan(middle) : index.first(middle);
  }
  return index.front();
}

template <class Key>
SeekResult find_key(const EncodedColumn& column, SeekIndex index, Key key) {
  if (!spans_column(column, index)) return {{}, Error::invalid_argument};
  if (column.coding != Coding::delta) return {{}, Error::wrong_type};
  return with_sum_type(column.format, {}, [&]<class T>(T) -> SeekResult {
    const auto is_less = [key](T value) { return std::cmp_less(value, key); };
    SeekEntry at = last_entry_that(
        index, [&](const SeekEntry& entry) { return is_less(static_cast<T>(entry.sum)); });
    if (at.offset > column.bytes.size()) return {{}, Error::invalid_argument};
    // Short chunks, because the key lies before the next entry.
    std::array<T, 256> sums;
    while (true) {
      const SeekResult next = read_sums<T>(column, at, sums);
      const auto read = std::span{sums}.first(static_cast<std::size_t>(next.at.row - at.row));
      const auto found = std::find_if_not(read.begin(), read.end(), is_less);
      if (found != read.end()) {
        return step_over(column, at, static_cast<std::uint64_t>(found - read.begin()));
      }
      if (!next || read.size() < sums.size()) return next;
      at = next.at;
    }
  });
}

}  // namespace

SeekResult step_over(const EncodedColumn& column, SeekEntry from, std::uint64_t rows) noexcept {
  if (from.offset > column.bytes.size()) return {from, Error::invalid_argument};
  const Bytes rest = column.bytes.subspan(static_cast<std::size_t>(from.offset));
  auto left = static_cast<std::size_t>(std::min<std::uint64_t>(rows, rest.size()));
  if (column.coding == Coding::plain) {
    const Result skipped = skip(column.format, rest, left);
    return {{from.row + skipped.values, from.offset + skipped.bytes, from.sum}, skipped.error};
  }
  return with_sum_type(column.format, from, [&]<class T>(T) {
    alignas(64) std::array<T, kChunkValues> sums;
    SeekResult reached{from};
    while (reached && left != 0 && reached.at.offset < column.bytes.size()) {
      const auto room = std::span{sums}.first(std::min(left, sums.size()));
      reached = read_sums(column, reached.at, room);
      left -= room.size();
    }
    return reached;
  });
}

SeekResult seek(const EncodedColumn& column, SeekIndex index, std::uint64_t row) noexcept {
  if (!spans_column(column, index)) return {{}, Error::invalid_argument};
  const SeekEntry from = last_entry_that(index, [row](SeekEntry at) { return at.row <= row; });
  const SeekResult reached = step_over(column, from, row - from.row);
  return reached && reached.at.row != row ? SeekResult{reached.at, Error::truncated} : reached;
}

SeekResult find_not_less(const EncodedColumn& column, SeekIndex index, std::uint64_t key) noexcept {
  return find_key(column, index, key);
}

SeekResult find_not_less(const EncodedColumn& column, SeekIndex index, std::int64_t key) noexcept {
  return find_key(column, index, key);
}

ColumnPart part_of(const EncodedColumn& column, SeekIndex index, std::size_t part,
                   std::size_t parts) noexcept {
  if (!spans_column(column, index) || part >= parts) return {{}, {}, Error::invalid_argument};
  const std::size_t stretches = index.size() - 1;
  const auto border = [&](std::size_t i) {
    return index[stretches / parts * i + std::min(i, stretches % parts)];
  };
  const SeekEntry start = border(part);
  const SeekEntry end = border(part + 1);
  // Callers size and place their buffers by these, and every value takes a byte at least.
  const bool is_sound = start.offset <= end.offset && end.offset <= column.bytes.size() &&
                        start.row <= end.row && end.row <= index.back().row &&
                        index.back().row <= column.bytes.size() &&
                        end.row - start.row <= end.offset - start.offset;
  return is_sound ? ColumnPart{start, end} : ColumnPart{{}, {}, Error::invalid_argument};
}

}  // namespace leadbyte
