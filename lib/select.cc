// Decoding the values at chosen rows. Selector::take_some shows the routes, and docs/internals.md
// says when each is the quickest.
#include "lib/select.h"

#include <array>
#include <utility>

#include "lib/decode.h"
#include "lib/lanes.h"
#include "lib/parts.h"
#include "lib/validity.h"

namespace leadbyte {
namespace {

/// Walks through a batch, delivering rows as it goes.
class Selector {
 public:
  Selector(const EncodedColumn& column, SeekEntry& at, std::size_t batch_rows, Rows rows,
           const AnyValues& out, const Validity& validity, std::uint8_t& failed_lane_bytes)
      : column_(column),
        at_(at),
        validity_(validity),
        end_row_(batch_rows),
        rows_(rows),
        out_(out.type, out.data, out.size),
        failed_lane_bytes_(failed_lane_bytes) {}

  Result take_all() {
    const std::size_t wanted = rows_.size();
    Error error = Error::none;
    while (!rows_.empty() && error == Error::none) error = take_some();
    if (error == Error::none) error = pass_to(end_row_);
    return done_at(at_, wanted - rows_.size(), error);
  }

 private:
  /// A route declines by returning false, and then has changed nothing.
  Error take_some() {
    if (row_ < error_before_) return take_one();
    const bool has_many_stops = row_ < sparse_until_;
    if (has_many_stops || wants_few()) {
      if (has_bitmap(validity_) ? take_without_nulls()
                                : column_.coding == Coding::plain && copy_and_decode())
        return Error::none;
      if (has_many_stops || row_ < error_before_) return take_one();
    }
    // A value that is not wanted may be too great for the output, so the lanes have 32 bits at
    // least.
    const bool is_narrow = failed_lane_bytes_ < 4 && size_of(out_.type) <= 4;
    if (is_narrow ? read_and_gather<std::uint32_t>() : read_and_gather<std::uint64_t>())
      return Error::none;

    // The read has stopped at a value that does not fit its lane, or is bad. Unless that row is
    // wanted, only its length counts. If that happens often, the next route takes over.
    if (++stops_ > 1 + (row_ - first_stop_counted_) / simd::kRowsForEachStop) {
      if (is_narrow) failed_lane_bytes_ = 4;
      if (!is_narrow) sparse_until_ = row_ + std::min(4 * simd::kStretchRows, end_row_ - row_);
      first_stop_counted_ = row_;
      stops_ = 0;
    }
    if (rows_.empty()) return Error::none;
    return rows_[0] == row_ ? take_one() : pass_to(row_ + 1);
  }

  /// Judged by the next few rows, and by the lengths of the values so far.
  [[nodiscard]] bool wants_few() const {
    const Rows sample = rows_.first(std::min(rows_.size(), simd::kGatherSample));
    const bool are_small = size_of(out_.type) <= 4 && at_.offset < 2 * at_.row;
    return end_of(sample) - row_ >
           sample.size() * (are_small ? simd::kSparseSmallRowsEvery : simd::kSparseRowsEvery);
  }

  /// How far a route that delivers `rows` goes. After the last, going on saves a call.
  [[nodiscard]] std::size_t end_of(Rows rows) const {
    return rows.size() == rows_.size() ? end_row_ : rows_up_to_last(rows);
  }

  /// The wanted rows that lie before `end`.
  [[nodiscard]] Rows rows_before(std::size_t end) const {
    if (rows_.back() < end) return rows_;
    // A search without branches, which would be mispredicted.
    const std::size_t most = std::min(rows_.size(), end - row_);
    std::size_t count = 0;
    for (std::size_t span = std::bit_floor(most); span != 0; span /= 2) {
      const std::size_t probe = std::min(count + span, most);
      count += (probe - count) & (0 - std::size_t{rows_[probe - 1] < end});
    }
    return rows_.first(count);
  }

