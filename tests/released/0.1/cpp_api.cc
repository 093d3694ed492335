// The C++ API of release 0.1.
#include <leadbyte/leadbyte.h>
#include <leadbyte/zappy.h>

#include <cstdio>

namespace {

using namespace leadbyte;
using Buffer = std::vector<std::uint8_t>;

int failures = 0;

void check(bool holds, int line) {
  if (holds) return;
  std::printf("line %d\n", line);
  ++failures;
}

#define CHECK(...) check(static_cast<bool>(__VA_ARGS__), __LINE__)

// A program that was compiled earlier has these sizes built in.
static_assert(sizeof(void*) != 8 || (sizeof(StreamDecoder) == 296 && sizeof(Result) == 24 &&
                                     sizeof(EncodedColumn) == 32 && sizeof(SeekEntry) == 24 &&
                                     sizeof(SeekResult) == 32 && sizeof(ColumnPart) == 56));

template <class T>
struct ArrayCalls {
  Result (*decode)(Format, Bytes, std::span<T>) noexcept;
  Result (*encode)(Format, std::span<const T>, MutableBytes) noexcept;
  Result (*encoded_size)(Format, std::span<const T>) noexcept;
  Result (*decode_delta)(Format, Bytes, std::span<T>, T) noexcept;
  Result (*encode_delta)(Format, std::span<const T>, MutableBytes, T) noexcept;
  Result (*decode_spaced)(Format, Bytes, std::span<T>, Bytes, std::size_t) noexcept;
  Result (*decode_selected)(Format, Bytes, Rows, std::span<T>) noexcept;
};

template <class T>
void use_pointers(Format format, const ArrayCalls<T>& calls) {
  const std::vector<T> values{1, 2, 3};
  std::vector<T> out(3);
  Buffer bytes(calls.encoded_size(format, values).bytes);
  CHECK(calls.encode(format, values, bytes) && calls.decode(format, bytes, out) && out == values);
  CHECK(calls.decode_spaced(format, bytes, out, Buffer{0b1010}, 1) &&
        out == std::vector<T>{1, 0, 2});
  CHECK(calls.decode_selected(format, bytes, std::array{2U}, out) && out[0] == 3);
  CHECK(calls.encode_delta(format, values, bytes, 1).error ==
        (has_deltas(format) ? Error::none : Error::wrong_type));
  CHECK(!has_deltas(format) || (calls.decode_delta(format, bytes, out, 1) && out == values));
}

template <class T>
void use_type(Format format) {
  use_pointers<T>(format, {decode, encode, encoded_size, decode_delta, encode_delta, decode_spaced,
                           decode_selected});
  use_pointers<T>(format,
                  {scalar::decode, scalar::encode, scalar::encoded_size, scalar::decode_delta,
                   scalar::encode_delta, scalar::decode_spaced, scalar::decode_selected});
  // Containers, spans and braces all convert.
  std::array<T, 2> values{4, 5};
  std::vector<T> out(2);
  Buffer bytes(max_encoded_size(format, 2));
  const std::size_t size = encode(format, {values.data(), values.size()}, bytes).bytes;
  CHECK(encode(format, values, {bytes.data(), size}) == encoded_size(format, std::span{values}));
  bytes.resize(size);
  CHECK(decode(format, {bytes.data(), size}, {out.data(), out.size()}) ==
        decode(format, bytes, values));
  CHECK(StreamDecoder{format}.feed(bytes, {out.begin(), out.end()}) && out[1] == 5);
  CHECK(decode_from<T>({format, bytes}, {}, out) ==
        decode_from({format, bytes}, {}, std::span{out}));
  CHECK(count(format, bytes) == validate(format, bytes) && skip(format, bytes, 1).values == 1);
  CHECK(append_encoded(format, values, bytes) && append_decoded(format, bytes, out) &&
        out.size() == 6);
}

void use_seeking() {
  Buffer bytes;
  std::vector<std::uint32_t> ids;
  CHECK(append_encoded_delta(Format::varlen, std::vector<std::uint32_t>{3, 5, 9, 400}, bytes, 1));
  CHECK(append_decoded_delta(Format::varlen, bytes, ids, 1) && ids.back() == 400);
  const EncodedColumn column{.format = Format::varlen, .bytes = bytes, .coding = Coding::delta};
  std::vector<SeekEntry> index;
  CHECK(build_index(column, 2, index, 1) == for_each_seek_entry(column, 3, 1, [](SeekEntry) {}));
  CHECK(seek(column, index, 3).at == SeekEntry{.row = 3, .offset = 3, .sum = 9});
  CHECK(find_not_less(column, index, 6).at.row == 2 && step_over(column, index[1], 9).at.row == 4);
  const auto [start, end, error] = part_of(column, index, 1, 2);
  CHECK(start.row == 2 && end.row == 4 && error == Error::none);
  CHECK(decode_from(column, {0, 0, std::uint64_t{1} << 32}, std::span{ids}).error ==
        Error::overflow);
}

void use_the_rest() {
  Buffer bytes(20);
  Buffer magnitude(9, 7);
  CHECK(encode_big(Format::ubinteger, true, magnitude, bytes) &&
        decode_big(Format::ubinteger, bytes, magnitude).negative);
  CHECK(scalar::Varlen::encode(300, bytes).length == 2 &&
        scalar::Varlen::decode(bytes).value == 300);
  CHECK(scalar::with_codec(Format::ilint, []<class Codec>(Codec) { return Codec::kMaxLength; }) ==
        9);
  CHECK(parse_format(name(kFormats[1].format)) == Format::ilint_signed && !parse_format("Varlen"));
  CHECK(set_target("SCALAR") && active_target() == targets().back() && !version().empty());

  std::string message;
  std::string text;
  CHECK(zappy::append_encoded("hello", message) == zappy::encoded_size("hello"));
  CHECK(zappy::append_decoded(message, text) == zappy::decoded_size(message) && text == "hello");
}

}  // namespace

int main() {
  use_type<std::uint32_t>(Format::ilint);
  use_type<std::uint64_t>(Format::varlen);
  use_type<std::int32_t>(Format::ilint_signed);
  use_type<std::int64_t>(Format::ubinteger);
  use_type<double>(Format::ubreal);
  use_seeking();
  use_the_rest();
  return failures == 0 ? 0 : 1;
}
