// A message as a stream of bits, the most significant first.
#pragma once

#include "scalar/zappy/base64url.h"

namespace leadbyte::zappy {

/// Three bytes, and four characters.
inline constexpr std::size_t kGroupBits = 24;

/// The size of a message that holds this many bits, filled up to a whole byte.
constexpr std::uint64_t message_size(std::uint64_t bits) {
  return base64url::characters_for((bits + 7) / 8);
}

/// The caller provides message_size characters of room.
class BitWriter {
 public:
  explicit BitWriter(char* out) : out_(out) {}

  /// `value` must fit `width`, which is at most 40.
  void write(std::uint64_t value, std::size_t width) {
    pending_ = pending_ << width | value;
    pending_width_ += width;
    while (pending_width_ >= kGroupBits) {
      for (int i = 0; i < 4; ++i) write_character();
    }
  }

  /// Fills the last byte with zeros, and then the last character.
  void finish() {
    write(0, (0 - pending_width_) % 8);
    const std::size_t spare = (kGroupBits - pending_width_) % base64url::kCharacterBits;
    write(0, spare);
    while (pending_width_ != 0) write_character();
  }

 private:
  void write_character() {
    pending_width_ -= base64url::kCharacterBits;
    *out_++ = base64url::kAlphabet[(pending_ >> pending_width_) % base64url::kAlphabet.size()];
  }

  char* out_;
  std::uint64_t pending_ = 0;
  std::size_t pending_width_ = 0;
};

/// Fields that are taken from the top of a word, one after another.
class Fields {
 public:
  explicit constexpr Fields(std::uint64_t bits) : bits_(bits) {}

  /// `width` is 1 to 32.
  constexpr std::uint32_t take(std::size_t width) {
    const auto field = static_cast<std::uint32_t>(bits_ >> (64 - width));
    bits_ <<= width;
    return field;
  }

 private:
  std::uint64_t bits_;
};

/// The bytes of a stretch of a message, so that a message of any size needs only the stack.
class BitWindow {
 public:
  /// Loads from the group of characters that holds bit `position`, which is at most the size.
  BitWindow(std::string_view message, std::uint64_t position)
      : start_(position / kGroupBits * kGroupBits) {
    const std::string_view characters =
        message.substr(static_cast<std::size_t>(start_ / base64url::kCharacterBits), kCharacters);
    base64url::decode(characters, bytes_.data());
    std::fill_n(bytes_.data() + base64url::bytes_in(characters.size()), kReach, 0);
  }

  /// From before this, a few septets and any instruction lie wholly within the window.
  [[nodiscard]] std::uint64_t limit() const { return start_ + 8 * (kBytes - kReach); }

  /// At least 57 bits from `position` on, with zeros past the end of the message.
  [[nodiscard]] Fields at(std::uint64_t position) const {
    const std::uint8_t* const bytes = bytes_.data() + (position - start_) / 8;
    // Written out, so that compilers see one load.
    const auto byte = [bytes](int i) { return std::uint64_t{bytes[i]} << (56 - 8 * i); };
    const std::uint64_t word =
        byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5) | byte(6) | byte(7);
    return Fields{word << position % 8};
  }

 private:
  static constexpr std::size_t kCharacters = 2048;
  static constexpr std::size_t kBytes = base64url::bytes_in(kCharacters);
  /// A few septets, the longest instruction, and a word.
  static constexpr std::size_t kReach = 36;

  std::uint64_t start_;
  std::array<std::uint8_t, kBytes + kReach> bytes_;
};

}  // namespace leadbyte::zappy
