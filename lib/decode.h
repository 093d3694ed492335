// The array calls, for the library's own use. A struct that is passed by value is copied with wide
// loads from the narrow stores that made it. Those wait until all earlier stores are done, so a
// call could not overlap the one before it. Hence lib/ passes AnyValues and Validity by reference.
#pragma once

#include "leadbyte/values.h"

namespace leadbyte {

Result decode_any(Format format, Bytes in, const AnyValues& out);
Result decode_any_delta(Format format, Bytes in, const AnyValues& out, std::uint64_t previous);

}  // namespace leadbyte
