// The stream decoder, the seek index and the big numbers.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  const Coding coding = data.ConsumeBool() ? codings_of(format).back() : Coding::plain;
  const ScopedTarget scope{targets()[pick(data, 0, targets().size() - 1)]};
  const std::size_t call = pick(data, 0, 3);
  if (call == 0) {
    const Buffer bytes = data.ConsumeRemainingBytes<std::uint8_t>();
    return check_big(Format::ubnatural, bytes) + check_big(Format::ubinteger, bytes);
  }
  const std::array sizes{pick(data, 1, 3000), pick(data, 0, 20), pick(data, 0, 300)};
  const std::size_t room = pick(data, 1, 600);
  const auto number = [&] {
    const std::size_t shift = pick(data, 0, 63);
    return data.ConsumeIntegral<std::uint64_t>() >> shift;
  };
  std::vector<SeekEntry> index(1);
  for (std::size_t n = call == 3 ? pick(data, 0, 5) : 0; n > 0; --n) {
    index.push_back({number(), number(), number()});
  }
  const std::uint64_t key = number();
  const Buffer stream = take_stream(data, format);
  const EncodedColumn column{format, stream, coding};
  Random random{key};
  if (call == 1) return check_stream(column, sizes, room);
  if (call == 2) return check_index(column, sizes[0], random);
  index.back().offset = stream.size();
  return check_damaged_index(column, index, key);
}

}  // namespace leadbyte::testing
