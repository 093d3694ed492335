// Plain decoding of the unsigned formats, against the scalar loops and the peers.
#include <benchmark/benchmark.h>

#include <cstring>

#include "benchmarks/baselines.h"
#include "benchmarks/peers.h"
#include "benchmarks/races.h"
#include "benchmarks/scan.h"

namespace leadbyte::bench {
namespace {

using Wide = std::uint64_t;

void add_loops(Race& race, Format format, const Shared<Buffer>& bytes, const Numbers& values) {
  const auto add = [&](const char* name, Decoder<Wide> decoder) {
    race.contenders.push_back(scan(name, {}, bytes, values, reader<Wide>(format, decoder)));
  };
  add("loop/reference", scalar::decode);
  add("loop/branching", ScalarLoop<Loop::branching>::decode);
  add("loop/branch-free", ScalarLoop<Loop::branch_free>::decode);
  add("eights", ScalarLoop<Loop::by_eights>::decode);
}

Race against_scalar(const Column& column, Format format) {
  const Numbers values = column.values(format);
  const auto bytes = share(encoded(format, values));
  Race race{values.size(), {}};
  add_loops(race, format, bytes, values);
  for (const std::string_view target : targets()) {
    race.contenders.push_back(
        scan(on(target, "decode"), target, bytes, values, reader<Wide>(format)));
  }
  add_scans(race, "unaligned", bytes, values, reader<Wide>(format),
            batch_buffer<Wide>(kBatchValues, 2));
  race.contenders.push_back(
      scan("memcpy", {}, bytes, values,
           [all = share(values)](Bytes, std::span<Wide> out, std::size_t row) {
             std::memcpy(out.data(), &(*all)[row], out.size_bytes());
             return std::size_t{0};
           }));
  return race;
}

/// A sorted column's deltas are added up.
template <class T>
Race against_peers(const Column& column) {
  constexpr Format kFormat = Format::varlen;
  const Numbers stored = column.values(kFormat);
  const std::vector<T> values = narrowed<T>(column.is_sorted ? running_sums(stored) : stored);
  Race race{values.size(), {}};
  for (const Format format : {kFormat, Format::leb128}) {
    const auto bytes = share(encoded(format, stored));
    if (column.is_sorted) {
      add_scans(race, std::string{name(format)}, bytes, values, delta_reader<T>(format));
    } else {
      add_scans(race, std::string{name(format)}, bytes, values, reader<T>(format));
    }
  }
  add_peers(race, narrowed<T>(stored), values, column.is_sorted ? Coding::delta : Coding::plain);
  return race;
}

Race whole_array(std::size_t count) {
  constexpr Format kFormat = Format::varlen;
  const Numbers pattern = random_lengths(1, 4).values(kFormat);
  Numbers all(count);
  for (std::size_t i = 0; i < count; ++i) all[i] = pattern[i % pattern.size()];
  const auto values = share(std::move(all));
  const auto bytes = share(encoded(kFormat, *values));
  const auto out = std::make_shared<Numbers>(count);
  Race race{
      count,
      {{"memcpy", {}, [=] { std::memcpy(out->data(), values->data(), count * sizeof(Wide)); }}}};
  add_scans(race, "batches", bytes, *values, reader<Wide>(kFormat));
  add_runs(
      race, "one call", [=] { benchmark::DoNotOptimize(decode(kFormat, *bytes, *out)); },
      [=] { return *out == *values; });
  return race;
}

}  // namespace

void add_decode_races(const std::vector<Column>& real) {
  const auto add = [](const char* table, const Column& column, Format format, auto prepare) {
    add_race(row_of(table, column, format), [=] { return prepare(column, format); });
  };
  for (const auto& columns : {basic_columns(), real}) {
    for (const Column& column : columns) {
      for (const Format format : kCoreFormats) add("decode", column, format, against_scalar);
      if (column.fits_32_bits) {
        add_race(row_of("peers", column, Format::varlen),
                 [=] { return against_peers<std::uint32_t>(column); });
      }
      add_race(row_of("wide-peers", column, Format::varlen),
               [=] { return against_peers<Wide>(column); });
    }
  }
  for (const Column& column : awkward_columns()) {
    for (const Format format : kCoreFormats) add("awkward", column, format, against_scalar);
  }
  for (const Column& column : {random_lengths(2, 3), random_lengths(2, 6), random_lengths(4, 4)}) {
    add("flexdelta", column, Format::flexdelta, against_scalar);
  }
  for (std::size_t power = 5, count = 100000; power <= 8; ++power, count *= 10) {
    add_race(
        {"sizes", "10^" + std::to_string(power), "varlen", false, {}},
        [=] { return whole_array(count); }, 1);
  }
}

}  // namespace leadbyte::bench
