#include "benchmarks/peers.h"

#include "benchmarks/scan.h"

#ifdef LEADBYTE_HAVE_PROTOBUF
#include <google/protobuf/io/coded_stream.h>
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

/// The vector peers read past the end of their input.
constexpr std::size_t kPadding = 128;

template <class T>
Shared<Buffer> leb128(const std::vector<T>& values) {
  Buffer bytes;
  for (T value : values) {
    for (; value >= 0x80; value >>= 7) bytes.push_back(static_cast<std::uint8_t>(value | 0x80));
    bytes.push_back(static_cast<std::uint8_t>(value));
  }
  bytes.resize(bytes.size() + kPadding);
  return share(std::move(bytes));
}

}  // namespace

void add_64_bit_peers([[maybe_unused]] Race& race,
                      [[maybe_unused]] const std::vector<std::uint64_t>& values) {
#ifdef LEADBYTE_HAVE_PROTOBUF
  const auto read = [](Bytes in, std::span<std::uint64_t> out, std::size_t) {
    google::protobuf::io::CodedInputStream stream{in.data(), static_cast<int>(in.size())};
    for (std::uint64_t& value : out) {
      if (!stream.ReadVarint64(&value)) break;
    }
    return static_cast<std::size_t>(stream.CurrentPosition());
  };
  race.contenders.push_back(scan("protobuf", {}, leb128(values), values, read));
#endif
}

void add_32_bit_peers([[maybe_unused]] Race& race,
                      [[maybe_unused]] const std::vector<std::uint32_t>& values) {
#ifdef LEADBYTE_HAVE_MASKEDVBYTE
  race.contenders.push_back(scan("MaskedVByte", {}, leb128(values), values,
                                 [](Bytes in, std::span<std::uint32_t> out, std::size_t) {
                                   return masked_vbyte_decode(in.data(), out.data(), out.size());
                                 }));
#endif
#ifdef LEADBYTE_HAVE_STREAMVBYTE
  Buffer bytes(5 * values.size() + kPadding);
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

}  // namespace leadbyte::bench
