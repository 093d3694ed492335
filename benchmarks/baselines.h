// The fastest scalar loops that we know, with every check on. They are compiled for the build
// machine's own CPU. `format` is ilint, varlen, ubnatural or flexdelta.
#pragma once

#include <cstdint>
#include <span>

#include "leadbyte/types.h"

namespace leadbyte::bench {

enum class Loop : std::uint8_t {
  branching,    ///< A branch to code for each length: best where lengths are predictable.
  branch_free,  ///< No branch on the length: best where they are not.
  by_eights,    ///< Branching, but takes eight one-byte values at once.
};

template <Loop kLoop>
struct ScalarLoop {
  static Result decode(Format format, Bytes in, std::span<std::uint64_t> out) noexcept;
  static Result decode_delta(Format format, Bytes in, std::span<std::uint64_t> out,
                             std::uint64_t previous) noexcept;
};

Result encode_branching(Format format, std::span<const std::uint64_t> in,
                        MutableBytes out) noexcept;
Result encode_branch_free(Format format, std::span<const std::uint64_t> in,
                          MutableBytes out) noexcept;

}  // namespace leadbyte::bench
