// What the reference and the dispatching calls share: argument checks, and the definition of their
// plain overloads.
#pragma once

#include <algorithm>
#include <limits>

#include "leadbyte/column.h"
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

/// The 64-bit type of a format. An unknown format gets any, for the checks to refuse.
constexpr ElementType wide_type_of(Format format) {
  if (!is_known(format)) return ElementType::u64;
  return with_wide_type(format, []<class T>(T) { return kElementTypeOf<T>; });
}

constexpr bool has_bitmap(Validity validity) { return validity.bitmap.data() != nullptr; }

constexpr bool has_row(Validity validity, std::size_t row) {
  const std::size_t bit = validity.bit_offset + row;
  return bit >= row && bit / 8 < validity.bitmap.size();
}

constexpr bool covers(Validity validity, std::size_t rows) {
  return rows == 0 || has_row(validity, rows - 1);
}

constexpr bool is_valid(Validity validity, std::size_t row) {
  const std::size_t bit = validity.bit_offset + row;
  return !has_bitmap(validity) || (validity.bitmap[bit / 8] >> bit % 8 & 1) != 0;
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

/// Whether there is a bitmap, and it ends before `rows` rows do.
constexpr bool is_short(Validity validity, std::size_t rows) {
  return has_bitmap(validity) && !covers(validity, rows);
}

/// The validity of the rows from `first` on.
constexpr Validity from_row(Validity validity, std::size_t first) {
  return {validity.bitmap, validity.bit_offset + first};
}

/// The checks of a reader's call, but for those of its selected rows.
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

/// A real format has no deltas, so its `previous` is never looked at.
template <class T>
constexpr AnyInteger as_previous(T previous) {
  if constexpr (std::is_integral_v<T>) return previous;
  return 0;
}

}  // namespace leadbyte

// Each plain overload forwards to the one for any type. The parentheses keep the reference's calls
// from finding the dispatching ones too. A file that decodes defines decode_values and decode_sums.
#define LEADBYTE_DEFINE_DECODE_CALLS(T)                                                 \
  Result decode(Format format, Bytes in, std::span<T> out) noexcept {                   \
    return decode_values(format, in, AnyValues{out});                                   \
  }                                                                                     \
  Result decode_delta(Format format, Bytes in, std::span<T> out, T previous) noexcept { \
    return decode_sums(format, in, AnyValues{out}, as_previous(previous));              \
  }

#define LEADBYTE_DEFINE_ENCODE_CALLS(T)                                                  \
  Result encode(Format format, std::span<const T> in, MutableBytes out) noexcept {       \
    return (encode)(format, AnyConstValues{in}, out);                                    \
  }                                                                                      \
  Result encoded_size(Format format, std::span<const T> in) noexcept {                   \
    return (encoded_size)(format, AnyConstValues{in});                                   \
  }                                                                                      \
  Result encode_delta(Format format, std::span<const T> in, MutableBytes out,            \
                      T previous) noexcept {                                             \
    return (encode_delta)(format, AnyConstValues{in}, out, as_previous(previous));       \
  }                                                                                      \
  Result encoded_size_delta(Format format, std::span<const T> in, T previous) noexcept { \
    return (encoded_size_delta)(format, AnyConstValues{in}, as_previous(previous));      \
  }

#define LEADBYTE_DEFINE_ROW_CALLS(T)                                                      \
  Result decode_spaced(Format format, Bytes in, std::span<T> out, Bytes validity,         \
                       std::size_t bit_offset) noexcept {                                 \
    return (decode_spaced)(format, in, AnyValues{out}, validity, bit_offset);             \
  }                                                                                       \
  Result decode_selected(Format format, Bytes in, Rows rows, std::span<T> out) noexcept { \
    return (decode_selected)(format, in, rows, AnyValues{out});                           \
  }
