// A column, and a place in one.
#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/types.h"

namespace leadbyte {

struct EncodedColumn {
  Format format = Format::ilint;
  Bytes bytes;
  Coding coding = Coding::plain;
};

/// A way to write a column, and its size that way.
struct [[nodiscard]] Choice {
  Format format = Format::varlen;
  Coding coding = Coding::plain;
  std::size_t bytes = 0;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
  friend constexpr bool operator==(const Choice&, const Choice&) = default;
};

/// The place where a value starts.
struct SeekEntry {
  std::uint64_t row = 0;
  std::uint64_t offset = 0;
  /// In a delta column, the value of the row before, in two's complement: decode_delta's
  /// `previous`.
  std::uint64_t sum = 0;

  friend constexpr bool operator==(const SeekEntry&, const SeekEntry&) = default;
};

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
