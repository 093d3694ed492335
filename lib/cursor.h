// Reading on from a place in a column. These take checked arguments, and move `at` as they go.
#pragma once

#include "leadbyte/seek.h"
#include "lib/relay.h"

namespace leadbyte {

inline Bytes bytes_from(const EncodedColumn& column, SeekEntry at) {
  return column.bytes.subspan(static_cast<std::size_t>(at.offset));
}

/// Decodes until `out` is full or the column ends. `bytes` counts from `at`. Unlike decode_from, it
/// asks only the delivered values to fit the type, and not the sum before them.
Result read_values(const EncodedColumn& column, SeekEntry& at, AnyValues out);

/// Passes exactly `values` values. False, with `at` anywhere, if one is bad or missing.
inline bool pass_values(const EncodedColumn& column, SeekEntry& at, std::size_t values) {
  if (values == 0) return true;
  const SeekResult reached = step_over(column, at, values);
  const bool has_all = reached && reached.at.row - at.row == values;
  at = reached.at;
  return has_all;
}

/// Delivers the values at `rows`, which count from `at`, and leaves `at` between the last of them
/// and `end_row`. Returns how many it delivered: fewer if it met an error or rows that do not
/// ascend, and then `at` lies after those and no further than the next row.
std::size_t pick_values(const EncodedColumn& column, SeekEntry& at, Rows rows, std::size_t end_row,
                        AnyValues out);

inline void spread_values(const Kernels& kernels, AnyValues slots, std::size_t valid,
                          Validity validity) {
  with_lane(slots.type, [&]<class Lane>(Lane) {
    kernels.on<Lane>().spread(as_span<Lane>(slots), valid, validity);
  });
}

}  // namespace leadbyte
