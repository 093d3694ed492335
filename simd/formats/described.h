// The formats that have a description, for code that serves them all.
#pragma once

#include <algorithm>

#include "leadbyte/scalar/codecs.h"
#include "simd/formats/descriptions.h"

namespace leadbyte::simd {

/// Calls `visit(Codec{})` for each.
template <class Visitor>
void for_each_described(const Visitor& visit) {
  for (const FormatInfo& entry : kFormats) {
    scalar::with_codec(entry.format, [&]<class Codec>(Codec codec) {
      if constexpr (requires { Traits<Codec>::kSign; }) visit(codec);
    });
  }
}

/// False for one that the CMake option LEADBYTE_VECTOR_FORMATS leaves out.
constexpr bool has_vector_kernels([[maybe_unused]] Format format) {
#ifdef LEADBYTE_VECTOR_FORMATS
  using enum Format;
  return std::ranges::count(std::initializer_list<Format>{LEADBYTE_VECTOR_FORMATS}, format) != 0;
#else
  return true;
#endif
}

}  // namespace leadbyte::simd
