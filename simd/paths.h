// The ways that the kernels have of doing the same work. Any of them could be switched off without
// changing a result, so the tests count the values on each, in builds with LEADBYTE_COUNT_PATHS.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace leadbyte::simd {

enum class Path : std::uint8_t {
  // Finding values.
  run,
  small,
  medium,
  // The medium path's step for a single value.
  single,
  mixed,
  // The short way's step for values of over two bytes.
  few_mixed,
  // LEB128 values of over four bytes among shorter ones.
  patch,
  // LEB128 values that are laid side by side before they are decoded.
  two_passes,
  // Extracting values of mixed lengths.
  lanes_of_16_bits,
  lanes_of_32_bits,
  lanes_of_64_bits,
  // Through a buffer, into a narrower type than the lanes.
  narrowing_pass,
  short_way_buffer,
  protobuf_cast,
  // Sums of deltas that were decoded into 32 bits.
  sums_from_32_bits,
  // Encoding.
  encode_bytes,
  encode_medium,
  encode_run,
  encode_sparse,
  encode_pairs,
  encode_long,
  // Selecting and filtering rows.
  copy_encodings,
  gather_values,
  permute_close_rows,
  compare_16_bits,
  // Lists that are copied together, and decoded as one array.
  joined_lists,
  // The portable loops.
  branching,
  count
};

#ifdef LEADBYTE_COUNT_PATHS
inline thread_local std::array<std::size_t, static_cast<std::size_t>(Path::count)> values_on_path{};

inline void note_path(Path path, std::size_t values) {
  values_on_path[static_cast<std::size_t>(path)] += values;
}
#else
[[gnu::always_inline]] inline void note_path(Path /*path*/, std::size_t /*values*/) {}
#endif

}  // namespace leadbyte::simd
