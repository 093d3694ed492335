// The reference for decoding whole arrays.
#include "leadbyte/scalar/reference.h"

#include "scalar/reference/one_value.h"

namespace leadbyte::scalar {
namespace any = scalar;

Result decode(Format format, Bytes in, AnyValues out) noexcept {
  return with_codec_and_type(format, out,
                             [=]<class Codec, class T>(Codec, std::span<T> values) -> Result {
                               std::size_t at = 0;
                               std::size_t done = 0;
                               for (; done < values.size() && at < in.size(); ++done) {
                                 const Decoded<T> next = decode_one<Codec, T>(in.subspan(at));
                                 if (!next) return {at, done, next.error};
                                 values[done] = next.value;
                                 at += next.length;
                               }
                               return {at, done};
                             });
}

Result decode_delta(Format format, Bytes in, AnyValues out, AnyInteger previous) noexcept {
  if (const Error error = check_delta_call(format, out.type, previous); error != Error::none) {
    return {.error = error};
  }
  const auto loop = [=]<class Codec, class T>(Codec, std::span<T> values) -> Result {
    std::uint64_t sum = previous.bits;
    std::size_t at = 0;
    std::size_t done = 0;
    for (; done < values.size() && at < in.size(); ++done) {
      const Decoded<T> next = decode_sum<Codec, T>(in.subspan(at), sum);
      if (!next) return {at, done, next.error};
      values[done] = next.value;
      sum = static_cast<std::uint64_t>(next.value);
      at += next.length;
    }
    return {at, done};
  };
  return with_codec_and_type<Coding::delta>(format, out, loop);
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_DECODE_CALLS)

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
