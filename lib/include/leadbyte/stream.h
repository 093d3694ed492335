#pragma once

#include "leadbyte/detail/prologue.h"

#include <array>

#include "leadbyte/export.h"
#include "leadbyte/values.h"

namespace leadbyte {

/// Decodes a stream that arrives in chunks cut anywhere, with the values and errors that one call
/// on the whole stream would give. It holds one partial value, never allocates, and can be copied.
class StreamDecoder {
 public:
  /// A value that is still unfinished after this many bytes is refused without waiting for its end:
  /// as `overflow`, or `inexact` in a real format. No value that decodes is as long, but `skip`
  /// passes a longer one only if it lies within a chunk.
  static constexpr std::size_t kLongestValue = 256;

  /// `previous` is where a delta stream's sum starts, in two's complement.
  explicit StreamDecoder(Format format, Coding coding = Coding::plain,
                         std::uint64_t previous = 0) noexcept
      : format_(format), coding_(coding), sum_(previous) {}

  /// Decodes until `out` is full or `chunk` is used up. `bytes` is how much of `chunk` was taken,
  /// a partial last value included; pass the rest again. After an error in the data, `values` of
  /// `out` are good, and every later call repeats the error.
  LEADBYTE_API Result feed(Bytes chunk, std::span<std::uint32_t> out) noexcept;
  LEADBYTE_API Result feed(Bytes chunk, std::span<std::uint64_t> out) noexcept;
  LEADBYTE_API Result feed(Bytes chunk, std::span<std::int32_t> out) noexcept;
  LEADBYTE_API Result feed(Bytes chunk, std::span<std::int64_t> out) noexcept;
  LEADBYTE_API Result feed(Bytes chunk, std::span<double> out) noexcept;
  /// For every other element type.
  LEADBYTE_API Result feed(Bytes chunk, AnyValues out) noexcept;

  /// As `feed`, but passes over up to `values` values. They are judged by their lengths in a plain
  /// stream, and as a 64-bit decode would in a delta one.
  LEADBYTE_API Result skip(Bytes chunk, std::size_t values) noexcept;

  /// The verdict if the stream ends here: `truncated` inside a value.
  [[nodiscard]] Error finish() const noexcept {
    return error_ == Error::none && carried_ != 0 ? Error::truncated : error_;
  }

  /// Where the next value starts in the whole stream; after an error, the bad one.
  [[nodiscard]] std::uint64_t offset() const noexcept { return offset_; }
  /// That value's index.
  [[nodiscard]] std::uint64_t index() const noexcept { return index_; }

 private:
  template <class Take>
  Result take_values(Bytes chunk, std::size_t values, ElementType type, const Take& take);
  std::size_t carry(Bytes bytes);
  void refuse_if_too_long();

  Format format_;
  Coding coding_;
  Error error_ = Error::none;
  std::uint64_t sum_;
  std::uint64_t offset_ = 0;
  std::uint64_t index_ = 0;
  std::size_t carried_ = 0;
  std::array<std::uint8_t, kLongestValue> partial_{};
};

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
