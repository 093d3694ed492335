// The checks of arguments that the reference and the dispatching calls share.
#pragma once

#include <algorithm>
#include <limits>

#include "leadbyte/column.h"
#include "scalar/bitmaps.h"
#include "scalar/elements.h"

namespace leadbyte {

/// Why a call with this format, element type and coding must be refused, or `none`.
[[gnu::always_inline]] constexpr Error check_types(Format format, ElementType type,
                                                   Coding coding = Coding::plain) {
  if (!is_known(format) || !is_known(type) || coding > Coding::delta)
    return Error::invalid_argument;
  const ValueKind kind = info(format).kind;
  // Differences have a sign even where the values have none.
  const bool takes_signed_deltas =
      kind == ValueKind::signed_integer && kind_of(type) == ValueKind::unsigned_integer;
  const bool is_match = coding == Coding::plain
                            ? kind == kind_of(type)
                            : has_deltas(format) && (kind == kind_of(type) || takes_signed_deltas);
  return is_match ? Error::none : Error::wrong_type;
}

[[gnu::always_inline]] constexpr Error check_delta_call(Format format, ElementType type,
                                                        AnyInteger previous) {
  const Error error = check_types(format, type, Coding::delta);
  return error == Error::none && !holds(type, previous.bits) ? Error::invalid_argument : error;
}

/// What decode_packed makes of decoding a field's `size` bytes.
constexpr Result as_whole_field(Result read, std::size_t size) {
  return read && read.bytes < size ? Result{read.bytes, read.values, Error::output_full} : read;
}

/// The most values that Arrow's offsets can count.
inline constexpr std::size_t kMostListValues = std::numeric_limits<std::int32_t>::max();

constexpr Error check_lists_call(Format format, ElementType type, Coding coding, std::size_t ranges,
                                 std::size_t offsets) {
  const Error error = check_types(format, type, coding);
  return error == Error::none && offsets <= ranges ? Error::invalid_argument : error;
}

constexpr bool lies_within(ByteRange range, std::size_t size) {
  return range.offset <= size && range.size <= size - range.offset;
}

/// What choose_encoding considers, in the order in which they win a tie.
inline constexpr auto kChoices = std::to_array<Choice>({{Format::varlen, Coding::plain},
                                                        {Format::ubinteger, Coding::plain},
                                                        {Format::varlen, Coding::delta},
                                                        {Format::ubinteger, Coding::delta}});

constexpr Error check_choice(const AnyConstValues& values, const Validity& validity) {
  const Error error = check_types(Format::ubinteger, values.type, Coding::delta);
  return error == Error::none && is_short(validity, values.size) ? Error::invalid_argument : error;
}

/// The 64-bit type of a format. An unknown format gets any, for the checks to refuse.
constexpr ElementType wide_type_of(Format format) {
  if (!is_known(format)) return ElementType::u64;
  return with_wide_type(format, []<class T>(T) { return kElementTypeOf<T>; });
}

/// Whether the rows of a batch can be listed in `room` entries.
constexpr bool can_list(std::size_t batch_rows, std::size_t room) {
  return batch_rows <= room && std::uint64_t{batch_rows} <= std::uint64_t{1} << 32;
}

/// The size of the least batch that has all of `rows`. Where size_t cannot count that far, no input
/// is as long, so the greatest size ends in `truncated` at the same place.
constexpr std::size_t rows_up_to_last(Rows rows) {
  if (rows.empty()) return 0;
  return std::min<std::size_t>(rows.back(), std::numeric_limits<std::size_t>::max() - 1) + 1;
}

/// Checks the arguments of a reader's call, apart from its selected rows.
[[gnu::always_inline]] constexpr Result check_batch(const EncodedColumn& column, SeekEntry at,
                                                    std::size_t rows, Validity validity,
                                                    ElementType type) {
  if (at.offset > column.bytes.size()) return {.error = Error::invalid_argument};
  Error error = check_types(column.format, type, column.coding);
  if (error == Error::none && is_short(validity, rows)) {
    error = Error::invalid_argument;
  }
  return {static_cast<std::size_t>(at.offset), 0, error};
}

}  // namespace leadbyte
