#pragma once

#include "leadbyte/detail/prologue.h"

#include <algorithm>

#include "leadbyte/scalar/varlen.h"

namespace leadbyte::scalar {

/// Varlen up to 8 bytes. The lead FF is followed by a number N and then N + 8 payload bytes, so
/// 64-bit values take 1 to 8 bytes, or 10. <leadbyte/big.h> reads the longer ones.
struct UBNatural {
  using Value = std::uint64_t;
  static constexpr Format kFormat = Format::ubnatural;
  static constexpr std::size_t kMaxLength = 10;
  static constexpr std::uint8_t kLongLead = 0xFF;

  /// After the lead FF this holds only if the second byte is 00.
  static constexpr std::size_t length(std::uint8_t lead) noexcept {
    return lead == kLongLead ? kMaxLength : Varlen::length(lead);
  }

  /// The least value that takes `length` bytes.
  static constexpr Value least(std::size_t length) noexcept {
    return Varlen::least(std::min(length, Varlen::kMaxLength));
  }

  static constexpr std::size_t encoded_length(Value value) noexcept {
    return value >= least(kMaxLength) ? kMaxLength : Varlen::encoded_length(value);
  }

  /// Measures a value of any size.
  static constexpr Extent measure(Bytes in) noexcept {
    if (in.empty() || in[0] != kLongLead) return Varlen::measure(in);
    // FF FF announces more than 2^56 bytes, which no input holds.
    if (in.size() > 1 && in[1] == kLongLead) return {0, Error::truncated};
    const auto extra = Varlen::decode(in.subspan(1));
    if (!extra) return {0, Error::truncated};
    const std::size_t left = in.size() - 1 - extra.length;
    if (extra.value > left || left - extra.value < 8) return {0, Error::truncated};
    return {1 + extra.length + static_cast<std::size_t>(extra.value) + 8};
  }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    if (in.empty() || in[0] != kLongLead) return Varlen::decode(in);
    const Extent extent = measure(in);
    if (!extent) return {.error = extent.error};
    if (extent.length > kMaxLength) return {.error = Error::overflow};
    const Value payload = Varlen::read_payload(in.first(kMaxLength));
    if (payload > ~least(kMaxLength)) return {.error = Error::overflow};
    return {payload + least(kMaxLength), kMaxLength};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    const std::size_t length = encoded_length(value);
    if (length > out.size()) return {length, Error::output_full};
    Varlen::write_payload(value - least(length), out.first(length));
    return {length};
  }
};

/// UBNatural in which the code 127 is infinity, and later codes stand for one less.
struct UBENatural {
  using Value = std::uint64_t;
  static constexpr Format kFormat = Format::ubenatural;
  static constexpr std::size_t kMaxLength = UBNatural::kMaxLength;
  static constexpr Value kInfinityCode = 127;

  static constexpr Value from_code(Value code) noexcept {
    if (code == kInfinityCode) return kInfinity<Value>;
    return code > kInfinityCode ? code - 1 : code;
  }

  static constexpr Value to_code(Value value) noexcept {
    if (value == kInfinity<Value>) return kInfinityCode;
    return value >= kInfinityCode ? value + 1 : value;
  }

  static constexpr Extent measure(Bytes in) noexcept { return UBNatural::measure(in); }

  static constexpr Decoded<Value> decode(Bytes in) noexcept {
    const auto code = UBNatural::decode(in);
    return {from_code(code.value), code.length, code.error};
  }

  static constexpr Extent encode(Value value, MutableBytes out) noexcept {
    return UBNatural::encode(to_code(value), out);
  }
};

}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
