// Recognising input that is not a column of numbers.
#pragma once

#include <string_view>

namespace leadbyte::tools {

/// Throws, with the way to text, if a file that starts so is of a known binary kind.
void refuse_known_binary(std::string_view start);

/// Whether `text` has control characters that no text has.
bool looks_binary(std::string_view text);

inline constexpr const char* kBinaryAdvice =
    "; the input looks binary. For a bare array use --raw, and for an encoded stream `leadbyte "
    "decode`";

/// Whether a line is the rule under the header of psql's usual output, or the count after it.
bool is_psql_decoration(std::string_view line);

inline constexpr const char* kPsqlAdvice =
    "; if this is psql's output, run that with --csv and use --column";

}  // namespace leadbyte::tools
