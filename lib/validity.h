// Nulls, on checked arguments.
#pragma once

#include "lib/lanes.h"
#include "lib/relay.h"

namespace leadbyte {

/// How many of so many rows hold a value.
inline std::size_t stored_values(const Validity& validity, std::size_t rows) {
  return has_bitmap(validity) ? active_kernels().count_valid(validity, rows) : rows;
}

/// The row of the value that has `index` others before it. There must be one.
std::size_t row_of_value(const Validity& validity, std::size_t index);

/// Moves the first `valid` of `slots` to their rows, and zeroes the null ones.
inline void spread_values(const AnyValues& slots, std::size_t valid, const Validity& validity) {
  with_lane(slots.type, [&]<class Lane>(Lane) {
    active_kernels().on<Lane>().spread(as_span<Lane>(slots), valid, validity);
  });
}

}  // namespace leadbyte
