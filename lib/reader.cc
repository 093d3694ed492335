// The column reader, and the array calls that are one batch of it. The quick ways here handle good
// input. When one fails, the reference takes its rows again and says what is wrong and where.
#include "leadbyte/reader.h"

#include <array>

#include "lib/cursor.h"

namespace leadbyte {
namespace {

std::size_t stored_values(Validity validity, std::size_t rows) {
  return has_bitmap(validity) ? active_kernels().count_valid(validity, rows) : rows;
}

Result done_at(SeekEntry at, std::size_t values, Error error = Error::none) {
  return {static_cast<std::size_t>(at.offset), values, error};
}

/// Decodes each stretch's values into its first slots, and spreads them while they are in the
/// cache.
Result read_with_nulls(const EncodedColumn& column, SeekEntry& at, AnyValues out,
                       Validity validity) {
  const Kernels& kernels = active_kernels();
  for (std::size_t row = 0; row < out.size; row += simd::kLongestStretch) {
    const AnyValues slots = slice(out, row, std::min(out.size - row, simd::kLongestStretch));
    const Validity bits = from_row(validity, row);
    const std::size_t valid = kernels.count_valid(bits, slots.size);
    SeekEntry next = at;
    if (read_values(column, next, slice(slots, 0, valid)).values != valid) {
      return after({0, row}, scalar::read_batch(column, at, {slots.size, bits, slots}));
    }
    spread_values(kernels, slots, valid, bits);
    at = next;
  }
  return done_at(at, out.size);
}

/// Turns the rows into positions among the stored values, a group at a time, and picks those.
/// Leaves `at` after the last, and within the batch's `stored` values.
[[gnu::noinline]] bool pick_with_nulls(const EncodedColumn& column, SeekEntry& at, Rows rows,
                                       std::size_t stored, AnyValues out, Validity validity) {
  constexpr std::size_t kGroupRows = 256;
  const Kernels& kernels = active_kernels();
  std::array<std::uint32_t, kGroupRows> ranks;
  const std::uint64_t start = at.row;
  // The group's ranks count from this row, before which lie so many values.
  std::size_t first_row = 0;
  std::size_t values_before = 0;
  for (std::size_t done = 0; done < rows.size();) {
    if (done != 0 || rows[0] >= simd::kLongestStretch) {
      values_before += kernels.count_valid(from_row(validity, first_row), rows[done] - first_row);
      first_row = rows[done];
      if (!pass_values(column, at, static_cast<std::size_t>(start + values_before - at.row)))
        return false;
    }
    Rows group = rows.subspan(done, std::min(kGroupRows, rows.size() - done));
    if (const std::size_t limit = first_row + simd::kLongestStretch; group.back() >= limit) {
      group = {group.begin(), std::lower_bound(group.begin(), group.end(), limit)};
    }
    const AnyValues slots = slice(out, done, group.size());
    done += group.size();

    std::array<std::uint8_t, kGroupRows / 8> has_value{};
    const std::size_t valid =
        kernels.rank_rows(validity, first_row, group, ranks.data(), has_value.data());
    if (valid != 0) {
      const std::size_t end = done == rows.size() ? stored - values_before : ranks[valid - 1] + 1;
      if (pick_values(column, at, Rows{ranks}.first(valid), end, slots) != valid) return false;
    }
    spread_values(kernels, slots, valid, {has_value});
  }
  return true;
}

}  // namespace

Result read_values(const EncodedColumn& column, SeekEntry& at, AnyValues out) {
  const Bytes in = bytes_from(column, at);
  Result read;
  if (column.coding == Coding::plain) {
    read = decode(column.format, in, out);
  } else if (holds(out.type, at.sum)) {
    read = decode_delta(column.format, in, out, at.sum);
    if (read.values != 0) at.sum = bits_at(out, read.values - 1);
  } else {
    if (out.size == 0 || in.empty()) return {};
    const Result first = scalar::read_batch(column, at, {1, {}, out});
    if (!first) return {.error = first.error};
    return after({in.size() - bytes_from(column, at).size(), 1},
                 read_values(column, at, slice(out, 1, out.size - 1)));
  }
  at.row += read.values;
  at.offset += read.bytes;
  return read;
}

inline Result ColumnReader::check_call(std::size_t rows, Validity validity,
                                       ElementType type) const {
  if (error_ != Error::none) return done_at(at_, 0, error_);
  return check_batch(column_, at_, rows, validity, type);
}

inline Result ColumnReader::remember(Result result) {
  if (result.error != Error::invalid_argument) error_ = result.error;
  return result;
}

Result ColumnReader::read(AnyValues out, Validity validity) noexcept {
  if (const Result start = check_call(out.size, validity, out.type); !start) return start;
  if (has_bitmap(validity)) return remember(read_with_nulls(column_, at_, out, validity));
  const Result read = read_values(column_, at_, out);
  const bool ends_early = read && read.values < out.size;
  return remember(done_at(at_, read.values, ends_early ? Error::truncated : read.error));
}

Result ColumnReader::read_selected(std::size_t batch_rows, Rows rows, AnyValues out,
                                   Validity validity) noexcept {
  if (const Result start = check_call(batch_rows, validity, out.type); !start) return start;
  if (rows.size() > out.size || (!rows.empty() && rows.back() >= batch_rows) ||
      !active_kernels().strictly_ascends(rows)) {
    return done_at(at_, 0, Error::invalid_argument);
  }
  SeekEntry next = at_;
  const std::size_t stored = stored_values(validity, batch_rows);
  const bool is_picked = has_bitmap(validity)
                             ? pick_with_nulls(column_, next, rows, stored, out, validity)
                             : pick_values(column_, next, rows, stored, out) == rows.size();
  const auto passed = static_cast<std::size_t>(next.row - at_.row);
  if (!is_picked || !pass_values(column_, next, stored - passed)) {
    return remember(scalar::read_batch(column_, at_, {batch_rows, validity, out, rows}));
  }
  at_ = next;
  return done_at(at_, rows.size());
}

Result ColumnReader::skip(std::size_t batch_rows, Validity validity) noexcept {
  if (const Result start = check_call(batch_rows, validity, wide_type_of(column_.format)); !start)
    return start;
  SeekEntry next = at_;
  if (!pass_values(column_, next, stored_values(validity, batch_rows))) {
    return remember(scalar::read_batch(column_, at_, {batch_rows, validity}));
  }
  at_ = next;
  return done_at(at_, batch_rows);
}

Result decode_spaced(Format format, Bytes in, AnyValues out, Bytes validity,
                     std::size_t bit_offset) noexcept {
  // To the reader a null bitmap means no nulls, but here it is too short.
  if (validity.empty()) return scalar::decode_spaced(format, in, out, validity, bit_offset);
  return ColumnReader{{format, in}}.read(out, {validity, bit_offset});
}

Result decode_selected(Format format, Bytes in, Rows rows, AnyValues out) noexcept {
  if (check_types(format, out.type) != Error::none || rows.size() > out.size) {
    return scalar::decode_selected(format, in, rows, out);
  }
  const EncodedColumn column{format, in};
  SeekEntry at;
  std::size_t done = pick_values(column, at, rows, rows_up_to_last(rows), out);
  if (done == rows.size()) return done_at(at, done);
  if (!active_kernels().strictly_ascends(rows)) return {.error = Error::invalid_argument};
  for (; done < rows.size(); ++done) {
    const SeekResult row = step_over(column, at, rows[done] - at.row);
    at = row.at;
    if (!row) return done_at(at, done, row.error);
    const Result read = scalar::read_batch(column, at, {1, {}, slice(out, done, 1)});
    if (!read) return done_at(at, done, read.error);
  }
  return done_at(at, done);
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_ROW_CALLS)

Result count_valid(Validity validity, std::size_t rows) noexcept {
  if (has_bitmap(validity) && !covers(validity, rows)) return {.error = Error::invalid_argument};
  return {0, stored_values(validity, rows)};
}

Result spread(AnyValues values, Validity validity) noexcept {
  const Result valid = count_valid(validity, values.size);
  if (!valid || !is_known(values.type)) return {.error = Error::invalid_argument};
  if (has_bitmap(validity)) spread_values(active_kernels(), values, valid.values, validity);
  return {0, values.size};
}

}  // namespace leadbyte
