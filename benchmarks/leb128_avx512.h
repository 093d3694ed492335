// A LEB128 decoder with the instructions of our `avx512` target, since no published one has those.
// It checks its bounds and that each value fits, as we do. Its two variants suit different columns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "leadbyte/types.h"

namespace leadbyte::bench {

enum class Stride : std::uint8_t {
  used_bytes,  ///< Moves on by the bytes that it used, and takes 64 one-byte values at once.
  fixed,       ///< Moves on by a fixed distance, so that no load waits for the block before.
};

bool can_run_leb128_avx512();

/// Fills `out`, and returns the bytes that it used, or 0 for bad input. With deltas, the sum starts
/// at `previous` and must fit T.
template <class T, Stride kStride, Coding kCoding>
std::size_t decode_leb128_avx512(Bytes in, std::span<T> out, T previous);

}  // namespace leadbyte::bench
