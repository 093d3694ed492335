#pragma once

#include "leadbyte/detail/prologue.h"

#include <string_view>

#include "leadbyte/export.h"

namespace leadbyte {

/// The linked library's "major.minor.patch", as a static, null-terminated string.
LEADBYTE_API std::string_view version() noexcept;

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
