// The Python package's baseline: prints the seconds that C++ takes, at best, to count the LEB128
// values of standard input, allocate their array and decode them.
#include <algorithm>
#include <chrono>
#include <iostream>
#include <iterator>
#include <memory>

#include "leadbyte/leadbyte.h"

int main() {
  using Clock = std::chrono::steady_clock;
  constexpr leadbyte::Format kFormat = leadbyte::Format::leb128;
  const std::vector<std::uint8_t> in{std::istreambuf_iterator<char>{std::cin}, {}};
  Clock::duration best = Clock::duration::max();
  for (int round = 0; round < 20; ++round) {
    const Clock::time_point start = Clock::now();
    const std::size_t size = leadbyte::count(kFormat, in).values;
    std::allocator<std::uint64_t> allocator;
    const std::span<std::uint64_t> out{allocator.allocate(size), size};
    const leadbyte::Result read = leadbyte::decode(kFormat, in, out);
    allocator.deallocate(out.data(), size);
    best = std::min(best, Clock::now() - start);
    if (!read || read.bytes != in.size()) return 1;
  }
  std::cout << std::chrono::duration<double>{best}.count() << '\n';
}
