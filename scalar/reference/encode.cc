// The reference for encoding whole arrays.
#include "leadbyte/scalar/reference.h"
#include "scalar/overloads.h"
#include "scalar/reference/one_value.h"

namespace leadbyte::scalar {
namespace {

/// Without `out`, it only adds up the lengths.
template <Coding kCoding>
Result encode_each(Format format, AnyConstValues in, std::optional<MutableBytes> out,
                   AnyInteger previous = 0) {
  if (kCoding == Coding::delta) {
    const Error error = check_delta_call(format, in.type, previous);
    if (error != Error::none) return {.error = error};
  }
  const auto loop = [=]<class Codec, class T>(Codec, std::span<const T> values) -> Result {
    std::size_t at = 0;
    for (std::size_t done = 0; done < values.size(); ++done) {
      auto value = static_cast<typename Codec::Value>(widen<Codec>(values[done]));
      if constexpr (kCoding == Coding::delta) {
        const auto before =
            done == 0 ? previous.bits : static_cast<std::uint64_t>(values[done - 1]);
        value = static_cast<typename Codec::Value>(static_cast<std::uint64_t>(value) - before);
      }
      const Extent extent = Codec::encode(value, out ? out->subspan(at) : MutableBytes{});
      if (!extent && (out || extent.error != Error::output_full)) return {at, done, extent.error};
      at += extent.length;
    }
    return {at, values.size()};
  };
  return with_codec_and_type<kCoding>(format, in, loop);
}

}  // namespace

Result encode(Format format, AnyConstValues in, MutableBytes out) noexcept {
  return encode_each<Coding::plain>(format, in, out);
}

Result encoded_size(Format format, AnyConstValues in) noexcept {
  return encode_each<Coding::plain>(format, in, std::nullopt);
}

Result encode_delta(Format format, AnyConstValues in, MutableBytes out,
                    AnyInteger previous) noexcept {
  return encode_each<Coding::delta>(format, in, out, previous);
}

Result encoded_size_delta(Format format, AnyConstValues in, AnyInteger previous) noexcept {
  return encode_each<Coding::delta>(format, in, std::nullopt, previous);
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_ENCODE_CALLS)

std::size_t max_encoded_size(Format format, std::size_t values) noexcept {
  constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();
  if (!is_known(format)) return 0;
  const std::size_t longest =
      with_codec(format, []<class Codec>(Codec) { return Codec::kMaxLength; });
  return values > kUnlimited / longest ? kUnlimited : values * longest;
}

}  // namespace leadbyte::scalar
