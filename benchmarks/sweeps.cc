// The sweeps that look for cliffs in decoding.
#include <sys/mman.h>
#include <unistd.h>

#include <random>

#include "benchmarks/baselines.h"
#include "benchmarks/races.h"
#include "benchmarks/scan.h"
#include "benchmarks/sweep.h"

namespace leadbyte::bench {
namespace {

constexpr Format kFormat = Format::varlen;
using Narrow = std::uint32_t;

/// Makes `calls` calls that each fill `out`, going through the column from its start.
std::function<void()> repeated_calls(const Shared<Buffer>& bytes, Coding coding,
                                     std::span<Narrow> out, std::size_t calls) {
  return [=] {
    Bytes in = *bytes;
    for (std::size_t call = 0; call < calls; ++call) {
      const Result read =
          coding == Coding::plain ? decode(kFormat, in, out) : decode_delta(kFormat, in, out);
      require(read.values == out.size(), "a short call");
      in = in.subspan(read.bytes);
    }
  };
}

/// A call for any number of values, against one for the next multiple of 16.
Race counts(const Column& column, Coding coding) {
  constexpr std::size_t kCalls = 200;
  const auto bytes = share(encoded(kFormat, column.values(kFormat)));
  Race race{kCalls, {}};
  for (const std::string_view target : swept_targets()) {
    for (std::size_t count = 17; count < 144; ++count) {
      if (count % 16 == 0) continue;
      add_point(race, target, std::to_string(count),
                repeated_calls(bytes, coding, batch_buffer<Narrow>(count), kCalls),
                repeated_calls(bytes, coding, batch_buffer<Narrow>((count | 15) + 1), kCalls));
    }
  }
  return race;
}

/// An output that ends where a page does, before one that was never written, against one that ends
/// in the middle of its page.
Race page_ends(const Column& column) {
  constexpr std::size_t kCalls = 200;
  static const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  static void* const memory =
      mmap(nullptr, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  require(memory != MAP_FAILED, "mmap");
  const std::span<Narrow> written{static_cast<Narrow*>(memory), page / sizeof(Narrow)};
  const auto bytes = share(encoded(kFormat, column.values(kFormat)));
  Race race{kCalls, {}};
  for (const std::string_view target : swept_targets()) {
    for (std::size_t count = 16; count <= 80; ++count) {
      add_point(race, target, std::to_string(count),
                repeated_calls(bytes, Coding::plain, written.last(count), kCalls),
                repeated_calls(bytes, Coding::plain, written.first(written.size() / 2).last(count),
                               kCalls));
    }
  }
  return race;
}

/// Small deltas into uint32_t, where one in `every` falls by `size`, against the same without
/// falls.
Race falls(std::uint64_t size) {
  const auto reading = [=](std::string_view target, std::size_t every) {
    std::mt19937_64 random{1};
    std::vector<Narrow> sums(kColumnValues);
    Narrow sum = 0;
    for (std::size_t i = 0; i < sums.size(); ++i) {
      // A great fall needs as great a rise before it.
      const bool falls = random() % every == 0 && sum >= 100;
      if (falls && i != 0 && sum < size) sums[i - 1] += static_cast<Narrow>(size);
      sums[i] = falls&& sum >= size ? sum -= static_cast<Narrow>(size)
                                    : sum += static_cast<Narrow>(random() % 140);
    }
    Buffer bytes;
    require(static_cast<bool>(append_encoded_delta(kFormat, sums, bytes)), "encode_delta");
    return scan("falls", target, share(std::move(bytes)), sums, delta_reader<Narrow>(kFormat)).run;
  };
  Race race{kColumnValues, {}};
  for (const std::string_view target : swept_targets()) {
    const auto without_falls = reading(target, std::numeric_limits<std::size_t>::max());
    for (const std::size_t every : {700U, 1100U, 2300U, 5000U}) {
      add_point(race, target, "1 in " + std::to_string(every), reading(target, every),
                without_falls);
    }
  }
  return race;
}

/// One-byte values with rare long ones, against the scalar loop that takes eight at once.
Race outliers(Format format) {
  using Wide = std::uint64_t;
  Race race{kColumnValues, {}};
  for (const std::size_t every : {100U, 170U, 300U, 550U, 1000U}) {
    const Numbers values = one_long_in(every).values(format);
    const auto bytes = share(encoded(format, values));
    const auto by_eights = reader<Wide>(format, ScalarLoop<Loop::by_eights>::decode);
    for (const std::string_view target : swept_targets()) {
      add_point(race, target, "1 in " + std::to_string(every),
                scan("outliers", target, bytes, values, reader<Wide>(format)).run,
                scan("eights", {}, bytes, values, by_eights).run);
    }
  }
  return race;
}

/// Output of 8 and of 16 bits, where the column fits, against that of 32.
Race narrow_outputs(const Numbers& values) {
  const auto bytes = share(encoded(kFormat, values));
  Race race{values.size(), {}};
  const auto reading = [&]<class T>(T, std::string_view target) {
    const auto read = [](Bytes in, std::span<T> out, std::size_t) {
      return decode(kFormat, in, out).bytes;
    };
    return scan("narrow", target, bytes, narrowed<T>(values), read).run;
  };
  for (const std::string_view target : swept_targets()) {
    add_point(race, target, "16 bits", reading(std::uint16_t{}, target), reading(Narrow{}, target));
    if (std::ranges::max(values) >> 8 != 0) continue;
    add_point(race, target, "8 bits", reading(std::uint8_t{}, target), reading(Narrow{}, target));
  }
  return race;
}

}  // namespace

void add_sweeps(const std::vector<Column>& real) {
  for (const Column& column : {random_lengths(1, 1), random_lengths(1, 2), random_lengths(1, 3)}) {
    for (const Coding coding : {Coding::plain, Coding::delta}) {
      Row row = row_of("counts", column, kFormat);
      if (coding == Coding::delta) row.label += ", deltas";
      add_race(
          row, [=] { return counts(column, coding); }, 2);
    }
    add_race(
        row_of("page-ends", column, kFormat), [=] { return page_ends(column); }, 2);
  }
  for (const std::uint64_t size : {100U, 1U << 30, 3U << 30}) {
    add_race({"falls", "falls of " + std::to_string(size), "varlen", false, {}},
             [=] { return falls(size); });
  }
  for (const Format format : kCoreFormats) {
    add_race({"outliers", std::string{name(format)}, "varlen", false, {}},
             [=] { return outliers(format); });
  }
  std::vector<Column> small{random_lengths(1, 1), {"any byte", [](Format) {
                                                     Numbers values =
                                                         random_lengths(2, 2).values(kFormat);
                                                     for (std::uint64_t& value : values)
                                                       value %= 256;
                                                     return values;
                                                   }}};
  small.insert(small.end(), real.begin(), real.end());
  for (const Column& column : small) {
    if (std::ranges::max(column.values(kFormat)) >> 16 != 0) continue;
    add_race(row_of("narrow", column, kFormat),
             [=] { return narrow_outputs(column.values(kFormat)); });
  }
}

}  // namespace leadbyte::bench
