// How LEB128's decoders move through a long input.
#pragma once

#include "simd/base/tables.h"
#include "simd/kernels.h"

namespace leadbyte::simd {

/// Bit i of each is set if a value that started at byte i would be longer than so many bytes.
struct Overruns {
  constexpr explicit Overruns(std::uint64_t goes_on) : two(goes_on & goes_on >> 1) {}

  [[nodiscard]] constexpr std::uint64_t four() const { return two & two >> 2; }
  [[nodiscard]] constexpr std::uint64_t eight() const { return four() & four() >> 4; }
  [[nodiscard]] constexpr std::uint64_t ten() const { return eight() & two >> 8; }

  std::uint64_t two;
};

/// The places in the input and the output.
///
/// A step takes the values that start within its stride, which is chosen so that they all end
/// within the step. The stride follows from a branch, and not from the bytes, so a CPU that
/// predicts the branch loads the next step at once.
template <class Lane>
class Strides {
 public:
  /// The last value of a step is loaded as 16 bytes.
  static constexpr std::size_t kReach = kStep + 16;

  static constexpr bool has_room_for_step(Bytes in, std::span<Lane> out) {
    return in.size() >= kReach && out.size() >= kStep;
  }

  /// There must be room for a step.
  [[gnu::always_inline]] Strides(Bytes in, std::span<Lane> out)
      : from(in.data()),
        to(out.data()),
        last_from_(from + in.size() - kReach),
        last_to_(to + out.size() - kStep) {}

  [[nodiscard, gnu::always_inline]] bool can_step() const {
    return from <= last_from_ && to <= last_to_;
  }

  /// Where values start, if bit i of `goes_on` is the top bit of from[i].
  [[nodiscard, gnu::always_inline]] std::uint64_t starts(std::uint64_t goes_on) const {
    return ~goes_on << 1 | is_start_;
  }

  [[nodiscard, gnu::always_inline]] bool has_only_bytes(std::uint64_t goes_on) const {
    return (goes_on | (is_start_ ^ 1)) == 0;
  }

  [[gnu::always_inline]] void pass_bytes() {
    from += kStep;
    to += kStep;
  }

  [[gnu::always_inline]] void pass(std::uint64_t all_starts, std::size_t stride,
                                   std::size_t values) {
    from += stride;
    to += values;
    is_start_ = all_starts >> stride & 1;
  }

  /// Moves to the end of the last value that was taken, and says how far that is from the start.
  [[gnu::always_inline]] Progress finish(Bytes in, std::span<Lane> out) {
    while (is_start_ == 0) is_start_ = *from++ < 0x80 ? 1 : 0;
    return {static_cast<std::size_t>(from - in.data()), static_cast<std::size_t>(to - out.data())};
  }

  const std::uint8_t* from;
  Lane* to;

 private:
  const std::uint8_t* last_from_;
  Lane* last_to_;
  /// 1 if a value starts at `from`, and 0 if one that was taken still goes on there.
  std::uint64_t is_start_ = 1;
};

}  // namespace leadbyte::simd
