// Seeded streams of valid values with chosen lengths, and the bad values to plant in them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "leadbyte/leadbyte.h"

namespace leadbyte::testing {

using Buffer = std::vector<std::uint8_t>;
using Random = std::mt19937_64;

inline std::size_t below(Random& random, std::size_t limit) {
  return static_cast<std::size_t>(random() % limit);
}

inline std::size_t between(Random& random, std::size_t least, std::size_t greatest) {
  return least + below(random, greatest - least + 1);
}

Buffer from_hex(std::string_view hex);
Buffer random_bytes(Random& random, std::size_t size);
void append(Buffer& stream, Bytes more);

/// Appends a valid value of about this length: the nearest that the format has, and for the reals
/// that of the first integer. Extremes of the length, and payloads that look like leads, are
/// common.
void append_value(Buffer& stream, Format format, std::size_t length, Random& random);

/// Lengths from `shortest` to `longest`, each kept for 1 to `longest_run` values, and with one in
/// `outlier_every` (if not 0) of any length.
struct Mix {
  std::size_t shortest = 1;
  std::size_t longest = 10;
  std::size_t longest_run = 1;
  std::size_t outlier_every = 0;
};

Buffer make_stream(Format format, const Mix& mix, std::size_t count, Random& random);

/// The codings that the format has.
inline std::vector<Coding> codings_of(Format format) {
  return has_deltas(format) ? std::vector{Coding::plain, Coding::delta}
                            : std::vector{Coding::plain};
}

/// Mixes that between them take every path of the kernels.
std::span<const Mix> typical_mixes();

/// Values that a 64-bit or a 32-bit decode refuses, and the infinities.
std::vector<Buffer> troublesome_values(Format format);

/// Cuts a stream, between values as far as they can be counted, into lists of up to `longest`
/// values.
std::vector<ByteRange> cut_into_lists(Format format, Bytes stream, std::size_t longest,
                                      Random& random);

/// Varints in every form that protobuf's parser reads: one in `odd_every` is a negative of five or
/// ten bytes, padded, too great for 32 bits, or has spare bits in a tenth byte.
Buffer make_protobuf_field(std::size_t count, std::size_t odd_every, Random& random);

/// Each bit is set with that chance.
Buffer make_bitmap(std::size_t bits, std::size_t percent_set, Random& random);

/// About one in so many of the rows below `limit`, in order.
std::vector<std::uint32_t> make_rows(std::uint32_t limit, std::size_t one_in, Random& random);

/// An integer keeps as many low bits as its type has.
template <class T>
T from_bits(std::uint64_t bits) {
  if constexpr (std::is_floating_point_v<T>) return std::bit_cast<double>(bits);
  return static_cast<T>(bits);
}

template <class T>
std::vector<T> values_as(std::span<const std::uint64_t> bits) {
  std::vector<T> values(bits.size());
  std::ranges::transform(bits, values.begin(), from_bits<T>);
  return values;
}

/// The bits of the 64-bit values of a valid stream.
std::vector<std::uint64_t> value_bits(Format format, Bytes stream);

}  // namespace leadbyte::testing
