// The fastest scalar loops that we know, with every check on. They are compiled for the build
// machine's own CPU. `format` is ilint, varlen, ubnatural or flexdelta.
#pragma once

#include <cstdint>
#include <span>

#include "leadbyte/types.h"

namespace leadbyte::bench {

/// A branch to code for each length: best where lengths are predictable.
Result decode_branching(Format format, Bytes in, std::span<std::uint64_t> out) noexcept;
Result encode_branching(Format format, std::span<const std::uint64_t> in,
                        MutableBytes out) noexcept;

/// No branch on the length: best where they are not.
Result decode_branch_free(Format format, Bytes in, std::span<std::uint64_t> out) noexcept;
Result encode_branch_free(Format format, std::span<const std::uint64_t> in,
                          MutableBytes out) noexcept;

}  // namespace leadbyte::bench
