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

/// Likewise for the decoders into 8 and 16 bits. No value that fits those tells UBNatural from
/// Varlen, so the two share theirs. Infinities take a narrow type's extremes, which only the pass
/// through 32 bits knows.
template <template <class> class Decoders>
constexpr void add_narrow_decoders_of(Kernels& kernels) {
  for_each_integer_codec([&]<class Codec>(Codec) {
    using Shared = ShortTwinOf<Codec>;
    if constexpr (!kIsText<Codec> && Traits<Codec>::kInfinities == 0) {
      kernels.of(Codec::kFormat).template on<std::uint8_t>().decode = Decoders<Shared>::decode;
      kernels.of(Codec::kFormat).template on<std::uint16_t>().decode = Decoders<Shared>::decode;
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
