// Encoding whole arrays, plain or as deltas, and finding their size.
#include "lib/encode.h"

#include <array>

#include "leadbyte/arrays.h"
#include "lib/relay.h"
#include "scalar/overloads.h"
#include "simd/chunks.h"

namespace leadbyte {
namespace {

/// Where the bytes go, or nowhere if only their size is wanted.
using Room = std::optional<MutableBytes>;

Room room_after(const Room& room, Progress done) {
  return room ? Room{room->subspan(done.bytes)} : std::nullopt;
}

template <class Lane>
Progress encode_lanes(const Kernels& kernels, Format format, std::span<const Lane> in,
                      const Room& room) {
  const simd::CodingKernels<Lane>& coding = kernels.of(format).on<Lane>();
  return room ? coding.encode(in, *room) : coding.encoded_size(in);
}

/// Each value less the one before it, in 64 bits whatever the element type.
template <class Lane>
[[gnu::noinline]] Progress encode_deltas(const Kernels& kernels, Format format,
                                         std::span<const Lane> in, const Room& room, Lane previous,
                                         bool is_signed) {
  alignas(64) std::array<std::uint64_t, simd::kEncodingChunk> deltas;
  const auto take_deltas = kernels.on<Lane>().take_deltas;
  return simd::in_chunks(in.size(), deltas.size(), [&](Progress done, std::size_t count) {
    const std::span<std::uint64_t> chunk = std::span{deltas}.first(count);
    // The kernel reads the value before each, which for the very first is not in the array.
    const std::array first_pair{done.values == 0 ? previous : in[done.values - 1], in[done.values]};
    take_deltas(&first_pair[1], is_signed, chunk.first(1));
    take_deltas(&in[done.values] + 1, is_signed, chunk.subspan(1));
    return encode_lanes<std::uint64_t>(kernels, format, chunk, room_after(room, done));
  });
}

/// `previous` is empty for a plain array.
template <class Lane>
Progress encode_wide(const Kernels& kernels, Format format, std::span<const Lane> in,
                     const Room& room, std::optional<std::uint64_t> previous, bool is_signed) {
  const auto before = [&](std::size_t i) {
    return i == 0 ? static_cast<Lane>(previous.value_or(0)) : in[i - 1];
  };
  const auto take = [&](std::size_t first, std::size_t count) {
    const std::span<const Lane> some = in.subspan(first, count);
    return previous ? encode_deltas(kernels, format, some, room, before(first), is_signed)
                    : encode_lanes(kernels, format, some, room);
  };
  const auto size_medium = kernels.of(format).on<Lane>().size_medium;
  if (room || size_medium == nullptr) return take(0, in.size());
  // The general kernel takes over at each long number, for longer while they keep coming.
  std::size_t stretch = simd::kEncodeBatch;
  return simd::in_chunks(in.size(), in.size(), [&](Progress done, std::size_t left) {
    const Lane last = before(done.values);
    const Progress quick =
        size_medium(in.subspan(done.values), previous ? &last : nullptr, is_signed);
    stretch = quick.values != 0 ? simd::kEncodeBatch : std::min(2 * stretch, simd::kStretchRows);
    return quick + take(done.values + quick.values, std::min(stretch, left - quick.values));
  });
}

/// 8-bit and 16-bit values pass through 32 bits, so that they need no encoders of their own.
template <class T>
[[gnu::noinline]] Progress encode_narrow(const Kernels& kernels, Format format,
                                         std::span<const T> in, const Room& room,
                                         std::optional<std::uint64_t> previous) {
  using Wider = std::conditional_t<std::is_signed_v<T>, std::int32_t, std::uint32_t>;
  const auto keeping_infinities = [](T value) { return widen_to<Wider>(value, true); };
  alignas(64) std::array<Wider, simd::kEncodingChunk> wide;
  return simd::in_chunks(in.size(), wide.size(), [&](Progress done, std::size_t count) {
    const std::span<const T> chunk = in.subspan(done.values, count);
    if (info(format).has_infinity) {
      std::ranges::transform(chunk, wide.begin(), keeping_infinities);
    } else {
      std::ranges::copy(chunk, wide.begin());
    }
    if (previous && done.values != 0) previous = static_cast<std::uint64_t>(in[done.values - 1]);
    return encode_wide(kernels, format, as_span<std::uint32_t>(AnyConstValues{wide}).first(count),
                       room_after(room, done), previous, std::is_signed_v<T>);
  });
}

Result encode_exactly(Format format, AnyConstValues in, const Room& room,
                      std::optional<std::uint64_t> previous) {
  if (!room) {
    return previous ? scalar::encoded_size_delta(format, in, *previous)
                    : scalar::encoded_size(format, in);
  }
  return previous ? scalar::encode_delta(format, in, *room, *previous)
                  : scalar::encode(format, in, *room);
}

Result encode_or_measure(Format format, const AnyConstValues& in, const Room& room,
                         std::optional<std::uint64_t> previous) {
  const Error error =
      previous ? check_delta_call(format, in.type, *previous) : check_types(format, in.type);
  if (error != Error::none) return {.error = error};
  if (in.type == ElementType::f64) return encode_exactly(format, in, room, previous);
  simd::link_encoders();
  const auto before = [&](Progress done) {
    return previous && done.values != 0 ? bits_at(in, done.values - 1) : previous;
  };
  const auto fast = [&](const Kernels& kernels, Progress done, std::size_t count) {
    const Room rest = room_after(room, done);
    // Each value takes a byte at least, so any more would be prepared in vain.
    const AnyConstValues values =
        slice(in, done.values, std::min(count, rest ? rest->size() : kUnlimited));
    return with_type(in.type, [&]<class T>(T) {
      if constexpr (sizeof(T) < 4) {
        return encode_narrow(kernels, format, as_span<T>(values), rest, before(done));
      } else {
        using Lane = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;
        return encode_wide(kernels, format, as_span<Lane>(values), rest, before(done),
                           std::is_signed_v<T>);
      }
    });
  };
  const auto exact = [&](Progress done, std::size_t count) {
    return encode_exactly(format, slice(in, done.values, count), room_after(room, done),
                          before(done));
  };
  return relay(in.size, kUnlimited, fast, exact);
}

}  // namespace

Result encode_any(Format format, const AnyConstValues& in, MutableBytes out) {
  return encode_or_measure(format, in, out, std::nullopt);
}

Result encode_any_delta(Format format, const AnyConstValues& in, MutableBytes out,
                        std::uint64_t previous) {
  return encode_or_measure(format, in, out, previous);
}

Result encoded_size_any(Format format, const AnyConstValues& in, Coding coding,
                        std::uint64_t previous) {
  return encode_or_measure(format, in, std::nullopt,
                           coding == Coding::delta ? std::optional{previous} : std::nullopt);
}

Result encode(Format format, AnyConstValues in, MutableBytes out) noexcept {
  return encode_any(format, in, out);
}

Result encoded_size(Format format, AnyConstValues in) noexcept {
  return encode_or_measure(format, in, std::nullopt, std::nullopt);
}

Result encode_delta(Format format, AnyConstValues in, MutableBytes out,
                    AnyInteger previous) noexcept {
  return encode_any_delta(format, in, out, previous.bits);
}

Result encoded_size_delta(Format format, AnyConstValues in, AnyInteger previous) noexcept {
  return encode_or_measure(format, in, std::nullopt, previous.bits);
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_ENCODE_CALLS)

std::size_t max_encoded_size(Format format, std::size_t values) noexcept {
  return scalar::max_encoded_size(format, values);
}

}  // namespace leadbyte
