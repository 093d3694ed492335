#pragma once

#include <string>

#include "leadbyte/zappy.h"

namespace leadbyte::tools {

/// Why `message` did not decode, and the likely cure. `is_one_line` if it is one of several.
std::string explain_bad_message(std::string_view message, zappy::Result result, bool is_one_line);

}  // namespace leadbyte::tools
