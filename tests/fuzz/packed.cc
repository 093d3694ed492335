// Packed fields, on every target, against the reference.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  const std::size_t size = pick(data, 0, 500);
  const std::size_t room = pick(data, 0, 200);
  const std::size_t shift = pick(data, 0, 63);
  const std::uint64_t previous = data.ConsumeIntegral<std::uint64_t>() >> shift;
  // Most fields are short, and a fuzzer can write all of one.
  const Buffer message = pick(data, 0, 3) == 0 ? take_stream(data, format)
                                               : data.ConsumeRemainingBytes<std::uint8_t>();
  return diff_decode_packed(format, message, size, room, previous) +
         (is_leb128(format) ? diff_decode_protobuf(message, size, room) : "");
}

}  // namespace leadbyte::testing
