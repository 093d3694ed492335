// Any parameters; any bytes as a chunk and as a stored chunk; and a stored chunk with damage.
#include "tests/fuzz/fuzz.h"
#include "tests/support/hdf5_chunks.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const auto number = [&](std::size_t most) { return static_cast<unsigned>(pick(data, 0, most)); };
  hdf5::Parameters parameters;
  try {
    const std::array list{number(2), 1 + number(9) / 9, number(0x40), number(2), number(400), 0U};
    parameters = hdf5::parse_parameters(std::span{list}.first(list.size() - number(6)));
  } catch (const hdf5::Refusal&) {
    return {};
  }
  const std::size_t place = pick(data, 0, 4000);
  const std::size_t cut = pick(data, 0, 20);
  const auto damage = data.ConsumeIntegral<std::uint8_t>();
  const Buffer bytes = data.ConsumeRemainingBytes<std::uint8_t>();
  std::string fault = check_stored_chunk(parameters, bytes);
  if (!fault.empty() || bytes.empty()) return fault;

  if (parameters.is_exact) parameters.chunk_bytes = bytes.size();
  Buffer stored = packed(parameters, bytes);
  if (unpacked(parameters, stored) != bytes) return "the chunk changed";
  stored[place % stored.size()] ^= damage;
  stored.resize(stored.size() - std::min(cut, stored.size()));
  stored.shrink_to_fit();
  return check_stored_chunk(parameters, stored);
}

}  // namespace leadbyte::testing
