// A path that is switched off changes no result, since another takes its values. These cases give
// each path the input that it exists for, and count. They need a build with LEADBYTE_COUNT_PATHS.
#include "simd/paths.h"

#include <numeric>

#include "simd/tuning.h"
#include "tests/support/test.h"

namespace leadbyte::testing::paths_suite {
namespace {

using simd::Path;

constexpr std::size_t kValues = 6000;
/// The ends of a stream, and of its windows, may go by other paths.
constexpr std::size_t kMost = kValues * 8 / 10;

constexpr std::array kBinaryFormats{Format::ilint, Format::ilint_signed, Format::varlen,
                                    Format::ubnatural, Format::ubinteger};

bool permutes_across_vector() { return active_target() == "avx512"; }

/// Runs `body(format, random)` on each vector target.
template <class Body>
void on_vector_targets(const Body& body) {
  for (const std::string_view target : targets().first(targets().size() - 1)) {
    const ScopedTarget scope{target};
    for (const Format format : kBinaryFormats) {
      INFO(std::string{target}, ", ", std::string{name(format)});
      Random random{1};
      body(format, random);
    }
  }
}

/// The values that `call`, which must succeed, sends along `path`.
template <class Call>
std::size_t values_on(Path path, const Call& call) {
  simd::values_on_path = {};
  REQUIRE(static_cast<bool>(call()));
  return simd::values_on_path[static_cast<std::size_t>(path)];
}

/// Calls `visit(values)` with room for a stream, in the type of this size that the format takes.
template <class Unsigned, class Visitor>
std::size_t with_room(Format format, const Visitor& visit) {
  if (info(format).kind == ValueKind::unsigned_integer)
    return visit(std::vector<Unsigned>(kValues));
  return visit(std::vector<std::make_signed_t<Unsigned>>(kValues));
}

template <class Unsigned = std::uint64_t>
std::size_t decoded_on(Path path, Format format, Bytes stream, Coding coding = Coding::plain) {
  return with_room<Unsigned>(format, [&](auto out) {
    return values_on(path, [&] { return ColumnReader{{format, stream, coding}}.read(out); });
  });
}

/// Values of up to `longest` bytes, with one of `outlier` bytes at regular steps.
Buffer with_outliers(Format format, std::size_t longest, std::size_t outlier, std::size_t every,
                     Random& random) {
  Buffer stream;
  for (std::size_t i = 1; i <= kValues; ++i) {
    append_value(stream, format, i % every == 0 ? outlier : between(random, 1, longest), random);
  }
  return stream;
}

TEST_SUITE("paths") {
  TEST_CASE("values of one length take the run path, to be decoded or skipped") {
    on_vector_targets([](Format format, Random& random) {
      for (const std::size_t length : {1U, 2U, 3U, 6U, 10U}) {
        const Buffer stream = make_stream(format, {length, length}, kValues, random);
        CHECK(decoded_on(Path::run, format, stream) > kMost);
        CHECK(decoded_on(Path::run, format, stream, Coding::delta) > kMost);
        CHECK(values_on(Path::run, [&] { return count(format, stream); }) > kMost);
      }
    });
  }

  TEST_CASE("small values take their path, into every type and as deltas") {
    on_vector_targets([](Format format, Random& random) {
      const Buffer stream = make_stream(format, {1, 2}, kValues, random);
      CHECK(decoded_on<std::uint16_t>(Path::small, format, stream) > kMost);
      for (const Coding coding : {Coding::plain, Coding::delta}) {
        CHECK(decoded_on<std::uint32_t>(Path::small, format, stream, coding) > kMost);
        CHECK(decoded_on<std::uint64_t>(Path::small, format, stream, coding) > kMost);
      }
      CHECK(values_on(Path::small, [&] { return validate(format, stream); }) > kMost);
      CHECK(values_on(Path::small, [&] { return count(format, stream); }) > kMost);
      CHECK(decoded_on<std::uint16_t>(Path::narrowing_pass, format, stream) < 100);
      if (permutes_across_vector()) {
        const Buffer text = make_stream(Format::flexdelta, {2, 2}, kValues, random);
        CHECK(decoded_on(Path::lanes_of_16_bits, Format::flexdelta, text) > kMost);
      }
    });
  }

  TEST_CASE("small values go back to their path after longer ones") {
    on_vector_targets([](Format format, Random& random) {
      Buffer stream = make_stream(format, {1, 4}, 100, random);
      append(stream, make_stream(format, {1, 2}, kValues - 100, random));
      CHECK(decoded_on(Path::small, format, stream) > kValues * 6 / 10);
    });
  }

  TEST_CASE("within blocks, one-byte values between long ones take the run path") {
    on_vector_targets([](Format format, Random& random) {
      if (permutes_across_vector()) return;
      const Buffer stream = with_outliers(format, 1, 7, 25, random);
      CHECK(decoded_on(Path::run, format, stream) > kValues * 8 / 10);
      CHECK(decoded_on(Path::mixed, format, stream) == 0);
    });
  }

  TEST_CASE("across the vector, small values stay on their path past three-byte ones") {
    on_vector_targets([](Format format, Random& random) {
      if (!permutes_across_vector()) return;
      const Buffer stream = with_outliers(format, 2, 3, 25, random);
      for (const Coding coding : {Coding::plain, Coding::delta})
        CHECK(decoded_on(Path::lanes_of_16_bits, format, stream, coding) > kMost);
      CHECK(values_on(Path::small, [&] { return count(format, stream); }) > kMost);
    });
  }

  TEST_CASE(
      "within blocks, the medium path serves every call, and a rare long value costs a step") {
    on_vector_targets([](Format format, Random& random) {
      if (permutes_across_vector()) return;
      const Buffer medium = make_stream(format, {1, 4}, kValues, random);
      const Buffer with_long = with_outliers(format, 4, 7, 60, random);
      CHECK(decoded_on<std::uint32_t>(Path::medium, format, medium) > kMost);
      for (const Buffer& stream : {medium, with_long}) {
        for (const Coding coding : {Coding::plain, Coding::delta}) {
          CHECK(decoded_on(Path::medium, format, stream, coding) > kMost);
          CHECK(decoded_on(Path::mixed, format, stream, coding) == 0);
        }
        CHECK(values_on(Path::medium, [&] { return count(format, stream); }) > kMost);
        const std::array<std::uint32_t, 2> rows{kValues / 2, kValues - 1};
        CHECK(with_room<std::uint64_t>(format, [&](auto out) {
                return values_on(Path::medium,
                                 [&] { return decode_selected(format, stream, rows, out); });
              }) > kMost);
      }
      CHECK(decoded_on(Path::single, format, with_long) >= kValues / 60);
    });
  }

  TEST_CASE("dense long values take the mixed path") {
    on_vector_targets([](Format format, Random& random) {
      for (const Buffer& stream : {make_stream(format, {1, 10}, kValues, random),
                                   with_outliers(format, 1, 7, 12, random)}) {
        CHECK(decoded_on(Path::mixed, format, stream) > kMost);
        CHECK(decoded_on(Path::lanes_of_64_bits, format, stream) > kMost);
      }
      if (permutes_across_vector())
        CHECK(decoded_on(Path::lanes_of_32_bits, format,
                         make_stream(format, {1, 4}, kValues, random)) > kMost);
    });
  }

  TEST_CASE("no count of three values or more is left to the portable loop or the reference") {
    on_vector_targets([](Format format, Random& random) {
      if (info(format).kind != ValueKind::unsigned_integer) return;
      for (const std::size_t longest : {2U, 4U}) {
        const Buffer stream = make_stream(format, {2, longest}, 400, random);
        for (std::size_t size = 3; size < 150; ++size) {
          std::vector<std::uint32_t> out(size);
          const auto taken = [&](Path path) {
            return values_on(path, [&] { return decode(format, stream, out); });
          };
          const std::size_t few_mixed = taken(Path::few_mixed);
          REQUIRE(taken(Path::lanes_of_16_bits) + taken(Path::lanes_of_32_bits) + taken(Path::run) +
                      taken(Path::medium) + taken(Path::single) + few_mixed +
                      (permutes_across_vector() ? 0 : taken(Path::small)) ==
                  size);
          REQUIRE(taken(Path::single) < 8);
          const std::size_t limit = permutes_across_vector()
                                        ? simd::across_vector::kFewValuesForWalk
                                        : simd::in_block::kFewValuesForWalk;
          REQUIRE(few_mixed <= (longest == 2 ? simd::kLittleRoom : limit - 1));
        }
      }
    });
  }

  TEST_CASE("a fall stays in vector code") {
    on_vector_targets([](Format format, Random& /*random*/) {
      if (info(format).kind != ValueKind::unsigned_integer) return;
      std::vector<std::uint32_t> values(kValues);
      for (std::uint32_t i = 0; i < kValues; ++i)
        values[i] = i % 700 + (i % 700 == 699 ? 0x7FFF0000 : 0);
      Buffer stream;
      REQUIRE(append_encoded_delta(format, values, stream));
      CHECK(decoded_on<std::uint32_t>(Path::branching, format, stream, Coding::delta) == 0);
    });
  }

  TEST_CASE("each encoder takes the lengths that it is for") {
    on_vector_targets([](Format format, Random& random) {
      const auto encoded_on = [&](Path path, const Mix& mix) {
        const Buffer stream = make_stream(format, mix, kValues, random);
        return with_room<std::uint64_t>(format, [&](auto values) {
          REQUIRE(decode(format, stream, values));
          Buffer out(max_encoded_size(format, kValues));
          return values_on(path, [&] { return encode(format, values, out); });
        });
      };
      CHECK(encoded_on(permutes_across_vector() ? Path::encode_run : Path::encode_bytes, {1, 1}) >
            kMost);
      CHECK(encoded_on(Path::encode_medium, {1, 3}) > kMost);
      CHECK(encoded_on(Path::encode_run, {6, 6}) > kMost);
      CHECK(encoded_on(Path::encode_long, {1, 10}) > kMost);
      if (permutes_across_vector()) return;
      CHECK(encoded_on(Path::encode_sparse, {1, 1, 1, 10}) > kValues / 2);
      CHECK(encoded_on(Path::encode_pairs, {2, 6}) > kMost);
    });
  }

  TEST_CASE("few rows are copied out, and many are gathered, with or without nulls") {
    on_vector_targets([](Format format, Random& random) {
      const Buffer stream = make_stream(format, {1, 3}, kValues, random);
      const Buffer bitmap = make_bitmap(kValues, 95, random);
      for (const Validity validity : {Validity{}, Validity{bitmap}}) {
        const auto takes_most = [&](Path path, const std::vector<std::uint32_t>& rows) {
          const std::size_t taken = with_room<std::uint32_t>(format, [&](auto out) {
            return values_on(path, [&] {
              return ColumnReader{{format, stream}}.read_selected(kValues, rows, out, validity);
            });
          });
          return taken > rows.size() * 8 / 10;
        };
        CHECK(takes_most(Path::copy_encodings, make_rows(kValues, 250, random)));
        CHECK(takes_most(Path::gather_values, make_rows(kValues, 5, random)));
        std::vector<std::uint32_t> most_rows = make_rows(kValues, 1, random);
        std::erase_if(most_rows, [](std::uint32_t row) { return row % 5 == 0; });
        CHECK(takes_most(permutes_across_vector() ? Path::permute_close_rows : Path::gather_values,
                         most_rows));
        if (permutes_across_vector())
          CHECK(takes_most(Path::permute_close_rows, make_rows(kValues, 2, random)));
      }
    });
  }

  TEST_CASE("a filter compares in 16 bits once it has seen that the values are small") {
    on_vector_targets([](Format format, Random& random) {
      const Buffer stream = make_stream(format, {1, 2}, kValues, random);
      std::vector<std::uint32_t> rows(kValues);
      ColumnReader reader{{format, stream}};
      const auto compared = [&](std::size_t count) {
        return with_room<std::uint64_t>(format, [&](auto bounds) {
          return values_on(Path::compare_16_bits,
                           [&] { return reader.filter(count, bounds[0], bounds[1], rows); });
        });
      };
      CHECK(compared(100) == 0);
      CHECK(compared(kValues - 100) == kValues - 100);
    });
  }

  TEST_CASE(
      "LEB128 takes the narrowest lanes that hold its values, and patches in a few long ones") {
    for (const std::string_view target : targets().first(targets().size() - 1)) {
      const ScopedTarget scope{target};
      for (const Format format : {Format::leb128, Format::leb128_zigzag, Format::protobuf_int}) {
        Random random{1};
        for (const auto& [mix, path] :
             {std::pair{Mix{1, 1}, Path::run}, std::pair{Mix{1, 2}, Path::lanes_of_16_bits},
              std::pair{Mix{1, 4}, Path::lanes_of_32_bits},
              std::pair{Mix{9, 10}, Path::lanes_of_64_bits}})
          CHECK(decoded_on(path, format, make_stream(format, mix, kValues, random)) > kMost);
        CHECK(decoded_on(Path::patch, format, with_outliers(format, 2, 10, 20, random)) >
              kMost / 20);
      }
    }
  }

  TEST_CASE("within blocks, LEB128 takes two passes where few values start in a group") {
    for (const std::string_view target : targets().first(targets().size() - 1)) {
      const ScopedTarget scope{target};
      if (permutes_across_vector()) continue;
      Random random{1};
      const auto in_two_passes = [](const Buffer& stream) {
        return decoded_on(Path::two_passes, Format::leb128, stream);
      };
      CHECK(in_two_passes(make_stream(Format::leb128, {1, 1}, kValues, random)) == 0);
      CHECK(in_two_passes(make_stream(Format::leb128, {2, 2}, kValues, random)) > kMost);
      if (target != "avx2")
        CHECK(in_two_passes(with_outliers(Format::leb128, 4, 10, 500, random)) > kMost);
    }
  }

  TEST_CASE("medium deltas reach 64-bit sums through 32 bits") {
    for (const std::string_view target : targets().first(targets().size() - 1)) {
      const ScopedTarget scope{target};
      Random random{1};
      for (const Format format :
           {Format::leb128, Format::leb128_zigzag, Format::varlen, Format::ubinteger}) {
        const Buffer stream = make_stream(format, {1, 4}, kValues, random);
        CHECK(decoded_on(Path::sums_from_32_bits, format, stream, Coding::delta) > kMost);
      }
    }
  }

  TEST_CASE(
      "a protobuf field is decoded into 64 bits and cast only if the strict rules refuse it") {
    const auto cast_values = []<class T>(ProtobufType type, std::uint64_t code, T expected) {
      Buffer field;
      REQUIRE(append_encoded(Format::leb128, std::vector(kValues, code), field));
      std::vector<T> out(kValues);
      const std::size_t cast = values_on(
          Path::protobuf_cast, [&] { return decode_protobuf(type, field, field.size(), out); });
      CHECK(out == std::vector(kValues, expected));
      return cast;
    };
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      CHECK(cast_values(ProtobufType::int32, 300, std::int32_t{300}) == 0);
      CHECK(cast_values(ProtobufType::int32, ~std::uint64_t{0}, std::int32_t{-1}) == 0);
      CHECK(cast_values(ProtobufType::int32, 0xFFFFFFFF, std::int32_t{-1}) > kMost);
      CHECK(cast_values(ProtobufType::boolean, 1, std::uint8_t{1}) == 0);
      CHECK(cast_values(ProtobufType::boolean, 2, std::uint8_t{1}) > kMost);
    }
  }

