// A chunk's bytes as integers, in whichever coding is the smallest.
#pragma once

#include "leadbyte/values.h"
#include "tools/hdf5/parameters.h"

namespace leadbyte::hdf5 {

/// The numbers are stored in each chunk's header.
enum class ChunkCoding : std::uint8_t {
  raw = 0,
  values = 1,
  signed_values = 2,
  deltas = 3,
  signed_deltas = 4,
};

struct Body {
  ChunkCoding coding;
  std::size_t size;
};

/// `out` has as much room as `chunk`, which is always enough.
Body encode_body(Element element, Bytes chunk, MutableBytes out);

/// Fills `chunk`, which is aligned for the element, from all of `body`. Throws a Refusal.
void decode_body(Element element, ChunkCoding coding, Bytes body, MutableBytes chunk);

}  // namespace leadbyte::hdf5
