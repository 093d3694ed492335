#include "leadbyte/writer.h"

#include <array>
#include <cstring>

#include "lib/cursor.h"
#include "lib/lanes.h"
#include "lib/validity.h"

namespace leadbyte {
namespace {

/// Writes the values of the rows that are not null with `write(values)`, which says why it stopped.
/// It goes a chunk at a time, so that it looks at few rows past those that fill the page.
///
/// A chunk without nulls is written where it lies. Any other has its values moved together first,
/// and those that would not fill the encoder's last batch wait for the next chunk.
template <class Lane, class Write>
[[gnu::noinline]] Error write_without_nulls(const AnyConstValues& rows, const Validity& validity,
                                            std::size_t room_bytes, const Write& write) {
  constexpr std::size_t kChunkRows = simd::kChunkBytes / sizeof(Lane);
  constexpr std::size_t kSpare = simd::kEncodeBatch + simd::kCompactOverwrite / sizeof(Lane);
  alignas(64) std::array<Lane, kChunkRows + kSpare> chunk;
  // Each value takes a byte at least. The kernels are quickest on whole words of the bitmap.
  const std::size_t step = std::min(kChunkRows - 1, room_bytes | 63) + 1;
  const auto compact = active_kernels().on<Lane>().compact;
  Error error = Error::none;
  for (std::size_t row = 0, waiting = 0; row < rows.size && error == Error::none; row += step) {
    const auto slots = as_span<Lane>(rows).subspan(row, std::min(step, rows.size - row));
    const Validity bits = from_row(validity, row);
    if (waiting == 0 && stored_values(bits, slots.size()) == slots.size()) {
      error = write({rows.type, slots.data(), slots.size()});
      continue;
    }
    const std::size_t count = waiting + compact(slots, bits, &chunk[waiting]);
    waiting = row + slots.size() == rows.size ? 0 : count % simd::kEncodeBatch;
    error = write({rows.type, chunk.data(), count - waiting});
    std::memmove(chunk.data(), &chunk[count - waiting], waiting * sizeof(Lane));
  }
  return error;
}

}  // namespace

Result ColumnWriter::write(AnyConstValues values, Validity validity) noexcept {
  const Result start =
      check_batch({format_, page_, coding_}, at_, values.size, validity, values.type);
  if (!start) return start;
  const std::uint64_t first = at_.row;
  const auto write_stored = [this](const AnyConstValues& stored) {
    return write_values(format_, page_, coding_, at_, stored);
  };
  const auto write_nullable = [&]<class Lane>(Lane) {
    return write_without_nulls<Lane>(values, validity, page_.size() - start.bytes, write_stored);
  };
  const Error error =
      has_bitmap(validity) ? with_lane(values.type, write_nullable) : write_stored(values);
  const auto written = static_cast<std::size_t>(at_.row - first);
  return done_at(at_, error == Error::none ? values.size : row_of_value(validity, written), error);
}

}  // namespace leadbyte