  TEST_CASE("short lists are joined, whatever the lengths of their values") {
    for (const std::string_view target : targets().first(targets().size() - 1)) {
      const ScopedTarget scope{target};
      Random random{1};
      for (const Format format : {Format::leb128, Format::leb128_zigzag, Format::varlen,
                                  Format::ilint_signed, Format::ubinteger, Format::flexdelta}) {
        const Buffer stream = make_stream(format, {1, 10}, kValues, random);
        const std::vector<ByteRange> ranges = cut_into_lists(format, stream, 12, random);
        std::vector<std::int32_t> offsets(ranges.size() + 1);
        for (const Coding coding : {Coding::plain, Coding::delta}) {
          CHECK(with_room<std::uint64_t>(format, [&](auto out) {
                  return values_on(Path::joined_lists, [&] {
                    return decode_lists(format, stream, ranges, out, offsets, coding);
                  });
                }) > kMost);
        }
      }
    }
  }

  TEST_CASE("a short call stays in the short way with a fall, and into 8 or 16 bits") {
    for (const std::string_view target : targets().first(targets().size() - 1)) {
      const ScopedTarget scope{target};
      for (const Format format : {Format::leb128, Format::varlen}) {
        const std::vector<std::uint32_t> falling{300, 600, 900, 850, 1150, 1450, 1750, 2050};
        Buffer field;
        REQUIRE(append_encoded_delta(format, falling, field));
        std::vector<std::uint32_t> out(100);
        CHECK(values_on(Path::short_way_buffer, [&] { return decode_delta(format, field, out); }) ==
              0);
        std::vector<std::uint16_t> narrow(100);
        CHECK(values_on(Path::short_way_buffer,
                        [&] { return decode(format, Buffer(8, 1), narrow); }) == 0);
        CHECK(values_on(Path::short_way_buffer,
                        [&] { return decode_delta(format, field, narrow); }) == 8);
      }
    }
  }

  TEST_CASE("the portable loop branches on predictable lengths, and on no others") {
    const ScopedTarget scope{"scalar"};
    Random random{1};
    constexpr Format kFormat = Format::varlen;
    CHECK(decoded_on(Path::branching, kFormat, make_stream(kFormat, {2, 2}, kValues, random)) >
          kMost);
    CHECK(decoded_on(Path::branching, kFormat, make_stream(kFormat, {1, 9}, kValues, random)) == 0);
  }
}

}  // namespace
}  // namespace leadbyte::testing::paths_suite
