#include "benchmarks/columns.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace leadbyte::bench {
namespace {

using Random = std::mt19937_64;
constexpr std::size_t kLongest = 9;

template <class Layout>
std::uint64_t random_value(std::size_t length, std::uint64_t greatest, Random& random) {
  const bool is_longest = length >= std::min(kLongest, Layout::kMaxLength);
  const std::uint64_t least = Layout::least(is_longest ? Layout::kMaxLength : length);
  return std::uniform_int_distribution{
      least, is_longest ? greatest : Layout::least(length + 1) - 1}(random);
}

std::uint64_t random_value(Format format, std::size_t length, Random& random) {
  if (format == Format::flexdelta) {
    return random_value<scalar::FlexDelta>(length, scalar::FlexDelta::kMaxValue, random);
  }
  return format == Format::ilint ? random_value<scalar::ILInt>(length, ~0ULL, random)
                                 : random_value<scalar::Varlen>(length, ~0ULL, random);
}

/// `length_at(index, random)` is called on a fresh copy for each index in turn.
template <class LengthAt>
Column synthetic(std::string name, LengthAt length_at) {
  return {std::move(name), [length_at](Format format) {
            Random lengths{1};
            Random payloads{2};
            LengthAt next = length_at;
            Numbers values(kColumnValues);
            for (std::size_t i = 0; i < values.size(); ++i) {
              values[i] = random_value(format, next(i, lengths), payloads);
            }
            return values;
          }};
}

Column changing_runs(std::size_t shortest, std::size_t longest, std::size_t most_bytes) {
  return synthetic(
      "runs of " + std::to_string(shortest) + " to " + std::to_string(longest) + ", lengths 1 to " +
          std::to_string(most_bytes),
      [=, end = std::size_t{0}, length = std::size_t{0}](std::size_t i, Random& random) mutable {
        if (i == end) {
          end += std::uniform_int_distribution{shortest, longest}(random);
          length = (length + random() % (most_bytes - 1)) % most_bytes + 1;
        }
        return length;
      });
}

/// A rhythm that a scalar loop predicts, with runs near the length at which the path changes.
Column regular_breaks(std::size_t every, std::size_t length) {
  return synthetic(
      "1 byte, " + std::to_string(length) + " bytes every " + std::to_string(every) + " values",
      [=](std::size_t i, Random&) { return i % every == every - 1 ? length : 1; });
}

}  // namespace

Column random_lengths(std::size_t shortest, std::size_t longest) {
  Column column = synthetic(
      shortest == longest ? "all " + std::to_string(longest)
                          : "random " + std::to_string(shortest) + " to " + std::to_string(longest),
      [=](std::size_t, Random& random) {
        return std::uniform_int_distribution{shortest, longest}(random);
      });
  column.fits_32_bits = longest <= 4;
  return column;
}

Column one_long_in(std::size_t every) {
  return synthetic(
      "1 byte, one in " + std::to_string(every) + " longest",
      [every](std::size_t, Random& random) { return random() % every == 0 ? kLongest : 1; });
}

std::vector<Column> basic_columns() {
  return {random_lengths(1, 1), random_lengths(1, 2), random_lengths(1, 4), random_lengths(1, 9),
          random_lengths(3, 3), random_lengths(6, 6), random_lengths(9, 9)};
}

std::vector<Column> awkward_columns() {
  const auto small_or = [](std::string name, std::size_t length) {
    return synthetic(std::move(name), [length](std::size_t, Random& random) {
      return random() % 2 == 0 ? length : 1;
    });
  };
  return {small_or("1 byte or 5", 5),
          small_or("1 byte or longest", kLongest),
          one_long_in(20),
          one_long_in(100),
          one_long_in(1000),
          changing_runs(5, 20, 4),
          changing_runs(20, 200, 4),
          changing_runs(5, 200, 9),
          regular_breaks(16, 5),
          regular_breaks(32, 9),
          regular_breaks(130, 2),
          regular_breaks(260, 5)};
}

Numbers running_sums(Numbers steps) {
  std::partial_sum(steps.begin(), steps.end(), steps.begin());
  return steps;
}

}  // namespace leadbyte::bench
