#include "leadbyte/writer.h"

#include <array>

#include "lib/cursor.h"
#include "lib/validity.h"

namespace leadbyte {
namespace {

/// Moves each chunk's values together, and writes them with `write(values)`, which says why it
/// stopped.
template <class Lane, class Write>
[[gnu::noinline]] Error write_without_nulls(AnyConstValues rows, Validity validity,
                                            const Write& write) {
  constexpr std::size_t kChunkRows = simd::kChunkBytes / sizeof(Lane);
  alignas(64) std::array<Lane, kChunkRows + simd::kCompactOverwrite / sizeof(Lane)> chunk;
  const auto compact = active_kernels().on<Lane>().compact;
  Error error = Error::none;
  for (std::size_t row = 0; row < rows.size && error == Error::none; row += kChunkRows) {
    const auto slots = as_span<Lane>(rows).subspan(row, std::min(kChunkRows, rows.size - row));
    error = write({rows.type, chunk.data(), compact(slots, from_row(validity, row), chunk.data())});
  }
  return error;
}

}  // namespace

Result ColumnWriter::write(AnyConstValues values, Validity validity) noexcept {
  const Result start =
      check_batch({format_, page_, coding_}, at_, values.size, validity, values.type);
  if (!start) return start;
  const std::uint64_t first = at_.row;
  const auto write_stored = [this](AnyConstValues stored) {
    return write_values(format_, page_, coding_, at_, stored);
  };
  const Error error = stored_values(validity, values.size) == values.size
                          ? write_stored(values)
                          : with_lane(values.type, [&]<class Lane>(Lane) {
                              return write_without_nulls<Lane>(values, validity, write_stored);
                            });
  const auto written = static_cast<std::size_t>(at_.row - first);
  return done_at(at_, error == Error::none ? values.size : row_of_value(validity, written), error);
}

}  // namespace leadbyte
