// Which instruction set the array calls use. All targets give the same results.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <span>
#include <string_view>

#include "leadbyte/export.h"

namespace leadbyte {

/// The targets that this CPU can run, best first, with "scalar" last. Each name is a static,
/// null-terminated string.
LEADBYTE_API std::span<const std::string_view> targets() noexcept;

/// At first the one that the environment variable LEADBYTE_TARGET names, or else the best.
LEADBYTE_API std::string_view active_target() noexcept;

/// Switches the whole process; calls under way finish on either target. Letter case is ignored.
/// Returns false, and changes nothing, for a name that `targets()` does not list.
LEADBYTE_API bool set_target(std::string_view name) noexcept;

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
