#include "tests/support/vectors.h"

#include <charconv>
#include <limits>

#include "tests/support/test.h"

namespace leadbyte::testing::vectors_suite {
namespace {

/// Empty if the text does not fit T.
template <class T>
std::optional<T> parse(const std::string& text) {
  if constexpr (std::is_integral_v<T>) {
    if (text == "inf") return kInfinity<T>;
    if (text == "-inf" && std::is_signed_v<T>) return std::numeric_limits<T>::min();
  }
  T value{};
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) return {};
  return value;
}

template <class T>
void check_vector(Format format, Buffer bytes, const std::string& text) {
  std::array<T, 1> value{};
  const Result result = decode(format, bytes, value);
  if (text[0] == '!') {
    CHECK(name(result.error) == text.substr(1));
    CHECK(result == Result{0, 0, result.error});
    return;
  }
  CHECK(result == Result{bytes.size(), 1});
  CHECK(parse<T>(text) == value[0]);

  if (format == Format::flexdelta) {
    for (std::uint8_t& character : bytes) {
      character = static_cast<std::uint8_t>(std::toupper(character));
    }
  }
  // The encoder leaves out padding.
  while (is_leb128(format) && bytes.size() > 1 && bytes.back() == 0) {
    bytes.pop_back();
    bytes.back() &= 0x7F;
  }
  Buffer written(bytes.size());
  CHECK(encode(format, value, written) == Result{bytes.size(), 1});
  CHECK(written == bytes);
}

TEST_SUITE("vectors") {
  TEST_CASE("each vector decodes to its value or error, and encodes back") {
    for_each_format([](Format format, Random&) {
      for (const auto& row : read_vectors(std::string{name(format)} + ".tsv")) {
        INFO(row.first);
        with_wide_type(
            format, [&]<class T>(T) { check_vector<T>(format, from_hex(row.first), row.second); });
      }
    });
  }

  TEST_CASE("each vector reads alike at every position of a block in a long stream") {
    for_each_format([](Format format, Random& random) {
      const Buffer rest = make_stream(format, {1, 4}, 80, random);
      for (const auto& row : read_vectors(std::string{name(format)} + ".tsv")) {
        INFO(row.first);
        Buffer before;
        for (std::size_t position = 0; position <= 33; ++position) {
          Buffer stream = before;
          append(stream, from_hex(row.first));
          append(stream, rest);
          REQUIRE_NO_FAULT(diff_decode(format, stream, 128));
          // Formats with no one-byte values reach the odd positions through one longer value.
          append_value(before, format, position == 16 && before.size() > 16 ? 3 : 1, random);
        }
      }
    });
  }

  TEST_CASE("values outside a format are out of range") {
    std::size_t checked = 0;
    for (const auto& row : read_vectors("out-of-range.txt")) {
      // The infinities of integer arrays hide some of these; the command's tests cover them all.
      const std::optional<Format> format = parse_format(row.first);
      if (!format || (info(*format).has_infinity && info(*format).kind != ValueKind::real)) {
        continue;
      }
      with_wide_type(*format, [&]<class T>(T) {
        const std::optional<T> value = parse<T>(row.second);
        if (!value) return;
        INFO(row.first, " ", row.second);
        Buffer out(200);
        CHECK(encode(*format, std::array{T{}, *value}, out).error == Error::out_of_range);
        CHECK(encoded_size(*format, std::array{T{}, *value}).values == 1);
        ++checked;
      });
    }
    CHECK(checked == 11);
  }
}

}  // namespace
}  // namespace leadbyte::testing::vectors_suite
