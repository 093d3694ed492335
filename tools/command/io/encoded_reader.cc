#include "tools/command/io/encoded_reader.h"

#include "tools/command/failure.h"
#include "tools/command/text/hex_kinds.h"

namespace leadbyte::tools {

static_assert(StreamDecoder::kLongestValue + StreamError::kBefore <= Lookahead::kHistory);

std::string StreamError::message() const {
  return std::string{name(error)} + " at byte offset " + std::to_string(offset) + ", value index " +
         std::to_string(index) + ": " + cause;
}

EncodedReader::EncodedReader(Source& input, Format format, Coding coding, bool is_hex)
    : format_(format),
      is_text_(format == Format::flexdelta),
      bytes_(unwrap(input, is_hex)),
      decoder_(format, coding),
      may_be_int32_(format == Format::protobuf_int && coding == Coding::plain) {
  if (is_hex || is_text_) return;
  // Most bytes are valid in a binary format, so no error would tell.
  constexpr std::size_t kSample = 256;
  const std::string_view start = bytes_.ensure(kSample);
  if (const auto doubt = doubt_about_stream(start.substr(0, kSample), start.size() < kSample))
    warn(*doubt);
}

void EncodedReader::note_range(std::span<const std::int64_t> values) {
  for (auto value = values.begin(); may_be_int32_ && value != values.end(); ++value) {
    may_be_int32_ = *value >= INT32_MIN && *value <= UINT32_MAX;
    if (*value > INT32_MAX && !five_byte_negative_) five_byte_negative_ = *value;
  }
}

void EncodedReader::warn_of_values() const {
  if (!may_be_int32_ || !five_byte_negative_) return;
  warn("the values are read as int64. If the field is an int32 with five-byte negatives, " +
       std::to_string(*five_byte_negative_) + " stands for " +
       std::to_string(static_cast<std::int32_t>(*five_byte_negative_)) +
       ", and each value from 2^31 up for 2^32 less");
}

Source& EncodedReader::unwrap(Source& input, bool is_hex) {
  if (is_hex) return hex_.emplace(text_.emplace(input));
  return is_text_ ? text_.emplace(input) : input;
}

std::string_view EncodedReader::next_piece() {
  // The search for white space starts again after each batch, so it must not look far.
  constexpr std::size_t kLongestPiece = 8192;
  if (is_text_) skip_white_space();
  std::string_view piece = error_ ? std::string_view{} : bytes_.ensure(1);
  if (is_text_) {
    piece = piece.substr(0, kLongestPiece);
    piece = {piece.begin(), std::ranges::find_if(piece, is_white_space)};
  }
  if (piece.empty() && !error_ && decoder_.finish() != Error::none) {
    error_ = error_here(decoder_.finish());
  }
  return piece;
}

void EncodedReader::skip_white_space() {
  const auto is_at_space = [this] {
    const std::string_view rest = bytes_.ensure(1);
    return !rest.empty() && is_white_space(rest[0]);
  };
  if (!is_at_space()) return;
  if (decoder_.finish() != Error::none) error_ = error_here(Error::invalid_character);
  for (; is_at_space(); ++white_space_) bytes_.consume(1);
  // A final newline is no part of the stream.
  if (error_ && bytes_.ensure(1).empty()) {
    error_->error = Error::truncated;
    error_->cause = explain(Error::truncated);
  }
}

StreamError EncodedReader::error_here(Error error) const {
  const std::uint64_t offset = decoder_.offset() + white_space_;
  const std::uint64_t first = offset - std::min<std::uint64_t>(offset, StreamError::kBefore);
  return {error, offset, decoder_.index(), std::string{bytes_.between(first, offset)},
          std::string{bytes_.between(offset, offset + StreamError::kAfter)}};
}

}  // namespace leadbyte::tools
