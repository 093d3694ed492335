// Decoding the values at chosen rows.
#include <array>
#include <cstring>

#include "lib/cursor.h"

namespace leadbyte {
namespace {

/// Walks through a column, delivering rows as it goes. `Lane` has the size of the output's type.
/// Each step checks that its own rows ascend, so that a long list is fetched from memory once.
template <class Lane>
class RowPicker {
 public:
  RowPicker(const EncodedColumn& column, SeekEntry& at, Rows rows, std::size_t end_row,
            AnyValues out)
      : column_(column),
        at_(at),
        first_row_(at.row),
        end_row_(end_row),
        rows_(rows),
        type_(out.type),
        out_(as_span<Lane>(out).data()) {}

  std::size_t pick_all() {
    const std::size_t total = rows_.size();
    while (!rows_.empty() && rows_[0] >= next_row() && rows_[0] < end_row_ && pick_some()) {
    }
    return total - rows_.size();
  }

 private:
  static constexpr std::size_t kSparseRows = 512;
  /// Where one row in this many is wanted, or more, decoding every value is the quickest way.
  static constexpr std::size_t kDenseEvery = 24;
  static constexpr std::size_t kDenseSample = 64;

  bool pick_some() {
    const Format format = column_.format;
    // Failing in 32 bits costs a chunk's time, so the next value's length makes the first guess.
    const auto may_fit_32_bits = [&] {
      return !has_wide_values_ && skip(format, bytes_from(column_, at_), 1).bytes <= 4;
    };
    if (column_.coding == Coding::delta) {
      if (is_dense(kDenseEvery) && decode_and_gather<Lane>(type_)) return true;
      if (may_fit_32_bits() && sum_at_rows<std::uint32_t>()) return true;
      has_wide_values_ = true;
      return sum_at_rows<std::uint64_t>();
    }
    if (is_dense(kDenseEvery)) {
      // Narrow lanes decode faster, and twice as many fit the buffer. Infinities would change.
      if constexpr (sizeof(Lane) == 8) {
        if (has_deltas(format) && !wants_all(kDenseSample) && may_fit_32_bits()) {
          if (decode_and_gather<std::uint32_t>(type_of<std::uint32_t>())) return true;
          has_wide_values_ = true;
        }
      }
      if ((sizeof(Lane) < 8 || is_dense(kernels_.dense_wide_rows_every)) &&
          decode_and_gather<Lane>(type_))
        return true;
    }
    return copy_and_decode() || pick_one();
  }

  /// The element type of this size that the format takes.
  template <class Unsigned>
  [[nodiscard]] ElementType type_of() const {
    return is_signed(column_.format) ? kElementTypeOf<std::make_signed_t<Unsigned>>
                                     : kElementTypeOf<Unsigned>;
  }

  /// The row of the value at `at_`.
  [[nodiscard]] std::size_t next_row() const {
    return static_cast<std::size_t>(at_.row - first_row_);
  }
  [[nodiscard]] Rows first_rows(std::size_t most) const {
    return rows_.first(std::min(rows_.size(), most));
  }

  /// As many, or none if they do not ascend.
  [[nodiscard]] Rows checked_rows(std::size_t most) const {
    const Rows rows = first_rows(most);
    return kernels_.strictly_ascends(rows) ? rows : Rows{};
  }

  /// Whether about one value in `every` is wanted, or more.
  [[nodiscard]] bool is_dense(std::size_t every) const {
    const Rows sample = first_rows(kDenseSample);
    return sample.back() - next_row() < sample.size() * every;
  }

  [[nodiscard]] bool wants_all(std::size_t values) const {
    return rows_.size() >= values && rows_[values - 1] - next_row() == values - 1;
  }

  /// Those of `rows` that lie among the next `values` values.
  [[nodiscard]] Rows rows_within(Rows rows, std::size_t values) const {
    // A search without branches, which would be mispredicted.
    const std::size_t end = next_row() + values;
    std::size_t count = 0;
    for (std::size_t step = std::bit_floor(rows.size()); step != 0; step /= 2) {
      const std::size_t probe = std::min(count + step, rows.size());
      count += (probe - count) & (0 - std::size_t{rows[probe - 1] < end});
    }
    return rows.first(count);
  }

  /// How far a step that delivers `rows` may go. After the last, going on saves the caller a call.
  [[nodiscard]] std::size_t end_of(Rows rows) const {
    return rows.size() == rows_.size() ? end_row_ : rows_up_to_last(rows);
  }

  void note_delivered(std::size_t count) {
    rows_ = rows_.subspan(count);
    out_ += count;
  }

  /// Decodes every value of a chunk as `type`. Declines a chunk with a value that does not fit
  /// that.
  template <class Value>
  [[gnu::noinline]] bool decode_and_gather(ElementType type) {
    alignas(64) std::array<Value, simd::kGatherValues<Value> + simd::kGatherOverread> chunk;
    const std::size_t first = next_row();
    const std::size_t count = std::min(chunk.size() - simd::kGatherOverread, end_row_ - first);
    const bool is_direct = type == type_ && wants_all(count);
    void* const room = is_direct ? static_cast<void*>(out_) : chunk.data();
    SeekEntry next = at_;
    if (read_values(column_, next, {type, room, count}).values != count) return false;
    std::size_t delivered = count;
    if constexpr (sizeof(Value) < sizeof(Lane)) {
      delivered = kernels_.gather_widening[is_signed(column_.format) ? 1 : 0](
          chunk.data(), first, first + count, rows_, out_);
    } else if (!is_direct) {
      delivered = kernels_.on<Lane>().gather(chunk.data(), first, first + count, rows_, out_);
    }
    if (!kernels_.strictly_ascends(rows_.first(delivered))) return false;
    at_ = next;
    note_delivered(delivered);
    return true;
  }

