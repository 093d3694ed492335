#include "tools/hdf5/chunk.h"

#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <memory>
#include <string>

#include "tools/hdf5/integers.h"

namespace leadbyte::hdf5 {
namespace {

/// Where each field of the header starts.
enum Field : std::size_t { version_at, coding_at, element_at, zstd_at, size_at };

std::uint64_t little_endian(Bytes bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) value |= std::uint64_t{bytes[i]} << (8 * i);
  return value;
}

/// Bytes that are not zeroed first.
class Scratch {
 public:
  explicit Scratch(std::size_t size) : bytes_(new std::uint8_t[size]), size_(size) {}
  [[nodiscard]] MutableBytes bytes() const { return {bytes_.get(), size_}; }

 private:
  std::unique_ptr<std::uint8_t[]> bytes_;  // NOLINT(modernize-avoid-c-arrays)
  std::size_t size_;
};

/// Whether a reader will allocate `size` bytes on the header's word. An earlier filter may add to
/// a chunk; one that adds more than this is stored raw, so that its own length vouches for it.
bool is_plausible(const Parameters& parameters, std::uint64_t size) {
  return size / 2 <= parameters.chunk_bytes || size / 2 - parameters.chunk_bytes <= 512;
}

void check_size(const Parameters& parameters, std::uint64_t size) {
  if (parameters.is_exact && size != parameters.chunk_bytes) {
    throw Refusal{"the chunk's size is " + std::to_string(size) + " bytes, but the dataset's is " +
                  std::to_string(parameters.chunk_bytes)};
  }
}

/// Returns 0 if zstd would not make the body smaller.
std::size_t compress(Bytes body, unsigned level, MutableBytes out) {
  const std::size_t size =
      ZSTD_compress(out.data(), body.size(), body.data(), body.size(), static_cast<int>(level));
  if (ZSTD_isError(size) == 0) return size < body.size() ? size : 0;
  if (ZSTD_getErrorCode(size) == ZSTD_error_dstSize_tooSmall) return 0;
  throw Refusal{std::string{"zstd cannot compress a chunk: "} + ZSTD_getErrorName(size)};
}

/// The size of the body in a frame, which is at most `chunk_bytes`.
std::size_t size_in_frame(Bytes frame, std::size_t chunk_bytes) {
  // The magic number keeps out zstd's older formats, whose decoders allocate as they please.
  const bool is_frame = frame.size() >= 4 && little_endian(frame.first(4)) == ZSTD_MAGICNUMBER &&
                        ZSTD_findFrameCompressedSize(frame.data(), frame.size()) == frame.size();
  if (!is_frame) throw Refusal{"the chunk is damaged or cut: its body is not one whole zstd frame"};
  const auto size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  if (size > chunk_bytes) throw Refusal{"the chunk is damaged: its zstd frame has a wrong size"};
  return static_cast<std::size_t>(size);
}

void decompress(Bytes frame, MutableBytes out) {
  const std::size_t size = ZSTD_decompress(out.data(), out.size(), frame.data(), frame.size());
  if (size == out.size()) return;
  throw Refusal{std::string{"the chunk's zstd frame is damaged: "} +
                (ZSTD_isError(size) != 0 ? ZSTD_getErrorName(size) : "it is too short")};
}

}  // namespace

std::size_t pack_chunk(const Parameters& parameters, Bytes chunk, MutableBytes out) {
  check_size(parameters, chunk.size());
  const bool may_shrink = is_plausible(parameters, chunk.size());
  const Element element = may_shrink ? parameters.element : Element{};
  const MutableBytes room = out.subspan(kHeaderBytes);
  Body body{};
  std::size_t compressed = 0;
  if (parameters.zstd_level == 0 || !may_shrink) {
    body = encode_body(element, chunk, room);
  } else {
    const Scratch scratch{chunk.size()};
    body = encode_body(element, chunk, scratch.bytes());
    const Bytes encoded = scratch.bytes().first(body.size);
    compressed = compress(encoded, parameters.zstd_level, room);
    if (compressed == 0) std::ranges::copy(encoded, room.begin());
  }
  out[version_at] = kVersion;
  out[coding_at] = static_cast<std::uint8_t>(body.coding);
  out[element_at] = static_cast<std::uint8_t>(parameters.element.code());
  out[zstd_at] = compressed != 0 ? 1 : 0;
  for (std::size_t i = 0; i < 8; ++i) {
    out[size_at + i] = static_cast<std::uint8_t>(std::uint64_t{chunk.size()} >> (8 * i));
  }
  return kHeaderBytes + (compressed != 0 ? compressed : body.size);
}

std::size_t unpacked_size(const Parameters& parameters, Bytes stored) {
  if (!stored.empty()) check_version("the chunk", stored[version_at]);
  if (stored.size() < kHeaderBytes) {
    throw Refusal{"the chunk is cut: its header has " + std::to_string(stored.size()) + " of " +
                  std::to_string(kHeaderBytes) + " bytes"};
  }
  const auto check = [&](Field field, const char* name, bool is_good) {
    if (is_good) return;
    throw Refusal{std::string{"the chunk is damaged: the "} + name + " at byte " +
                  std::to_string(field) + " does not suit the dataset"};
  };
  const ChunkCoding coding{stored[coding_at]};
  const bool has_integers = parameters.element.size != 0;
  check(coding_at, "coding",
        coding <= (has_integers ? ChunkCoding::signed_deltas : ChunkCoding::raw));
  check(element_at, "element type", stored[element_at] == parameters.element.code());
  check(zstd_at, "zstd flag", stored[zstd_at] <= 1);
  const std::uint64_t size = little_endian(stored.subspan(size_at, 8));
  check_size(parameters, size);
  const bool is_there = size == stored.size() - kHeaderBytes;
  check(size_at, "size",
        size != 0 && size <= PTRDIFF_MAX && (is_plausible(parameters, size) || is_there));
  return static_cast<std::size_t>(size);
}

void unpack_chunk(const Parameters& parameters, Bytes stored, MutableBytes chunk) {
  const ChunkCoding coding{stored[coding_at]};
  const Bytes body = stored.subspan(kHeaderBytes);
  if (stored[zstd_at] == 0) return decode_body(parameters.element, coding, body, chunk);
  const std::size_t size = size_in_frame(body, chunk.size());
  if (coding == ChunkCoding::raw) return decompress(body, chunk);
  const Scratch scratch{size};
  decompress(body, scratch.bytes());
  decode_body(parameters.element, coding, scratch.bytes(), chunk);
}

}  // namespace leadbyte::hdf5
