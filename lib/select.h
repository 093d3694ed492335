#pragma once

#include "lib/cursor.h"

namespace leadbyte {

/// What ColumnReader::read_selected does, once its arguments are checked.
Result select_rows(const EncodedColumn& column, SeekEntry& at, std::size_t batch_rows, Rows rows,
                   AnyValues out, Validity validity);

}  // namespace leadbyte
