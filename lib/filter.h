#pragma once

#include "lib/cursor.h"

namespace leadbyte {

/// What ColumnReader::filter does, once its arguments are checked. `rows` has one entry for each
/// row of the batch. `failed_lane_bytes` is as for select_rows.
Result filter_rows(const EncodedColumn& column, SeekEntry& at, const AnyConstValues& bounds,
                   std::span<std::uint32_t> rows, const Validity& validity,
                   std::uint8_t& failed_lane_bytes);

}  // namespace leadbyte
