// Reads a stream in which a few numbers are too great for 64 bits.
#include <leadbyte/leadbyte.h>

#include <cstdio>

int main() {
  constexpr auto kFormat = leadbyte::Format::ubnatural;
  // 5, then 2^64 + 0x0102040810204080, then 7.
  const std::vector<std::uint8_t> stream{5, 0xFF, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 7};

  std::vector<std::uint64_t> small;
  std::vector<std::uint8_t> magnitude;
  for (leadbyte::Bytes rest = stream; !rest.empty();) {
    const leadbyte::Result read = leadbyte::append_decoded(kFormat, rest, small);
    rest = rest.subspan(read.bytes);
    if (read) break;
    if (read.error != leadbyte::Error::overflow) return 1;

    // A call with no room asks for the size.
    magnitude.resize(leadbyte::decode_big(kFormat, rest, {}).magnitude_size);
    const leadbyte::BigResult big = leadbyte::decode_big(kFormat, rest, magnitude);
    rest = rest.subspan(big.bytes);
    std::printf("a number of %zu bytes follows %zu small ones\n", magnitude.size(), small.size());
  }
  const bool is_right = small == std::vector<std::uint64_t>{5, 7} &&
                        magnitude == std::vector<std::uint8_t>{1, 1, 2, 4, 8, 16, 32, 64, 128};
  return is_right ? 0 : 1;
}
