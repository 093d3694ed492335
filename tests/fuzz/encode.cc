// Encoding on every target against the reference, and the way back.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  const std::size_t room = pick(data, 0, 6000);
  std::vector<std::uint64_t> bits;
  while (data.remaining_bytes() != 0 && bits.size() < 2500) {
    const auto shift = pick(data, 0, 63);
    const auto value = static_cast<std::uint64_t>(data.ConsumeIntegral<std::int64_t>() >> shift);
    bits.insert(bits.end(), pick(data, 1, 40), value);
  }
  return diff_encode(format, bits, room);
}

}  // namespace leadbyte::testing
