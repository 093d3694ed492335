#pragma once

#include "lib/cursor.h"

namespace leadbyte {

/// What ColumnReader::read_selected does, once its arguments are checked. `failed_lane_bytes`
/// carries from batch to batch the size of the widest lanes that were too narrow, which saves
/// trying them again.
Result select_rows(const EncodedColumn& column, SeekEntry& at, std::size_t batch_rows, Rows rows,
                   const AnyValues& out, const Validity& validity, std::uint8_t& failed_lane_bytes);

}  // namespace leadbyte
