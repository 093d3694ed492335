// One `ubnatural` or `ubinteger` of any size, as a sign and a big-endian magnitude: the form that
// mpz_import and boost::multiprecision::import_bits take. Zero's magnitude is empty, which
// import_bits must not be given. Time is linear in the value's length.
#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/scalar/big_form.h"
#include "leadbyte/types.h"

namespace leadbyte {

/// After `output_full` every field is valid, so a call with no room asks for the size.
struct [[nodiscard]] BigResult {
  std::size_t bytes = 0;           ///< The length of the encoded value.
  std::size_t magnitude_size = 0;  ///< Without leading zeros, so 0 for the number zero.
  bool negative = false;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
};

/// Reads the value that starts `in` into the first `magnitude_size` bytes of `magnitude`.
/// Errors: `truncated`, `output_full`, and `wrong_type` for any other format.
constexpr BigResult decode_big(Format format, Bytes in, MutableBytes magnitude) noexcept {
  using scalar::detail::BigForm;
  if (format != Format::ubnatural && format != Format::ubinteger) {
    return {.error = is_known(format) ? Error::wrong_type : Error::invalid_argument};
  }
  const scalar::Extent extent = scalar::UBNatural::measure(in);
  if (!extent) return {.error = extent.error};
  const Bytes value = in.first(extent.length);
  const BigForm form = BigForm::of(value, format == Format::ubinteger);

  std::size_t size = 0;
  read_magnitude(form, value, [&](std::size_t place, std::uint8_t byte) {
    if (byte != 0) size = place + 1;
  });
  if (size > magnitude.size()) {
    return {value.size(), size, form.is_negative(value), Error::output_full};
  }
  read_magnitude(form, value, [&](std::size_t place, std::uint8_t byte) {
    if (place < size) magnitude[size - 1 - place] = byte;
  });
  return {value.size(), size, form.is_negative(value)};
}

/// Writes one value. `magnitude` may have leading zeros, and negative zero is zero.
/// Errors: `output_full`, `out_of_range` for a negative `ubnatural`, and `wrong_type`.
constexpr BigResult encode_big(Format format, bool negative, Bytes magnitude,
                               MutableBytes out) noexcept {
  using scalar::detail::BigForm;
  if (format != Format::ubnatural && format != Format::ubinteger) {
    return {.error = is_known(format) ? Error::wrong_type : Error::invalid_argument};
  }
  while (!magnitude.empty() && magnitude[0] == 0) magnitude = magnitude.subspan(1);
  negative = negative && !magnitude.empty();
  const bool is_signed = format == Format::ubinteger;
  if (negative && !is_signed) return {.error = Error::out_of_range};

  // The form is the last one that starts at or below the number: at most three steps from here.
  std::size_t ordinal = magnitude.size() + 1;
  while (!make_payload(BigForm{ordinal, is_signed}, negative, magnitude, [](auto, auto) {}))
    --ordinal;
  const BigForm form{ordinal, is_signed};
  const std::size_t length = form.length();
  if (length > out.size()) return {length, magnitude.size(), negative, Error::output_full};

  make_payload(form, negative, magnitude,
               [&](std::size_t place, std::uint8_t byte) { out[length - 1 - place] = byte; });
  form.write_header(out.first(length));
  return {length, magnitude.size(), negative};
}

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
