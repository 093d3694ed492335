#include "benchmarks/peers.h"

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
#endif

namespace leadbyte::bench {
namespace {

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
std::vector<Leb128Decoder<T>> installed_decoders() {
  std::vector<Leb128Decoder<T>> decoders;
#ifdef LEADBYTE_HAVE_PROTOBUF
  decoders.push_back({"protobuf/VarintParse", by_varint_parse<T, kSums>});
  decoders.push_back({"protobuf/ReadVarint64", by_coded_stream<T, kSums>});
#endif
#ifdef LEADBYTE_HAVE_MASKEDVBYTE
  if constexpr (sizeof(T) == 4) decoders.push_back({"MaskedVByte", by_masked_vbyte<kSums>});
#endif
  return decoders;
}

void add_stream_vbyte([[maybe_unused]] Race& race,
                      [[maybe_unused]] const std::vector<std::uint32_t>& values) {
#ifdef LEADBYTE_HAVE_STREAMVBYTE
  Buffer bytes(5 * values.size() + kPeerPadding);
  for (std::size_t row = 0, at = 0; row < values.size(); row += kBatchValues) {
    const auto count = static_cast<std::uint32_t>(std::min(kBatchValues, values.size() - row));
    at += streamvbyte_encode(&values[row], count, &bytes[at]);
  }
  race.contenders.push_back(scan(
      "Stream VByte", {}, share(std::move(bytes)), values,
      [](Bytes in, std::span<std::uint32_t> out, std::size_t) {
        return streamvbyte_decode(in.data(), out.data(), static_cast<std::uint32_t>(out.size()));
      }));
#endif
}

}  // namespace

template <class T>
std::vector<Leb128Decoder<T>> leb128_decoders(Coding coding) {
  return coding == Coding::delta ? installed_decoders<T, true>() : installed_decoders<T, false>();
}

template <class T>
void add_peers(Race& race, const std::vector<T>& stored, const std::vector<T>& expected,
               Coding coding) {
  Buffer padded = as_leb128<T>(stored);
  padded.resize(padded.size() + kPeerPadding);
  const auto bytes = share(std::move(padded));
  for (const Leb128Decoder<T>& peer : leb128_decoders<T>(coding)) {
    const auto read = [decode = peer.decode](Bytes in, std::span<T> out, std::size_t row) {
      return decode(in, out, previous_in(batch_buffer<T>(), row));
    };
    race.contenders.push_back(scan(peer.name, {}, bytes, expected, read));
  }
  if constexpr (sizeof(T) == 4) {
    if (coding == Coding::plain) add_stream_vbyte(race, stored);
  }
}

template std::vector<Leb128Decoder<std::uint32_t>> leb128_decoders(Coding);
template std::vector<Leb128Decoder<std::uint64_t>> leb128_decoders(Coding);
template void add_peers(Race&, const std::vector<std::uint32_t>&, const std::vector<std::uint32_t>&,
                        Coding);
template void add_peers(Race&, const Numbers&, const Numbers&, Coding);

}  // namespace leadbyte::bench
