// Nulls and chosen rows for the column benchmarks, and the plain loops that a caller would write.
#pragma once

#include <bit>
#include <random>

#include "benchmarks/scan.h"

namespace leadbyte::bench {

/// As many rows as `values`, of which those that are not null hold its first ones.
struct Nullable {
  Nullable(const Numbers& values, unsigned percent_null) : slots(values.size()) {
    std::mt19937_64 random{1};
    Buffer bits(values.size() / 8 + 1);
    for (std::size_t row = 0, used = 0; row < slots.size(); ++row) {
      if (random() % 100 < percent_null) continue;
      bits[row / 8] |= static_cast<std::uint8_t>(1U << row % 8);
      slots[row] = values[used++];
    }
    bitmap = share(std::move(bits));
  }

  Shared<Buffer> bitmap;
  Numbers slots;
};

inline std::vector<std::uint32_t> chosen_rows(std::size_t rows, unsigned percent) {
  std::mt19937_64 random{2};
  std::vector<std::uint32_t> chosen;
  for (std::uint32_t row = 0; row < rows; ++row) {
    if (random() % 100 < percent) chosen.push_back(row);
  }
  return chosen;
}

/// Fills the batch that starts at `row` with `decode_dense(room)` and a branch-free loop.
template <class DecodeDense>
std::size_t decode_and_scatter(Bytes bitmap, std::size_t row, std::span<std::uint64_t> out,
                               const DecodeDense& decode_dense) {
  alignas(64) static std::array<std::uint64_t, kBatchValues + 1> dense;
  const Bytes bits = bitmap.subspan(row / 8, (out.size() + 7) / 8);
  std::size_t valid = 0;
  for (const std::uint8_t byte : bits) valid += static_cast<std::size_t>(std::popcount(byte));
  const std::size_t read = decode_dense(std::span{dense}.first(valid));
  for (std::size_t i = 0, next = 0; i < out.size(); ++i) {
    const std::uint64_t bit = bits[i / 8] >> i % 8 & 1U;
    out[i] = dense[next] & (0 - bit);
    next += bit;
  }
  return read;
}

}  // namespace leadbyte::bench
