#pragma once

#include <hwy/base.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "leadbyte/types.h"
#include "simd/tuning.h"

namespace leadbyte::simd {

/// The unread input, with kOverread readable bytes after whatever it offers. See overread.h.
template <std::size_t kOverread>
class Source {
 public:
  explicit Source(Bytes in) : next_(in.data()), left_(in.size()) {}

  /// Call before each window.
  [[gnu::always_inline]] void pad_if_near_end() {
    if (left_ > kLongestTail || held_back_ == 0) [[likely]] {
      return;
    }
    std::memcpy(tail_.data(), next_, left_);
    // In pieces, which compilers write as vector stores and not as a slow string instruction.
    for (std::size_t i = 0; i < kOverread; i += kPiece) std::memset(&tail_[left_ + i], 0, kPiece);
    next_ = tail_.data();
    held_back_ = 0;
  }

  [[nodiscard]] const std::uint8_t* next() const { return next_; }
  [[nodiscard]] std::size_t left() const { return left_; }
  [[nodiscard]] std::size_t usable() const {
    HWY_DASSERT(left_ >= held_back_);
    return left_ - held_back_;
  }
  /// Of the usable bytes, those that have `reach` more of the input after them, and no padding.
  [[nodiscard]] std::size_t unpadded(std::size_t reach) const {
    return left_ - std::min(left_, std::max(reach, held_back_));
  }

  /// Stage 1 has found `count` values that end at `end`, and may have taken the padding for some.
  /// Each of those has the format's `shortest` length, so the bytes past the input say how many to
  /// take off. If the input ends inside a value, a few good ones go too.
  [[nodiscard]] std::size_t count_within_input(std::size_t count, std::size_t end,
                                               std::size_t shortest) const {
    const std::size_t excess = end - std::min(end, left_);
    return count - std::min(count, (excess + shortest - 1) / shortest);
  }

  void advance(std::size_t bytes) {
    next_ += bytes;
    left_ -= bytes;
  }

 private:
  static constexpr std::size_t kPiece = 32;
  static constexpr std::size_t kLongestTail = kOverread + kPaddedTailBytes;

  const std::uint8_t* next_;
  std::size_t left_;
  std::size_t held_back_ = kOverread;
  alignas(64) std::array<std::uint8_t, kLongestTail + kOverread + kPiece> tail_;
};

}  // namespace leadbyte::simd
