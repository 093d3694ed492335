#pragma once

#include <limits>
#include <random>
#include <vector>

namespace leadbyte::testing {

/// Numbers of every size and sign that the type has, with both extremes among them.
template <class T>
std::vector<T> numbers_of(std::size_t count) {
  std::mt19937_64 random{count};
  std::vector<T> numbers(count);
  for (T& number : numbers) {
    const auto bits = static_cast<T>(random());
    number = static_cast<T>(bits >> random() % (8 * sizeof(T)));
  }
  numbers[count / 3] = std::numeric_limits<T>::min();
  numbers[count / 2] = std::numeric_limits<T>::max();
  return numbers;
}

}  // namespace leadbyte::testing
