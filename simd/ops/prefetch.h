#pragma once

#include <cstddef>
#include <cstdint>

namespace leadbyte::simd {

/// Asks for the cache line `distance` bytes after `from`. That cannot fault, wherever it points.
[[gnu::always_inline]] inline void prefetch(const void* from, std::size_t distance) {
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(from) + distance;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not be moved past its array
  __builtin_prefetch(reinterpret_cast<const void*>(address));
}

}  // namespace leadbyte::simd
