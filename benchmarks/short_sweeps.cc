// The sweeps that look for cliffs in short calls, and in selections past bad values.
#include <benchmark/benchmark.h>

#include "benchmarks/races.h"
#include "benchmarks/scan.h"
#include "benchmarks/sweep.h"

namespace leadbyte::bench {
namespace {

constexpr std::size_t kCalls = 200;
using Narrow = std::uint32_t;

/// Decodes one field again and again, with spare input and room.
template <class T>
std::function<void()> field_calls(Format format, Coding coding, const Numbers& codes) {
  const Format layout = is_leb128(format)             ? Format::leb128
                        : format == Format::ubinteger ? Format::varlen
                                                      : format;
  Buffer bytes = encoded(layout, codes);
  const std::size_t size = bytes.size();
  bytes.resize(size + 100);
  return [=, count = codes.size()] {
    for (std::size_t call = 0; call < kCalls; ++call) {
      const Result read = coding == Coding::plain
                              ? decode_packed(format, bytes, size, batch_buffer<T>())
                              : decode_packed_delta(format, bytes, size, batch_buffer<T>());
      if (read.values != count) require(false, "a short call");
    }
  };
}

/// A field against one with a value less, on both sides of each size at which the code changes.
template <class T>
Race field_sizes(Format format, Coding coding, std::uint64_t code, std::size_t length) {
  Race race{kCalls, {}};
  for (const std::string_view target : swept_targets()) {
    for (std::size_t count = 96 / length; count <= 600 / length; ++count) {
      if (count * length % 32 > length) continue;
      add_point(race, target, std::to_string(count),
                field_calls<T>(format, coding, Numbers(count, code)),
                field_calls<T>(format, coding, Numbers(count - 1, code)));
    }
  }
  return race;
}

template <class T>
Race narrow_fields(Format format) {
  Race race{kCalls, {}};
  for (const std::string_view target : swept_targets()) {
    for (const std::size_t count : {1U, 4U, 8U, 15U, 31U, 33U, 100U}) {
      add_point(race, target, std::to_string(count),
                field_calls<T>(format, Coding::plain, Numbers(count, 1)),
                field_calls<Narrow>(format, Coding::plain, Numbers(count, 1)));
    }
  }
  return race;
}

Race falling_fields(Format format) {
  Race race{kCalls, {}};
  for (const std::string_view target : swept_targets()) {
    for (const std::size_t count : {8U, 20U, 50U}) {
      Numbers falling(count, 300);
      falling[count / 2] = 0 - std::uint64_t{7};
      add_point(race, target, std::to_string(count),
                field_calls<Narrow>(format, Coding::delta, falling),
                field_calls<Narrow>(format, Coding::delta, Numbers(count, 300)));
    }
  }
  return race;
}

Race portable_fields(Format format) {
  Race race{kCalls, {}};
  for (const std::size_t count : {30U, 100U, 300U}) {
    const auto plain_loop = [bytes = Buffer(count, 1)] {
      for (std::size_t call = 0; call < kCalls; ++call) {
        Narrow* to = batch_buffer<Narrow>().data();
        for (Bytes rest = bytes; !rest.empty();) {
          const auto next = rest[0] < 0x80 ? scalar::Decoded<std::uint64_t>{rest[0], 1}
                                           : scalar::LEB128::decode(rest);
          if (!next) return;
          *to++ = static_cast<Narrow>(next.value);
          rest = rest.subspan(next.length);
        }
        benchmark::DoNotOptimize(to);
      }
    };
    add_point(race, "scalar", std::to_string(count),
              field_calls<Narrow>(format, Coding::plain, Numbers(count, 1)), plain_loop);
  }
  return race;
}

/// Every other row is selected, and one of the rest is beyond 64 bits.
Race bad_rows(Format format, std::size_t total) {
  const Numbers values = random_lengths(1, 2).values(Format::varlen);
  std::vector<Narrow> rows(total / 2);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = static_cast<Narrow>(2 * i + 1);
  const auto select = [rows = share(std::move(rows)),
                       out = std::make_shared<std::vector<Narrow>>(total),
                       format](const Buffer& bytes) {
    return [=] {
      require(static_cast<bool>(decode_selected(format, bytes, *rows, *out)), "decode_selected");
    };
  };
  const Buffer good = encoded(format, Numbers{values.data(), values.data() + total});
  Race race{total, {}};
  for (const std::size_t row : {std::size_t{0}, std::size_t{100}, total / 2, total - 2}) {
    Buffer bad = good;
    Buffer too_great(format == Format::leb128 ? 10 : 9, 0xFF);
    too_great.back() = format == Format::leb128 ? 0x7F : 0xFF;
    const auto at = bad.begin() + static_cast<std::ptrdiff_t>(skip(format, good, row).bytes);
    bad.insert(at, too_great.begin(), too_great.end());
    for (const std::string_view target : swept_targets())
      add_point(race, target, std::to_string(row), select(bad), select(good));
  }
  return race;
}

}  // namespace

void add_short_sweeps() {
  using enum Coding;
  const auto add = [](const char* table, Format format, const std::string& label,
                      const std::function<Race()>& prepare) {
    add_race({table, std::string{name(format)} + ", " + label, "varlen", false, {}}, prepare, 2);
  };
  for (const Format format : {Format::leb128, Format::varlen}) {
    const Format with_sign = format == Format::leb128 ? Format::leb128_zigzag : Format::ubinteger;
    for (const std::size_t length : {1U, 2U, 3U, 5U}) {
      const std::uint64_t code = std::uint64_t{3} << 7 * (length - 1);
      const std::string bytes = std::to_string(length) + "-byte ";
      add("field-sizes", format, bytes + "values",
          [=] { return field_sizes<Narrow>(format, plain, code, length); });
      add("field-sizes", with_sign, bytes + "deltas",
          [=] { return field_sizes<std::int64_t>(with_sign, delta, code, length); });
    }
    add("narrow-fields", format, "into 8 bits",
        [=] { return narrow_fields<std::uint8_t>(format); });
    add("narrow-fields", format, "into 16 bits",
        [=] { return narrow_fields<std::uint16_t>(format); });
    add("falling-fields", format, "into 32 bits", [=] { return falling_fields(format); });
    add("portable-fields", format, "one-byte values", [=] { return portable_fields(format); });
    for (const std::size_t total : {kBatchValues, 32 * kBatchValues})
      add("bad-rows", format, std::to_string(total) + " rows",
          [=] { return bad_rows(format, total); });
  }
}

}  // namespace leadbyte::bench
