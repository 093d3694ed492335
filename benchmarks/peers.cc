#include "benchmarks/peers.h"

#include "benchmarks/protobuf_races.h"
#include "benchmarks/scan.h"

#include <benchmark/benchmark.h>

#ifdef LEADBYTE_HAVE_PROTOBUF
#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/parse_context.h>
#endif
#ifdef LEADBYTE_HAVE_PROTOZERO
#include <protozero/varint.hpp>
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

#ifdef LEADBYTE_HAVE_PROTOZERO
template <class T, bool kSums>
std::size_t by_protozero(Bytes in, std::span<T> out, T sum) {
  const char* const start = reinterpret_cast<const char*>(in.data());
  const char* next = start;
  for (T& slot : out) {
    const auto value = static_cast<T>(protozero::decode_varint(&next, start + in.size()));
    slot = kSums ? sum += value : value;
  }
  return static_cast<std::size_t>(next - start);
}
#endif

/// Reads each field with `read(next, end)`, which is inlined. int64_t stands for zigzag deltas.
template <class T, class Read>
[[gnu::always_inline]] inline std::size_t each_field(const Fields& fields, std::span<T> out,
                                                     const Read& read) {
  std::size_t count = 0;
  for (const ByteRange field : fields.places) {
    const char* next = reinterpret_cast<const char*>(fields.bytes.data()) + field.offset;
    T* to = out.data();
    T sum = 0;
    for (const char* const end = next + field.size; next < end;) {
      const std::uint64_t code = read(next, end);
      *to++ = std::is_signed_v<T> ? sum += static_cast<T>(scalar::unzigzag(code))
                                  : static_cast<T>(code);
    }
    count += static_cast<std::size_t>(to - out.data());
    benchmark::DoNotOptimize(to);
  }
  return count;
}

template <class T, bool kSums>
Peer<T> leb128() {
  Peer<T> peer{"leb128", as_leb128<T>, {}};
#ifdef LEADBYTE_HAVE_PROTOBUF
  peer.decoders.push_back({"protobuf/inline/VarintParse", by_varint_parse<T, kSums>});
  peer.decoders.push_back({"protobuf/inline/ReadVarint64", by_coded_stream<T, kSums>});
#endif
#ifdef LEADBYTE_HAVE_PROTOZERO
  peer.decoders.push_back({"protozero", by_protozero<T, kSums>});
#endif
#ifdef LEADBYTE_HAVE_MASKEDVBYTE
  if constexpr (sizeof(T) == 4) peer.decoders.push_back({"MaskedVByte", by_masked_vbyte<kSums>});
#endif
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
  return {"bp128", encode, {{"BP128", decode}}};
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
  add_protobuf_parsers(race, stored, expected, coding);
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

template <class T>
std::vector<FieldPeer<T>> field_peers() {
  std::vector<FieldPeer<T>> peers;
#ifdef LEADBYTE_HAVE_PROTOZERO
  peers.push_back({"protozero", [](const Fields& fields, std::span<T> out) {
                     return each_field(fields, out, [](const char*& next, const char* end) {
                       return protozero::decode_varint(&next, end);
                     });
                   }});
#endif
#ifdef LEADBYTE_HAVE_PROTOBUF
  peers.push_back({"protobuf", [](const Fields& fields, std::span<T> out) {
                     return each_field(fields, out, [](const char*& next, const char* end) {
                       std::make_unsigned_t<T> code = 0;
                       next = google::protobuf::internal::VarintParse(next, &code);
                       if (next == nullptr) next = end;
                       return code;
                     });
                   }});
#endif
#ifdef LEADBYTE_HAVE_MASKEDVBYTE
  if constexpr (sizeof(T) == 4) {
    peers.push_back({"MaskedVByte", [](const Fields& fields, std::span<T> out) {
                       std::size_t count = 0;
                       for (const ByteRange field : fields.places)
                         count += masked_vbyte_decode_fromcompressedsize(
                             &fields.bytes[field.offset], out.data(), field.size);
                       return count;
                     }});
  }
#endif
  return peers;
}

template <class T>
void (*protozero_lists())(Bytes, std::span<const ByteRange>, T*, std::int32_t*) {
#ifdef LEADBYTE_HAVE_PROTOZERO
  return [](Bytes in, std::span<const ByteRange> ranges, T* out, std::int32_t* offsets) {
    T* to = out;
    *offsets = 0;
    for (const ByteRange range : ranges) {
      const char* next = reinterpret_cast<const char*>(in.data()) + range.offset;
      T sum = 0;
      for (const char* const end = next + range.size; next != end;) {
        const std::uint64_t code = protozero::decode_varint(&next, end);
        *to++ = std::is_signed_v<T> ? sum += static_cast<T>(scalar::unzigzag(code))
                                    : static_cast<T>(code);
      }
      *++offsets = static_cast<std::int32_t>(to - out);
    }
  };
#else
  return nullptr;
#endif
}

std::vector<std::pair<std::string, bool>> known_peers() {
  const auto has = [](const std::string& name) {
    for (const Peer<Narrow>& peer : installed_peers<Narrow>(Coding::plain)) {
      for (const auto& decoder : peer.decoders) {
        if (decoder.name.starts_with(name)) return std::pair{name, true};
      }
    }
    return std::pair{name, false};
  };
#ifdef LEADBYTE_HAVE_ZSTD
  constexpr bool kHasZstd = true;
#else
  constexpr bool kHasZstd = false;
#endif
  return {has("protobuf"),     has("protozero"), has("MaskedVByte"),
          has("Stream VByte"), has("BP128"),     {"zstd", kHasZstd}};
}

std::string linked_protobuf_version() {
#ifdef LEADBYTE_HAVE_PROTOBUF
  return google::protobuf::internal::VersionString(GOOGLE_PROTOBUF_VERSION);
#else
  return {};
#endif
}

template <class T>
std::size_t (*protobuf_encoder())(std::span<const T>, std::uint8_t*) {
#ifdef LEADBYTE_HAVE_PROTOBUF
  return [](std::span<const T> values, std::uint8_t* out) {
    using google::protobuf::io::CodedOutputStream;
    std::uint8_t* to = out;
    for (const T value : values) {
      if constexpr (sizeof(T) == 4) to = CodedOutputStream::WriteVarint32ToArray(value, to);
      if constexpr (sizeof(T) == 8) to = CodedOutputStream::WriteVarint64ToArray(value, to);
    }
    return static_cast<std::size_t>(to - out);
  };
#else
  return nullptr;
#endif
}

template void (*protozero_lists())(Bytes, std::span<const ByteRange>, Narrow*, std::int32_t*);
template void (*protozero_lists())(Bytes, std::span<const ByteRange>, std::int64_t*, std::int32_t*);
template std::vector<FieldPeer<Narrow>> field_peers();
template std::vector<FieldPeer<std::int64_t>> field_peers();
template std::size_t (*protobuf_encoder())(std::span<const Narrow>, std::uint8_t*);
template std::size_t (*protobuf_encoder())(std::span<const std::uint64_t>, std::uint8_t*);
template std::vector<Peer<Narrow>> installed_peers(Coding);
template std::vector<Peer<std::uint64_t>> installed_peers(Coding);
template void add_peers(Race&, const std::vector<Narrow>&, const std::vector<Narrow>&, Coding);
template void add_peers(Race&, const Numbers&, const Numbers&, Coding);

}  // namespace leadbyte::bench
