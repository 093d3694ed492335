// The reference for passing over values.
#include "leadbyte/scalar/codecs.h"
#include "leadbyte/scalar/reference.h"

namespace leadbyte::scalar {

Result count(Format format, Bytes in) noexcept {
  return skip(format, in, std::numeric_limits<std::size_t>::max());
}

Result skip(Format format, Bytes in, std::size_t values) noexcept {
  if (!is_known(format)) return {.error = Error::invalid_argument};
  return with_codec(format, [=]<class Codec>(Codec) -> Result {
    std::size_t at = 0;
    std::size_t done = 0;
    for (; done < values && at < in.size(); ++done) {
      const Extent extent = Codec::measure(in.subspan(at));
      if (!extent) return {at, done, extent.error};
      at += extent.length;
    }
    return {at, done};
  });
}

Result validate(Format format, Bytes in) noexcept {
  if (!is_known(format)) return {.error = Error::invalid_argument};
  return with_codec(format, [=]<class Codec>(Codec) -> Result {
    std::size_t at = 0;
    std::size_t done = 0;
    for (; at < in.size(); ++done) {
      const auto next = Codec::decode(in.subspan(at));
      if (!next) return {at, done, next.error};
      at += next.length;
    }
    return {at, done};
  });
}

}  // namespace leadbyte::scalar
