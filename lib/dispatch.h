#pragma once

#include <atomic>

#include "simd/kernels.h"

namespace leadbyte {

/// Null until the first call.
extern std::atomic<const simd::Kernels*> chosen_kernels;

const simd::Kernels& choose_first_kernels();

inline const simd::Kernels& active_kernels() {
  const simd::Kernels* const kernels = chosen_kernels.load(std::memory_order_acquire);
  return kernels != nullptr ? *kernels : choose_first_kernels();
}

}  // namespace leadbyte
