// UBENatural and UBEInteger are UBNatural and UBInteger with a code set aside for each infinity.
// So they use the finite formats' kernels, and turn codes into values in a pass over the cache.
#pragma once

#include <algorithm>
#include <limits>

#include "leadbyte/scalar/ubinteger.h"
#include "simd/chunks.h"
#include "simd/kernels.h"

namespace leadbyte::simd {

/// What differs between the two. Complementing the negative numbers makes both sides alike, so
/// kCode and kValue belong to the positive infinity.
template <class Codec, class Lane>
struct Infinity {
  static constexpr bool kHasSign = std::is_signed_v<typename Codec::Value>;
  static constexpr Lane kCode = Codec::kInfinityCode;
  static constexpr Lane kValue = std::numeric_limits<Lane>::max() >> (kHasSign ? 1 : 0);
};

namespace portable {

/// In every type, a value fits exactly when its code does.
template <class Codec>
struct InfinityPasses {
  static constexpr bool kWidensCodes = false;

  template <class Lane>
  static void from_codes(std::span<Lane> lanes) {
    using Own = Infinity<Codec, Lane>;
    for (Lane& lane : lanes) {
      const Lane negative = Own::kHasSign && lane > Own::kValue ? ~Lane{0} : 0;
      const Lane code = lane ^ negative;
      lane = (code == Own::kCode ? Own::kValue : code - Lane{code > Own::kCode}) ^ negative;
    }
  }

  template <class Lane>
  static void to_codes(std::span<const Lane> lanes, Lane* out) {
    using Own = Infinity<Codec, Lane>;
    for (const Lane lane : lanes) {
      const Lane negative = Own::kHasSign && lane > Own::kValue ? ~Lane{0} : 0;
      const Lane value = lane ^ negative;
      *out++ = (value == Own::kValue ? Own::kCode : value + Lane{value >= Own::kCode}) ^ negative;
    }
  }
};

}  // namespace portable

/// The kernels of one of the two formats, on the target that `Passes` is compiled for.
template <class Passes>
class WithInfinities {
 public:
  /// `finite` has the same target's kernels for the codes.
  static void fill(FormatKernels& table, const FormatKernels& finite) {
    codes = &finite;
    table.on<std::uint32_t>() = {decode, nullptr, encode, encoded_size, nullptr, decode_short};
    table.on<std::uint64_t>() = {decode, nullptr, encode, encoded_size, nullptr, decode_short};
    table.skip = finite.skip;
    table.select = finite.select;
    table.join = finite.join;
  }

 private:
  template <class Lane>
  static Progress decode(Bytes in, std::span<Lane> out) {
    // The narrower the codes, the more of them fit a vector. They start as narrow as the first one
    // allows, and widen whenever a kernel stops early.
    std::size_t code_bytes = in.empty() ? 0 : scalar::UBNatural::length(in[0]);
    return in_chunks(out.size(), kStretchRows, [&](Progress done, std::size_t count) {
      const std::span<Lane> chunk = out.subspan(done.values, count);
      const Bytes rest = in.subspan(done.bytes);
      Progress narrow = decode_through<std::uint16_t>(rest, chunk, code_bytes);
      if (narrow.values == 0) narrow = decode_through<std::uint32_t>(rest, chunk, code_bytes);
      if (narrow.values != 0) return narrow;
      const Progress read = codes->on<Lane>().decode(rest, chunk);
      Passes::from_codes(chunk.first(read.values));
      return read;
    });
  }

  /// Decodes `Narrow` codes into the last bytes of `out`, and widens them from there.
  template <class Narrow, class Lane>
  static Progress decode_through(Bytes in, std::span<Lane> out, std::size_t& code_bytes) {
    if constexpr (sizeof(Narrow) < sizeof(Lane) && Passes::kWidensCodes) {
      const auto decode_codes = codes->on<Narrow>().decode;
      if (code_bytes > sizeof(Narrow) || decode_codes == nullptr) return {};
      const std::span room = at_end_of<Narrow>(out);
      const Progress read = decode_codes(in, room);
      Passes::template widen_codes<Narrow>(room.first(read.values), out.data());
      if (read.values != out.size()) code_bytes = 2 * sizeof(Narrow);
      return read;
    }
    return {};
  }

  template <class Lane>
  static Progress decode_short(const std::uint8_t* in, std::size_t size, std::size_t readable,
                               Lane* out, std::size_t room) {
    const Progress read = codes->on<Lane>().decode_short(in, size, readable, out, room);
    Passes::from_codes(std::span{out, read.values});
    return read;
  }

  template <class Lane>
  static Progress encode(std::span<const Lane> in, MutableBytes out) {
    return as_codes(in, [=](Progress done, std::span<const Lane> chunk) {
      return codes->on<Lane>().encode(chunk, out.subspan(done.bytes));
    });
  }

  template <class Lane>
  static Progress encoded_size(std::span<const Lane> in) {
    return as_codes(in, [](Progress, std::span<const Lane> chunk) {
      return codes->on<Lane>().encoded_size(chunk);
    });
  }

  template <class Lane, class Take>
  static Progress as_codes(std::span<const Lane> in, const Take& take) {
    alignas(64) std::array<Lane, kEncodingChunk> chunk;
    return in_chunks(in.size(), chunk.size(), [&](Progress done, std::size_t count) {
      Passes::to_codes(in.subspan(done.values, count), chunk.data());
      return take(done, std::span{chunk}.first(count));
    });
  }

  /// Set while the targets' tables are made.
  static inline const FormatKernels* codes = nullptr;
};

template <template <class> class Passes>
void add_with_infinities(Kernels& kernels) {
  static_assert(std::ranges::count(kFormats, true, &FormatInfo::has_infinity) == 3,
                "Beside UBEReal, each format with infinities needs a line here.");
  WithInfinities<Passes<scalar::UBENatural>>::fill(kernels.of(Format::ubenatural),
                                                   kernels.of(Format::ubnatural));
  WithInfinities<Passes<scalar::UBEInteger>>::fill(kernels.of(Format::ubeinteger),
                                                   kernels.of(Format::ubinteger));
}

}  // namespace leadbyte::simd
