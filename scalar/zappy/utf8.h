#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace leadbyte::zappy {

/// Checks text that comes in pieces cut anywhere. Overlong forms, surrogates and values past
/// U+10FFFF are not UTF-8.
class Utf8Check {
 public:
  void feed(std::string_view piece) {
    while (!piece.empty() && !failed_) {
      if (missing_ == 0) {
        const std::size_t ascii = ascii_words(piece);
        piece.remove_prefix(ascii);
        good_size_ = size_ += ascii;
      }
      const std::string_view word = piece.substr(0, sizeof(std::uint64_t));
      for (std::size_t i = 0; i < word.size() && !failed_; ++i) {
        feed(static_cast<std::uint8_t>(word[i]));
      }
      piece.remove_prefix(word.size());
    }
  }

  /// Whether the text is valid if it ends here.
  [[nodiscard]] constexpr bool is_valid() const { return !failed_ && missing_ == 0; }
  /// Where the last whole character ends.
  [[nodiscard]] constexpr std::size_t good_size() const { return good_size_; }

 private:
  /// The size of the whole words of ASCII that start `text`.
  static std::size_t ascii_words(std::string_view text) {
    std::size_t size = 0;
    for (std::uint64_t word = 0; size + sizeof word <= text.size(); size += sizeof word) {
      std::memcpy(&word, &text[size], sizeof word);
      if ((word & 0x8080808080808080) != 0) break;
    }
    return size;
  }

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
