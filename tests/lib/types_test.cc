// The element types beyond the five that have overloads of their own.
#include <atomic>
#include <cstddef>
#include <limits>

#include "tests/support/test.h"

namespace leadbyte::testing::types_suite {
namespace {

TEST_SUITE("types") {
  TEST_CASE_TEMPLATE("every standard integer type round-trips its extremes", T, signed char,
                     unsigned char, short, unsigned short, int, unsigned, long, unsigned long,
                     long long, unsigned long long) {
    using Limits = std::numeric_limits<T>;
    std::vector<T> values;
    for (int i = 0; i < 100; ++i)
      values.insert(values.end(), {Limits::min(), Limits::max(), 0, Limits::max() - 1, 7});
    for (const FormatInfo& entry : kFormats) {
      if (entry.kind != kKindOf<T> || entry.format == Format::flexdelta) continue;
      Buffer bytes;
      std::vector<T> again;
      REQUIRE(append_encoded(entry.format, values, bytes) == encoded_size(entry.format, values));
      CHECK(append_decoded(entry.format, bytes, again) == Result{bytes.size(), values.size()});
      CHECK(again == values);
      if (!has_deltas(entry.format)) continue;
      bytes.clear();
      again.clear();
      REQUIRE(append_encoded_delta(entry.format, values, bytes, 3));
      CHECK(append_decoded_delta(entry.format, bytes, again, 3));
      CHECK(again == values);
      again.assign(values.size(), 0);
      CHECK(decode_from({entry.format, bytes, Coding::delta}, {.sum = 3}, again));
      CHECK(again == values);
    }
  }

  TEST_CASE_TEMPLATE("a value just outside a narrow type overflows at its offset, in each lane", T,
                     std::int8_t, std::uint8_t, std::int16_t, std::uint16_t) {
    using Wide = std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>;
    for (const FormatInfo& entry : kFormats) {
      if (entry.kind != kKindOf<T>) continue;
      // With infinities, the extremes themselves are taken.
      const Wide step = entry.has_infinity ? 0 : 1;
      std::vector<Wide> misfits{kInfinity<T> + step, 1 << 16};
      if (std::is_signed_v<T>)
        misfits.push_back(static_cast<Wide>(std::numeric_limits<T>::min()) - step);
      for (const Wide misfit : misfits) {
        for (std::size_t lane = 0; lane < 100; ++lane) {
          std::vector<Wide> values(100, 5);
          if (entry.has_infinity) values[lane / 2] = kInfinity<Wide>;
          values[lane] = misfit;
          Buffer bytes;
          REQUIRE(append_encoded(entry.format, values, bytes));
          std::vector<T> out(100);
          REQUIRE(decode(entry.format, bytes, out) ==
                  Result{skip(entry.format, bytes, lane).bytes, lane, Error::overflow});
          REQUIRE_NO_FAULT(diff_decode(entry.format, bytes, 100));
        }
      }
    }
  }

  TEST_CASE("a narrow infinity is written as the format's own") {
    Buffer bytes;
    REQUIRE(append_encoded(Format::ubeinteger, std::array<short, 2>{32767, -32768}, bytes));
    CHECK(bytes == from_hex("3f40"));
  }

  TEST_CASE("a start that the type cannot hold, or an unknown type, is refused") {
    const Buffer in(20, 1);
    std::array<std::uint8_t, 20> values{};
    Buffer out(200);
    CHECK(decode_delta(Format::varlen, in, values, 256).error == Error::invalid_argument);
    CHECK(encode_delta(Format::varlen, values, out, -1).error == Error::invalid_argument);
    CHECK(decode(Format::varlen, in, AnyValues{ElementType{5}, values.data(), 1}).error ==
          Error::invalid_argument);
  }

  TEST_CASE_TEMPLATE("a start that would lose bits is refused by every call", T, std::uint8_t,
                     std::uint32_t, std::int16_t, std::int32_t, std::uint64_t, long long) {
    const Format format = std::is_signed_v<T> ? Format::ubinteger : Format::varlen;
    const auto check_refusal = [&](const auto& previous) {
      const Result refused{0, 0, Error::invalid_argument};
      const Buffer in{7, 2};
      std::vector<T> values(2);
      Buffer out(30);
      if constexpr (requires { decode_delta(format, in, values, previous); }) {
        CHECK(decode_delta(format, in, values, previous) == refused);
        CHECK(encode_delta(format, values, out, previous) == refused);
        CHECK(encoded_size_delta(format, values, previous) == refused);
        CHECK(scalar::decode_delta(format, in, values, previous) == refused);
        CHECK(scalar::encode_delta(format, values, out, previous) == refused);
        CHECK(decode_delta(Format::ubreal, in, values, previous).error == Error::wrong_type);
      }
      CHECK(append_decoded_delta(format, in, values, previous) == refused);
      CHECK(append_encoded_delta(format, values, out, previous) == refused);
      CHECK((values.size() == 2 && out.size() == 30));
    };
    if constexpr (sizeof(T) < 8) {
      enum Start : std::uint64_t { kStart = 5000000000 };
      check_refusal(std::uint64_t{5000000000});
      check_refusal(-5000000000LL);
      check_refusal(kStart);
      check_refusal(std::atomic<std::uint64_t>{5000000000});
      // As SeekEntry::sum, these are sums that the type does not hold.
      check_refusal(std::is_signed_v<T> ? std::uint64_t{kInfinity<T>} + 1 : ~std::uint64_t{0});
    }
    check_refusal(0.5);
    check_refusal(1e30);
  }

  TEST_CASE("a start that only changes its sign is taken") {
    const Buffer in{0, 1};
    std::vector<std::int32_t> numbers(2);
    CHECK(decode_delta(Format::ubinteger, in, numbers, SeekEntry{.sum = ~std::uint64_t{4}}.sum));
    CHECK(numbers == std::vector{-5, -4});

    const std::vector<std::uint32_t> ids{3, 9};
    Buffer bytes;
    std::vector<std::uint32_t> again;
    CHECK(append_encoded_delta(Format::varlen, ids, bytes, -1));
    CHECK(append_decoded_delta(Format::varlen, bytes, again, -1LL));
    CHECK(again == ids);
    const EncodedColumn column{Format::varlen, bytes, Coding::delta};
    std::vector<SeekEntry> index;
    CHECK(build_index(column, 5, index, std::uint32_t(-1)).at.sum == 9);
  }

  TEST_CASE("a number that names no coding is refused") {
    const Buffer in{1};
    const EncodedColumn column{Format::varlen, in, Coding{2}};
    std::array<unsigned, 1> out{};
    CHECK(ColumnReader{column}.read(out).error == Error::invalid_argument);
    CHECK(decode_from(column, {}, out).error == Error::invalid_argument);
    CHECK(step_over(column, {}, 1).error == Error::invalid_argument);
  }

  TEST_CASE("buffers of char and std::byte can be viewed as input") {
    std::array<unsigned, 2> out{};
    CHECK(decode(Format::flexdelta, view_bytes(std::string{"ACAD"}), out) == Result{4, 2});
    CHECK(out == std::array{2U, 3U});
    CHECK(decode(Format::varlen, view_bytes(std::vector{std::byte{0x80}, std::byte{1}}), out) ==
          Result{2, 1});
    CHECK(out[0] == 129);
  }
}

}  // namespace
}  // namespace leadbyte::testing::types_suite
