// Encoding and the choice of one, on every target against the reference, and the way back.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  const std::size_t room = pick(data, 0, 6000);
  if (pick(data, 0, 3) == 0) {
    Random random{room};
    const Buffer bitmap = make_bitmap(room, pick(data, 0, 100), random);
    return diff_choice(take_values(data), {bitmap, room % 8});
  }
  return diff_encode(format, take_values(data), room);
}

}  // namespace leadbyte::testing
