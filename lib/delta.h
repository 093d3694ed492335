// Delta-coded arrays. The differences pass through a 64-bit chunk, whatever the element type.
#pragma once

#include <array>

#include "lib/chunks.h"

namespace leadbyte::generic {

template <class T>
Result decode_delta(Format format, Bytes in, std::span<T> out, T previous) {
  const simd::Kernels* const kernels = kernels_for<T>(format, std::min(in.size(), out.size()));
  if (kernels == nullptr || !has_deltas(format)) {
    return scalar::decode_delta(format, in, out, previous);
  }
  const auto before = [=](Progress done) {
    return done.values == 0 ? previous : out[done.values - 1];
  };
  const auto fast = [=](Progress done, std::size_t left) -> Progress {
    alignas(64) std::array<std::uint64_t, simd::kValueStep + kChunkValues> buffer;
    buffer[simd::kValueStep - 1] = 0;
    const auto deltas = std::span{buffer}.subspan(simd::kValueStep, std::min(left, kChunkValues));
    const Progress read =
        kernels->of(format).on<std::uint64_t>().decode(in.subspan(done.bytes), deltas);

    const std::size_t stepped = whole_steps(read.values);
    if (!kernels->on<LaneOf<T>>().sum_deltas(
            deltas.data(), static_cast<std::uint64_t>(before(done)), std::is_signed_v<T>,
            as_lanes(out.subspan(done.values, stepped)))) {
      return {};
    }
    for (std::size_t i = stepped; i < read.values; ++i) {
      const std::uint64_t sum =
          static_cast<std::uint64_t>(before({0, done.values + i})) + deltas[i];
      out[done.values + i] = static_cast<T>(sum);
      if (static_cast<std::uint64_t>(out[done.values + i]) != sum) return {};
    }
    return read;
  };
  const auto exact = [=](Progress done, std::size_t count) {
    return scalar::decode_delta(format, in.subspan(done.bytes), out.subspan(done.values, count),
                                before(done));
  };
  return alternate(out.size(), fast, exact);
}

template <class T>
Result encode_delta(Format format, std::span<const T> in, MutableBytes out, T previous) {
  const simd::Kernels* const kernels = kernels_for<T>(format, in.size());
  if (kernels == nullptr || !has_deltas(format)) {
    return scalar::encode_delta(format, in, out, previous);
  }
  // The kernel reads the value before each, so the first is taken apart.
  const Result first = scalar::encode_delta(format, in.first(1), out, previous);
  if (!first) return first;
  const std::span<const T> rest = in.subspan(1);
  const MutableBytes room = out.subspan(first.bytes);
  const auto fast = [=](Progress done, std::size_t left) {
    alignas(64) std::array<std::uint64_t, kChunkValues> buffer;
    const auto deltas = std::span{buffer}.first(whole_steps(std::min(left, kChunkValues)));
    kernels->on<LaneOf<T>>().take_deltas(as_lanes(rest).data() + done.values, std::is_signed_v<T>,
                                         deltas);
    return kernels->of(format).on<std::uint64_t>().encode(deltas, room.subspan(done.bytes));
  };
  const auto exact = [=](Progress done, std::size_t count) {
    return scalar::encode_delta(format, rest.subspan(done.values, count), room.subspan(done.bytes),
                                in[done.values]);
  };
  return after({first.bytes, 1}, alternate(rest.size(), fast, exact));
}

}  // namespace leadbyte::generic