  void move_on(const SeekEntry& at, std::size_t row, std::size_t delivered) {
    at_ = at;
    row_ = row;
    rows_ = rows_.subspan(delivered);
    out_ = slice(out_, delivered, out_.size - delivered);
  }

  Error pass_to(std::size_t row) {
    const std::size_t first = std::exchange(row_, row);
    return pass_rows(column_, at_, row - first, from_row(validity_, first));
  }

  /// Reads every row of a chunk, as `read` would, and picks the wanted ones out. False if it
  /// stopped before the chunk's end.
  template <class Lane>
  [[gnu::noinline]] bool read_and_gather() {
    constexpr std::size_t kChunkRows = simd::kChunkBytes / sizeof(Lane);
    alignas(64) std::array<Lane, kChunkRows + simd::kGatherOverread> chunk;
    const std::size_t count = std::min(kChunkRows, end_row_ - row_);
    Rows rows = rows_before(row_ + count);
    const ElementType type = with_size_of<Lane>(out_.type);
    Lane* const picked = type == out_.type ? as_span<Lane>(out_).data() : chunk.data();
    const bool wants_all = rows.size() == count;
    SeekEntry next = at_;
    const Result read = read_rows(column_, next, {type, wants_all ? picked : chunk.data(), count},
                                  from_row(validity_, row_));
    if (!read) rows = rows_before(row_ + read.values);
    if (!wants_all) active_kernels().on<Lane>().gather(chunk.data(), row_, rows, picked);
    if (type != out_.type && !deliver_narrowed(std::span{chunk}.first(rows.size()))) return false;
    simd::note_path(simd::Path::gather_values, rows.size());
    move_on(next, row_ + read.values, rows.size());
    return static_cast<bool>(read);
  }

  /// False if one of the values does not fit the output.
  template <class Lane>
  bool deliver_narrowed(std::span<Lane> values) {
    const simd::Narrowing narrowing{is_signed(out_.type), info(column_.format).has_infinity};
    if constexpr (sizeof(Lane) == 8) {
      auto* const halves =
          static_cast<std::uint32_t*>(size_of(out_.type) == 4 ? out_.data : values.data());
      // An infinity is left to another route.
      return active_kernels().on<Lane>().halve(values, narrowing, halves) &&
             (size_of(out_.type) == 4 || deliver_narrowed(std::span{halves, values.size()}));
    } else {
      const auto narrow_to = [&]<class Out>(Out) {
        return active_kernels().on<Out>().narrow(values.data(), narrowing,
                                                 as_span<Out>(out_).first(values.size()));
      };
      return size_of(out_.type) == 2 ? narrow_to(std::uint16_t{}) : narrow_to(std::uint8_t{});
    }
  }

  /// Turns a group of rows into ranks among the stored values, selects the ranks from a column
  /// without nulls, and spreads them over the group.
  [[gnu::noinline]] bool take_without_nulls() {
    std::array<std::uint32_t, simd::kSparseGroupRows> ranks;
    std::array<std::uint8_t, simd::kSparseGroupRows / 8> has_value{};
    const std::size_t stretch_end = row_ + std::min(simd::kStretchRows, end_row_ - row_);
    const Rows in_stretch = rows_before(stretch_end);
    const Rows rows = in_stretch.first(std::min(in_stretch.size(), ranks.size()));
    const std::size_t end = rows.size() == in_stretch.size() ? stretch_end : rows_up_to_last(rows);
    const std::size_t valid =
        rows.empty()
            ? 0
            : active_kernels().rank_rows(validity_, row_, rows, ranks.data(), has_value.data());
    const std::size_t stored = stored_values(from_row(validity_, row_), end - row_);
    SeekEntry next = at_;
    if (!select_rows(column_, next, stored, Rows{ranks}.first(valid), out_, {},
                     failed_lane_bytes_)) {
      error_before_ = end;
      return false;
    }
    spread_values(slice(out_, 0, rows.size()), valid, {has_value});
    move_on(next, end, rows.size());
    return true;
  }

