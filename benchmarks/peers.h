// Other codecs, each decoding the same values in its own format. Codecs that were not found when
// the benchmark was configured are left out.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "benchmarks/columns.h"
#include "benchmarks/race.h"

namespace leadbyte::bench {

/// The peers read this far past the end of their input.
inline constexpr std::size_t kPeerPadding = 128;

/// Another format, and the decoders that read it.
template <class T>
struct Peer {
  struct Decoder {
    std::string name;
    /// Fills `out`, and returns the bytes that it used. `previous` starts the sum of deltas.
    std::size_t (*decode)(Bytes in, std::span<T> out, T previous);
  };

  std::string format;
  /// Takes the values, or their deltas.
  Buffer (*encode)(std::span<const T> stored);
  std::vector<Decoder> decoders;
};

/// LEB128 and, for uint32_t, Stream VByte and BP128. With deltas, their own delta decoders.
template <class T>
std::vector<Peer<T>> installed_peers(Coding coding);

/// Enters all their decoders, and their sizes. `stored` are the values or their deltas.
template <class T>
void add_peers(Race& race, const std::vector<T>& stored, const std::vector<T>& expected,
               Coding coding = Coding::plain);

/// A reader of LEB128 fields. It decodes each in turn into the start of `out`, and counts all their
/// values. Into int64_t it adds up zigzag deltas.
template <class T>
struct FieldPeer {
  std::string name;
  std::size_t (*decode_each)(const Fields& fields, std::span<T> out);
};

template <class T>
std::vector<FieldPeer<T>> field_peers();

/// protozero's inline loop, which makes the same values and offsets as decode_lists, or null.
template <class T>
void (*protozero_lists())(Bytes in, std::span<const ByteRange> ranges, T* out,
                          std::int32_t* offsets);

/// The names that the races give to peers, and whether this build has each.
std::vector<std::pair<std::string, bool>> known_peers();

/// The version of the libprotobuf that the benchmark is linked with, or nothing.
std::string linked_protobuf_version();

/// protobuf's loop for writing a packed field, which returns the size, or null.
template <class T>
std::size_t (*protobuf_encoder())(std::span<const T> values, std::uint8_t* out);

}  // namespace leadbyte::bench
