// What the filter knows of a dataset. HDF5 stores it as a list of numbers: see docs/hdf5.md.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <stdexcept>

namespace leadbyte::hdf5 {

/// Of the parameters and of the chunk header alike.
inline constexpr unsigned kVersion = 1;

/// Bad parameters, or a bad chunk. The message goes on HDF5's error stack.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The integers that the dataset's type is made of. The size is 0 unless they have 1, 2, 4 or 8
/// bytes.
struct Element {
  unsigned size = 0;
  bool is_signed = false;
  bool is_big_endian = false;

  /// As it is stored.
  [[nodiscard]] unsigned code() const {
    return size | (is_signed ? 0x10U : 0) | (is_big_endian ? 0x20U : 0);
  }
};

struct Parameters {
  unsigned zstd_level = 0;
  Element element;
  /// What the filter is given for each chunk. Where an earlier filter may change that, the size is
  /// not exact, and is that of the chunk before any filter.
  std::uint64_t chunk_bytes = 0;
  bool is_exact = false;
};

using StoredParameters = std::array<unsigned, 6>;

/// Takes a user's list, which is empty or a level, or a stored one. Throws a Refusal.
Parameters parse_parameters(std::span<const unsigned> list);
StoredParameters stored_form(const Parameters& parameters);

/// Throws a Refusal unless `version` is kVersion. `part` names what has that version.
void check_version(const char* part, unsigned version);

}  // namespace leadbyte::hdf5
