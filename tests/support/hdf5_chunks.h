// Checks of the HDF5 filter's chunks, shared by the tests and the fuzzer.
#pragma once

#include "tests/support/streams.h"
#include "tools/hdf5/chunk.h"

namespace leadbyte::testing {

inline Buffer packed(const hdf5::Parameters& parameters, Bytes chunk) {
  Buffer stored(hdf5::kHeaderBytes + chunk.size());
  stored.resize(hdf5::pack_chunk(parameters, chunk, stored));
  return stored;
}

inline Buffer unpacked(const hdf5::Parameters& parameters, Bytes stored) {
  Buffer chunk(hdf5::unpacked_size(parameters, stored));
  hdf5::unpack_chunk(parameters, stored, chunk);
  return chunk;
}

/// Any bytes are refused, or give a chunk of a size that the dataset can have.
inline std::string check_stored_chunk(const hdf5::Parameters& parameters, const Buffer& stored) {
  try {
    const std::size_t size = hdf5::unpacked_size(parameters, stored);
    if (parameters.is_exact && size != parameters.chunk_bytes) return "a chunk of the wrong size";
    if (size > 2 * parameters.chunk_bytes + 1025 && size > stored.size()) return "too great a size";
    const Buffer chunk = unpacked(parameters, stored);
    return unpacked(parameters, packed(parameters, chunk)) == chunk ? "" : "the chunk changed";
  } catch (const hdf5::Refusal& refusal) {
    return std::string_view{refusal.what()}.starts_with("the chunk") ? "" : refusal.what();
  }
}

}  // namespace leadbyte::testing
