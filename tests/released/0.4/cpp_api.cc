// What release 0.4 added to the C++ API.
#include <leadbyte/leadbyte.h>

#include <cstdio>

namespace {

using namespace leadbyte;
using Buffer = std::vector<std::uint8_t>;

int failures = 0;

#define CHECK(...) failures += (__VA_ARGS__) ? 0 : std::printf("line %d\n", __LINE__)

// A program that was compiled earlier has these built in.
static_assert(static_cast<int>(Format::leb128) == 11 &&
              static_cast<int>(Format::leb128_zigzag) == 12 &&
              static_cast<int>(Format::protobuf_int) == 13);
static_assert(is_leb128(Format::protobuf_int) && !is_leb128(Format::flexdelta));
static_assert(scalar::LEB128::decode(std::array<std::uint8_t, 2>{0xAC, 0x02}).value == 300 &&
              scalar::LEB128Zigzag::decode(std::array<std::uint8_t, 1>{3}).value == -2 &&
              scalar::ProtobufInt::kMaxLength == 10);

template <class T>
void use_type(Format format) {
  const Buffer message{5, 7, 0x80};
  std::vector<T> out(2);
  CHECK(decode_packed(format, message, 2, out) == Result{2, 2} && out[1] == 7);
  CHECK(decode_packed(format, message, 3, std::span{out}).error == Error::output_full);
  CHECK(decode_packed(format, message, 4, AnyValues{out}).error == Error::truncated);
  CHECK(decode_packed_delta(format, message, 2, out) && out[1] == 12);
  CHECK(decode_packed_delta(format, message, 2, out, 10) && out[1] == 22);
  CHECK(scalar::decode_packed(format, message, 1, out) &&
        scalar::decode_packed_delta(format, message, 2, out, 1) && out[1] == 13);

  const std::vector<T> values{100, 101, 102};
  const Choice choice = choose_encoding(values);
  CHECK(choice && choice == scalar::choose_encoding(AnyConstValues{values}));

  const EncodedColumn column{format, Bytes{message}.first(2)};
  Buffer selection{0xFF};
  CHECK(ColumnReader{column}.filter_bitmap(2, T{6}, T{9}, selection) == Result{2, 1} &&
        selection[0] == 0xFE);
  SeekEntry at;
  const std::array<T, 2> bounds{0, 5};
  CHECK(scalar::filter_bitmap_batch(column, at, 2, AnyConstValues{bounds}, selection) &&
        selection[0] == 0xFC);
}

}  // namespace

int main() {
  use_type<std::uint8_t>(Format::leb128);
  use_type<std::uint32_t>(Format::leb128);
  use_type<unsigned long long>(Format::varlen);
  use_type<std::int16_t>(Format::protobuf_int);
  use_type<std::int64_t>(Format::protobuf_int);

  // A pointer and a count in braces, and a pointer to the function, need the plain overloads.
  const Buffer five_byte_negative{0xFF, 0xFF, 0xFF, 0xFF, 0x0F};
  std::int32_t narrow = 0;
  CHECK(decode_packed(Format::protobuf_int, five_byte_negative, 5, {&narrow, 1}).error ==
        Error::overflow);
  Result (*const pointer)(Format, Bytes, std::size_t, std::span<std::int64_t>) noexcept =
      decode_packed;
  std::int64_t wide = 0;
  CHECK(pointer(Format::protobuf_int, five_byte_negative, 5, {&wide, 1}) && wide == 4294967295);
  return failures == 0 ? 0 : 1;
}
