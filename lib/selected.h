// Decoding the values at chosen rows.
#pragma once

#include <array>

#include "leadbyte/arrays.h"
#include "lib/plain.h"

namespace leadbyte::generic {

/// Each step delivers some of the rows, from `in`, which starts at `next_row`. The two fast ones
/// deliver none if they meet anything unusual.
template <class T>
struct RowPicker {
  /// Where at least one value in this many is wanted, decoding them all is quicker.
  static constexpr std::size_t kDenseEvery = 8;
  static constexpr std::size_t kSparseRows = 256;

  const simd::Kernels& kernels;
  Format format;
  Bytes in;
  std::size_t next_row;
  Rows rows;
  T* out;

  [[nodiscard]] Progress pick() const {
    const Rows candidates = rows.first(std::min(rows.size(), kChunkValues));
    const auto near = static_cast<std::size_t>(
        std::lower_bound(candidates.begin(), candidates.end(), next_row + kChunkValues) -
        candidates.begin());
    const bool is_dense = near != 0 && near * kDenseEvery > rows[near - 1] - next_row;
    if (is_dense && (near * kDenseEvery >= kChunkValues || near == rows.size())) {
      if (const Progress step = decode_and_gather(rows.first(near)); step.values != 0) return step;
    }
    return copy_and_decode(rows.first(std::min(rows.size(), kSparseRows)));
  }

  [[nodiscard]] Progress decode_and_gather(Rows picked) const {
    alignas(64) std::array<T, kChunkValues> buffer;
    const std::span<T> all = std::span{buffer}.first(picked.back() - next_row + 1);
    const Result read = decode(format, in, all);
    if (read.values < all.size()) return {};
    kernels.on<LaneOf<T>>().gather(as_lanes(all).data(), static_cast<std::uint32_t>(next_row),
                                   picked, as_lanes(std::span{out, picked.size()}).data());
    return {read.bytes, picked.size()};
  }

  [[nodiscard]] Progress copy_and_decode(Rows picked) const {
    const Parts parts = parts_of(format);
    std::array<std::uint8_t, kSparseRows * simd::kSelectedValueRoom> copies;
    const simd::Selection copied =
        parts.per_value == 1 ? kernels.of(parts.format).select(in, next_row, picked, copies.data())
                             : copy_pairs(kernels.of(parts.format), picked, copies.data());
    const Result read = decode(format, Bytes{copies}.first(copied.bytes_copied),
                               std::span{out, copied.read.values});
    return read ? copied.read : Progress{};
  }

  /// Selects both integers of each row.
  simd::Selection copy_pairs(const simd::FormatKernels& integers, Rows picked,
                             std::uint8_t* copies) const {
    std::array<std::uint32_t, kSparseRows> halves;
    std::size_t count = 0;
    for (const std::uint32_t row : picked) {
      if (count == halves.size() || row - next_row >= 0x80000000) break;
      halves[count] = static_cast<std::uint32_t>(2 * (row - next_row));
      halves[count + 1] = halves[count] + 1;
      count += 2;
    }
    if (count == 0) return {};
    simd::Selection copied = integers.select(in, 0, Rows{halves}.first(count), copies);
    if (copied.read.values % 2 != 0) return {};
    copied.read.values /= 2;
    return copied;
  }

  /// Delivers the first row, or the error that stands in its way.
  [[nodiscard]] Result pick_one() const {
    const Result skipped = skip(format, in, rows[0] - next_row);
    if (!skipped) return {skipped.bytes, 0, skipped.error};
    if (skipped.bytes == in.size()) return {skipped.bytes, 0, Error::truncated};
    return after({skipped.bytes, 0}, scalar::decode(format, in.subspan(skipped.bytes), {out, 1}));
  }
};

template <class T>
Result decode_selected(Format format, Bytes in, Rows rows, std::span<T> out) {
  const simd::Kernels* const kernels = kernels_for<T>(format, rows.empty() ? 0 : rows.back());
  if (kernels == nullptr || out.size() < rows.size() || !kernels->strictly_ascends(rows)) {
    return scalar::decode_selected(format, in, rows, out);
  }
  const auto picker = [=](Progress done) {
    const std::size_t next_row = done.values == 0 ? 0 : std::size_t{rows[done.values - 1]} + 1;
    return RowPicker<T>{*kernels,
                        format,
                        in.subspan(done.bytes),
                        next_row,
                        rows.subspan(done.values),
                        out.data() + done.values};
  };
  Progress done;
  while (done.values < rows.size()) {
    Progress step = picker(done).pick();
    if (step.values == 0) {
      const Result result = picker(done).pick_one();
      if (!result) return after(done, result);
      step = {result.bytes, 1};
    }
    done = {done.bytes + step.bytes, done.values + step.values};
  }
  return {done.bytes, done.values};
}

}  // namespace leadbyte::generic
