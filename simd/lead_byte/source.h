// Why no kernel reads outside its input, although every load reaches past its values.
//
// 1. A path is given `size` bytes from Source::usable(). It begins no step past those, and a step
//    reads less than the family's overread from where it begins. The overreads are derived here.
// 2. Source::usable() holds back that overread from the caller's input. Near the end it moves the
//    rest into a copy that has an overread of zeros after it.
// 3. Those zeros look like values, so Source::count_within_input() takes them off again.
//
// No load starts before the input. Output is written only within the room that the caller gave.
#pragma once

#include <hwy/base.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "leadbyte/types.h"
#include "simd/lead_byte/forms.h"
#include "simd/tuning.h"

namespace leadbyte::simd {

/// A consumer may copy this much from the start of any value that it is given.
inline constexpr std::size_t kValueLoadBytes = 16;

namespace in_block {

inline constexpr std::size_t kWidestVector = 32;
/// A run is stored this many values at a time, so its last step rounds it up.
inline constexpr std::size_t kRunStep = 16;
/// The medium path's stage 1 works this many bytes ahead of its stage 2.
inline constexpr std::size_t kMediumLead = 128;

/// A run's last step may begin with its last value, and one load serves two blocks.
inline constexpr std::size_t kRunOverread = (kRunStep - 1) * kLongest + kWidestVector;
/// Stage 1 takes a whole step, with a load from its second byte. The small path reaches less far.
inline constexpr std::size_t kMediumOverread = kMediumLead + kStep + 1;
/// Stage 1 classifies one vector ahead, with a load from its second byte. Stage 2 reaches less far.
inline constexpr std::size_t kMixedOverread = 2 * kWidestVector + 1;
static_assert(kWidestVector + kLongest + kValueLoadBytes <= kMixedOverread);

inline constexpr std::size_t kOverread = std::max({kRunOverread, kMediumOverread, kMixedOverread});

}  // namespace in_block

namespace across_vector {

inline constexpr std::size_t kWidestVector = 64;

/// Stage 1 classifies one vector ahead, with a load from its second byte.
inline constexpr std::size_t kListingOverread = 2 * kWidestVector + 1;
/// It lists values up to the end of its last vector, and stage 2 loads a vector and a block from
/// the start of one of them. A run needs only those loads.
inline constexpr std::size_t kExtractingOverread = 2 * kWidestVector + kValueLoadBytes;

inline constexpr std::size_t kOverread = std::max(kListingOverread, kExtractingOverread);

}  // namespace across_vector

static_assert(kLongest <= kValueLoadBytes &&
              kValueLoadBytes <= std::min(in_block::kOverread, across_vector::kOverread));

/// The unread input, with kOverread readable bytes after whatever it offers. See the top of this
/// file.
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
  /// How many usable bytes have `reach` more bytes of real input after them.
  [[nodiscard]] std::size_t unpadded(std::size_t reach) const {
    return left_ - std::min(left_, std::max(reach, held_back_));
  }

  /// Stage 1 has found `count` values that end at `end`, and may have taken the padding for some.
  /// Each zero value has the format's `shortest` length, so the bytes past the input say how many
  /// to take off. If the input ends inside a value, a few good ones go too.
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
