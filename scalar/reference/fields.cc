// The reference for many lists in one call, and for fields by protobuf's rules.
#include "leadbyte/scalar/leb128.h"
#include "leadbyte/scalar/reference.h"
#include "scalar/checks.h"
#include "scalar/protobuf.h"

namespace leadbyte::scalar {

ListsResult decode_lists(Format format, Bytes in, std::span<const ByteRange> ranges,
                         const AnyValues& out, std::span<std::int32_t> offsets,
                         Coding coding) noexcept {
  const Error error = check_lists_call(format, out.type, coding, ranges.size(), offsets.size());
  if (error != Error::none) return {.error = error};
  offsets[0] = 0;
  ListsResult done;
  for (const ByteRange range : ranges) {
    if (!lies_within(range, in.size()))
      return {done.lists, done.values, range.offset, Error::truncated};
    const Bytes list = in.subspan(range.offset, range.size);
    const AnyValues room =
        slice(out, done.values, std::min(out.size, kMostListValues) - done.values);
    const Result read = coding == Coding::plain
                            ? scalar::decode_packed(format, list, list.size(), room)
                            : scalar::decode_packed_delta(format, list, list.size(), room);
    if (!read) return {done.lists, done.values, range.offset + read.bytes, read.error};
    done.values += read.values;
    offsets[++done.lists] = static_cast<std::int32_t>(done.values);
  }
  return done;
}

Result decode_protobuf(ProtobufType type, Bytes in, std::size_t size,
                       const AnyValues& out) noexcept {
  return with_protobuf_field(type, in, size, out, [=]<class Field>(Field, auto values) -> Result {
    std::size_t at = 0;
    std::size_t done = 0;
    for (; at < size; ++done) {
      if (done == values.size()) return {at, done, Error::output_full};
      const Extent extent = LEB128::measure(in.subspan(at, size - at));
      if (!extent) return {at, done, extent.error};
      if (extent.length > LEB128::kMaxLength) return {at, done, Error::overflow};
      std::uint64_t bits = 0;
      for (std::size_t i = 0; i < extent.length; ++i)
        bits |= (in[at + i] & std::uint64_t{0x7F}) << 7 * i;
      values[done] = Field::cast(bits);
      at += extent.length;
    }
    return {at, done};
  });
}

}  // namespace leadbyte::scalar
