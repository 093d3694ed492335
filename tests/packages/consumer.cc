// Decodes a column, on a vector target, and names that.
#include <leadbyte/leadbyte.h>

#include <cstdio>
#include <numeric>

int main() {
  std::vector<std::uint32_t> values(50000);
  std::iota(values.begin(), values.end(), 0);
  std::vector<std::uint8_t> bytes;
  std::vector<std::uint32_t> again;
  const bool came_back = leadbyte::append_encoded(leadbyte::Format::varlen, values, bytes) &&
                         leadbyte::append_decoded(leadbyte::Format::varlen, bytes, again) &&
                         again == values;
  const bool streams =
      leadbyte::StreamDecoder{leadbyte::Format::varlen}.feed(bytes, again).values == values.size();
  std::puts(leadbyte::active_target().data());
  return came_back && streams && leadbyte::active_target() != "scalar" ? 0 : 1;
}
