// Every array call that reads bytes, on every target, against the reference.
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  const std::size_t call = pick(data, 0, 5);
  const std::size_t room = pick(data, 0, 5000);
  const auto previous = data.ConsumeIntegral<std::uint64_t>();
  const Buffer pattern = data.ConsumeBytes<std::uint8_t>(call > 3 ? pick(data, 0, 40) : 0);
  const auto patterned = [&](std::size_t i) {
    return pattern.empty() ? std::uint8_t{0} : pattern[i % pattern.size()];
  };
  const Buffer stream = take_stream(data, format);
  if (call < 2) return diff_decode(format, stream, room);
  if (call == 2) return diff_decode_delta(format, stream, room, previous);
  if (call == 3) return diff_scans(format, stream, room);
  if (call == 4) {
    Buffer validity(room / 8 + 2);
    for (std::size_t i = 0; i < validity.size(); ++i) validity[i] = patterned(i);
    return diff_decode_spaced(format, stream, room, validity, previous % 20);
  }
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < room; row += 1U + patterned(rows.size())) rows.push_back(row);
  if (previous % 8 == 1) rows.push_back(static_cast<std::uint32_t>(previous >> 32));
  return diff_decode_selected(format, stream, rows);
}

}  // namespace leadbyte::testing
