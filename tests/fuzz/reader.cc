// Sequences of calls on a column reader, on every target, against the reference.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  const Coding coding = data.ConsumeBool() ? Coding::delta : Coding::plain;
  const auto seed = data.ConsumeIntegral<std::uint16_t>();
  const std::size_t shift = pick(data, 0, 63);
  const SeekEntry from{0, pick(data, 0, 3), data.ConsumeIntegral<std::uint64_t>() >> shift};
  return diff_reader({format, take_stream(data, format), coding}, from, seed);
}

}  // namespace leadbyte::testing
