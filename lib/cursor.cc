#include "lib/cursor.h"

#include "leadbyte/arrays.h"
#include "lib/decode.h"
#include "lib/encode.h"
#include "lib/scan.h"
#include "lib/validity.h"

namespace leadbyte {

Result read_values(const EncodedColumn& column, SeekEntry& at, const AnyValues& out) {
  const Bytes in = bytes_from(column, at);
  Result read;
  if (column.coding == Coding::plain) {
    read = decode_any(column.format, in, out);
  } else if (holds(out.type, at.sum)) {
    read = decode_any_delta(column.format, in, out, at.sum);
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

Result read_rows(const EncodedColumn& column, SeekEntry& at, const AnyValues& out,
                 const Validity& validity) {
  if (!has_bitmap(validity)) {
    const Result read = read_values(column, at, out);
    return done_at(at, read.values, read && read.values < out.size ? Error::truncated : read.error);
  }
  // Each stretch's values are decoded into its first slots, and spread while they are in the cache.
  for (std::size_t row = 0; row < out.size; row += simd::kStretchRows) {
    const AnyValues slots = slice(out, row, std::min(out.size - row, simd::kStretchRows));
    const Validity bits = from_row(validity, row);
    const std::size_t valid = stored_values(bits, slots.size);
    const Result read = read_values(column, at, slice(slots, 0, valid));
    if (read.values != valid) [[unlikely]] {
      const std::size_t good_rows = row_of_value(bits, read.values);
      spread_values(slice(slots, 0, good_rows), read.values, bits);
      return done_at(at, row + good_rows, read ? Error::truncated : read.error);
    }
    spread_values(slots, valid, bits);
  }
  return done_at(at, out.size);
}

Error pass_up_to(const EncodedColumn& column, SeekEntry& at, std::uint64_t values) {
  const Bytes rest = bytes_from(column, at);
  const auto most = static_cast<std::size_t>(std::min<std::uint64_t>(values, rest.size()));
  const Result passed = column.coding == Coding::plain ? skip(column.format, rest, most)
                                                       : add_up(column.format, rest, most, at.sum);
  at.row += passed.values;
  at.offset += passed.bytes;
  return passed.error;
}

Error pass_rows(const EncodedColumn& column, SeekEntry& at, std::size_t rows,
                const Validity& validity) {
  // The column may end long before the batch. Stretches that double keep the rows counted in vain
  // below those that were passed.
  for (std::size_t row = 0; row < rows;) {
    const std::size_t stretch =
        has_bitmap(validity) ? std::min(rows - row, std::max(row, simd::kStretchRows)) : rows;
    const std::size_t values = stored_values(from_row(validity, row), stretch);
    const std::uint64_t end = at.row + values;
    const Error error = values == 0 ? Error::none : pass_up_to(column, at, values);
    if (at.row != end) return error == Error::none ? Error::truncated : error;
    row += stretch;
  }
  return Error::none;
}

Error write_values(Format format, MutableBytes page, Coding coding, SeekEntry& at,
                   const AnyConstValues& values) {
  if (values.size == 0) return Error::none;
  if (coding == Coding::delta && !holds(values.type, at.sum)) {
    // encode_delta would refuse that sum, so the reference writes the value after it.
    const Result first = scalar::write_batch(format, page, coding, at, slice(values, 0, 1));
    if (!first) return first.error;
    return write_values(format, page, coding, at, slice(values, 1, values.size - 1));
  }
  const MutableBytes room = page.subspan(static_cast<std::size_t>(at.offset));
  const Result written = coding == Coding::plain ? encode_any(format, values, room)
                                                 : encode_any_delta(format, values, room, at.sum);
  if (coding == Coding::delta && written.values != 0) at.sum = bits_at(values, written.values - 1);
  at.row += written.values;
  at.offset += written.bytes;
  return written.error;
}

}  // namespace leadbyte
