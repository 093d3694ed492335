// Decoding the values at chosen rows.
#include <array>
#include <cstring>

#include "lib/cursor.h"
#include "simd/ops/prefetch.h"

namespace leadbyte {
namespace {

/// No step delivers more rows than this.
constexpr std::size_t kMostRows = 2048;

/// out[i] = values[rows[i] - first_row], by plain loads, which beat the gather instruction on most
/// CPUs. A long selection is bound by memory, so it also asks for what the step after next needs.
template <class Lane>
void gather(const Lane* values, std::size_t first_row, Rows rows, Lane* out) {
  constexpr std::size_t kGroup = 8;
  std::size_t done = 0;
  for (; done + kGroup <= rows.size(); done += kGroup) {
    simd::prefetch(out + done, kMostRows * sizeof(Lane));
    simd::prefetch(&rows[done], 2 * kMostRows * sizeof(std::uint32_t));
    for (std::size_t i = 0; i < kGroup; ++i) out[done + i] = values[rows[done + i] - first_row];
  }
  for (; done < rows.size(); ++done) out[done] = values[rows[done] - first_row];
}

/// Walks through a column, delivering rows as it goes. `Lane` has the size of the output's type.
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
    while (!rows_.empty() && check_more_rows() && pick_some()) {
    }
    return total - rows_.size();
  }

 private:
  static constexpr std::size_t kSparseRows = 512;

  /// Checks that the rows ascend shortly before they are used, so that they are fetched once. It
  /// stays more than a step ahead, so that each check overlaps the one before.
  bool check_more_rows() {
    if (checked_ > kMostRows || checked_ == rows_.size()) return true;
    const std::size_t first = checked_ == 0 ? 0 : checked_ - 1;
    checked_ = std::min(rows_.size(), 2 * kMostRows);
    return kernels_.strictly_ascends(rows_.first(checked_).subspan(first));
  }

  bool pick_some() {
    if (column_.coding == Coding::plain) {
      return (is_dense(kernels_.dense_rows_every) && decode_and_gather()) || copy_and_decode() ||
             pick_one();
    }
    // Each sum costs more than a copy.
    constexpr std::size_t kDenseSumsEvery = 24;
    if (is_dense(kDenseSumsEvery) && decode_and_gather()) return true;
    // Failing in 32 bits costs a chunk's time, so the first delta's length makes the first guess.
    has_wide_deltas_ =
        has_wide_deltas_ || skip(column_.format, bytes_from(column_, at_), 1).bytes > 4;
    if (!has_wide_deltas_ && sum_at_rows<std::uint32_t>()) return true;
    has_wide_deltas_ = true;
    return sum_at_rows<std::uint64_t>();
  }

  /// The row of the value at `at_`.
  [[nodiscard]] std::size_t next_row() const {
    return static_cast<std::size_t>(at_.row - first_row_);
  }
  [[nodiscard]] Rows checked_rows(std::size_t most) const {
    return rows_.first(std::min(checked_, most));
  }

  /// Whether about one value in `every` is wanted, or more.
  [[nodiscard]] bool is_dense(std::size_t every) const {
    const Rows sample = checked_rows(64);
    return sample.back() - next_row() < sample.size() * every;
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
    return rows.size() == rows_.size() ? end_row_ : rows.back() + std::size_t{1};
  }

  void note_delivered(std::size_t count) {
    rows_ = rows_.subspan(count);
    checked_ -= count;
    out_ += count;
  }

  /// Decodes every value of a chunk. Declines one that has a value which does not fit the type.
  [[gnu::noinline]] bool decode_and_gather() {
    // The output's own unfilled part serves if it is long enough, since no value moves up in it.
    // Narrow and real values need a buffer of their own as they are decoded, so theirs is less.
    alignas(64) std::array<Lane, sizeof(Lane) == 4 ? kMostRows : kMostRows / 2> spare;
    const std::span<Lane> chunk =
        rows_.size() >= kMostRows ? std::span{out_, kMostRows} : std::span<Lane>{spare};
    const Rows checked = checked_rows(kMostRows);
    const std::size_t first = next_row();
    const std::size_t count = std::min(chunk.size(), end_of(checked) - first);
    const Rows rows = rows_within(checked, count);
    SeekEntry next = at_;
    if (read_values(column_, next, {type_, chunk.data(), count}).values != count) return false;
    Lane* const out = out_;
    const std::size_t to_move = rows.size() == count && chunk.data() == out ? 0 : rows.size();
    gather(chunk.data(), first, rows.first(to_move), out);
    at_ = next;
    note_delivered(rows.size());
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
    const std::size_t count = std::min(kChunkValues, end_of(checked) - next_row());
    const ElementType type =
        is_signed(format) ? kElementTypeOf<std::make_signed_t<Delta>> : kElementTypeOf<Delta>;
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
  /// Those that are still to be delivered, of which the first `checked_` are known to ascend.
  Rows rows_;
  std::size_t checked_ = 0;
  ElementType type_;
  Lane* out_;
  bool has_wide_deltas_ = false;
};

}  // namespace

std::size_t pick_values(const EncodedColumn& column, SeekEntry& at, Rows rows, std::size_t end_row,
                        AnyValues out) {
  return with_lane(out.type, [&]<class Lane>(Lane) {
    return RowPicker<Lane>{column, at, rows, end_row, out}.pick_all();
  });
}

}  // namespace leadbyte
