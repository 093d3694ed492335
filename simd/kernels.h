// The kernels of a target, as plain function pointers. A kernel does as much as it can prove right
// and says how far it got. It reports no errors: the caller asks the reference for them.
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
#include "simd/tuning.h"

namespace leadbyte::simd {

struct Progress {
  std::size_t bytes = 0;
  std::size_t values = 0;
};

constexpr Progress operator+(Progress a, Progress b) {
  return {a.bytes + b.bytes, a.values + b.values};
}

/// A step of the short way takes up to this many bytes, and is quickest with room for as many
/// values.
inline constexpr std::size_t kShortStep = 32;
/// An encoder takes this many values at a time, by one path.
inline constexpr std::size_t kEncodeBatch = 32;
/// `make_reals` takes a multiple of this many values.
inline constexpr std::size_t kRealGroup = 8;
/// The room that `select` needs: ten bytes a value, and some for the last copy to overshoot.
constexpr std::size_t selection_room(std::size_t rows) { return 10 * rows + 6; }
/// How many values a gather may load past the one that it wants.
inline constexpr std::size_t kGatherOverread = 64;
/// How many bytes `compact` may store past the values that it keeps.
inline constexpr std::size_t kCompactOverwrite = 64;

/// Which codes of a format without a sign fit a 32-bit lane. A fall in such a format is 2^64 less
/// its size, so deltas are read as signed.
enum class Range : std::uint32_t { without_sign = 0, with_sign = 0x80000000 };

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

/// One step of the short way: it decodes a few values, and sets nothing up. It may load `readable`
/// bytes, but takes only values within the first `size`. Each argument travels in a register.
template <class Lane>
using ShortStep = Progress (*)(const std::uint8_t* in, std::size_t size, std::size_t readable,
                               Lane* out, std::size_t room);

template <class Lane>
struct CodingKernels {
  Progress (*decode)(Bytes in, std::span<Lane> out) = nullptr;
  /// Running sums from `previous`, which must fit the lane as signed or as unsigned numbers. Null
  /// for a format without deltas.
  Progress (*decode_delta)(Bytes in, std::span<Lane> out, Lane previous, bool is_signed) = nullptr;
  Progress (*encode)(std::span<const Lane> in, MutableBytes out) = nullptr;
  Progress (*encoded_size)(std::span<const Lane> in) = nullptr;
  /// A quicker `encoded_size`, also of the deltas from a `previous` that is not null, which stops
  /// at numbers of over 27 bits. Only the formats of choose_encoding have it, on the vector
  /// targets.
  Progress (*size_medium)(std::span<const Lane> in, const Lane* previous, bool is_signed) = nullptr;
  /// On 8-bit and 16-bit lanes it takes only one-byte values.
  ShortStep<Lane> decode_short = nullptr;
  /// The same with Range::with_sign, for deltas. Null on the `scalar` target.
  ShortStep<Lane> decode_short_deltas = nullptr;
};

struct Selection {
  Progress read;  ///< To the end of the last value copied; `values` counts those copied.
  std::size_t bytes_copied = 0;
  Progress passed{};  ///< All the values that were walked over.
};

/// How many lanes `restart_sums` may load or store past a list.
inline constexpr std::size_t kRestartOverreach = 16;

/// The kernels of one format. The integer formats have all but the last; the reals have only that.
/// On 8-bit and 16-bit lanes there is at most a short step, and a `decode` that may stop at any
/// value that is longer than the lane. What it leaves passes through 32 bits.
struct FormatKernels
    : ByLane<CodingKernels, std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t> {
  /// Adds up to `values` values to `sum`, and stores none. Null for a format without deltas.
  Progress (*add_up)(Bytes in, std::size_t values, std::uint64_t& sum) = nullptr;
  /// Whether `add_up` is slower than `decode`, because it is a second pass.
  bool adds_up_after_decoding = false;
  Progress (*skip)(Bytes in, std::size_t values) = nullptr;
  /// Copies the encodings of `rows` to `out`, back to back. `in` starts at `first_row`. It walks on
  /// to `end_row`, which lies past the rows.
  Selection (*select)(Bytes in, std::size_t first_row, std::size_t end_row, Rows rows,
                      std::uint8_t* out) = nullptr;
  /// Copies lists to `out`, back to back and then zeros, and counts their values on from
  /// offsets[0], modulo 2^32. It stops before one that passes `longest` bytes, ends inside a value
  /// or lies near the end of `in`. The result counts filled bytes, and lists. Null on `scalar`.
  Progress (*join)(Bytes in, std::span<const ByteRange> lists, std::size_t longest,
                   MutableBytes out, std::int32_t* offsets) = nullptr;
  /// Makes doubles from the integers that they are written as. False if one is inexact. `out` may
  /// start where `parts` does.
  bool (*make_reals)(const std::uint64_t* parts, std::span<std::uint64_t> out) = nullptr;
};

/// What a narrower lane stands for.
struct Narrowing {
  bool is_signed;
  bool has_infinity;
};

/// The kernels that work on decoded values.
template <class Lane>
struct ColumnKernels {
  /// Moves the first `valid` of `slots` to the slots whose bit is set, and zeroes the others.
  void (*spread)(std::span<Lane> slots, std::size_t valid, const Validity& validity) = nullptr;
  /// The reverse: copies the slots whose bit is set to `out`, and counts them.
  std::size_t (*compact)(std::span<const Lane> slots, const Validity& validity,
                         Lane* out) = nullptr;

