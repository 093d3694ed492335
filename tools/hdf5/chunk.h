// A stored chunk: a header, and a body that may have gone through zstd. docs/hdf5.md specifies it.
// Each function throws a Refusal, keeps no state, and knows nothing of HDF5.
#pragma once

#include "leadbyte/values.h"
#include "tools/hdf5/parameters.h"

namespace leadbyte::hdf5 {

inline constexpr std::size_t kHeaderBytes = 12;

/// `out` has room for the chunk and a header. Returns the bytes written.
std::size_t pack_chunk(const Parameters& parameters, Bytes chunk, MutableBytes out);

/// Checks the header, so that the size is safe to allocate.
std::size_t unpacked_size(const Parameters& parameters, Bytes stored);

/// `chunk` has the unpacked size, and is aligned as malloc's blocks are.
void unpack_chunk(const Parameters& parameters, Bytes stored, MutableBytes chunk);

}  // namespace leadbyte::hdf5
