// Packed fields by protobuf's rules. Most pass the strict kernels as they are. Any other goes on in
// 64 bits from the value that stopped the kernels, and is cast.
#include "scalar/protobuf.h"

#include <array>

#include "leadbyte/arrays.h"
#include "lib/decode.h"

namespace leadbyte {
namespace {

/// Decodes the rest of the first `size` bytes of `in`, from the place `done` on.
template <class Field, class T>
[[gnu::noinline]] Result decode_and_cast(Bytes in, std::size_t size, std::span<T> out,
                                         Progress done) {
  alignas(64) std::array<std::uint64_t, simd::kNarrowingChunk> wide;
  while (done.bytes != size && done.values != out.size()) {
    const Bytes rest = in.subspan(done.bytes);
    const std::span<T> room = out.subspan(done.values);
    const AnyValues chunk{ElementType::u64, wide.data(), std::min(wide.size(), room.size())};
    Result read = decode_checked<Coding::plain, std::uint64_t>(active_kernels(), Format::leb128,
                                                               rest, size - done.bytes, chunk, 0);
    std::transform(wide.data(), wide.data() + read.values, room.data(),
                   [](std::uint64_t bits) { return Field::cast(bits); });
    simd::note_path(simd::Path::protobuf_cast, read.values);
    done = done + Progress{read.bytes, read.values};
    if (read) continue;
    // No strict decoder takes spare bits in a tenth byte. Where one value has them more may, so the
    // reference takes a few.
    const std::size_t count = std::min(out.size() - done.values, kHandedOver);
    read = scalar::decode_protobuf(Field::kType, in.subspan(done.bytes), size - done.bytes,
                                   out.subspan(done.values, count));
    if (!read && read.error != Error::output_full) return after(done, read);
    done = done + Progress{read.bytes, read.values};
  }
  return as_whole_field({done.bytes, done.values}, size);
}

/// Copies the bytes, if all are 0 or 1 as a writer's are, and says whether they were.
[[gnu::always_inline]] inline bool copy_booleans(const std::uint8_t* in, std::size_t count,
                                                 std::uint8_t* out) {
  std::uint64_t used_bits = 0;
  const auto copy = [&]<class Word>(Word word, std::size_t at) __attribute__((always_inline)) {
    std::memcpy(&word, in + at, sizeof word);
    std::memcpy(out + at, &word, sizeof word);
    used_bits |= word;
  };
  if (count < 8) {
    for (std::size_t at = 0; at < count; ++at) copy(std::uint8_t{}, at);
  } else {
    // The last word overlaps the one before it.
    for (std::size_t at = 0; at < count - 8; at += 8) copy(std::uint64_t{}, at);
    copy(std::uint64_t{}, count - 8);
  }
  return (used_bits & ~std::uint64_t{0x0101010101010101}) == 0;
}

/// As far as the strict rules give the same values.
template <class Field, class T>
[[gnu::always_inline]] inline Progress decode_strictly(Bytes in, std::size_t size,
                                                       std::span<T> out) {
  if constexpr (Field::kType == ProtobufType::boolean) {
    return simd::in_chunks(
        std::min(size, out.size()), simd::kStretchRows, [=](Progress done, std::size_t count) {
          return copy_booleans(&in[done.bytes], count, &out[done.values]) ? Progress{count, count}
                                                                          : Progress{};
        });
  } else {
    using Lane = std::make_unsigned_t<T>;
    const std::span lanes{reinterpret_cast<Lane*>(out.data()), out.size()};
    if (suits_short_way(size, out.size())) [[likely]]
      return ShortWay<Coding::plain, Lane>{active_kernels(), Field::kFormat, std::is_signed_v<T>}
          .take(in, size, lanes, 0);
    return active_kernels().of(Field::kFormat).template on<Lane>().decode(in.first(size), lanes);
  }
}

}  // namespace

Result decode_protobuf(ProtobufType type, Bytes in, std::size_t size,
                       const AnyValues& out) noexcept {
  const auto decode_field = [=]<class Field>(Field, auto values) __attribute__((always_inline))
                                ->Result {
    const Progress read = decode_strictly<Field>(in, size, values);
    if (read.bytes == size) [[likely]]
      return {read.bytes, read.values};
    return decode_and_cast<Field>(in, size, values, read);
  };
  return with_protobuf_field(type, in, size, out, decode_field);
}

}  // namespace leadbyte
