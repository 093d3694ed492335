#include "benchmarks/peers.h"

#include "benchmarks/leb128_avx512.h"
#include "benchmarks/scan.h"

#ifdef LEADBYTE_HAVE_PROTOBUF
#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/parse_context.h>
#endif
#ifdef LEADBYTE_HAVE_MASKEDVBYTE
extern "C" {
#include <varintdecode.h>
}
#endif
#ifdef LEADBYTE_HAVE_STREAMVBYTE
#include <streamvbyte.h>
#include <streamvbytedelta.h>
#endif
#ifdef LEADBYTE_HAVE_SIMDCOMP
#include <simdcomp.h>
#endif

namespace leadbyte::bench {
namespace {

template <class T>
Buffer as_leb128(std::span<const T> values) {
  Buffer bytes;
  for (T value : values) {
    for (; value >= 0x80; value >>= 7) bytes.push_back(static_cast<std::uint8_t>(value | 0x80));
    bytes.push_back(static_cast<std::uint8_t>(value));
  }
  return bytes;
}

#ifdef LEADBYTE_HAVE_PROTOBUF
/// The inline reader that protobuf itself uses for packed fields.
template <class T, bool kSums>
std::size_t by_varint_parse(Bytes in, std::span<T> out, T sum) {
  const char* const start = reinterpret_cast<const char*>(in.data());
  const char* next = start;
  for (T& slot : out) {
    T value = 0;
    next = google::protobuf::internal::VarintParse(next, &value);
    if (next == nullptr) return 0;
    slot = kSums ? sum += value : value;
  }
  return static_cast<std::size_t>(next - start);
}

template <class T, bool kSums>
std::size_t by_coded_stream(Bytes in, std::span<T> out, T sum) {
  google::protobuf::io::CodedInputStream stream{in.data(), static_cast<int>(in.size())};
  for (T& slot : out) {
    std::uint64_t value = 0;
    if (!stream.ReadVarint64(&value)) break;
    slot = kSums ? sum += static_cast<T>(value) : static_cast<T>(value);
  }
  return static_cast<std::size_t>(stream.CurrentPosition());
}
#endif

#ifdef LEADBYTE_HAVE_MASKEDVBYTE
template <bool kSums>
std::size_t by_masked_vbyte(Bytes in, std::span<std::uint32_t> out, std::uint32_t sum) {
  return kSums ? masked_vbyte_decode_delta(in.data(), out.data(), out.size(), sum)
               : masked_vbyte_decode(in.data(), out.data(), out.size());
}
#endif

template <class T, bool kSums>
Peer<T> leb128() {
  constexpr Coding kCoding = kSums ? Coding::delta : Coding::plain;
  Peer<T> peer{"leb128", as_leb128<T>, {}};
#ifdef LEADBYTE_HAVE_PROTOBUF
  peer.decoders.push_back({"protobuf/VarintParse", by_varint_parse<T, kSums>});
  peer.decoders.push_back({"protobuf/ReadVarint64", by_coded_stream<T, kSums>});
#endif
#ifdef LEADBYTE_HAVE_MASKEDVBYTE
  if constexpr (sizeof(T) == 4) peer.decoders.push_back({"MaskedVByte", by_masked_vbyte<kSums>});
#endif
  if (can_run_leb128_avx512()) {
    peer.decoders.push_back(
        {"wide LEB128/used bytes", decode_leb128_avx512<T, Stride::used_bytes, kCoding>});
    peer.decoders.push_back({"wide LEB128/fixed", decode_leb128_avx512<T, Stride::fixed, kCoding>});
  }
  return peer;
}

using Narrow = std::uint32_t;

/// Joins what `encode_part(values, out)` writes for each `size` values.
template <class EncodePart>
Buffer in_parts(std::span<const Narrow> values, std::size_t size, const EncodePart& encode_part) {
  Buffer bytes(5 * (values.size() + size));
  std::size_t at = 0;
  for (std::size_t row = 0; row < values.size(); row += size) {
    at += encode_part(values.subspan(row, std::min(size, values.size() - row)), &bytes[at]);
  }
  bytes.resize(at);
  return bytes;
}

#ifdef LEADBYTE_HAVE_STREAMVBYTE
template <bool kSums>
Peer<Narrow> stream_vbyte() {
  const auto encode = [](std::span<const Narrow> stored) {
    return in_parts(stored, kBatchValues, [](std::span<const Narrow> batch, std::uint8_t* out) {
      return streamvbyte_encode(batch.data(), static_cast<Narrow>(batch.size()), out);
    });
  };
  const auto decode = [](Bytes in, std::span<Narrow> out, Narrow sum) {
    const auto count = static_cast<Narrow>(out.size());
    return kSums ? streamvbyte_delta_decode(in.data(), out.data(), count, sum)
                 : streamvbyte_decode(in.data(), out.data(), count);
  };
  return {"stream vbyte", encode, {{"Stream VByte", decode}}};
}
#endif

#ifdef LEADBYTE_HAVE_SIMDCOMP
/// Each block of 128 values is a byte for its width, and then the values in that many bits each.
template <bool kSums>
Peer<Narrow> bit_packing() {
  const auto encode = [](std::span<const Narrow> stored) {
    return in_parts(stored, SIMDBlockSize, [](std::span<const Narrow> part, std::uint8_t* out) {
      std::array<Narrow, SIMDBlockSize> block{};
      std::ranges::copy(part, block.begin());
      *out = static_cast<std::uint8_t>(maxbits(block.data()));
      simdpackwithoutmask(block.data(), reinterpret_cast<__m128i*>(out + 1), *out);
      return 1 + *out * sizeof(__m128i);
    });
  };
  const auto decode = [](Bytes in, std::span<Narrow> out, Narrow sum) {
    const std::uint8_t* next = in.data();
    for (Narrow* to = out.data(); to < out.data() + out.size(); to += SIMDBlockSize) {
      const auto* const packed = reinterpret_cast<const __m128i*>(next + 1);
      kSums ? simdunpackd1(sum, packed, to, *next) : simdunpack(packed, to, *next);
      sum = to[SIMDBlockSize - 1];
      next += 1 + *next * sizeof(__m128i);
    }
    return static_cast<std::size_t>(next - in.data());
  };
  return {"bit-packed", encode, {{"bit-packing", decode}}};
}
#endif

template <class T, bool kSums>
std::vector<Peer<T>> peers_of() {
  std::vector peers{leb128<T, kSums>()};
  if constexpr (sizeof(T) == 4) {
#ifdef LEADBYTE_HAVE_STREAMVBYTE
    peers.push_back(stream_vbyte<kSums>());
#endif
#ifdef LEADBYTE_HAVE_SIMDCOMP
    peers.push_back(bit_packing<kSums>());
#endif
  }
  return peers;
}

}  // namespace

template <class T>
std::vector<Peer<T>> installed_peers(Coding coding) {
  return coding == Coding::delta ? peers_of<T, true>() : peers_of<T, false>();
}

template <class T>
void add_peers(Race& race, const std::vector<T>& stored, const std::vector<T>& expected,
               Coding coding) {
  for (const Peer<T>& peer : installed_peers<T>(coding)) {
    Buffer padded = peer.encode(stored);
    race.facts[peer.format + " bytes"] = bytes_a_value(padded.size(), stored.size());
    padded.resize(padded.size() + kPeerPadding);
    const auto bytes = share(std::move(padded));
    for (const auto& decoder : peer.decoders) {
      const auto read = [decode = decoder.decode](Bytes in, std::span<T> out, std::size_t row) {
        return decode(in, out, previous_in(batch_buffer<T>(), row));
      };
      race.contenders.push_back(scan(decoder.name, {}, bytes, expected, read));
    }
  }
}

template std::vector<Peer<Narrow>> installed_peers(Coding);
template std::vector<Peer<std::uint64_t>> installed_peers(Coding);
template void add_peers(Race&, const std::vector<Narrow>&, const std::vector<Narrow>&, Coding);
template void add_peers(Race&, const Numbers&, const Numbers&, Coding);

}  // namespace leadbyte::bench