  // For all but 8-bit lanes.

  /// Sets bit i of `marks` if values[i] lies at most `span` above `least`, modulo the lane's size,
  /// and is not null. It fills whole words, with zeros past the values.
  void (*mark_in_range)(std::span<const Lane> values, Lane least, Lane span,
                        const Validity& validity, std::uint64_t* marks) = nullptr;

  // For 32-bit and 64-bit lanes.

  /// out[i] = values[rows[i] - first_row], for rows that ascend. `out` may be `values`.
  void (*gather)(const Lane* values, std::size_t first_row, Rows rows, Lane* out) = nullptr;
  /// out[i] = in[i] - in[i - 1] in 64 bits, so in[-1] must be readable.
  void (*take_deltas)(const Lane* in, bool is_signed, std::span<std::uint64_t> out) = nullptr;

  // For 64-bit lanes.

  /// Cuts values to 32 bits. False if one does not fit, or is infinite. `out` may start where `in`
  /// does, or before.
  bool (*halve)(std::span<const Lane> in, Narrowing narrowing, std::uint32_t* out) = nullptr;

  /// `sums` ran on through lists that have these offsets, and sums[-1] is 0. Takes the sum before
  /// each list off its values. `out` may start over kRestartOverreach lanes before `sums`.
  void (*restart_sums)(const Lane* sums, std::span<const std::int32_t> offsets,
                       Lane* out) = nullptr;

  // For 8-bit and 16-bit lanes.

