// Recognising input that is not a column of numbers.
#pragma once

#include <cstdint>
#include <string_view>

namespace leadbyte::tools {

/// Throws, with the way to text, if a file that starts so is of a known binary kind.
void refuse_known_binary(std::string_view start);

/// Whether `text` has control characters that no text has.
bool looks_binary(std::string_view text);

inline constexpr const char* kBinaryAdvice =
    "; the input looks binary. For a bare array use --raw, and for an encoded stream `leadbyte "
    "decode`";

/// Throws, with the way to a column, if `text` starts with JSON objects. It starts at `line`.
void refuse_json_objects(std::string_view text, std::uint64_t line);

inline constexpr const char* kJsonArrayAdvice =
    "; if this is JSON, --column cannot read it: a flat array of numbers needs no option";

inline constexpr const char* kSpacesAdvice =
    "; if spaces separate the columns, take one with --column and --delimiter space";

/// Whether a line is the rule under the header of psql's usual output, or the count after it.
bool is_psql_decoration(std::string_view line);

inline constexpr const char* kPsqlAdvice =
    "; if this is psql's output, run that with --csv and use --column";

}  // namespace leadbyte::tools
