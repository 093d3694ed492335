// The steps of the reference's loops.
#pragma once

#include <algorithm>
#include <limits>

#include "leadbyte/scalar/codecs.h"
#include "scalar/checks.h"

namespace leadbyte::scalar {

/// Returns `loop(Codec{}, span)` with the format's codec and the array's own type, if those go
/// together in this coding.
template <Coding kCoding = Coding::plain, class Void, class Loop>
Result with_codec_and_type(Format format, BasicAnyValues<Void> values, const Loop& loop) {
  if (const Error error = check_types(format, values.type, kCoding); error != Error::none) {
    return {.error = error};
  }
  return with_codec(format, [&]<class Codec>(Codec codec) {
    return with_type(values.type, [&]<class T>(T) {
      if constexpr (check_types(Codec::kFormat, kElementTypeOf<T>, kCoding) == Error::none) {
        return loop(codec, as_span<T>(values));
      } else {
        return Result{.error = Error::wrong_type};
      }
    });
  });
}

template <class Codec, class T>
Wide<T> widen(T value) {
  return widen_to<Wide<T>>(value, info(Codec::kFormat).has_infinity);
}

template <class Codec, class T>
Decoded<T> decode_one(Bytes in) {
  const auto wide = Codec::decode(in);
  if constexpr (sizeof(T) == 8) {
    return wide;
  } else {
    if (!wide) return {.error = wide.error};
    const auto narrow = static_cast<T>(std::clamp<Wide<T>>(
        wide.value, std::numeric_limits<T>::min(), std::numeric_limits<T>::max()));
    if (widen<Codec>(narrow) != wide.value) return {.error = Error::overflow};
    return {narrow, wide.length};
  }
}

/// Decodes a delta, and gives `sum` plus that.
template <class Codec, class T>
Decoded<T> decode_sum(Bytes in, std::uint64_t sum) {
  const auto delta = Codec::decode(in);
  if (!delta) return {.error = delta.error};
  sum += static_cast<std::uint64_t>(delta.value);
  if (!holds(kElementTypeOf<T>, sum)) return {.error = Error::overflow};
  return {static_cast<T>(sum), delta.length};
}

}  // namespace leadbyte::scalar
