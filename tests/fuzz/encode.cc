// Encoding on every target against the reference, and the way back.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  const std::size_t room = pick(data, 0, 6000);
  return diff_encode(format, take_values(data), room);
}

}  // namespace leadbyte::testing
