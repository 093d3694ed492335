// The reference for nulls, selection and the column reader.
#include <functional>

#include "leadbyte/scalar/reference.h"
#include "scalar/overloads.h"
#include "scalar/reference/one_value.h"

namespace leadbyte::scalar {
namespace {

bool can_deliver(Rows rows, AnyValues out) {
  return rows.size() <= out.size &&
         std::adjacent_find(rows.begin(), rows.end(), std::greater_equal{}) == rows.end();
}

/// Moves `at` past one value, unless that is bad. If `to` is null, the value is passed over.
template <class Codec, class T>
Error take_value(const EncodedColumn& column, SeekEntry& at, T* to) {
  const Bytes in = column.bytes.subspan(static_cast<std::size_t>(at.offset));
  Decoded<T> next;
  std::uint64_t sum = at.sum;
  if (column.coding == Coding::plain && to == nullptr) {
    const Extent extent = Codec::measure(in);
    next = {0, extent.length, extent.error};
  } else if (column.coding == Coding::plain) {
    if constexpr (kKindOf<T> == info(Codec::kFormat).kind) next = decode_one<Codec, T>(in);
  } else if constexpr (has_deltas(Codec::kFormat)) {
    const auto wide = decode_sum<Codec, Wide<T>>(in, sum);
    sum = static_cast<std::uint64_t>(wide.value);
    next = {static_cast<T>(sum), wide.length, wide.error};
    if (wide && to != nullptr && !holds(kElementTypeOf<T>, sum)) next.error = Error::overflow;
  }
  if (!next) return next.error;
  if (to != nullptr) *to = next.value;
  at = {at.row + 1, at.offset + next.length, sum};
  return Error::none;
}

}  // namespace

Result read_batch(const EncodedColumn& column, SeekEntry& at, const Batch& batch) noexcept {
  const AnyValues out = batch.out.value_or(AnyValues{wide_type_of(column.format), nullptr, 0});
  const Result start = check_batch(column, at, batch.rows, batch.validity, out.type);
  if (!start) return start;
  const Rows rows = batch.selected.value_or(Rows{});
  const bool fills_every_row = batch.out && !batch.selected;
  if (!can_deliver(rows, out) || (!rows.empty() && rows.back() >= batch.rows) ||
      (fills_every_row && out.size < batch.rows)) {
    return {start.bytes, 0, Error::invalid_argument};
  }
  const auto loop = [&]<class Codec, class T>(Codec, std::span<T> entries) -> Result {
    std::size_t filled = 0;
    std::size_t row = 0;
    Error error = Error::none;
    for (; row < batch.rows; ++row) {
      const bool is_wanted = fills_every_row || (filled < rows.size() && rows[filled] == row);
      T* const to = is_wanted ? &entries[filled] : nullptr;
      if (is_valid(batch.validity, row)) {
        error = take_value<Codec>(column, at, to);
        if (error != Error::none) break;
      } else if (is_wanted) {
        *to = 0;
      }
      filled += is_wanted ? 1 : 0;
    }
    return {static_cast<std::size_t>(at.offset), batch.out ? filled : row, error};
  };
  return column.coding == Coding::plain
             ? with_codec_and_type(column.format, out, loop)
             : with_codec_and_type<Coding::delta>(column.format, out, loop);
}

Result decode_spaced(Format format, Bytes in, AnyValues out, Bytes validity,
                     std::size_t bit_offset) noexcept {
  const Validity bits{validity, bit_offset};
  // Here even a null bitmap is too short.
  if (check_types(format, out.type) == Error::none && !covers(bits, out.size)) {
    return {.error = Error::invalid_argument};
  }
  SeekEntry at;
  return read_batch({format, in}, at, {out.size, bits, out});
}

Result decode_selected(Format format, Bytes in, Rows rows, AnyValues out) noexcept {
  if (check_types(format, out.type) == Error::none && !can_deliver(rows, out)) {
    return {.error = Error::invalid_argument};
  }
  const std::size_t batch_rows = rows_up_to_last(rows);
  if (!rows.empty() && rows.back() == batch_rows) rows = rows.first(rows.size() - 1);
  SeekEntry at;
  return read_batch({format, in}, at, {batch_rows, {}, out, rows});
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_ROW_CALLS)

}  // namespace leadbyte::scalar
