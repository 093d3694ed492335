// The reference for decoding whole arrays.
#include "leadbyte/scalar/reference.h"

#include "scalar/overloads.h"
#include "scalar/reference/one_value.h"

namespace leadbyte::scalar {
namespace {

Result decode_values(Format format, Bytes in, AnyValues out) {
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

Result decode_sums(Format format, Bytes in, AnyValues out, AnyInteger previous) {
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
      // NOLINTNEXTLINE(bugprone-signed-char-misuse): an int8_t's sign is meant to extend
      sum = static_cast<std::uint64_t>(next.value);
      at += next.length;
    }
    return {at, done};
  };
  return with_codec_and_type<Coding::delta>(format, out, loop);
}

Result decode_field(Format format, Bytes in, std::size_t size, AnyValues out) {
  if (size <= in.size()) return as_whole_field(decode_values(format, in.first(size), out), size);
  const Error error = check_types(format, out.type);
  return {.error = error == Error::none ? Error::truncated : error};
}

Result decode_field_sums(Format format, Bytes in, std::size_t size, AnyValues out,
                         AnyInteger previous) {
  if (size <= in.size())
    return as_whole_field(decode_sums(format, in.first(size), out, previous), size);
  const Error error = check_delta_call(format, out.type, previous);
  return {.error = error == Error::none ? Error::truncated : error};
}

}  // namespace

Result decode(Format format, Bytes in, AnyValues out) noexcept {
  return decode_values(format, in, out);
}

Result decode_delta(Format format, Bytes in, AnyValues out, AnyInteger previous) noexcept {
  return decode_sums(format, in, out, previous);
}

Result decode_packed(Format format, Bytes in, std::size_t size, AnyValues out) noexcept {
  return decode_field(format, in, size, out);
}

Result decode_packed_delta(Format format, Bytes in, std::size_t size, AnyValues out,
                           AnyInteger previous) noexcept {
  return decode_field_sums(format, in, size, out, previous);
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_PACKED_CALLS)
LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_DECODE_CALLS)

}  // namespace leadbyte::scalar
