// Finds the smallest of several ways to write a column, without sizing all of each.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace leadbyte::detail {

/// A way to write the column, whose size is known for the first `sized` rows.
struct Candidate {
  std::size_t sized = 0;
  /// The values that are not yet sized count as one byte each.
  std::uint64_t least_bytes = 0;
};

/// Always sizes a little more of the candidate that could still be the smallest. The first to reach
/// the end has won, and the clear losers have cost a small part of a pass each. The earlier wins a
/// tie. `extra_bytes(i, first, count)` gives what those rows take in candidate i, beyond a byte for
/// each value. Returns the winner's index.
template <class ExtraBytes>
std::size_t smallest(std::span<Candidate> candidates, std::size_t rows, std::size_t step_rows,
                     const ExtraBytes& extra_bytes) {
  while (true) {
    const auto best = std::ranges::min_element(candidates, {}, &Candidate::least_bytes);
    const auto index = static_cast<std::size_t>(best - candidates.begin());
    if (best->sized == rows) return index;
    const std::size_t count = std::min(step_rows, rows - best->sized);
    best->least_bytes += extra_bytes(index, best->sized, count);
    best->sized += count;
  }
}

}  // namespace leadbyte::detail

#include "leadbyte/detail/epilogue.h"
