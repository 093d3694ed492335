// Decoding the values at chosen rows.
#pragma once

#include <array>

#include "leadbyte/arrays.h"
#include "lib/plain.h"

namespace leadbyte::generic {

/// Walks through the input, delivering rows as it goes.
template <class T>
class RowPicker {
 public:
  RowPicker(const simd::Kernels& kernels, Format format, Bytes in, Rows rows, T* out)
      : kernels_(kernels), format_(format), in_(in), rows_(rows), out_(out) {}

  Result pick_all() {
    const std::size_t size = in_.size();
    const std::size_t total = rows_.size();
    Error error = Error::none;
    while (error == Error::none && !rows_.empty()) {
      // The quick ways decline whatever is unusual.
      if (!(is_dense() && decode_and_gather()) && !copy_and_decode()) error = pick_one();
    }
    return {size - in_.size(), total - rows_.size(), error};
  }

 private:
  static constexpr std::size_t kDenseValues = 2048;
  /// Where at least one value in this many is wanted, decoding them all is quicker.
  static constexpr std::size_t kDenseEvery = 24;
  static constexpr std::size_t kSparseRows = 256;

  [[nodiscard]] bool is_dense() const {
    const std::size_t sample = std::min(rows_.size(), kDenseValues / kDenseEvery);
    return rows_[sample - 1] - next_row_ < sample * kDenseEvery;
  }

  /// `passed` counts the values that were stepped over as well as those delivered.
  void advance(Progress passed, std::size_t delivered) {
    in_ = in_.subspan(passed.bytes);
    next_row_ += passed.values;
    rows_ = rows_.subspan(delivered);
    out_ += delivered;
  }

  bool decode_and_gather() {
    alignas(64) std::array<T, kDenseValues> buffer;
    const auto room = std::span{buffer}.first(std::min(kDenseValues, rows_.back() - next_row_ + 1));
    const Result read = decode(format_, in_, room);
    advance({read.bytes, read.values},
            kernels_.on<LaneOf<T>>().gather(as_lanes(room.first(read.values)), next_row_, rows_,
                                            reinterpret_cast<LaneOf<T>*>(out_)));
    return read.values == room.size();
  }

  /// Copies the wanted encodings together, and decodes those.
  bool copy_and_decode() {
    std::array<std::uint8_t, kSparseRows * simd::kSelectedValueRoom> copies;
    const Parts parts = parts_of(format_);
    const simd::FormatKernels& integers = kernels_.of(parts.format);
    for (Rows rows = rows_.first(std::min(rows_.size(), kSparseRows)); !rows.empty();) {
      const simd::Selection copied = parts.per_value == 1
                                         ? integers.select(in_, next_row_, rows, copies.data())
                                         : copy_pairs(integers, rows, copies.data());
      const Result read =
          decode(format_, Bytes{copies}.first(copied.bytes_copied), std::span{out_, rows.size()});
      // Only the end of the last copy is known, so after an error, try again with the rows before
      // it.
      rows = rows.first(read.values);
      if (read && !rows.empty()) {
        advance({copied.read.bytes, rows.back() - next_row_ + 1}, rows.size());
        return true;
      }
    }
    return false;
  }

  /// Selects both integers of each row.
  simd::Selection copy_pairs(const simd::FormatKernels& integers, Rows rows,
                             std::uint8_t* copies) const {
    std::array<std::uint32_t, kSparseRows> halves;
    std::size_t count = 0;
    for (const std::uint32_t row : rows) {
      if (count == halves.size() || row - next_row_ >= 0x80000000) break;
      halves[count] = static_cast<std::uint32_t>(2 * (row - next_row_));
      halves[count + 1] = halves[count] + 1;
      count += 2;
    }
    return count == 0 ? simd::Selection{}
                      : integers.select(in_, 0, Rows{halves}.first(count), copies);
  }

  Error pick_one() {
    const Result skipped = skip(format_, in_, rows_[0] - next_row_);
    advance({skipped.bytes, skipped.values}, 0);
    if (!skipped) return skipped.error;
    if (in_.empty()) return Error::truncated;
    const Result read = scalar::decode(format_, in_, std::span{out_, 1});
    advance({read.bytes, read.values}, read.values);
    return read.error;
  }

  const simd::Kernels& kernels_;
  Format format_;
  Bytes in_;
  Rows rows_;
  T* out_;
  /// The row of the value that starts `in_`.
  std::size_t next_row_ = 0;
};

template <class T>
Result decode_selected(Format format, Bytes in, Rows rows, std::span<T> out) {
  const simd::Kernels* const kernels = kernels_for<T>(format, rows.empty() ? 0 : rows.back());
  if (kernels == nullptr || out.size() < rows.size() || !kernels->strictly_ascends(rows)) {
    return scalar::decode_selected(format, in, rows, out);
  }
  return RowPicker<T>{*kernels, format, in, rows, out.data()}.pick_all();
}

}  // namespace leadbyte::generic
