// The array calls, for the library's own use. A struct that is passed by value is copied with wide
// loads from the narrow stores that made it. Such loads wait until all earlier stores are done, so
// a call could not overlap the one before it. Hence lib/ passes AnyValues and Validity by
// reference.
#pragma once

#include "lib/short_way.h"

namespace leadbyte {

Result decode_any(Format format, Bytes in, const AnyValues& out);
Result decode_any_delta(Format format, Bytes in, const AnyValues& out, std::uint64_t previous);

/// The way for a call of any length, with checked arguments. `Lane` has the size of the elements.
template <Coding kCoding, class Lane>
Result decode_long(Format format, Bytes in, const AnyValues& out, std::uint64_t previous);

/// Decodes the first `size` bytes of `in`, by the short way if that suits.
template <Coding kCoding, class Lane>
[[gnu::always_inline]] inline Result decode_checked(const Kernels& kernels, Format format, Bytes in,
                                                    std::size_t size, AnyValues out,
                                                    std::uint64_t previous) {
  if (out.type != ElementType::f64 && suits_short_way(size, out.size)) [[likely]] {
    const Progress read = ShortWay<kCoding, Lane>{kernels, format, is_signed(out.type)}.take(
        in, size, as_span<Lane>(out), previous);
    // Otherwise all is done again, to find what is wrong and where.
    if (read.bytes == size || read.values == out.size) [[likely]]
      return {read.bytes, read.values};
  }
  return decode_long<kCoding, Lane>(format, in.first(size), {out.type, out.data, out.size},
                                    previous);
}

}  // namespace leadbyte
