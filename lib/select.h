#pragma once

#include "lib/cursor.h"

namespace leadbyte {

/// What ColumnReader::read_selected does, once its arguments are checked. `has_wide_values`
/// carries from batch to batch whether 32-bit lanes have failed, which saves trying them again.
Result select_rows(const EncodedColumn& column, SeekEntry& at, std::size_t batch_rows, Rows rows,
                   AnyValues out, Validity validity, std::uint8_t& has_wide_values);

}  // namespace leadbyte
