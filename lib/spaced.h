// Decoding into the valid slots of a nullable column.
#pragma once

#include <array>
#include <bit>
#include <cstring>

#include "lib/plain.h"

namespace leadbyte::generic {

/// The `count` bits from bit `first` on, for a count of 1 to 64. Vector targets are little-endian.
inline std::uint64_t read_bits(Bytes bitmap, std::size_t first, std::size_t count) {
  const Bytes from = bitmap.subspan(first / 8);
  std::uint64_t word = 0;
  std::uint64_t ninth = 0;
  if (from.size() > sizeof word) {
    std::memcpy(&word, from.data(), sizeof word);
    ninth = from[sizeof word];
  } else {
    std::memcpy(&word, from.data(), from.size());
  }
  const std::size_t shift = first % 8;
  return (word >> shift | ninth << 1 << (63 - shift)) & scalar::detail::low_bits(count);
}

template <class T>
Result decode_spaced(Format format, Bytes in, std::span<T> out, Bytes validity,
                     std::size_t bit_offset) {
  const simd::Kernels* const kernels = kernels_for<T>(format, out.size());
  if (kernels == nullptr || !covers(validity, bit_offset, out.size())) {
    return scalar::decode_spaced(format, in, out, validity, bit_offset);
  }
  const auto fast = [=](Progress done, std::size_t left) -> Progress {
    const std::span<T> slots = out.subspan(done.values, whole_steps(std::min(left, kChunkValues)));
    std::array<std::uint64_t, kChunkValues / 64> words;
    std::size_t valid = 0;
    for (std::size_t i = 0; i < slots.size(); i += 64) {
      words[i / 64] = read_bits(validity, bit_offset + done.values + i,
                                std::min<std::size_t>(64, slots.size() - i));
      valid += static_cast<std::size_t>(std::popcount(words[i / 64]));
    }
    if (valid == 0) {
      std::fill(slots.begin(), slots.end(), T{});
      return {0, slots.size()};
    }

    alignas(64) std::array<T, kChunkValues + simd::kValueStep> buffer;
    const bool has_nulls = valid < slots.size();
    const std::span<T> dense = has_nulls ? std::span{buffer}.first(valid) : slots;
    const Result read = decode(format, in.subspan(done.bytes), dense);
    if (read.values < valid) return {};
    if (has_nulls) {
      kernels->on<LaneOf<T>>().spread(as_lanes(dense).data(), words.data(), as_lanes(slots));
    }
    return {read.bytes, slots.size()};
  };
  const auto exact = [=](Progress done, std::size_t count) {
    return scalar::decode_spaced(format, in.subspan(done.bytes), out.subspan(done.values, count),
                                 validity, bit_offset + done.values);
  };
  return alternate(out.size(), fast, exact);
}

}  // namespace leadbyte::generic
