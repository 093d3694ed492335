// Enters a format's kernels in its table, on any target.
#pragma once

#include "simd/kernels.h"

namespace leadbyte::simd {

/// The kernels are the static members of the two classes, by the names that simd/kernels.h has.
template <class Decoders, class Encoders>
void fill_coding_table(FormatKernels& table) {
  const auto fill = []<class Lane>(CodingKernels<Lane>& coding) {
    coding = {Decoders::decode, Decoders::decode_delta, Encoders::encode, Encoders::encoded_size,
              Decoders::decode_short};
  };
  fill(table.on<std::uint32_t>());
  fill(table.on<std::uint64_t>());
  table.add_up = Decoders::add_up;
  table.adds_up_after_decoding = Decoders::kAddsUpAfterDecoding;
}

}  // namespace leadbyte::simd
