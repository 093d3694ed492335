// Other codecs, each decoding the same values in its own format. Those that were not found when the
// benchmark was configured are left out.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "benchmarks/columns.h"
#include "benchmarks/race.h"

namespace leadbyte::bench {

/// The peers read this far past the end of their input.
inline constexpr std::size_t kPeerPadding = 128;

template <class T>
Buffer as_leb128(std::span<const T> values) {
  Buffer bytes;
  for (T value : values) {
    for (; value >= 0x80; value >>= 7) bytes.push_back(static_cast<std::uint8_t>(value | 0x80));
    bytes.push_back(static_cast<std::uint8_t>(value));
  }
  return bytes;
}

template <class T>
struct Leb128Decoder {
  std::string name;
  /// Fills `out`, and returns the bytes that it used. `previous` starts the sum of deltas.
  std::size_t (*decode)(Bytes in, std::span<T> out, T previous);
};

/// Protobuf's two readers and, for uint32_t, MaskedVByte.
template <class T>
std::vector<Leb128Decoder<T>> leb128_decoders(Coding coding);

/// Those decoders, and for plain uint32_t Stream VByte. `stored` are the values or their deltas.
template <class T>
void add_peers(Race& race, const std::vector<T>& stored, const std::vector<T>& expected,
               Coding coding = Coding::plain);

}  // namespace leadbyte::bench
