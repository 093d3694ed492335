#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace leadbyte::testing {

enum class Edge : std::uint8_t { front, back };

/// Memory between two unmapped pages, so that a stray access crashes in any build.
class GuardedMemory {
 public:
  GuardedMemory() = default;
  GuardedMemory(const GuardedMemory&) = delete;
  GuardedMemory& operator=(const GuardedMemory&) = delete;
  ~GuardedMemory();

  /// Room for `count` values, flush against one of the pages. Earlier spans become invalid.
  template <class T>
  std::span<T> place(std::size_t count, Edge edge) {
    return {static_cast<T*>(place_bytes(count * sizeof(T), edge)), count};
  }

  template <class T>
  std::span<const T> copy(std::span<const T> values, Edge edge) {
    const std::span<T> room = place<T>(values.size(), edge);
    std::copy(values.begin(), values.end(), room.begin());
    return room;
  }

 private:
  void* place_bytes(std::size_t size, Edge edge);
  void release();

  std::uint8_t* start_ = nullptr;
  std::size_t capacity_ = 0;
};

}  // namespace leadbyte::testing
