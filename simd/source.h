#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "leadbyte/types.h"

namespace leadbyte::simd {

/// The unread input. Loads reach past the values that they are for, so the last bytes are read
/// from a copy with zeros after it.
class Source {
 public:
  static constexpr std::size_t kPadding = 192;

  explicit Source(Bytes in) : next_(in.data()), left_(in.size()), readable_(in.size()) {}

  /// Makes at least `reach` bytes readable, which is at most kPadding.
  void ensure_readable(std::size_t reach) {
    if (readable_ >= reach) [[likely]] {
      return;
    }
    std::memcpy(tail_.data(), next_, left_);
    std::memset(tail_.data() + left_, 0, kPadding);
    next_ = tail_.data();
    readable_ = left_ + kPadding;
  }

  [[nodiscard]] const std::uint8_t* next() const { return next_; }
  [[nodiscard]] std::size_t left() const { return left_; }

  /// How much of the input has `reach` readable bytes after it.
  [[nodiscard]] std::size_t usable(std::size_t reach) const {
    return std::min(left_, readable_ - std::min(readable_, reach));
  }

  /// How many of `count` values that end at `end` surely lie within the input: all that do, unless
  /// it ends inside one. A zero reads as the lead of a value of the format's `shortest` length.
  [[nodiscard]] std::size_t whole(std::size_t count, std::size_t end, std::size_t shortest) const {
    const std::size_t excess = end - std::min(end, left_);
    return count - std::min(count, (excess + shortest - 1) / shortest);
  }

  void advance(std::size_t bytes) {
    next_ += bytes;
    left_ -= bytes;
    readable_ -= bytes;
  }

 private:
  const std::uint8_t* next_;
  std::size_t left_;
  std::size_t readable_;
  std::array<std::uint8_t, 2 * kPadding> tail_;
};

}  // namespace leadbyte::simd
