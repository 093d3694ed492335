#include "tests/support/test.h"

namespace leadbyte::testing::api_suite {
namespace {

template <class Codec>
constexpr bool round_trips(typename Codec::Value value, std::size_t length) {
  std::array<std::uint8_t, Codec::kMaxLength> bytes{};
  return Codec::encode(value, bytes).length == length && Codec::measure(bytes).length == length &&
         Codec::decode(bytes).value == value;
}

static_assert(round_trips<scalar::ILInt>(504, 3) && round_trips<scalar::ILIntSigned>(-128, 2) &&
              round_trips<scalar::Varlen>(16512, 3) && round_trips<scalar::UBNatural>(~0ULL, 10) &&
              round_trips<scalar::UBENatural>(127, 2) && round_trips<scalar::UBInteger>(-65, 2) &&
              round_trips<scalar::UBEInteger>(63, 2) && round_trips<scalar::UBReal>(1.5, 2) &&
              round_trips<scalar::UBEReal>(125, 3) && round_trips<scalar::UBRatio>(0.75, 1) &&
              round_trips<scalar::FlexDelta>(432, 3));

template <class T>
void check_all_refuse(Format format, Error error) {
  const Buffer in(100, 'A');
  const Buffer validity(13, 0xFF);
  const std::vector<std::uint32_t> rows{3, 40};
  std::vector<T> values(100);
  Buffer out(2000);
  for (const Result& result :
       {decode(format, in, values), encode(format, values, out), encoded_size(format, values),
        decode_spaced(format, in, values, validity), decode_selected(format, in, rows, values),
        StreamDecoder{format}.feed(in, values), append_decoded(format, in, values)}) {
    CHECK(result == Result{0, 0, error});
  }
  const bool takes_deltas =
      std::is_unsigned_v<T> && has_deltas(format) && info(format).kind == ValueKind::signed_integer;
  if (takes_deltas) return;
  CHECK(decode_delta(format, in, values) == Result{0, 0, error});
  CHECK(encode_delta(format, values, out) == Result{0, 0, error});
}

TEST_SUITE("api") {
  TEST_CASE("names and formats map both ways") {
    for (const FormatInfo& entry : kFormats) {
      CHECK(parse_format(name(entry.format)) == entry.format);
    }
    CHECK(name(Format::ilint_signed) == "ilint-signed");
    CHECK(!parse_format("zappy"));
    CHECK(!parse_format(""));
    std::string errors;
    for (std::uint8_t error = 0; error <= 12; ++error) {
      errors += std::string{name(Error{error})} + " ";
    }
    CHECK(errors ==
          "none truncated overlong overflow invalid_character inexact out_of_range output_full "
          "wrong_type invalid_argument invalid_instruction out_of_memory unknown ");
  }

  TEST_CASE_TEMPLATE("a format refuses other types, and an unknown one refuses all", T,
                     std::uint32_t, std::uint64_t, std::int32_t, std::int64_t, double) {
    for (const FormatInfo& entry : kFormats) {
      if (entry.kind != kKindOf<T>) check_all_refuse<T>(entry.format, Error::wrong_type);
    }
    check_all_refuse<T>(Format{kFormats.size()}, Error::invalid_argument);
  }

  TEST_CASE("the scans refuse an unknown format") {
    const Buffer in(100);
    const Result refused{0, 0, Error::invalid_argument};
    CHECK(count(Format{200}, in) == refused);
    CHECK(validate(Format{200}, in) == refused);
    CHECK(scalar::validate(Format{200}, in) == refused);
    CHECK(max_encoded_size(Format{200}, 1) == 0);
    CHECK(name(Format{200}) == "unknown");
  }

  TEST_CASE("each listed target can be set, and no other") {
    const ScopedTarget scope{active_target()};
    REQUIRE(targets().back() == "scalar");
    for (const std::string_view target : targets()) {
      CHECK(set_target(target));
      CHECK(!set_target("mmx"));
      CHECK(!set_target(""));
      CHECK(active_target() == target);
    }
#ifdef __aarch64__
    CHECK(targets().front() == "neon");
#endif
    CHECK(set_target("SCALAR"));
  }

  TEST_CASE("the conveniences append what the array calls give") {
    for_each_good_and_bad_stream(9000, [](Format format, Bytes stream, Random&) {
      with_wide_type(format, [&]<class T>(T) {
        std::vector<T> expected(stream.size() + 1);
        const Result read = scalar::decode(format, stream, std::span{expected}.subspan(1));
        expected.resize(read.values + 1);
        std::vector<T> values(1);
        REQUIRE(append_decoded(format, stream, values) == read);
        REQUIRE(values == expected);

        // Padding is not written back.
        const std::size_t size =
            is_leb128(format) ? scalar::encoded_size(format, std::span{values}.subspan(1)).bytes
                              : read.bytes;
        Buffer bytes{9};
        REQUIRE(append_encoded(format, std::span{values}.subspan(1), bytes) ==
                Result{size, read.values});
        values.resize(1);
        REQUIRE(append_decoded(format, Bytes{bytes}.subspan(1), values));
        REQUIRE(values == expected);
      });
    });
  }

  TEST_CASE("the delta conveniences carry the sum across their pieces") {
    std::vector<std::int32_t> values(50000);
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = static_cast<std::int32_t>(i * i % 70001) - 9;
    }
    Buffer bytes;
    std::vector<std::int32_t> again;
    REQUIRE(append_encoded_delta(Format::ubinteger, values, bytes, -77));
    CHECK(append_decoded_delta(Format::ubinteger, bytes, again, -77) ==
          Result{bytes.size(), values.size()});
    CHECK(again == values);
  }

  TEST_CASE("appending keeps the values before one that is out of range") {
    Buffer bytes;
    CHECK(append_encoded(Format::flexdelta, std::array{2U, 400000000U, 3U}, bytes) ==
          Result{2, 1, Error::out_of_range});
    CHECK(bytes == Buffer{'A', 'C'});
  }
}

}  // namespace
}  // namespace leadbyte::testing::api_suite
