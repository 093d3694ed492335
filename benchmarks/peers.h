// Other codecs, each decoding the same values in its own format. Those that were not found when the
// benchmark was configured add nothing.
#pragma once

#include <cstdint>
#include <vector>

#include "benchmarks/race.h"

namespace leadbyte::bench {

/// Protobuf's LEB128 reader.
void add_64_bit_peers(Race& race, const std::vector<std::uint64_t>& values);
/// MaskedVByte and Stream VByte.
void add_32_bit_peers(Race& race, const std::vector<std::uint32_t>& values);

}  // namespace leadbyte::bench
