// Decoding and encoding of plain arrays.
#pragma once

#include <array>

#include "leadbyte/scalar/ubinteger.h"
#include "lib/chunks.h"

namespace leadbyte::generic {

/// Decodes the integers that one chunk of reals is written as, then joins them.
inline Progress decode_real_chunk(const simd::Kernels& kernels, Format format, Bytes in,
                                  std::span<double> out) {
  const Parts parts = parts_of(format);
  alignas(64) std::array<std::uint64_t, kChunkValues> integers;
  const std::size_t wanted = std::min(integers.size(), whole_steps(out.size()) * parts.per_value);
  Progress read =
      kernels.of(parts.format).on<std::uint64_t>().decode(in, {integers.data(), wanted});
  const std::size_t count = whole_steps(read.values / parts.per_value);
  // Each integer has one encoding, so those left over can be given back.
  for (std::size_t i = count * parts.per_value; i < read.values; ++i) {
    read.bytes -= parts.format == Format::ubnatural
                      ? scalar::UBNatural::encoded_length(integers[i])
                      : scalar::UBInteger::encoded_length(static_cast<std::int64_t>(integers[i]));
  }
  if (!kernels.of(format).make_reals(integers.data(), as_lanes(out.first(count)))) return {};
  return {read.bytes, count};
}

template <class T>
Result decode(Format format, Bytes in, std::span<T> out) {
  const simd::Kernels* const kernels = kernels_for<T>(format, std::min(in.size(), out.size()));
  if (kernels == nullptr) return scalar::decode(format, in, out);
  const auto exact = [=](Progress done, std::size_t count) {
    return scalar::decode(format, in.subspan(done.bytes), out.subspan(done.values, count));
  };
  if constexpr (std::is_floating_point_v<T>) {
    const auto fast = [=](Progress done, std::size_t count) {
      return decode_real_chunk(*kernels, format, in.subspan(done.bytes),
                               out.subspan(done.values, count));
    };
    return alternate(out.size(), fast, exact);
  } else {
    const Progress done = kernels->of(format).on<LaneOf<T>>().decode(in, as_lanes(out));
    if (done.values == out.size() || done.bytes == in.size()) return {done.bytes, done.values};
    return after(done, exact(done, out.size() - done.values));
  }
}

template <class T>
Result encode(Format format, std::span<const T> in, MutableBytes out) {
  const simd::Kernels* const kernels = kernels_for<T>(format, in.size());
  if (kernels == nullptr || std::is_floating_point_v<T>) return scalar::encode(format, in, out);
  const Progress done = kernels->of(format).on<LaneOf<T>>().encode(as_lanes(in), out);
  return after(done, scalar::encode(format, in.subspan(done.values), out.subspan(done.bytes)));
}

template <class T>
Result encoded_size(Format format, std::span<const T> in) {
  return scalar::encoded_size(format, in);
}

}  // namespace leadbyte::generic
