#pragma once

#include "leadbyte/detail/prologue.h"

#include <bit>

#include "leadbyte/scalar/codec.h"

namespace leadbyte::scalar {

/// A lead below 248 is the value; otherwise 1 to 8 big-endian bytes hold the value less 248.
struct ILInt {
  using Value = std::uint64_t;
  static constexpr Format kFormat = Format::ilint;
  static constexpr std::size_t kMaxLength = 9;
  static constexpr Value kBias = 248;

  static constexpr std::size_t length(std::uint8_t lead) noexcept {
    return lead < kBias ? 1 : static_cast<std::size_t>(lead - kBias + 2);
  }

  /// The least value that takes `length` bytes.
  static constexpr Value least(std::size_t length) noexcept {
    if (length <= 2) return length == 2 ? kBias : 0;
    return kBias + (Value{1} << 8 * (length - 2));
  }

  static constexpr std::size_t encoded_length(Value value) noexcept {
    if (value < kBias) return 1;
    return 1 + (static_cast<std::size_t>(std::bit_width((value - kBias) | 1)) + 7) / 8;
  }

  static constexpr Extent measure(Bytes in) noexcept {
    return detail::extent_within(in, in.empty() ? 1 : length(in[0]));
  }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const Extent extent = measure(in);
    if (!extent) return {.error = extent.error};
    if (extent.length == 1) return {in[0], 1};
    if (extent.length > 2 && in[1] == 0) return {.error = Error::overlong};
    const Value payload = detail::read_big_endian(in.subspan(1, extent.length - 1));
    if (payload > ~kBias) return {.error = Error::overflow};
    return {payload + kBias, extent.length};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    const std::size_t length = encoded_length(value);
    if (length > out.size()) return {length, Error::output_full};
    out[0] = static_cast<std::uint8_t>(length == 1 ? value : kBias + length - 2);
    detail::write_big_endian(value - kBias, out.subspan(1, length - 1));
    return {length};
  }
};

/// ILInt of the zigzag code.
struct ILIntSigned {
  using Value = std::int64_t;
  static constexpr Format kFormat = Format::ilint_signed;
  static constexpr std::size_t kMaxLength = ILInt::kMaxLength;

  static constexpr Extent measure(Bytes in) noexcept { return ILInt::measure(in); }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const auto code = ILInt::decode(in);
    return {unzigzag(code.value), code.length, code.error};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    return ILInt::encode(zigzag(value), out);
  }
};

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
