#pragma once

#include "leadbyte/types.h"

namespace leadbyte {

/// Adds up to `values` values to `sum`, and judges them as a 64-bit decode would.
Result add_up(Format format, Bytes in, std::size_t values, std::uint64_t& sum);

}  // namespace leadbyte
