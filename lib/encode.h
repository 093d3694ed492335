// The encoding calls, for the library's own use. lib/decode.h says why they take references.
#pragma once

#include "leadbyte/values.h"

namespace leadbyte {

Result encode_any(Format format, const AnyConstValues& in, MutableBytes out);
Result encode_any_delta(Format format, const AnyConstValues& in, MutableBytes out,
                        std::uint64_t previous);

Result encoded_size_any(Format format, const AnyConstValues& in, Coding coding,
                        std::uint64_t previous);

}  // namespace leadbyte