  /// Copies the wanted encodings together, and decodes those.
  [[gnu::noinline]] bool copy_and_decode() {
    std::array<std::uint8_t, simd::selection_room(kSparseRows)> copies;
    const Parts parts = parts_of(column_.format);
    const simd::FormatKernels& integers = kernels_.of(parts.format);
    for (Rows rows = checked_rows(kSparseRows); !rows.empty();) {
      const simd::Selection copied = parts.per_value == 1
                                         ? integers.select(bytes_from(column_, at_), next_row(),
                                                           end_of(rows), rows, copies.data())
                                         : copy_pairs(integers, rows, copies.data());
      const Result read = decode(column_.format, Bytes{copies}.first(copied.bytes_copied),
                                 AnyValues{type_, out_, rows.size()});
      // Only the end of the last copy is known, so after an error, try again with the rows before
      // it.
      rows = rows.first(read.values);
      if (read && !rows.empty()) {
        const std::size_t reached = next_row() + copied.passed.values;
        const bool went_on =
            parts.per_value == 1 && reached > rows.back() && reached <= end_of(rows);
        at_ = {first_row_ + (went_on ? reached : rows.back() + std::size_t{1}),
               at_.offset + (went_on ? copied.passed : copied.read).bytes, at_.sum};
        note_delivered(rows.size());
        return true;
      }
    }
    return false;
  }

  /// Selects both integers of each row.
  [[gnu::noinline]] simd::Selection copy_pairs(const simd::FormatKernels& integers, Rows rows,
                                               std::uint8_t* copies) const {
    std::array<std::uint32_t, kSparseRows> halves;
    std::size_t count = 0;
    for (const std::uint32_t row : rows) {
      if (count == halves.size() || row - next_row() >= 0x80000000) break;
      halves[count] = static_cast<std::uint32_t>(2 * (row - next_row()));
      halves[count + 1] = halves[count] + 1;
      count += 2;
    }
    if (count == 0) return {};
    return integers.select(bytes_from(column_, at_), 0, halves[count - 1] + std::size_t{1},
                           Rows{halves}.first(count), copies);
  }

  /// For a row that the kernels cannot reach or take: one after a number beyond 64 bits, say.
  bool pick_one() {
    if (checked_rows(kSparseRows).empty()) return false;
    SeekEntry next = at_;
    if (!pass_values(column_, next, rows_[0] - next_row()) ||
        read_values(column_, next, {type_, out_, 1}).values != 1) {
      return false;
    }
    at_ = next;
    note_delivered(1);
    return true;
  }

  /// Decodes a chunk of deltas as plain values, and works out the sums at the wanted rows alone.
  template <class Delta>
  [[gnu::noinline]] bool sum_at_rows() {
    constexpr std::size_t kChunkValues = simd::kSumsAtBytes / sizeof(Delta);
    alignas(64) std::array<Delta, kChunkValues + simd::kSumsAtOverread / sizeof(Delta)> deltas;
    std::array<std::uint64_t, 128> sums;
    const Format format = column_.format;
    const Rows checked = checked_rows(sums.size());
    if (checked.empty()) return false;
    const std::size_t count = std::min(kChunkValues, end_of(checked) - next_row());
    const ElementType type = type_of<Delta>();
    const Result read =
        decode(format, bytes_from(column_, at_), AnyValues{type, deltas.data(), count});
    if (read.values != count) return false;
    std::memset(&deltas[count], 0, simd::kSumsAtOverread);

    const Rows rows = rows_within(checked, count);
    const std::uint64_t sum = kernels_.on<Delta>().sums_at(
        std::span{deltas}.first(count), is_signed(format), at_.sum, next_row(), rows, sums.data());
    const std::uint64_t least = is_signed(format) ? ~std::uint64_t{0} << (8 * sizeof(Lane) - 1) : 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (sums[i] - least > std::numeric_limits<Lane>::max()) return false;
      out_[i] = static_cast<Lane>(sums[i]);
    }
    at_ = {at_.row + count, at_.offset + read.bytes, sum};
    note_delivered(rows.size());
    return true;
  }

  const Kernels& kernels_ = active_kernels();
  const EncodedColumn& column_;
  SeekEntry& at_;
  /// Where `at_` stood at first, which is row 0.
  std::uint64_t first_row_;
  std::size_t end_row_;
  /// Those that are still to be delivered.
  Rows rows_;
  ElementType type_;
  Lane* out_;
  bool has_wide_values_ = false;
};

}  // namespace

std::size_t pick_values(const EncodedColumn& column, SeekEntry& at, Rows rows, std::size_t end_row,
                        AnyValues out) {
  return with_lane(out.type, [&]<class Lane>(Lane) {
    return RowPicker<Lane>{column, at, rows, end_row, out}.pick_all();
  });
}

}  // namespace leadbyte
