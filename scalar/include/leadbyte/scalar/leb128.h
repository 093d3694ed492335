#pragma once

#include "leadbyte/detail/prologue.h"

#include <bit>

#include "leadbyte/scalar/codec.h"

namespace leadbyte::scalar {

/// Seven bits a byte, least significant first. The top bit is set if another byte follows. A value
/// may be padded with zero groups, so its length in a stream does not follow from the value.
struct LEB128 {
  using Value = std::uint64_t;
  static constexpr Format kFormat = Format::leb128;
  static constexpr std::size_t kMaxLength = 10;

  /// The shortest length, which `encode` writes.
  static constexpr std::size_t encoded_length(Value value) noexcept {
    return (static_cast<std::size_t>(std::bit_width(value | 1)) + 6) / 7;
  }

  /// Measures a value of any length.
  static constexpr Extent measure(Bytes in) noexcept {
    for (std::size_t i = 0; i < in.size(); ++i) {
      if (in[i] < 0x80) return {i + 1};
    }
    return {0, Error::truncated};
  }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const Extent extent = measure(in);
    if (!extent) return {.error = extent.error};
    // The tenth byte has room for bit 63 alone.
    if (extent.length >= kMaxLength && in[kMaxLength - 1] > 1) return {.error = Error::overflow};
    Value value = 0;
    for (std::size_t i = 0; i < extent.length; ++i) value |= (in[i] & Value{0x7F}) << 7 * i;
    return {value, extent.length};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    const std::size_t length = encoded_length(value);
    if (length > out.size()) return {length, Error::output_full};
    for (std::size_t i = 0; i + 1 < length; ++i, value >>= 7) {
      out[i] = static_cast<std::uint8_t>(value | 0x80);
    }
    out[length - 1] = static_cast<std::uint8_t>(value);
    return {length};
  }
};

/// LEB128 of the zigzag code: protobuf's sint32 and sint64, and Avro's int and long.
struct LEB128Zigzag {
  using Value = std::int64_t;
  static constexpr Format kFormat = Format::leb128_zigzag;
  static constexpr std::size_t kMaxLength = LEB128::kMaxLength;

  static constexpr Extent measure(Bytes in) noexcept { return LEB128::measure(in); }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const auto code = LEB128::decode(in);
    return {unzigzag(code.value), code.length, code.error};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    return LEB128::encode(zigzag(value), out);
  }
};

/// LEB128 of the 64 bits in two's complement: protobuf's int32, int64 and enums.
struct ProtobufInt {
  using Value = std::int64_t;
  static constexpr Format kFormat = Format::protobuf_int;
  static constexpr std::size_t kMaxLength = LEB128::kMaxLength;

  static constexpr Extent measure(Bytes in) noexcept { return LEB128::measure(in); }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const auto bits = LEB128::decode(in);
    return {static_cast<Value>(bits.value), bits.length, bits.error};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    return LEB128::encode(static_cast<std::uint64_t>(value), out);
  }
};

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
