// What release 0.3 added to the C++ API.
#include <leadbyte/leadbyte.h>

#include <cstdio>

namespace {

using namespace leadbyte;
using Buffer = std::vector<std::uint8_t>;

int failures = 0;

#define CHECK(...) failures += (__VA_ARGS__) ? 0 : std::printf("line %d\n", __LINE__)

// A program that was compiled earlier has these sizes built in.
static_assert(sizeof(void*) != 8 || (sizeof(ColumnWriter) == 48 && sizeof(ColumnReader) == 64));

template <class T>
void use_type(Format format) {
  const std::vector<T> values{10, 0, 20, 0, 30};
  const Buffer bitmap{0b101010};
  Buffer page(3);
  ColumnWriter writer{format, page, Coding::delta, 4};
  CHECK(writer.write(values, {bitmap, 1}) == Result{3, 5} &&
        writer.position() == SeekEntry{3, 3, 30});
  CHECK(ColumnWriter{writer}.write(std::array<T, 1>{31}).error == Error::output_full);

  std::array<std::uint32_t, 5> rows{};
  ColumnReader reader{writer.column(), {.sum = 4}};
  CHECK(ColumnReader{reader}.filter(5, T{15}, T{40}, rows, {bitmap, 1}) == Result{3, 2} &&
        rows[1] == 4);
  CHECK(reader.filter<T>(1, 10, 10, rows) == Result{1, 1});

  SeekEntry at{.sum = 4};
  Buffer again(3);
  CHECK(
      scalar::write_batch(format, again, Coding::delta, at, AnyConstValues{values}, {bitmap, 1}) &&
      again == page);
  at = {.sum = 4};
  const std::array<T, 2> bounds{15, 40};
  CHECK(scalar::filter_batch(writer.column(), at, 3, AnyConstValues{bounds}, rows).values == 2);
}

void use_run_time_types() {
  Result (ColumnWriter::*const write_any)(AnyConstValues, Validity) noexcept = &ColumnWriter::write;
  Result (ColumnReader::*const filter_any)(std::size_t, AnyConstValues, std::span<std::uint32_t>,
                                           Validity) noexcept = &ColumnReader::filter;
  const std::array<std::int16_t, 2> values{-3, 8};
  const AnyConstValues any{ElementType::i16, values.data(), values.size()};
  Buffer page(2);
  ColumnWriter writer{Format::ubinteger, page};
  CHECK((writer.*write_any)(any, {}) && page == Buffer{0x7D, 8});
  std::array<std::uint32_t, 2> rows{};
  ColumnReader reader{writer.column()};
  CHECK((reader.*filter_any)(2, any, rows, {}).values == 2);
}

void use_bitmaps() {
  const Buffer bitmap{0b10101};
  std::array<std::uint32_t, 5> rows{};
  Buffer gathered(1);
  for (const auto list : {leadbyte::list_valid, scalar::list_valid})
    CHECK(list({bitmap}, 5, rows).values == 3 && rows[2] == 4);
  for (const auto gather : {leadbyte::gather_validity, scalar::gather_validity})
    CHECK(gather({bitmap}, std::array{4U, 1U, 0U}, gathered) && gathered[0] == 0b101);
}

}  // namespace

int main() {
  use_type<unsigned char>(Format::varlen);
  use_type<short>(Format::ubinteger);
  use_type<unsigned>(Format::ubinteger);
  use_type<unsigned long>(Format::ilint);
  use_type<long long>(Format::ilint_signed);
  use_run_time_types();
  use_bitmaps();
  return failures == 0 ? 0 : 1;
}
