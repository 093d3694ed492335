// Decoding whole arrays, plain or as deltas.
#include <array>

#include "leadbyte/arrays.h"
#include "leadbyte/scalar/ubinteger.h"
#include "lib/relay.h"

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
  // Each integer has one encoding, so those left over can be given back.
  for (std::size_t i = count * parts.per_value; i < read.values; ++i) {
    read.bytes -= parts.format == Format::ubnatural
                      ? scalar::UBNatural::encoded_length(integers[i])
                      : scalar::UBInteger::encoded_length(static_cast<std::int64_t>(integers[i]));
  }
  const bool is_exact = kernels.of(format).make_reals(integers.data(), out.first(count));
  return is_exact ? Progress{read.bytes, count} : Progress{};
}

/// The integers go where the reals will be, which saves stack, until too little is left of that.
[[gnu::noinline]] Progress decode_reals(const Kernels& kernels, Format format, Bytes in,
                                        std::span<std::uint64_t> out) {
  alignas(64) std::array<std::uint64_t, 96> spare;
  return in_chunks(out.size(), 2048, [&](Progress done, std::size_t most) {
    const std::span<std::uint64_t> room = out.subspan(done.values, most);
    return decode_real_chunk(kernels, format, in.subspan(done.bytes),
                             most > spare.size() ? room : std::span<std::uint64_t>{spare}, room);
  });
}

/// `sum` is empty for a plain array.
template <class Lane>
[[gnu::always_inline]] inline Progress decode_lanes(const Kernels& kernels, Format format, Bytes in,
                                                    std::span<Lane> out,
                                                    std::optional<std::uint64_t> sum) {
  const simd::CodingKernels<Lane>& coding = kernels.of(format).on<Lane>();
  return sum ? coding.decode_delta(in, out, static_cast<Lane>(*sum)) : coding.decode(in, out);
}

/// 8-bit and 16-bit values pass through 32 bits, so that they need no decoders of their own.
template <class Lane>
[[gnu::noinline]] Progress decode_narrow(const Kernels& kernels, Format format, Bytes in,
                                         std::span<Lane> out, std::optional<std::uint64_t> sum) {
  alignas(64) std::array<std::uint32_t, 1024> wide;
  return in_chunks(out.size(), wide.size(), [&](Progress done, std::size_t most) {
    const Progress read =
        decode_lanes(kernels, format, in.subspan(done.bytes), std::span{wide}.first(most), sum);
    if (sum && read.values != 0) sum = wide[read.values - 1];
    const bool fits =
        kernels.on<Lane>().narrow(wide.data(), format, out.subspan(done.values, read.values));
    return fits ? read : Progress{};
  });
}

template <Coding kCoding, class Lane>
[[gnu::always_inline]] inline Result decode_as(Format format, Bytes in, AnyValues out,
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
      return decode_narrow(kernels, format, rest, room, sum_before(done));
    } else {
      if constexpr (sizeof(Lane) == 8) {
        if (out.type == ElementType::f64) return decode_reals(kernels, format, rest, room);
      }
      return decode_lanes(kernels, format, rest, room, sum_before(done));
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

/// Inlined into each plain overload, where the type is a constant: short calls would feel a switch.
namespace any {

[[gnu::always_inline]] inline Result decode(Format format, Bytes in, AnyValues out) {
  if (const Error error = check_types(format, out.type); error != Error::none)
    return {.error = error};
  return with_lane(
      out.type, [=]<class Lane>(Lane) __attribute__((always_inline)) {
        return decode_as<Coding::plain, Lane>(format, in, out, 0);
      });
}

[[gnu::always_inline]] inline Result decode_delta(Format format, Bytes in, AnyValues out,
                                                  AnyInteger previous) {
  if (const Error error = check_delta_call(format, out.type, previous); error != Error::none) {
    return {.error = error};
  }
  return with_lane(
      out.type, [=]<class Lane>(Lane) __attribute__((always_inline)) {
        return decode_as<Coding::delta, Lane>(format, in, out, previous.bits);
      });
}

}  // namespace any
}  // namespace

Result decode(Format format, Bytes in, AnyValues out) noexcept {
  return any::decode(format, in, out);
}

Result decode_delta(Format format, Bytes in, AnyValues out, AnyInteger previous) noexcept {
  return any::decode_delta(format, in, out, previous);
}

LEADBYTE_FOR_EACH_OVERLOADED_TYPE(LEADBYTE_DEFINE_DECODE_CALLS)

}  // namespace leadbyte
