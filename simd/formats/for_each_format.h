#pragma once

#include "simd/formats/traits.h"
#include "simd/kernels.h"

namespace leadbyte::simd {

/// Enters a family's decoders, which are the static members of `Decoders<Codec>`, for each format.
template <template <class> class Decoders>
constexpr void add_decoders_of(Kernels& kernels) {
  for_each_integer_codec([&]<class Codec>(Codec) {
    FormatKernels& format = kernels.of(Codec::kFormat);
    format.on<std::uint32_t>().decode = Decoders<Codec>::decode;
    format.on<std::uint64_t>().decode = Decoders<Codec>::decode;
    if constexpr (has_deltas(Codec::kFormat)) {
      format.on<std::uint32_t>().decode_delta = Decoders<Codec>::decode_delta;
      format.on<std::uint64_t>().decode_delta = Decoders<Codec>::decode_delta;
      format.add_up = Decoders<Codec>::add_up;
    }
  });
}

/// Likewise for the encoders.
template <template <class> class Encoders>
constexpr void add_encoders_of(Kernels& kernels) {
  for_each_integer_codec([&]<class Codec>(Codec) {
    FormatKernels& format = kernels.of(Codec::kFormat);
    format.on<std::uint32_t>().encode = Encoders<Codec>::encode;
    format.on<std::uint64_t>().encode = Encoders<Codec>::encode;
    format.on<std::uint32_t>().encoded_size = Encoders<Codec>::encoded_size;
    format.on<std::uint64_t>().encoded_size = Encoders<Codec>::encoded_size;
  });
}

}  // namespace leadbyte::simd
