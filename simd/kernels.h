// The vector kernels, as plain function pointers. A kernel does as much as it can prove right and
// says how far it got. It reports no errors: the caller hands the rest to the reference.
//
// Signed values and doubles travel as the unsigned `Lane` of their width.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <tuple>

#include "leadbyte/types.h"

namespace leadbyte::simd {

struct Progress {
  std::size_t bytes = 0;
  std::size_t values = 0;
};

/// The kernels that work on decoded values take a multiple of this many.
inline constexpr std::size_t kValueStep = 8;
/// The room that `select` needs for each row.
inline constexpr std::size_t kSelectedValueRoom = 16;

template <template <class> class KernelsFor>
struct ByLane {
  std::tuple<KernelsFor<std::uint32_t>, KernelsFor<std::uint64_t>> lanes;

  template <class Lane>
  [[nodiscard]] const KernelsFor<Lane>& on() const {
    return std::get<KernelsFor<Lane>>(lanes);
  }
  template <class Lane>
  KernelsFor<Lane>& on() {
    return std::get<KernelsFor<Lane>>(lanes);
  }
};

template <class Lane>
struct CodingKernels {
  Progress (*decode)(Bytes in, std::span<Lane> out) = nullptr;
  Progress (*encode)(std::span<const Lane> in, MutableBytes out) = nullptr;
};

struct Selection {
  Progress read;  ///< To the end of the last value copied; `values` counts those copied.
  std::size_t bytes_copied = 0;
};

/// The kernels of one format. The integer formats have all but the last; the reals have only that.
struct FormatKernels : ByLane<CodingKernels> {
  Progress (*skip)(Bytes in, std::size_t values) = nullptr;
  /// Copies the encodings of `rows` to `out`, back to back. `in` starts at `first_row`.
  Selection (*select)(Bytes in, std::size_t first_row, Rows rows, std::uint8_t* out) = nullptr;
  /// Makes doubles from the integers that they are written as. False if one is inexact.
  bool (*make_reals)(const std::uint64_t* parts, std::span<std::uint64_t> out) = nullptr;
};

template <class Lane>
struct ColumnKernels {
  /// Running sums from `previous`. deltas[-1] must be 0. False if a sum does not fit a lane.
  bool (*sum_deltas)(const std::uint64_t* deltas, std::uint64_t previous, bool is_signed,
                     std::span<Lane> out) = nullptr;
  /// out[i] = in[i] - in[i - 1] in 64 bits, so in[-1] must be readable.
  void (*take_deltas)(const Lane* in, bool is_signed, std::span<std::uint64_t> out) = nullptr;
  /// Deals `dense` out to the slots whose bit is set. Reads up to kValueStep values past those.
  void (*spread)(const Lane* dense, const std::uint64_t* validity, std::span<Lane> out) = nullptr;
  /// out[i] = values[rows[i] - first_row] for the rows that lie within `values`, which it counts.
  std::size_t (*gather)(std::span<const Lane> values, std::size_t first_row, Rows rows,
                        Lane* out) = nullptr;
};

struct Kernels : ByLane<ColumnKernels> {
  std::string_view target;
  std::array<FormatKernels, kFormats.size()> formats;
  bool (*strictly_ascends)(Rows rows) = nullptr;

  [[nodiscard]] const FormatKernels& of(Format format) const {
    return formats[static_cast<std::size_t>(format)];
  }
  FormatKernels& of(Format format) { return formats[static_cast<std::size_t>(format)]; }
};

inline constexpr std::size_t kMostTargets = 4;

/// The targets that this build has and this CPU runs, best first.
std::span<const Kernels> supported_kernels();

}  // namespace leadbyte::simd
