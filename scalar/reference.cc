#include "leadbyte/scalar/reference.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

#include "leadbyte/scalar/codecs.h"
#include "scalar/array_calls.h"

namespace leadbyte::scalar {
namespace {

constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();

/// Runs `loop(Codec{})` if the format takes elements of type T, and has deltas where they are asked
/// for.
template <class T, bool kDeltas = false, class Loop>
Result run(Format format, Loop loop) {
  if (!is_known(format)) return {.error = Error::invalid_argument};
  return with_codec(format, [&]<class Codec>(Codec codec) {
    if constexpr (takes<T>(Codec::kFormat) && (!kDeltas || has_deltas(Codec::kFormat))) {
      return loop(codec);
    } else {
      return Result{.error = Error::wrong_type};
    }
  });
}

/// Infinities are the extremes of each type, so they change with the width.
template <class Codec, class T>
Wide<T> widen(T value) {
  if constexpr (sizeof(T) == 4 && info(Codec::kFormat).has_infinity) {
    if (value == kInfinity<T>) return kInfinity<Wide<T>>;
    if constexpr (std::is_signed_v<T>) {
      if (value == kNegativeInfinity<T>) return kNegativeInfinity<Wide<T>>;
    }
  }
  return value;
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

template <class Codec>
Result skip_values(Bytes in, std::size_t values) {
  std::size_t at = 0;
  std::size_t done = 0;
  for (; done < values && at < in.size(); ++done) {
    const Extent extent = Codec::measure(in.subspan(at));
    if (!extent) return {at, done, extent.error};
    at += extent.length;
  }
  return {at, done};
}

template <class Codec, class ValueAt>
Result encode_values(std::size_t count, MutableBytes out, ValueAt value_at) {
  std::size_t at = 0;
  for (std::size_t done = 0; done < count; ++done) {
    const Extent extent = Codec::encode(value_at(done), out.subspan(at));
    if (!extent) return {at, done, extent.error};
    at += extent.length;
  }
  return {at, count};
}

namespace generic {

template <class T>
Result decode(Format format, Bytes in, std::span<T> out) {
  return run<T>(format, [=]<class Codec>(Codec) -> Result {
    std::size_t at = 0;
    std::size_t done = 0;
    for (; done < out.size() && at < in.size(); ++done) {
      const Decoded<T> next = decode_one<Codec, T>(in.subspan(at));
      if (!next) return {at, done, next.error};
      out[done] = next.value;
      at += next.length;
    }
    return {at, done};
  });
}

template <class T>
Result encode(Format format, std::span<const T> in, MutableBytes out) {
  return run<T>(format, [=]<class Codec>(Codec) {
    return encode_values<Codec>(in.size(), out, [=](std::size_t i) { return widen<Codec>(in[i]); });
  });
}

template <class T>
Result encoded_size(Format format, std::span<const T> in) {
  return run<T>(format, [=]<class Codec>(Codec) -> Result {
    std::size_t size = 0;
    for (std::size_t done = 0; done < in.size(); ++done) {
      const Extent extent = Codec::encode(widen<Codec>(in[done]), {});
      if (extent.error == Error::out_of_range) return {size, done, extent.error};
      size += extent.length;
    }
    return {size, in.size()};
  });
}

template <class T>
Result decode_delta(Format format, Bytes in, std::span<T> out, T previous) {
  return run<T, true>(format, [=]<class Codec>(Codec) -> Result {
    using Value = typename Codec::Value;
    auto sum = static_cast<Value>(previous);
    std::size_t at = 0;
    std::size_t done = 0;
    for (; done < out.size() && at < in.size(); ++done) {
      const auto delta = Codec::decode(in.subspan(at));
      if (!delta) return {at, done, delta.error};
      sum = static_cast<Value>(static_cast<std::uint64_t>(sum) +
                               static_cast<std::uint64_t>(delta.value));
      if (static_cast<Value>(static_cast<T>(sum)) != sum) return {at, done, Error::overflow};
      out[done] = static_cast<T>(sum);
      at += delta.length;
    }
    return {at, done};
  });
}

template <class T>
Result encode_delta(Format format, std::span<const T> in, MutableBytes out, T previous) {
  return run<T, true>(format, [=]<class Codec>(Codec) {
    return encode_values<Codec>(in.size(), out, [=](std::size_t i) {
      return static_cast<typename Codec::Value>(
          static_cast<std::uint64_t>(in[i]) -
          static_cast<std::uint64_t>(i == 0 ? previous : in[i - 1]));
    });
  });
}

template <class T>
Result decode_spaced(Format format, Bytes in, std::span<T> out, Bytes validity,
                     std::size_t bit_offset) {
  return run<T>(format, [=]<class Codec>(Codec) -> Result {
    if (!covers(validity, bit_offset, out.size())) return {.error = Error::invalid_argument};
    std::size_t at = 0;
    for (std::size_t slot = 0; slot < out.size(); ++slot) {
      const std::size_t bit = bit_offset + slot;
      const bool is_null = (validity[bit / 8] >> bit % 8 & 1) == 0;
      const Decoded<T> next = is_null ? Decoded<T>{} : decode_one<Codec, T>(in.subspan(at));
      if (!next) return {at, slot, next.error};
      out[slot] = next.value;
      at += next.length;
    }
    return {at, out.size()};
  });
}

template <class T>
Result decode_selected(Format format, Bytes in, Rows rows, std::span<T> out) {
  return run<T>(format, [=]<class Codec>(Codec) -> Result {
    if (out.size() < rows.size() ||
        std::adjacent_find(rows.begin(), rows.end(), std::greater_equal{}) != rows.end()) {
      return {.error = Error::invalid_argument};
    }
    std::size_t at = 0;
    for (std::size_t done = 0; done < rows.size(); ++done) {
      const std::size_t gap = done == 0 ? rows[0] : rows[done] - rows[done - 1] - 1;
      const Result skipped = skip_values<Codec>(in.subspan(at), gap);
      at += skipped.bytes;
      if (!skipped) return {at, done, skipped.error};
      const Decoded<T> next = decode_one<Codec, T>(in.subspan(at));
      if (!next) return {at, done, next.error};
      out[done] = next.value;
      at += next.length;
    }
    return {at, rows.size()};
  });
}

}  // namespace generic
}  // namespace

LEADBYTE_FOR_EACH_ELEMENT_TYPE(LEADBYTE_DEFINE_ARRAY_CALLS)

std::size_t max_encoded_size(Format format, std::size_t values) noexcept {
  if (!is_known(format)) return 0;
  const std::size_t longest =
      with_codec(format, []<class Codec>(Codec) { return Codec::kMaxLength; });
  return values > kUnlimited / longest ? kUnlimited : values * longest;
}

Result count(Format format, Bytes in) noexcept { return skip(format, in, kUnlimited); }

Result skip(Format format, Bytes in, std::size_t values) noexcept {
  if (!is_known(format)) return {.error = Error::invalid_argument};
  return with_codec(format, [=]<class Codec>(Codec) { return skip_values<Codec>(in, values); });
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
