#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace leadbyte::zappy {

/// Checks text that comes in pieces cut anywhere. Overlong forms, surrogates and values past
/// U+10FFFF are not UTF-8.
class Utf8Check {
 public:
  constexpr void feed(std::string_view piece) {
    std::uint8_t any = 0;
    for (const char character : piece) any |= static_cast<std::uint8_t>(character);
    if (any < 0x80 && is_valid()) {
      good_size_ = size_ += piece.size();
      return;
    }
    for (std::size_t i = 0; i < piece.size() && !failed_; ++i) {
      feed(static_cast<std::uint8_t>(piece[i]));
    }
  }

  /// Whether the text is valid if it ends here.
  [[nodiscard]] constexpr bool is_valid() const { return !failed_ && missing_ == 0; }
  /// Where the last whole character ends.
  [[nodiscard]] constexpr std::size_t good_size() const { return good_size_; }

 private:
  constexpr void feed(std::uint8_t byte) {
    if (missing_ != 0) {
      failed_ = byte < least_ || byte > greatest_;
      --missing_;
      least_ = 0x80;
      greatest_ = 0xBF;
    } else if (byte >= 0x80) {
      failed_ = byte < 0xC2 || byte > 0xF4;
      missing_ = byte < 0xE0 ? 1 : byte < 0xF0 ? 2 : 3;
      least_ = byte == 0xE0 ? 0xA0 : byte == 0xF0 ? 0x90 : 0x80;
      greatest_ = byte == 0xED ? 0x9F : byte == 0xF4 ? 0x8F : 0xBF;
    }
    ++size_;
    if (is_valid()) good_size_ = size_;
  }

  std::size_t size_ = 0;
  std::size_t good_size_ = 0;
  int missing_ = 0;
  /// The range of the next byte, while some are missing.
  std::uint8_t least_ = 0;
  std::uint8_t greatest_ = 0;
  bool failed_ = false;
};

}  // namespace leadbyte::zappy
