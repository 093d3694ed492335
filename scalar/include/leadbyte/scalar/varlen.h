#pragma once

#include "leadbyte/detail/prologue.h"

#include <algorithm>
#include <bit>

#include "leadbyte/scalar/codec.h"

namespace leadbyte::scalar {

/// The lead's leading one bits count the bytes that follow. The rest is the payload, and each
/// length begins at the value where the one before it ends.
struct Varlen {
  using Value = std::uint64_t;
  static constexpr Format kFormat = Format::varlen;
  static constexpr std::size_t kMaxLength = 9;

  static constexpr std::size_t length(std::uint8_t lead) noexcept {
    return static_cast<std::size_t>(std::countl_one(lead)) + 1;
  }

  static constexpr std::size_t payload_bits(std::size_t length) noexcept {
    return length <= 8 ? 7 * length : 64;
  }

  /// The least value that takes `length` bytes: 2^7 + 2^14 + ... + 2^(7 * (length - 1)).
  static constexpr Value least(std::size_t length) noexcept {
    constexpr Value kEverySeventhBit = 0x0102040810204080;
    return kEverySeventhBit & detail::low_bits(7 * length - 6);
  }

  /// The lead of a zero payload.
  static constexpr std::uint8_t prefix(std::size_t length) noexcept {
    return static_cast<std::uint8_t>(0xFF00 >> (std::min(length, kMaxLength) - 1));
  }

  static constexpr std::size_t encoded_length(Value value) noexcept {
    const auto bits = static_cast<std::size_t>(std::bit_width(value | 1));
    const std::size_t at_most = std::min((bits + 6) / 7, kMaxLength);
    return value < least(at_most) ? at_most - 1 : at_most;
  }

  static constexpr Extent measure(Bytes in) noexcept {
    return detail::extent_within(in, in.empty() ? 1 : length(in[0]));
  }

  /// `form` is one whole encoded value.
  static constexpr Value read_payload(Bytes form) noexcept {
    return detail::read_big_endian(form) & detail::low_bits(payload_bits(form.size()));
  }

  /// Fills all of `form`. Bits of `payload` beyond the form's width are dropped.
  static constexpr void write_payload(Value payload, MutableBytes form) noexcept {
    detail::write_big_endian(payload & detail::low_bits(payload_bits(form.size())), form);
    form[0] |= prefix(form.size());
  }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    if (!in.empty() && in[0] < 0x80) return {in[0], 1};
    const Extent extent = measure(in);
    if (!extent) return {.error = extent.error};
    const Value payload = read_payload(in.first(extent.length));
    if (payload > ~least(extent.length)) return {.error = Error::overflow};
    return {payload + least(extent.length), extent.length};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    const std::size_t length = encoded_length(value);
    if (length > out.size()) return {length, Error::output_full};
    write_payload(value - least(length), out.first(length));
    return {length};
  }
};

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
