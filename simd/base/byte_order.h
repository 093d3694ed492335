// Unaligned 64-bit words in a stated byte order, whatever the machine's own.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace leadbyte::simd::portable {

template <std::endian kOrder>
[[gnu::always_inline]] inline std::uint64_t load_word(const std::uint8_t* from) {
  std::uint64_t word = 0;
  std::memcpy(&word, from, sizeof word);
  return kOrder == std::endian::native ? word : __builtin_bswap64(word);
}

template <std::endian kOrder>
[[gnu::always_inline]] inline void store_word(std::uint64_t word, std::uint8_t* to) {
  if (kOrder != std::endian::native) word = __builtin_bswap64(word);
  std::memcpy(to, &word, sizeof word);
}

}  // namespace leadbyte::simd::portable
