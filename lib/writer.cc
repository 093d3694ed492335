#include "leadbyte/writer.h"

#include <array>
#include <cstring>

#include "lib/cursor.h"
#include "lib/validity.h"

namespace leadbyte {
namespace {

/// Moves each chunk's values together, and writes them with `write(values)`, which says why it
/// stopped. Those that would not fill the encoder's last batch wait for the next chunk.
template <class Lane, class Write>
[[gnu::noinline]] Error write_without_nulls(const AnyConstValues& rows, const Validity& validity,
                                            const Write& write) {
  constexpr std::size_t kChunkRows = simd::kChunkBytes / sizeof(Lane);
  constexpr std::size_t kSpare = simd::kEncodeBatch + simd::kCompactOverwrite / sizeof(Lane);
  alignas(64) std::array<Lane, kChunkRows + kSpare> chunk;
  const auto compact = active_kernels().on<Lane>().compact;
  for (std::size_t row = 0, waiting = 0;; row += kChunkRows) {
    const auto slots = as_span<Lane>(rows).subspan(row, std::min(kChunkRows, rows.size - row));
    const std::size_t count = waiting + compact(slots, from_row(validity, row), &chunk[waiting]);
    if (row + slots.size() == rows.size) return write({rows.type, chunk.data(), count});
    waiting = count % simd::kEncodeBatch;
    const Error error = write({rows.type, chunk.data(), count - waiting});
    if (error != Error::none) return error;
    std::memmove(chunk.data(), &chunk[count - waiting], waiting * sizeof(Lane));
  }
}

/// The first few rows mostly settle it.
bool has_nulls(const Validity& validity, std::size_t rows) {
  const std::size_t few = std::min<std::size_t>(rows, 128);
  return stored_values(validity, few) != few || stored_values(validity, rows) != rows;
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
  const Error error = !has_nulls(validity, values.size)
                          ? write_stored(values)
                          : with_lane(values.type, [&]<class Lane>(Lane) {
                              return write_without_nulls<Lane>(values, validity, write_stored);
                            });
  const auto written = static_cast<std::size_t>(at_.row - first);
  return done_at(at_, error == Error::none ? values.size : row_of_value(validity, written), error);
}

}  // namespace leadbyte
