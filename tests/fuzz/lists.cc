// Many lists in a call, on every target, against the reference.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  Random random{data.ConsumeIntegral<std::uint16_t>()};
  const std::size_t longest = pick(data, 1, 20) << pick(data, 0, 4);
  const std::size_t room = pick(data, 0, 4000);
  // Most ranges are whole lists, and the fuzzer writes a few of its own.
  std::vector<ByteRange> own(pick(data, 0, 3));
  for (ByteRange& range : own) range = {pick(data, 0, 2000), pick(data, 0, 300)};
  const Buffer stream = take_stream(data, format);
  std::vector<ByteRange> ranges = cut_into_lists(format, stream, longest, random);
  if (random() % 2 == 0) std::ranges::shuffle(ranges, random);
  for (const ByteRange range : own)
    ranges.insert(ranges.begin() + static_cast<std::ptrdiff_t>(below(random, ranges.size() + 1)),
                  range);
  return diff_decode_lists(format, stream, ranges, room);
}

}  // namespace leadbyte::testing
