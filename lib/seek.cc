#include "leadbyte/seek.h"

#include <algorithm>
#include <array>
#include <utility>

#include "lib/cursor.h"
#include "lib/seek_index.h"

namespace leadbyte {
namespace {

bool spans_column(const EncodedColumn& column, IndexView index) {
  return index.size() != 0 && index[0].row == 0 && index[0].offset == 0 &&
         index.back().offset == column.bytes.size();
}

/// The last entry that `is_before`, or else the first. The standard searches demand sorted input,
/// which a damaged index is not.
template <class IsBefore>
SeekEntry last_entry_that(IndexView index, const IsBefore& is_before) {
  std::size_t first = 0;
  for (std::size_t size = index.size(); size > 1;) {
    const std::size_t half = size / 2;
    const bool is_later = is_before(index[first + half]);
    first += is_later ? half : 0;
    size = is_later ? size - half : half;
  }
  return index[first];
}

/// The values that the end of a search decodes at a time.
constexpr std::size_t kSearchedValues = 256;

/// Moves on while the sum stays below the key, in strides that grow until one overshoots, and then
/// shrink. Each only adds its deltas up.
template <class IsLess>
SeekEntry approach_key(const EncodedColumn& column, SeekEntry at, const IsLess& is_less) {
  constexpr std::uint64_t kLongestStride = 8192;
  bool has_overshot = false;
  for (std::uint64_t stride = kSearchedValues; stride >= kSearchedValues;) {
    const SeekResult next = step_over(column, at, stride);
    if (next && next.at.row - at.row == stride && is_less(next.at.sum)) {
      at = next.at;
      if (!has_overshot) stride = std::min(2 * stride, kLongestStride);
    } else {
      has_overshot = true;
      stride /= 4;
    }
  }
  return at;
}

}  // namespace

SeekResult step_over(const EncodedColumn& column, SeekEntry from, std::uint64_t rows) noexcept {
  Error error = check_batch(column, from, 0, {}, wide_type_of(column.format)).error;
  if (error == Error::none) error = pass_up_to(column, from, rows);
  return {from, error};
}

SeekResult seek_row(const EncodedColumn& column, IndexView index, std::uint64_t row) {
  if (!spans_column(column, index)) return {{}, Error::invalid_argument};
  const SeekEntry from = last_entry_that(index, [row](SeekEntry at) { return at.row <= row; });
  const SeekResult reached = step_over(column, from, row - from.row);
  return reached && reached.at.row != row ? SeekResult{reached.at, Error::truncated} : reached;
}

template <class Key>
SeekResult seek_key(const EncodedColumn& column, IndexView index, Key key) {
  if (!spans_column(column, index)) return {{}, Error::invalid_argument};
  if (column.coding == Coding::plain) return {{}, Error::wrong_type};
  const ElementType type = wide_type_of(column.format);
  if (const Error error = check_types(column.format, type, column.coding); error != Error::none) {
    return {{}, error};
  }
  const auto is_less = [key, type](std::uint64_t sum) {
    return type == ElementType::i64 ? std::cmp_less(static_cast<std::int64_t>(sum), key)
                                    : std::cmp_less(sum, key);
  };
  SeekEntry at = last_entry_that(index, [&](SeekEntry entry) { return is_less(entry.sum); });
  if (at.offset > column.bytes.size()) return {{}, Error::invalid_argument};
  std::array<std::uint64_t, kSearchedValues> sums;
  // The key usually lies close after the entry, so the first values are decoded straight away.
  for (bool is_first = true;; is_first = false) {
    SeekEntry next = at;
    const Result read = read_values(column, next, {type, sums.data(), sums.size()});
    const auto decoded = std::span{sums}.first(read.values);
    const auto found = std::ranges::find_if_not(decoded, is_less);
    if (found != decoded.end())
      return step_over(column, at, static_cast<std::uint64_t>(found - decoded.begin()));
    if (read.values < sums.size()) return {next, read.error};
    at = is_first ? approach_key(column, next, is_less) : next;
  }
}

template SeekResult seek_key(const EncodedColumn&, IndexView, std::uint64_t);
template SeekResult seek_key(const EncodedColumn&, IndexView, std::int64_t);

ColumnPart seek_part(const EncodedColumn& column, IndexView index, std::size_t part,
                     std::size_t parts) {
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

SeekResult seek(const EncodedColumn& column, SeekIndex index, std::uint64_t row) noexcept {
  return seek_row(column, {index.data(), index.size()}, row);
}

SeekResult find_not_less(const EncodedColumn& column, SeekIndex index, std::uint64_t key) noexcept {
  return seek_key(column, {index.data(), index.size()}, key);
}

SeekResult find_not_less(const EncodedColumn& column, SeekIndex index, std::int64_t key) noexcept {
  return seek_key(column, {index.data(), index.size()}, key);
}

ColumnPart part_of(const EncodedColumn& column, SeekIndex index, std::size_t part,
                   std::size_t parts) noexcept {
  return seek_part(column, {index.data(), index.size()}, part, parts);
}

}  // namespace leadbyte
