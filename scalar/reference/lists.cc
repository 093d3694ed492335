// The reference for the calls that list rows, or gather their validity.
#include <bit>

#include "leadbyte/scalar/dyadic.h"
#include "leadbyte/scalar/reference.h"
#include "scalar/checks.h"

namespace leadbyte::scalar {
namespace {

/// Compares doubles by their bits, so that no floating-point mode or compiler flag has any effect.
template <class T>
bool is_at_most(T a, T b) {
  if constexpr (std::is_floating_point_v<T>) {
    const auto signed_magnitude = [](T value) {
      const auto magnitude = static_cast<std::int64_t>(detail::magnitude_bits(value));
      return std::bit_cast<std::int64_t>(value) < 0 ? -magnitude : magnitude;
    };
    const bool has_nan =
        std::max(detail::magnitude_bits(a), detail::magnitude_bits(b)) > detail::kInfinityBits;
    return !has_nan && signed_magnitude(a) <= signed_magnitude(b);
  } else {
    return a <= b;
  }
}

}  // namespace

Result filter_batch(const EncodedColumn& column, SeekEntry& at, std::size_t batch_rows,
                    AnyConstValues bounds, std::span<std::uint32_t> rows,
                    Validity validity) noexcept {
  const Result start = check_batch(column, at, batch_rows, validity, bounds.type);
  if (!start) return start;
  if (bounds.size != 2 || !can_list(batch_rows, rows.size()))
    return {start.bytes, 0, Error::invalid_argument};
  return with_type(bounds.type, [&]<class T>(T) -> Result {
    const auto least = widen_to<Wide<T>>(as_span<T>(bounds)[0], info(column.format).has_infinity);
    const auto greatest =
        widen_to<Wide<T>>(as_span<T>(bounds)[1], info(column.format).has_infinity);
    std::size_t listed = 0;
    for (std::size_t row = 0; row < batch_rows; ++row) {
      if (!is_valid(validity, row)) continue;
      std::array<Wide<T>, 1> value{};
      const Result read = read_batch(column, at, {1, {}, AnyValues{value}});
      if (!read) return {read.bytes, listed, read.error};
      if (is_at_most(least, value[0]) && is_at_most(value[0], greatest))
        rows[listed++] = static_cast<std::uint32_t>(row);
    }
    return {static_cast<std::size_t>(at.offset), listed};
  });
}

Result filter_bitmap_batch(const EncodedColumn& column, SeekEntry& at, std::size_t batch_rows,
                           AnyConstValues bounds, MutableBytes selection,
                           Validity validity) noexcept {
  Result done = check_batch(column, at, batch_rows, validity, bounds.type);
  if (!done) return done;
  if (bounds.size != 2 || !covers({selection}, batch_rows))
    return {done.bytes, 0, Error::invalid_argument};
  for (std::size_t row = 0; row < batch_rows; ++row) {
    std::array<std::uint32_t, 1> listed{};
    const Result one = done ? filter_batch(column, at, 1, bounds, listed, from_row(validity, row))
                            : Result{done.bytes, 0, done.error};
    if (one.values == 0) clear_bit(selection.data(), row);
    done = {one.bytes, done.values + (is_valid({selection}, row) ? 1 : 0), one.error};
  }
  return done;
}

Result gather_validity(Validity validity, Rows rows, MutableBytes out) noexcept {
  const std::size_t size = (rows.size() + 7) / 8;
  const auto is_missing = [=](std::uint32_t row) {
    return has_bitmap(validity) && !has_row(validity, row);
  };
  if (out.size() < size || std::ranges::any_of(rows, is_missing))
    return {.error = Error::invalid_argument};
  std::ranges::fill(out.first(size), 0);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (is_valid(validity, rows[i])) out[i / 8] |= static_cast<std::uint8_t>(1U << i % 8);
  }
  return {0, rows.size()};
}

Result list_valid(Validity validity, std::size_t batch_rows,
                  std::span<std::uint32_t> rows) noexcept {
  if (is_short(validity, batch_rows) || !can_list(batch_rows, rows.size()))
    return {.error = Error::invalid_argument};
  std::size_t listed = 0;
  for (std::size_t row = 0; row < batch_rows; ++row) {
    if (is_valid(validity, row)) rows[listed++] = static_cast<std::uint32_t>(row);
  }
  return {0, listed};
}

}  // namespace leadbyte::scalar
