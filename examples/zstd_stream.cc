// Decodes a zstd-compressed column as it is decompressed, without ever holding all of it.
#include <leadbyte/leadbyte.h>
#include <zstd.h>

#include <cstdio>
#include <memory>

namespace {

constexpr auto kFormat = leadbyte::Format::varlen;

/// Calls `use(values)` for each batch. False if the frame or the column in it is damaged.
template <class Use>
bool read_compressed(leadbyte::Bytes frame, const Use& use) {
  const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> zstd{ZSTD_createDCtx(), ZSTD_freeDCtx};
  leadbyte::StreamDecoder decoder{kFormat};
  std::vector<std::uint8_t> chunk(ZSTD_DStreamOutSize());
  std::array<std::uint32_t, 2048> batch{};

  ZSTD_inBuffer in{frame.data(), frame.size(), 0};
  for (bool is_finished = false; !is_finished;) {
    ZSTD_outBuffer out{chunk.data(), chunk.size(), 0};
    const std::size_t status = ZSTD_decompressStream(zstd.get(), &out, &in);
    is_finished = status == 0;
    const bool is_cut_short = !is_finished && in.pos == in.size && out.pos == 0;
    if (ZSTD_isError(status) != 0 || is_cut_short) return false;

    // A chunk may end inside a value, which the decoder keeps for the next.
    for (leadbyte::Bytes rest{chunk.data(), out.pos}; !rest.empty();) {
      const leadbyte::Result read = decoder.feed(rest, batch);
      use(std::span{batch}.first(read.values));
      if (!read) return false;
      rest = rest.subspan(read.bytes);
    }
  }
  return decoder.finish() == leadbyte::Error::none;
}

}  // namespace

int main() {
  std::vector<std::uint32_t> values(500000);
  for (std::uint32_t i = 0; i < values.size(); ++i) values[i] = i * i % 70001;
  std::vector<std::uint8_t> bytes;
  if (!leadbyte::append_encoded(kFormat, values, bytes)) return 1;
  std::vector<std::uint8_t> frame(ZSTD_compressBound(bytes.size()));
  const std::size_t size = ZSTD_compress(frame.data(), frame.size(), bytes.data(), bytes.size(), 3);
  if (ZSTD_isError(size) != 0) return 1;

  std::vector<std::uint32_t> again;
  const auto keep = [&](std::span<const std::uint32_t> batch) {
    again.insert(again.end(), batch.begin(), batch.end());
  };
  if (!read_compressed({frame.data(), size}, keep) || again != values) return 1;
  std::printf("%zu values from %zu compressed bytes\n", again.size(), size);
  return read_compressed({frame.data(), size / 2}, keep) ? 1 : 0;
}
