// Decoding whole arrays, plain or as deltas.
#include "lib/decode.h"

#include <array>

#include "leadbyte/arrays.h"
#include "leadbyte/scalar/ubinteger.h"
#include "lib/lanes.h"
#include "lib/parts.h"
#include "lib/relay.h"
#include "scalar/overloads.h"
#include "simd/chunks.h"

namespace leadbyte {
namespace {

/// Decodes the integers that some reals are written as into `integers`, then joins them in `out`,
/// which may start at the same place.
Progress decode_real_chunk(const Kernels& kernels, Format format, Bytes in,
                           std::span<std::uint64_t> integers, std::span<std::uint64_t> out) {
  const Parts parts = parts_of(format);
  const auto whole_groups = [](std::size_t count) { return count - count % simd::kRealGroup; };
  const std::size_t wanted = whole_groups(std::min(out.size(), integers.size() / parts.per_value));
  Progress read = kernels.of(parts.format)
                      .on<std::uint64_t>()
                      .decode(in, integers.first(wanted * parts.per_value));
  const std::size_t count = whole_groups(read.values / parts.per_value);
  // Each integer has one encoding, so the bytes of any left over can be given back.
  for (std::size_t i = count * parts.per_value; i < read.values; ++i) {
    read.bytes -= parts.format == Format::ubnatural
                      ? scalar::UBNatural::encoded_length(integers[i])
                      : scalar::UBInteger::encoded_length(static_cast<std::int64_t>(integers[i]));
  }
  const bool is_exact = kernels.of(format).make_reals(integers.data(), out.first(count));
  return is_exact ? Progress{read.bytes, count} : Progress{};
}

/// The integers go where the reals will be, which saves stack, until too little room is left there.
[[gnu::noinline]] Progress decode_reals(const Kernels& kernels, Format format, Bytes in,
                                        std::span<std::uint64_t> out) {
  alignas(64) std::array<std::uint64_t, simd::kLastRealParts> spare;
  return simd::in_chunks(out.size(), 2048, [&](Progress done, std::size_t most) {
    const std::span<std::uint64_t> room = out.subspan(done.values, most);
    return decode_real_chunk(kernels, format, in.subspan(done.bytes),
                             most > spare.size() ? room : std::span<std::uint64_t>{spare}, room);
  });
}

/// `sum` is empty for a plain array.
template <class Lane>
inline Progress decode_lanes(const Kernels& kernels, Format format, Bytes in, std::span<Lane> out,
                             std::optional<std::uint64_t> sum, bool is_signed) {
  const simd::CodingKernels<Lane>& coding = kernels.of(format).on<Lane>();
  return sum ? coding.decode_delta(in, out, static_cast<Lane>(*sum), is_signed)
             : coding.decode(in, out);
}

/// Decodes a chunk of values into 32 bits, and then narrows them.
template <class Lane>
[[gnu::noinline]] Progress decode_and_narrow(const Kernels& kernels, Format format, Bytes in,
                                             std::span<Lane> out, std::optional<std::uint64_t>& sum,
                                             bool is_signed) {
  alignas(64) std::array<std::uint32_t, simd::kNarrowingChunk> wide;
  const std::span<std::uint32_t> room = std::span{wide}.first(std::min(wide.size(), out.size()));
  const Progress read = decode_lanes(kernels, format, in, room, sum, is_signed);
  simd::note_path(simd::Path::narrowing_pass, read.values);
  if (sum && read.values != 0)
    sum = bits_at(
        AnyValues{is_signed ? ElementType::i32 : ElementType::u32, wide.data(), read.values},
        read.values - 1);
  const simd::Narrowing narrowing{is_signed, info(format).has_infinity};
  return kernels.on<Lane>().narrow(wide.data(), narrowing, out.first(read.values)) ? read
                                                                                   : Progress{};
}

/// Small values go straight to 8 or 16 bits. Sums, and what that decoder leaves, pass through 32.
template <class Lane>
[[gnu::noinline]] Progress decode_narrow(const Kernels& kernels, Format format, Bytes in,
                                         std::span<Lane> out, std::optional<std::uint64_t> sum,
                                         bool is_signed) {
  const auto decode_small = sum ? nullptr : kernels.of(format).on<Lane>().decode;
  return simd::in_chunks(out.size(), out.size(), [&](Progress done, std::size_t /*most*/) {
    Progress small;
    if (decode_small != nullptr)
      small = decode_small(in.subspan(done.bytes), out.subspan(done.values));
    done = done + small;
    if (done.values == out.size()) return small;
    return small + decode_and_narrow(kernels, format, in.subspan(done.bytes),
                                     out.subspan(done.values), sum, is_signed);
  });
}

}  // namespace

template <Coding kCoding, class Lane>
[[gnu::noinline]] Result decode_long(Format format, Bytes in, const AnyValues& out,
                                     std::uint64_t previous) {
  const auto sum_before = [=](Progress done) -> std::optional<std::uint64_t> {
    if (kCoding == Coding::plain) return std::nullopt;
    return done.values == 0 ? previous : bits_at(out, done.values - 1);
  };
  const auto fast = [=](const Kernels& kernels, Progress done, std::size_t count)
      __attribute__((always_inline)) {
    const Bytes rest = in.subspan(done.bytes);
    const std::span<Lane> room = as_span<Lane>(out).subspan(done.values, count);
    if constexpr (sizeof(Lane) < 4) {
      return decode_narrow(kernels, format, rest, room, sum_before(done), is_signed(out.type));
    } else {
      if constexpr (sizeof(Lane) == 8) {
        if (out.type == ElementType::f64) return decode_reals(kernels, format, rest, room);
      }
      return decode_lanes(kernels, format, rest, room, sum_before(done), is_signed(out.type));
    }
  };
  const auto exact = [=](Progress done, std::size_t count) {
    const Bytes rest = in.subspan(done.bytes);
    const AnyValues room = slice(out, done.values, count);
    const std::optional<std::uint64_t> sum = sum_before(done);
    return sum ? scalar::decode_delta(format, rest, room, *sum)
               : scalar::decode(format, rest, room);
  };
  return relay(out.size, in.size(), fast, exact);
}

// The one copy of each, which decode_lists and decode_protobuf call too.
template Result decode_long<Coding::plain, std::uint8_t>(Format, Bytes, const AnyValues&,
                                                         std::uint64_t);
template Result decode_long<Coding::plain, std::uint16_t>(Format, Bytes, const AnyValues&,
                                                          std::uint64_t);
template Result decode_long<Coding::plain, std::uint32_t>(Format, Bytes, const AnyValues&,
                                                          std::uint64_t);
template Result decode_long<Coding::plain, std::uint64_t>(Format, Bytes, const AnyValues&,
                                                          std::uint64_t);
template Result decode_long<Coding::delta, std::uint8_t>(Format, Bytes, const AnyValues&,
                                                         std::uint64_t);
template Result decode_long<Coding::delta, std::uint16_t>(Format, Bytes, const AnyValues&,
                                                          std::uint64_t);
template Result decode_long<Coding::delta, std::uint32_t>(Format, Bytes, const AnyValues&,
                                                          std::uint64_t);
template Result decode_long<Coding::delta, std::uint64_t>(Format, Bytes, const AnyValues&,
                                                          std::uint64_t);

namespace {

/// Decodes the first `size` bytes of `in`. Inlined into each plain overload, where the type is a
/// constant: short calls would feel a switch.
template <Coding kCoding>
[[gnu::always_inline]] inline Result decode_first(Format format, Bytes in, std::size_t size,
                                                  AnyValues out, AnyInteger previous) {
  const Error error = kCoding == Coding::plain ? check_types(format, out.type)
                                               : check_delta_call(format, out.type, previous);
  if (error != Error::none) [[unlikely]]
    return {.error = error};
  if (size > in.size()) [[unlikely]]
    return {.error = Error::truncated};
  return with_lane(
      out.type, [=]<class Lane>(Lane) __attribute__((always_inline)) {
        return decode_checked<kCoding, Lane>(active_kernels(), format, in, size, out,
                                             previous.bits);
      });
}

[[gnu::always_inline]] inline Result decode_values(Format format, Bytes in, AnyValues out) {
  return decode_first<Coding::plain>(format, in, in.size(), out, 0);
}

[[gnu::always_inline]] inline Result decode_sums(Format format, Bytes in, AnyValues out,
                                                 AnyInteger previous) {
  return decode_first<Coding::delta>(format, in, in.size(), out, previous);
}

[[gnu::always_inline]] inline Result decode_field(Format format, Bytes in, std::size_t size,
                                                  AnyValues out) {
  return as_whole_field(decode_first<Coding::plain>(format, in, size, out, 0), size);
}

[[gnu::always_inline]] inline Result decode_field_sums(Format format, Bytes in, std::size_t size,
                                                       AnyValues out, AnyInteger previous) {
  return as_whole_field(decode_first<Coding::delta>(format, in, size, out, previous), size);
}

}  // namespace

[[gnu::noinline]] Result decode_any(Format format, Bytes in, const AnyValues& out) {
  return decode_values(format, in, {out.type, out.data, out.size});
}

[[gnu::noinline]] Result decode_any_delta(Format format, Bytes in, const AnyValues& out,
                                          std::uint64_t previous) {
  return decode_sums(format, in, {out.type, out.data, out.size}, previous);
}

Result decode(Format format, Bytes in, AnyValues out) noexcept {
  return decode_any(format, in, out);
}

Result decode_delta(Format format, Bytes in, AnyValues out, AnyInteger previous) noexcept {
  return decode_any_delta(format, in, out, previous.bits);
}

Result decode_packed(Format format, Bytes in, std::size_t size, AnyValues out) noexcept {
  return decode_field(format, in, size, out);
}

Result decode_packed_delta(Format format, Bytes in, std::size_t size, AnyValues out,
                           AnyInteger previous) noexcept {
  return decode_field_sums(format, in, size, out, previous);
}

#define LEADBYTE_DEFINE_NARROW_CALL(T)                                                             \
  Result narrow_calls::decode_first(Format format, Bytes in, std::size_t size,                     \
                                    std::add_pointer_t<T> out, std::size_t room) noexcept {        \
    return leadbyte::decode_first<Coding::plain>(format, in, size, {kElementTypeOf<T>, out, room}, \
                                                 0);                                               \
  }
LEADBYTE_DEFINE_NARROW_CALL(std::uint8_t)
LEADBYTE_DEFINE_NARROW_CALL(std::int8_t)
LEADBYTE_DEFINE_NARROW_CALL(std::uint16_t)
LEADBYTE_DEFINE_NARROW_CALL(std::int16_t)

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_PACKED_CALLS)
LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_DECODE_CALLS)

}  // namespace leadbyte