  /// Copies the wanted encodings together, and decodes only the copy.
  [[gnu::noinline]] bool copy_and_decode() {
    std::array<std::uint8_t, simd::selection_room(2 * simd::kSparseGroupRows)> copies;
    const Rows rows = rows_.first(std::min(rows_.size(), simd::kSparseGroupRows));
    const Parts parts = parts_of(column_.format);
    const simd::FormatKernels& integers = active_kernels().of(parts.format);
    const simd::Selection copied =
        parts.per_value == 1
            ? integers.select(bytes_from(column_, at_), row_, end_of(rows), rows, copies.data())
            : copy_pairs(integers, rows, copies.data());
    const Result read = decode_any(column_.format, Bytes{copies}.first(copied.bytes_copied),
                                   slice(out_, 0, rows.size()));
    if (!read) error_before_ = rows_up_to_last(rows);
    if (!read || read.values == 0) return false;
    // The kernel may have walked on after the last row that it copied.
    const Rows delivered = rows.first(read.values);
    const std::size_t reached = row_ + copied.passed.values;
    const bool went_on =
        parts.per_value == 1 && reached > delivered.back() && reached <= end_of(delivered);
    const std::size_t row = went_on ? reached : rows_up_to_last(delivered);
    simd::note_path(simd::Path::copy_encodings, delivered.size());
    move_on({at_.row + (row - row_), at_.offset + (went_on ? copied.passed : copied.read).bytes,
             at_.sum},
            row, delivered.size());
    return true;
  }

  /// Copies both integers of each row.
  [[gnu::noinline]] simd::Selection copy_pairs(const simd::FormatKernels& integers, Rows rows,
                                               std::uint8_t* copies) const {
    std::array<std::uint32_t, 2 * simd::kSparseGroupRows> halves;
    std::size_t count = 0;
    for (const std::uint32_t row : rows) {
      if (row - row_ >= 0x7FFFFFFF) break;
      halves[count] = static_cast<std::uint32_t>(2 * (row - row_));
      halves[count + 1] = halves[count] + 1;
      count += 2;
    }
    if (count == 0) return {};
    const Rows wanted = Rows{halves}.first(count);
    return integers.select(bytes_from(column_, at_), 0, rows_up_to_last(wanted), wanted, copies);
  }

  /// The last resort, which finds any error and its place. It also reaches a row that the kernels
  /// cannot: one after a number beyond 64 bits, say.
  Error take_one() {
    if (const Error error = pass_to(rows_[0]); error != Error::none) return error;
    const Result read = read_rows(column_, at_, slice(out_, 0, 1), from_row(validity_, row_));
    if (read) move_on(at_, row_ + 1, 1);
    return read.error;
  }

  const EncodedColumn& column_;
  SeekEntry& at_;
  const Validity& validity_;
  /// The row at which `at_` stands, and the end of the batch.
  std::size_t row_ = 0;
  std::size_t end_row_;
  /// The rows that are still to be delivered, and where they go.
  Rows rows_;
  AnyValues out_;
  /// The size of lanes that have stopped too often to be tried again.
  std::uint8_t& failed_lane_bytes_;
  /// How often a read has stopped, since that row.
  std::size_t stops_ = 0;
  std::size_t first_stop_counted_ = 0;
  /// Up to this row, only the wanted values are decoded.
  std::size_t sparse_until_ = 0;
  /// A route has met an error before this row, and each other would meet it again.
  std::size_t error_before_ = 0;
};

}  // namespace

Result select_rows(const EncodedColumn& column, SeekEntry& at, std::size_t batch_rows, Rows rows,
                   const AnyValues& out, const Validity& validity,
                   std::uint8_t& failed_lane_bytes) {
  return Selector{column, at, batch_rows, rows, out, validity, failed_lane_bytes}.take_all();
}

}  // namespace leadbyte
