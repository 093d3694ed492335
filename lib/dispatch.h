#pragma once

#include <atomic>

#include "simd/kernels.h"

namespace leadbyte {

/// Stands for the scalar target, which has no kernels.
extern const simd::Kernels kNoKernels;
/// Null until the first call.
extern std::atomic<const simd::Kernels*> chosen_kernels;

const simd::Kernels* choose_first_kernels();

/// Null on the scalar target.
inline const simd::Kernels* active_kernels() {
  const simd::Kernels* kernels = chosen_kernels.load(std::memory_order_acquire);
  if (kernels == nullptr) kernels = choose_first_kernels();
  return kernels == &kNoKernels ? nullptr : kernels;
}

}  // namespace leadbyte
