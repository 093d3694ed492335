// With GNU extensions __int128 is an integer type, and the calls must not cut one short unseen.
#include <leadbyte/leadbyte.h>

int main() {
  using namespace leadbyte;
  __extension__ using Huge = __int128;
  const Huge too_great = (Huge{1} << 64) + 5;
  const std::array<std::uint8_t, 2> in{7, 2};
  std::array<std::uint16_t, 2> shorts{};
  std::array<std::uint64_t, 2> longs{};
  const EncodedColumn column{Format::varlen, in, Coding::delta};
  std::vector<SeekEntry> index;
  const bool refuses =
      decode_delta(Format::varlen, in, shorts, too_great).error == Error::invalid_argument &&
      decode_delta(Format::varlen, in, longs, too_great).error == Error::invalid_argument &&
      encoded_size_delta(Format::varlen, shorts, too_great).error == Error::invalid_argument &&
      build_index(column, 1, index) &&
      find_not_less(column, index, too_great).error == Error::invalid_argument;
  const bool takes = decode_delta(Format::varlen, in, shorts, Huge{5}) && shorts[1] == 14 &&
                     find_not_less(column, index, Huge{1} << 63).at.row == 2 &&
                     find_not_less(column, index, Huge{-1}).at.row == 0;
  return refuses && takes ? 0 : 1;
}
