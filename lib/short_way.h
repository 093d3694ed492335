// The way that a short call takes: one lookup, and most often one call of a kernel.
#pragma once

#include <array>

#include "lib/lanes.h"
#include "lib/relay.h"
#include "simd/chunks.h"
#include "simd/shared/portable.h"

namespace leadbyte {

constexpr bool suits_short_way(std::size_t bytes, std::size_t room) {
  return bytes <= simd::kShortBytes || room <= simd::kShortValues;
}

/// Decodes short calls of one integer format into elements of the size of `Lane`.
template <Coding kCoding, class Lane>
class ShortWay {
 public:
  /// `has_sign` says whether the elements are signed. They must go with the format.
  [[gnu::always_inline]] ShortWay(const Kernels& kernels, Format format, bool has_sign)
      : kernels_(kernels), format_(format), has_sign_(has_sign) {}

  /// Decodes the first `size` bytes of `in`, for a call that suits_short_way. If it neither reads
  /// them all nor fills `out`, it has met a value that is bad or does not fit.
  [[gnu::always_inline]] Progress take(Bytes in, std::size_t size, std::span<Lane> out,
                                       std::uint64_t previous) const {
    const auto is_over = [=](Progress read) {
      return read.bytes == size || read.values == out.size();
    };
    Progress read;
    if constexpr (sizeof(Lane) < 4) {
      const auto take_step = kernels_.of(format_).template on<Lane>().decode_short;
      if (kCoding == Coding::plain && take_step != nullptr)
        read = take_steps(take_step, in, size, out);
    } else if constexpr (kCoding == Coding::plain) {
      return take_steps(kernels_of<Lane>(out.size()).decode_short, in, size, out);
    } else {
      const simd::CodingKernels<Lane>& coding = kernels_of<Lane>(out.size());
      if (coding.decode_short_deltas == nullptr) [[unlikely]]
        return coding.decode_delta(in.first(size), out, static_cast<Lane>(previous), has_sign_);
      read = take_steps(coding.decode_short_deltas, in, size, out);
      if (!store_sums(out.data(), read.values, out, previous)) return {};
    }
    if constexpr (sizeof(Lane) < 8) {
      if (!is_over(read)) [[unlikely]]
        return ShortWay{*this}.through_buffer(in, size, out, previous);
    }
    return read;
  }

 private:
  template <class Made>
  [[nodiscard, gnu::always_inline]] const simd::CodingKernels<Made>& kernels_of(
      std::size_t room) const {
    const Kernels* kernels = &kernels_;
    if (room < simd::kFewestValuesForStep) [[unlikely]]
      kernels = kernels->portable;
    return kernels->of(format_).template on<Made>();
  }

  template <class Made>
  [[gnu::always_inline]] static Progress take_steps(simd::ShortStep<Made> take_step, Bytes in,
                                                    std::size_t size, std::span<Made> out) {
    const Progress read = take_step(in.data(), size, in.size(), out.data(), out.size());
    if (read.bytes == size || read.values == out.size() || read.values == 0) [[likely]]
      return read;
    return simd::take_short_steps(take_step, read, in, size, out);
  }

  /// Decodes into wider lanes first: deltas into 64 bits, and values into 32. It is called on a
  /// copy, so that the usual call can keep this object in registers.
  [[gnu::noinline]] Progress through_buffer(Bytes in, std::size_t size, std::span<Lane> out,
                                            std::uint64_t previous) const {
    using Wider = std::conditional_t<kCoding == Coding::delta, std::uint64_t, std::uint32_t>;
    static_assert(simd::kShortValues <= simd::kShortBytes);
    alignas(64) std::array<Wider, simd::kShortBytes + simd::kShortStep> wider;
    // A step is quicker with spare room, which it may have unless `out` could fill first.
    const std::size_t room = size <= out.size() ? wider.size() : out.size();
    const Progress read =
        take_steps(kernels_of<Wider>(room).decode_short, in, size, std::span{wider}.first(room));
    simd::note_path(simd::Path::short_way_buffer, read.values);
    bool fits = false;
    if constexpr (kCoding == Coding::delta) {
      fits = store_sums(wider.data(), read.values, out, previous);
    } else {
      fits = kernels_.on<Lane>().narrow(wider.data(), {has_sign_, info(format_).has_infinity},
                                        out.first(read.values));
    }
    return fits ? read : Progress{};
  }

  /// False if a sum does not fit. `deltas` is `out` itself, or wider.
  template <class Delta>
  [[gnu::always_inline]] bool store_sums(const Delta* deltas, std::size_t count,
                                         std::span<Lane> out, std::uint64_t previous) const {
    simd::portable::RunningSum sum{static_cast<Lane>(previous), has_sign_};
    const auto add = [&](std::size_t i) __attribute__((always_inline)) {
      return sum.add(simd::portable::extended(deltas[i], true), out[i]);
    };
    // Any 64-bit sum fits, so the loop may run on into spare room. Most fields then take one turn
    // of it, and its end is seldom mispredicted.
    constexpr std::size_t kTurn = 8;
    if (sizeof(Lane) == 8 && count + kTurn - 1 <= out.size()) {
      for (std::size_t first = 0; first < count; first += kTurn) {
#pragma GCC unroll 8
        for (std::size_t i = 0; i < kTurn; ++i) add(first + i);
      }
      return true;
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (!add(i)) return false;
    }
    return true;
  }

  const Kernels& kernels_;
  Format format_;
  bool has_sign_;
};

}  // namespace leadbyte
