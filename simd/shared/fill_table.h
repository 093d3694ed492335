// Enters a format's kernels in its table, on any target.
#pragma once

#include "simd/kernels.h"

namespace leadbyte::simd {

/// The kernels are the static members of the class, by the names that simd/kernels.h has. The short
/// way's is a constant, since a function that only passed the call on would be felt.
template <class Decoders>
void fill_decoders(FormatKernels& table) {
  const auto fill = []<class Lane>(CodingKernels<Lane>& coding) {
    coding.decode = Decoders::decode;
    coding.decode_short = Decoders::template kDecodeShort<Lane>;
    coding.decode_delta = Decoders::decode_delta;
  };
  fill(table.on<std::uint32_t>());
  fill(table.on<std::uint64_t>());
  table.add_up = Decoders::add_up;
  table.adds_up_after_decoding = Decoders::kAddsUpAfterDecoding;
}

template <class Encoders>
void fill_encoders(FormatKernels& table) {
  const auto fill = []<class Lane>(CodingKernels<Lane>& coding) {
    coding.encode = Encoders::encode;
    coding.encoded_size = Encoders::encoded_size;
  };
  fill(table.on<std::uint32_t>());
  fill(table.on<std::uint64_t>());
}

}  // namespace leadbyte::simd
