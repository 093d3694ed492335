// A seek index: places in a column from which decoding can start. Only build_index allocates.
//
// An index is checked, not trusted. One that does not end where the column ends, or that points
// outside it, is `invalid_argument`. Other damage gives wrong answers, but never a stray access.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <concepts>
#include <type_traits>
#include <vector>

#include "leadbyte/arrays.h"
#include "leadbyte/column.h"

namespace leadbyte {

/// Entries in row order, from the start of the column to its end.
using SeekIndex = std::span<const SeekEntry>;

/// After an error in the data, `at` is the bad value's place.
struct [[nodiscard]] SeekResult {
  SeekEntry at;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
  friend constexpr bool operator==(const SeekResult&, const SeekResult&) = default;
};

/// Moves on by `rows` values, or to the end of the column. A plain column is judged by its lengths
/// alone, and a delta column as a 64-bit decode would.
LEADBYTE_API SeekResult step_over(const EncodedColumn& column, SeekEntry from,
                                  std::uint64_t rows) noexcept;

/// Calls `take(entry)` for each row that is a multiple of `every`, and for the end of the column,
/// which it returns. After an error, the entries index the bytes before the bad value.
template <std::invocable<SeekEntry> Take>
SeekResult for_each_seek_entry(const EncodedColumn& column, std::uint64_t every,
                               std::uint64_t previous, Take take) {
  if (every == 0) return {{}, Error::invalid_argument};
  SeekResult reached{{0, 0, previous}};
  take(reached.at);
  do {
    const std::uint64_t row = reached.at.row;
    reached = step_over(column, reached.at, every);
    if (reached.at.row != row) take(reached.at);
  } while (reached && reached.at.offset < column.bytes.size());
  return reached;
}

/// Replaces `index` with those entries. `previous` is where a delta column's sum starts.
inline SeekResult build_index(const EncodedColumn& column, std::uint64_t every,
                              std::vector<SeekEntry>& index, std::uint64_t previous = 0) {
  index.clear();
  return for_each_seek_entry(column, every, previous, [&](SeekEntry at) { index.push_back(at); });
}

/// The place of `row`. The row after the last is the end of the column; any later is `truncated`.
LEADBYTE_API SeekResult seek(const EncodedColumn& column, SeekIndex index,
                             std::uint64_t row) noexcept;

/// Decodes from a place, with deltas if the column has them. Positions count from the start of the
/// column for `bytes`, and from the place for `values`.
template <class T>
Result decode_from(const EncodedColumn& column, SeekEntry from, std::span<T> out) noexcept {
  if (from.offset > column.bytes.size() || column.coding > Coding::delta) {
    return {.error = Error::invalid_argument};
  }
  const auto offset = static_cast<std::size_t>(from.offset);
  const Bytes in = column.bytes.subspan(offset);
  Result read{.error = Error::wrong_type};
  if (column.coding == Coding::plain) {
    read = decode(column.format, in, out);
  } else if constexpr (std::integral<T>) {
    const auto previous = static_cast<T>(from.sum);
    read = static_cast<std::uint64_t>(previous) == from.sum
               ? decode_delta(column.format, in, out, previous)
               : Result{.error = Error::overflow};
  }
  return {offset + read.bytes, read.values, read.error};
}

template <ElementRange Out>
Result decode_from(const EncodedColumn& column, SeekEntry from, Out&& out) noexcept {
  return decode_from(column, from, std::span<std::ranges::range_value_t<Out>>{out});
}

/// In a delta column whose values never fall, the place of the first value that is not less than
/// `key`, or the end of the column. A plain column is `wrong_type`, and a key beyond 64 bits
/// `invalid_argument`.
LEADBYTE_API SeekResult find_not_less(const EncodedColumn& column, SeekIndex index,
                                      std::uint64_t key) noexcept;
LEADBYTE_API SeekResult find_not_less(const EncodedColumn& column, SeekIndex index,
                                      std::int64_t key) noexcept;

template <std::integral Key>
SeekResult find_not_less(const EncodedColumn& column, SeekIndex index, Key key) noexcept {
  using WideKey = std::conditional_t<std::is_signed_v<Key>, std::int64_t, std::uint64_t>;
  const auto wide = static_cast<WideKey>(key);
  if constexpr (sizeof(Key) > sizeof(WideKey)) {
    const auto as_unsigned = static_cast<std::uint64_t>(key);
    if (key == as_unsigned) return find_not_less(column, index, as_unsigned);
    if (key != wide) return {{}, Error::invalid_argument};
  }
  return find_not_less(column, index, wide);
}

/// The rows from `start` up to `end`, whose bytes decode without any others.
struct [[nodiscard]] ColumnPart {
  SeekEntry start;
  SeekEntry end;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
};

/// Part number `part` of `parts`, counted from 0. The parts cover the column in order, and are as
/// even as the index allows. Some are empty if it has too few entries.
LEADBYTE_API ColumnPart part_of(const EncodedColumn& column, SeekIndex index, std::size_t part,
                                std::size_t parts) noexcept;

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
