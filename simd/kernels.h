// The kernels of a target, as plain function pointers. A kernel does as much as it can prove right
// and says how far it got. It reports no errors: the caller leaves those to the reference.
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

constexpr Progress operator+(Progress a, Progress b) {
  return {a.bytes + b.bytes, a.values + b.values};
}

/// `make_reals` takes a multiple of this many values.
inline constexpr std::size_t kRealGroup = 8;
/// The room that `select` needs: ten bytes a value, and some for the last copy to overshoot.
constexpr std::size_t selection_room(std::size_t rows) { return 10 * rows + 6; }
/// The most bytes of deltas that `sums_at` takes, and how far it may read past them.
inline constexpr std::size_t kSumsAtBytes = 8192;
inline constexpr std::size_t kSumsAtOverread = 64;
/// The most rows that `rank_rows` looks through.
inline constexpr std::size_t kLongestStretch = 2048;

/// One `KernelsFor<Lane>` for each of the lane types.
template <template <class> class KernelsFor, class... Lanes>
struct ByLane {
  std::tuple<KernelsFor<Lanes>...> by_lane;

  template <class Lane>
  [[nodiscard]] constexpr const KernelsFor<Lane>& on() const {
    return std::get<KernelsFor<Lane>>(by_lane);
  }
  template <class Lane>
  constexpr KernelsFor<Lane>& on() {
    return std::get<KernelsFor<Lane>>(by_lane);
  }
};

template <class Lane>
struct CodingKernels {
  Progress (*decode)(Bytes in, std::span<Lane> out) = nullptr;
  /// Running sums from `previous`, which must fit the lane as signed or as unsigned numbers. Null
  /// for a format without deltas.
  Progress (*decode_delta)(Bytes in, std::span<Lane> out, Lane previous, bool is_signed) = nullptr;
  Progress (*encode)(std::span<const Lane> in, MutableBytes out) = nullptr;
  Progress (*encoded_size)(std::span<const Lane> in) = nullptr;
};

struct Selection {
  Progress read;  ///< To the end of the last value copied; `values` counts those copied.
  std::size_t bytes_copied = 0;
  Progress passed{};  ///< All the values that were walked over.
};

/// The kernels of one format. The integer formats have all but the last; the reals have only that.
/// On 8-bit and 16-bit lanes there is at most a `decode`, which may stop at any value of over two
/// bytes. What it leaves passes through 32 bits.
struct FormatKernels
    : ByLane<CodingKernels, std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t> {
  /// Adds up to `values` values to `sum`, and stores none. Null for a format without deltas.
  Progress (*add_up)(Bytes in, std::size_t values, std::uint64_t& sum) = nullptr;
  Progress (*skip)(Bytes in, std::size_t values) = nullptr;
  /// Copies the encodings of `rows` to `out`, back to back. `in` starts at `first_row`. It walks on
  /// to `end_row`, which lies past the rows.
  Selection (*select)(Bytes in, std::size_t first_row, std::size_t end_row, Rows rows,
                      std::uint8_t* out) = nullptr;
  /// Makes doubles from the integers that they are written as. False if one is inexact. `out` may
  /// start where `parts` does.
  bool (*make_reals)(const std::uint64_t* parts, std::span<std::uint64_t> out) = nullptr;
};

/// The size of the buffer that a gather reads, and how many more values it may load. That is 8 KB
/// at most, and less where decoding needs a second buffer.
template <class Lane>
inline constexpr std::size_t kGatherValues = sizeof(Lane) == 4   ? 2048
                                             : sizeof(Lane) == 2 ? 512
                                                                 : 1024;
inline constexpr std::size_t kGatherOverread = 32;

/// out[i] = values[rows[i] - first_row] for the leading rows that lie before `end_row`, which it
/// counts. Rows that do not ascend give wrong values, but no stray access.
template <class Lane, class Out>
using Gather = std::size_t (*)(const Lane* values, std::size_t first_row, std::size_t end_row,
                               Rows rows, Out* out);

/// What an 8-bit or 16-bit lane stands for.
struct Narrowing {
  bool is_signed;
  bool has_infinity;
};

/// The kernels that work on decoded values.
template <class Lane>
struct ColumnKernels {
  /// Moves the first `valid` of `slots` to those whose bit is set, and zeroes the others.
  void (*spread)(std::span<Lane> slots, std::size_t valid, Validity validity) = nullptr;
  Gather<Lane, Lane> gather = nullptr;

  // For 32-bit and 64-bit lanes.

  /// out[i] = in[i] - in[i - 1] in 64 bits, so in[-1] must be readable.
  void (*take_deltas)(const Lane* in, bool is_signed, std::span<std::uint64_t> out) = nullptr;
  /// Gives `sum` plus the deltas up to and including each of `rows`, of which `first_row` is
  /// deltas[0]'s. Returns `sum` plus all of them.
  std::uint64_t (*sums_at)(std::span<const Lane> deltas, bool is_signed, std::uint64_t sum,
                           std::size_t first_row, Rows rows, std::uint64_t* out) = nullptr;

  // For 8-bit and 16-bit lanes.

  /// Narrows values that were decoded into 32 bits. False if one does not fit.
  bool (*narrow)(const std::uint32_t* in, Narrowing narrowing, std::span<Lane> out) = nullptr;
};

struct Kernels : ByLane<ColumnKernels, std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t> {
  std::string_view target;
  std::array<FormatKernels, kFormats.size()> formats;
  /// Where one row in this many is wanted, or more, decoding all values into 64 bits is quicker
  /// than `select`.
  std::size_t dense_wide_rows_every = 0;
  /// Whether `add_up` is slower than `decode`, because it is a second pass.
  bool adds_up_after_decoding = false;
  /// For unsigned values, then for signed ones.
  std::array<Gather<std::uint32_t, std::uint64_t>, 2> gather_widening{};
  bool (*strictly_ascends)(Rows rows) = nullptr;
  std::size_t (*count_valid)(Validity validity, std::size_t rows) = nullptr;
  /// For each of `rows` that holds a value, lists how many values lie between `first_row` and it,
  /// and sets its bit in `has_value`, which starts as zeros. Returns the length of the list.
  std::size_t (*rank_rows)(Validity validity, std::size_t first_row, Rows rows,
                           std::uint32_t* ranks, std::uint8_t* has_value) = nullptr;

  [[nodiscard]] constexpr const FormatKernels& of(Format format) const {
    return formats[static_cast<std::size_t>(format)];
  }
  constexpr FormatKernels& of(Format format) { return formats[static_cast<std::size_t>(format)]; }
};

/// The `scalar` target, which also takes short calls and what a vector kernel leaves.
extern const Kernels kPortableKernels;

inline constexpr std::size_t kMostTargets = 6;

/// The targets that this build has and this CPU runs, best first and `scalar` last.
std::span<const Kernels> supported_kernels();

}  // namespace leadbyte::simd
