// What release 0.2 added to the C++ API.
#include <leadbyte/leadbyte.h>

#include <cstdio>

namespace {

using namespace leadbyte;
using Buffer = std::vector<std::uint8_t>;

int failures = 0;

#define CHECK(...) failures += (__VA_ARGS__) ? 0 : std::printf("line %d\n", __LINE__)

// A program that was compiled earlier has these sizes built in.
static_assert(sizeof(void*) != 8 ||
              (sizeof(ColumnReader) == 64 && sizeof(AnyValues) == 24 && sizeof(AnyInteger) == 8 &&
               sizeof(Validity) == 24 && sizeof(scalar::Batch) == 88));

template <class T>
void use_type(Format format) {
  const std::vector<T> values{4, 5, 9};
  Buffer bytes;
  std::vector<T> out;
  CHECK(append_encoded_delta(format, values, bytes, 1) == encoded_size_delta(format, values, 1));
  const auto append = &append_decoded_delta<T>;
  CHECK(append(format, bytes, out, 1) && out == values);
  CHECK(decode_delta(format, bytes, out, T{1}) && decode_delta(format, bytes, AnyValues{out}, 1U));

  const Buffer bitmap{0b11010};
  ColumnReader reader{{format, bytes, Coding::delta}, {.sum = 1}};
  ColumnReader copy = reader;
  CHECK(reader.read(out, {bitmap, 1}) && out == std::vector<T>{4, 0, 5});
  CHECK(copy.skip(1) && copy.read_selected(2, std::array{1U}, out) && out[0] == 9);
  CHECK(copy.position() == SeekEntry{3, 3, 9});
  CHECK(StreamDecoder{format}.feed(bytes, out) && StreamDecoder{format}.skip(bytes, 2));
  CHECK(count_valid({bitmap}, 3).values == 1 && spread(out, {bitmap}) && out[1] == 3);
  CHECK(decode_from({format, bytes}, {}, out) && out[2] == 4);
}

void use_run_time_types() {
  Result (*const decode_any)(Format, Bytes, AnyValues, AnyInteger) noexcept = decode_delta;
  Result (*const spread_any)(AnyValues, Validity) noexcept = spread;
  Result (ColumnReader::*const read_any)(AnyValues, Validity) noexcept = &ColumnReader::read;
  std::array<std::int16_t, 2> out{};
  const AnyValues any{ElementType::i16, out.data(), out.size()};
  const Bytes in = view_bytes(std::string_view{"\1\2"});
  CHECK(decode_any(Format::ubinteger, in, any, -5) && out[1] == -2 && spread_any(any, {}));
  ColumnReader reader{{Format::ubinteger, in}};
  CHECK((reader.*read_any)(any, {}) && out[1] == 2);
  SeekEntry at;
  CHECK(scalar::read_batch({Format::ubinteger, in}, at, {2, {}, any}) && at == reader.position());
}

/// Each of these ways to give `previous` compiled, and lost nothing.
void use_previous() {
  enum { kOne = 1 };
  const Buffer in{1};
  std::array<std::uint32_t, 1> ids{};
  std::array<std::int32_t, 1> numbers{};
  std::array<double, 1> reals{};
  CHECK(decode_delta(Format::varlen, in, ids, {}) && decode_delta(Format::varlen, in, ids, kOne));
  CHECK(decode_delta(Format::varlen, in, {ids.data(), 1}, 2.0) && ids[0] == 3);
  CHECK(decode_delta(Format::varlen, in, ids, -2) && ids[0] == 0xFFFFFFFF);
  CHECK(decode_delta(Format::ubinteger, in, numbers, ~std::uint64_t{2}) && numbers[0] == -2);
  CHECK(decode_delta(Format::ubreal, in, reals, 1).error == Error::wrong_type);
}

}  // namespace

int main() {
  use_type<unsigned char>(Format::varlen);
  use_type<short>(Format::ubinteger);
  use_type<unsigned>(Format::ilint);
  use_type<unsigned long>(Format::varlen);
  use_type<long long>(Format::ubinteger);
  use_run_time_types();
  use_previous();
  return failures == 0 ? 0 : 1;
}
