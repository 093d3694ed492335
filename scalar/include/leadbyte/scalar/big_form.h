// UBNumber's forms of any size, seen one byte at a time from the least significant end.
#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/scalar/ubnatural.h"

namespace leadbyte::scalar::detail {

constexpr std::uint8_t byte_from_end(Bytes bytes, std::size_t place) noexcept {
  return place < bytes.size() ? bytes[bytes.size() - 1 - place] : 0;
}

/// The form whose payload lies in the last `size` bytes of a value. Sizes 1 to 8 with a short lead
/// come first, then the lead FF with sizes from 8 up; `ordinal` numbers them all from 0.
class BigForm {
 public:
  static constexpr std::size_t kShortForms = 8;

  constexpr BigForm(std::size_t ordinal, bool is_signed) noexcept
      : ordinal_(ordinal), is_signed_(is_signed) {}

  /// `value` is one whole encoded value.
  static constexpr BigForm of(Bytes value, bool is_signed) noexcept {
    if (value[0] != UBNatural::kLongLead) return {value.size() - 1, is_signed};
    return {value.size() - 1 - Varlen::length(value[1]), is_signed};
  }

  [[nodiscard]] constexpr std::size_t size() const noexcept {
    return is_short() ? ordinal_ + 1 : ordinal_;
  }

  [[nodiscard]] constexpr std::size_t length() const noexcept {
    return is_short() ? size() : 1 + Varlen::encoded_length(ordinal_ - kShortForms) + size();
  }

  /// Which bits of the byte at `place` are payload.
  [[nodiscard]] constexpr std::uint8_t payload_mask(std::size_t place) const noexcept {
    if (place >= size()) return 0;
    return is_short() ? static_cast<std::uint8_t>(low_bits(7 * size()) >> 8 * place) : 0xFF;
  }

  [[nodiscard]] constexpr bool is_negative(Bytes value) const noexcept {
    if (!is_signed_) return false;
    if (!is_short()) return byte_from_end(value, size() - 1) >= 0x80;
    return Varlen::read_payload(value) >> (7 * size() - 1) != 0;
  }

  /// A byte of the least magnitude that this form holds.
  [[nodiscard]] constexpr std::uint8_t offset(std::size_t place) const noexcept {
    if (!is_signed_) return natural_offset(place);
    return static_cast<std::uint8_t>(natural_offset(place) >> 1 | natural_offset(place + 1) << 7);
  }

  /// Completes `value`, whose last size() bytes hold the payload.
  constexpr void write_header(MutableBytes value) const noexcept {
    if (is_short()) {
      value[0] |= Varlen::prefix(size());
    } else {
      value[0] = UBNatural::kLongLead;
      static_cast<void>(Varlen::encode(ordinal_ - kShortForms, value.subspan(1)));
    }
  }

 private:
  [[nodiscard]] constexpr bool is_short() const noexcept { return ordinal_ < kShortForms; }

  /// Each long form puts one more 01 byte in front of the offset before it.
  [[nodiscard]] constexpr std::uint8_t natural_offset(std::size_t place) const noexcept {
    if (place >= 8) return place < ordinal_ ? 1 : 0;
    return static_cast<std::uint8_t>(UBNatural::least(ordinal_ + 1) >> 8 * place);
  }

  std::size_t ordinal_;
  bool is_signed_;
};

/// Calls `take(place, byte)` for each byte of the magnitude of `value`, and perhaps leading zeros.
/// The magnitude is payload + offset, or ~payload + 1 + offset for a negative payload.
template <class Take>
constexpr void read_magnitude(BigForm form, Bytes value, Take take) noexcept {
  const bool negative = form.is_negative(value);
  unsigned carry = negative ? 1 : 0;
  for (std::size_t place = 0; place <= form.size(); ++place, carry >>= 8) {
    const unsigned byte = byte_from_end(value, place) ^ (negative ? 0xFFU : 0U);
    carry += (byte & form.payload_mask(place)) + form.offset(place);
    take(place, static_cast<std::uint8_t>(carry));
  }
}

/// The inverse: calls `take(place, byte)` for each byte of the payload. Returns false if the
/// magnitude lies below the form.
template <class Take>
constexpr bool make_payload(BigForm form, bool negative, Bytes magnitude, Take take) noexcept {
  int borrow = negative ? 1 : 0;
  for (std::size_t place = 0; place <= form.size(); ++place) {
    const int difference = byte_from_end(magnitude, place) - form.offset(place) - borrow;
    borrow = difference < 0 ? 1 : 0;
    const int byte = (negative ? ~difference : difference) & form.payload_mask(place);
    if (place < form.size()) take(place, static_cast<std::uint8_t>(byte));
  }
  return borrow == 0;
}

}  // namespace leadbyte::scalar::detail

#include "leadbyte/detail/epilogue.h"
