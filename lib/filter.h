#pragma once

#include "lib/cursor.h"

namespace leadbyte {

/// Where a batch's matches go: to a list with room for all its rows, or else into a selection.
struct Matches {
  std::size_t batch_rows;
  std::uint32_t* list;
  std::uint8_t* selection;
};

/// What ColumnReader::filter and filter_bitmap do, once their arguments are checked.
/// `failed_lane_bytes` is as for select_rows.
Result filter_rows(const EncodedColumn& column, SeekEntry& at, const AnyConstValues& bounds,
                   const Matches& matches, const Validity& validity,
                   std::uint8_t& failed_lane_bytes);

/// Clears the bits from `first` up to `end`. After an error, no later row matches.
void clear_bits(std::uint8_t* bitmap, std::size_t first, std::size_t end);

}  // namespace leadbyte
