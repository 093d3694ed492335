// The sizes of a column in the codings that a user would otherwise choose.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "leadbyte/scalar/ilint.h"
#include "leadbyte/scalar/leb128.h"

namespace leadbyte::tools {

enum class Packing : std::uint8_t { leb128, fixed, bit_packed };

struct Baseline {
  Packing packing;
  Coding coding;
  std::size_t bytes;
};

/// A signed number is zigzag-coded.
template <class T>
std::size_t bits_of(T number) {
  if constexpr (std::is_signed_v<T>) {
    return bits_of(scalar::zigzag(number));
  } else {
    return static_cast<std::size_t>(std::bit_width(number));
  }
}

template <class T>
std::size_t leb128_length(T number) {
  if constexpr (std::is_signed_v<T>) return scalar::LEB128::encoded_length(scalar::zigzag(number));
  return scalar::LEB128::encoded_length(static_cast<std::uint64_t>(number));
}

/// Each block of 128 has its least number as LEB128, a byte for a width, and each number's distance
/// from the least in that many bits.
template <class T>
std::size_t bit_packed_size(std::span<const T> numbers) {
  constexpr std::size_t kBlock = 128;
  std::size_t size = 0;
  for (std::size_t first = 0; first < numbers.size(); first += kBlock) {
    const std::span<const T> block =
        numbers.subspan(first, std::min(kBlock, numbers.size() - first));
    const auto [least, greatest] = std::ranges::minmax(block);
    const std::size_t width =
        bits_of(static_cast<std::uint64_t>(greatest) - static_cast<std::uint64_t>(least));
    size += leb128_length(least) + 1 + (block.size() * width + 7) / 8;
  }
  return size;
}

template <class T>
void add_baselines(std::span<const T> numbers, Coding coding, std::vector<Baseline>& all) {
  std::size_t leb128 = 0;
  std::size_t widest = 1;
  for (const T number : numbers) {
    leb128 += leb128_length(number);
    widest = std::max(widest, bits_of(number));
  }
  all.push_back({Packing::leb128, coding, leb128});
  all.push_back({Packing::fixed, coding, numbers.size() * ((widest + 7) / 8)});
  all.push_back({Packing::bit_packed, coding, bit_packed_size(numbers)});
}

/// Plain, then as differences from 0 on, which count as signed only if the column ever falls.
template <class T>
std::vector<Baseline> integer_baselines(std::span<const T> values) {
  std::vector<Baseline> all;
  add_baselines(values, Coding::plain, all);
  std::vector<std::uint64_t> deltas(values.begin(), values.end());
  std::adjacent_difference(deltas.begin(), deltas.end(), deltas.begin());
  if (std::ranges::is_sorted(values) && std::cmp_greater_equal(values.front(), 0)) {
    add_baselines<std::uint64_t>(deltas, Coding::delta, all);
  } else {
    add_baselines<std::int64_t>(std::vector<std::int64_t>(deltas.begin(), deltas.end()),
                                Coding::delta, all);
  }
  return all;
}

}  // namespace leadbyte::tools