  /// Narrows values that were decoded into 32 bits. False if one does not fit.
  bool (*narrow)(const std::uint32_t* in, Narrowing narrowing, std::span<Lane> out) = nullptr;
};

/// The kernels that work on bitmaps and lists of rows.
struct RowKernels {
  bool (*strictly_ascends)(Rows rows) = nullptr;
  std::size_t (*count_valid)(const Validity& validity, std::size_t rows) = nullptr;
  /// Lists the valid ones of so many rows, which `out` has room for, and counts them.
  std::size_t (*list_valid)(const Validity& validity, std::size_t rows,
                            std::uint32_t* out) = nullptr;
  /// Lists the marked ones of so many rows, which `out` has room for, and counts them. `first_row`
  /// is a multiple of 64.
  std::size_t (*list_marked)(const std::uint64_t* marks, std::size_t rows, std::uint32_t first_row,
                             std::uint32_t* out) = nullptr;
  /// Clears each unmarked bit among the first `rows` of `selection`, and counts the rest.
  std::size_t (*keep_marked)(const std::uint64_t* marks, std::size_t rows,
                             std::uint8_t* selection) = nullptr;
  /// Copies the validity of rows[i] to bit i of `out`. False if the bitmap lacks a row.
  bool (*gather_validity)(const Validity& validity, Rows rows, std::uint8_t* out) = nullptr;
  /// For each of `rows` that holds a value, lists how many values lie between `first_row` and it,
  /// and sets its bit in `has_value`, which starts as zeros. The rows lie within kStretchRows of
  /// `first_row`. Returns the length of the list.
  std::size_t (*rank_rows)(const Validity& validity, std::size_t first_row, Rows rows,
                           std::uint32_t* ranks, std::uint8_t* has_value) = nullptr;
};

struct Kernels : RowKernels,
                 ByLane<ColumnKernels, std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t> {
  std::string_view target;
  std::array<FormatKernels, kFormats.size()> formats;
  /// The `scalar` target, which also takes what a vector kernel leaves.
  const Kernels* portable = nullptr;

  [[nodiscard]] constexpr const FormatKernels& of(Format format) const {
    return formats[static_cast<std::size_t>(format)];
  }
  constexpr FormatKernels& of(Format format) { return formats[static_cast<std::size_t>(format)]; }
};

/// What one source file adds to each target's table. A vector target's function is null if the
/// build left that target, or the file's formats, out. The portable kernels then stay.
struct KernelSource {
  using Add = void (*)(Kernels&);
  Add avx512;
  Add avx2;
  Add ssse3;
  Add neon;
  Add portable;
};

/// The source file that cmake/formats.cmake generates for a format defines this.
template <Format kFormat>
KernelSource format_source();
KernelSource column_source();
KernelSource infinity_source();
KernelSource real_source();

/// For kernels that are linked only if they are called.
void add_to_each_target(const KernelSource& source);

inline constexpr std::size_t kMostTargets = 6;

/// The targets that this build has and this CPU runs, best first and `scalar` last.
std::span<const Kernels> supported_kernels();

/// Enters the encoders in each target's table, once, and must come before any use of them. Only the
/// calls that encode do that, so a program that only decodes links none.
void link_encoders();

// Enters a format's kernels in its table, on any target.

/// The kernels are the static members of the class, by the names that simd/kernels.h has. The short
/// way's is a constant, since a function that only passed the call on would be felt.
template <class Decoders>
void fill_decoders(FormatKernels& table) {
  const auto fill = []<class Lane>(CodingKernels<Lane>& coding) {
    coding.decode = Decoders::decode;
    coding.decode_short = Decoders::template kDecodeShort<Lane>;
    if constexpr (requires { Decoders::template kDecodeShortDeltas<Lane>; })
      coding.decode_short_deltas = Decoders::template kDecodeShortDeltas<Lane>;
    coding.decode_delta = Decoders::decode_delta;
  };
  fill(table.on<std::uint32_t>());
  fill(table.on<std::uint64_t>());
  table.add_up = Decoders::add_up;
  table.adds_up_after_decoding = Decoders::kAddsUpAfterDecoding;
}

template <class Decoders>
void fill_narrow_decoders(FormatKernels& table) {
  const auto fill = []<class Lane>(CodingKernels<Lane>& coding) {
    coding.decode = Decoders::decode;
    coding.decode_short = Decoders::template kDecodeShort<Lane>;
  };
  fill(table.on<std::uint8_t>());
  fill(table.on<std::uint16_t>());
}

template <class Encoders>
void fill_encoders(FormatKernels& table) {
  const auto fill = []<class Lane>(CodingKernels<Lane>& coding) {
    coding.encode = Encoders::encode;
    coding.encoded_size = Encoders::encoded_size;
  };
  fill(table.on<std::uint32_t>());
  fill(table.on<std::uint64_t>());
}

}  // namespace leadbyte::simd
