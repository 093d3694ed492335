// What the one-value codecs have in common. Each is a struct with these constexpr members:
//
//   Value        uint64_t, int64_t or double
//   kFormat      its Format
//   kMaxLength   the longest encoding of a Value
//   measure(in)          the length of the value that starts `in`, whatever its content
//   decode(in)           that value
//   encode(value, out)   writes nothing unless the value fits whole
#pragma once

#include "leadbyte/detail/prologue.h"

#include <cstddef>
#include <cstdint>

#include "leadbyte/types.h"

namespace leadbyte::scalar {

/// The length of one encoded value. After `output_full` it is the room needed.
struct [[nodiscard]] Extent {
  std::size_t length = 0;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
};

/// One decoded value. On an error, `value` and `length` mean nothing.
template <class Value>
struct [[nodiscard]] Decoded {
  Value value = 0;
  std::size_t length = 0;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
};

/// Orders the integers 0, -1, 1, -2, 2, ...
constexpr std::uint64_t zigzag(std::int64_t value) noexcept {
  return static_cast<std::uint64_t>(value) << 1 ^ static_cast<std::uint64_t>(value >> 63);
}

constexpr std::int64_t unzigzag(std::uint64_t code) noexcept {
  return static_cast<std::int64_t>(code >> 1 ^ (0 - (code & 1)));
}

namespace detail {

/// A mask of the low `bits` bits, for 0 to 64.
constexpr std::uint64_t low_bits(std::size_t bits) noexcept {
  return bits >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << bits) - 1;
}

/// Of more than eight bytes, the last eight count.
constexpr std::uint64_t read_big_endian(Bytes bytes) noexcept {
  std::uint64_t number = 0;
  for (const std::uint8_t byte : bytes) number = number << 8 | byte;
  return number;
}

/// Fills all of `bytes`, with leading zeros if there are more than eight.
constexpr void write_big_endian(std::uint64_t number, MutableBytes bytes) noexcept {
  for (std::size_t i = bytes.size(); i-- > 0; number >>= 8) {
    bytes[i] = static_cast<std::uint8_t>(number);
  }
}

constexpr Extent extent_within(Bytes in, std::size_t length) noexcept {
  return length <= in.size() ? Extent{length} : Extent{0, Error::truncated};
}

}  // namespace detail
}  // namespace leadbyte::scalar

#include "leadbyte/detail/epilogue.h"
