#pragma once

#include "leadbyte/detail/prologue.h"

#include <limits>

#include "leadbyte/scalar/ubnatural.h"

namespace leadbyte::scalar {

/// UBNatural's layouts with a two's-complement payload. Each length goes on, in both directions,
/// where the one before it ends.
struct UBInteger {
  using Value = std::int64_t;
  static constexpr Format kFormat = Format::ubinteger;
  static constexpr std::size_t kMaxLength = UBNatural::kMaxLength;

  /// The least positive value that takes `length` bytes.
  static constexpr Value offset(std::size_t length) noexcept {
    return static_cast<Value>(UBNatural::least(length) / 2);
  }

  static constexpr std::size_t encoded_length(Value value) noexcept {
    return UBNatural::encoded_length(2 * static_cast<std::uint64_t>(value < 0 ? ~value : value));
  }

  static constexpr Extent measure(Bytes in) noexcept { return UBNatural::measure(in); }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const Extent extent = measure(in);
    if (!extent) return {.error = extent.error};
    if (extent.length > kMaxLength) return {.error = Error::overflow};
    const std::size_t spare_bits = 64 - Varlen::payload_bits(extent.length);
    const Value payload =
        static_cast<Value>(Varlen::read_payload(in.first(extent.length)) << spare_bits) >>
        spare_bits;
    const Value step = offset(extent.length);
    if ((payload < 0 ? ~payload : payload) > std::numeric_limits<Value>::max() - step) {
      return {.error = Error::overflow};
    }
    return {payload < 0 ? payload - step : payload + step, extent.length};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    const std::size_t length = encoded_length(value);
    if (length > out.size()) return {length, Error::output_full};
    const Value payload = value < 0 ? value + offset(length) : value - offset(length);
    Varlen::write_payload(static_cast<std::uint64_t>(payload), out.first(length));
    return {length};
  }
};

/// UBInteger in which the codes 63 and -64 are the infinities, and codes beyond them stand for
/// one step nearer zero.
struct UBEInteger {
  using Value = std::int64_t;
  static constexpr Format kFormat = Format::ubeinteger;
  static constexpr std::size_t kMaxLength = UBInteger::kMaxLength;
  static constexpr Value kInfinityCode = 63;
  static constexpr Value kNegativeInfinityCode = ~kInfinityCode;

  static constexpr Value from_code(Value code) noexcept {
    if (code == kInfinityCode) return kInfinity<Value>;
    if (code == kNegativeInfinityCode) return kNegativeInfinity<Value>;
    if (code > kInfinityCode) return code - 1;
    return code < kNegativeInfinityCode ? code + 1 : code;
  }

  static constexpr Value to_code(Value value) noexcept {
    if (value == kInfinity<Value>) return kInfinityCode;
    if (value == kNegativeInfinity<Value>) return kNegativeInfinityCode;
    if (value >= kInfinityCode) return value + 1;
    return value <= kNegativeInfinityCode ? value - 1 : value;
  }

  static constexpr Extent measure(Bytes in) noexcept { return UBInteger::measure(in); }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const auto code = UBInteger::decode(in);
    return {from_code(code.value), code.length, code.error};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    return UBInteger::encode(to_code(value), out);
  }
};

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
