#pragma once

#include "lib/cursor.h"

namespace leadbyte {

/// What ColumnReader::filter does, once its arguments are checked. `rows` has one entry for each
/// row of the batch.
Result filter_rows(const EncodedColumn& column, SeekEntry& at, AnyConstValues bounds,
                   std::span<std::uint32_t> rows, Validity validity);

}  // namespace leadbyte
