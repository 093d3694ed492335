// The column writer and the calls on validity bitmaps, on every target, against the reference.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const auto seed = data.ConsumeIntegral<std::uint16_t>();
  const std::size_t size = pick(data, 0, 6000);
  if (pick(data, 0, 3) != 0) {
    const Format format = pick_format(data);
    const Coding coding = data.ConsumeBool() ? codings_of(format).back() : Coding::plain;
    return diff_writer(format, coding, take_values(data), size, seed);
  }
  Random random{seed};
  std::vector<std::uint32_t> rows =
      make_rows(static_cast<std::uint32_t>(size), pick(data, 1, 50), random);
  if (!rows.empty())
    rows[below(random, rows.size())] ^= data.ConsumeIntegral<std::uint32_t>() >> pick(data, 0, 31);
  const std::size_t offset = pick(data, 0, 100);
  const Buffer bitmap = data.ConsumeRemainingBytes<std::uint8_t>();
  return diff_validity({bitmap, offset}, size, rows);
}

}  // namespace leadbyte::testing
