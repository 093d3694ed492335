#pragma once

#include <functional>
#include <optional>
#include <string>

#include "leadbyte/stream.h"
#include "tools/command/failure.h"
#include "tools/command/text/hex.h"
#include "tools/command/text/unicode.h"

namespace leadbyte::tools {

struct StreamError {
  static constexpr std::size_t kBefore = 8;
  static constexpr std::size_t kAfter = 12;

  Error error;
  std::uint64_t offset;
  std::uint64_t index;
  /// A few bytes before the offset, and a few from it on.
  std::string before;
  std::string after;
  /// What is wrong, and any cure.
  std::string cause{explain(error)};

  [[nodiscard]] std::string message() const;
};

/// Decodes a stream of any size. FlexDelta may have white space between values.
class EncodedReader {
 public:
  EncodedReader(Source& input, Format format, Coding coding, bool is_hex);

  /// Returns the count, which is 0 only at the end or after an error. `look` is shown the bytes
  /// that are taken.
  template <class T>
  std::size_t read(std::span<T> out, const std::function<void(Bytes)>& look = {}) {
    std::size_t count = 0;
    while (count < out.size() && !error_) {
      const std::string_view piece = next_piece();
      if (piece.empty()) break;
      const Result read = decoder_.feed(view_bytes(piece), out.subspan(count));
      if (look) look(view_bytes(piece).first(read.bytes));
      bytes_.consume(read.bytes);
      if constexpr (std::is_same_v<T, std::int64_t>) note_range(out.subspan(count, read.values));
      count += read.values;
      if (!read) error_ = error_here(read.error);
      if (read.error == Error::overflow && sizeof(T) == 8 && has_any_size(format_)) {
        error_->cause =
            "the value is too great for this command, " + describe_command_limit(format_);
      }
      if (read.error == Error::overflow && sizeof(T) == 8 && is_leb128(format_))
        error_->cause = "the value takes over ten bytes, or over 64 bits";
      if (read.error == Error::overflow && sizeof(T) == 4 && may_be_int32_)
        error_->cause +=
            "; for an int32 field with five-byte negatives, use -f leb128 --raw u32, which keeps "
            "their bits";
    }
    return count;
  }

  /// Warns if the values so far may have been meant otherwise.
  void warn_of_values() const;

  [[nodiscard]] const std::optional<StreamError>& error() const { return error_; }
  /// The size of the values so far, without white space.
  [[nodiscard]] std::uint64_t bytes_decoded() const { return decoder_.offset(); }

 private:
  Source& unwrap(Source& input, bool is_hex);
  std::string_view next_piece();
  void skip_white_space();
  void note_range(std::span<const std::int64_t> values);
  [[nodiscard]] StreamError error_here(Error error) const;

  Format format_;
  bool is_text_;
  std::optional<Utf8Source> text_;
  std::optional<HexSource> hex_;
  Lookahead bytes_;
  StreamDecoder decoder_;
  std::uint64_t white_space_ = 0;
  /// For protobuf-int: whether every value fits 32 bits, and the first that does only without a
  /// sign.
  bool may_be_int32_;
  std::optional<std::int64_t> five_byte_negative_;
  std::optional<StreamError> error_;
};

}  // namespace leadbyte::tools
