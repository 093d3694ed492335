// Recognising text that is not plain hex, and hex or other text where binary was expected.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace leadbyte::tools {

/// Throws if text that starts so would pass for hex and give wrong bytes: a dump with addresses,
/// or a list in brackets that may be decimal.
void refuse_false_hex(std::string_view start);

/// What to add to the message for text that starts so and is not hex, or nothing.
std::string advise_on_hex(std::string_view start);

/// A warning if an encoded stream that starts so looks like text or compressed data. `is_whole`
/// says that no more follows.
std::optional<std::string> doubt_about_stream(std::string_view start, bool is_whole);

}  // namespace leadbyte::tools
