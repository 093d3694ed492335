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

Race against_scalar(const Column& column, Format format) {
  const Numbers values = column.values(format);
  const auto bytes = share(encoded(format, values));
  Race race{
      values.size(),
      {scan("scalar/reference", {}, bytes, values, reader<Wide>(format, scalar::decode)),
       scan("scalar/branching", {}, bytes, values, reader<Wide>(format, decode_branching)),
       scan("scalar/branch-free", {}, bytes, values, reader<Wide>(format, decode_branch_free))}};
  for (const std::string_view target : targets().first(targets().size() - 1)) {
    race.contenders.push_back(
        scan(std::string{target}, target, bytes, values, reader<Wide>(format)));
  }
  race.contenders.push_back(scan("unaligned", headline_target(), bytes, values,
                                 reader<Wide>(format), batch_buffer<Wide>(kBatchValues, 2)));
  add_64_bit_peers(race, values);
  race.contenders.push_back(
      scan("memcpy", {}, bytes, values,
           [all = share(values)](Bytes, std::span<Wide> out, std::size_t row) {
             std::memcpy(out.data(), &(*all)[row], out.size_bytes());
             return std::size_t{0};
           }));
  return race;
}

Race against_peers(const Column& column, Format format) {
  const Numbers wide = column.values(column.is_real ? format : Format::varlen);
  const std::vector<std::uint32_t> values(wide.begin(), wide.end());
  Race race{values.size(),
            {scan("leadbyte", headline_target(), share(encoded(format, values)), values,
                  reader<std::uint32_t>(format))}};
  add_32_bit_peers(race, values);
  return race;
}

/// Calls for a few values each. Their input is either all the rest of the column, or ends with
/// them.
Race small_calls(const Column& column, std::size_t size) {
  constexpr Format kFormat = Format::varlen;
  const Numbers values = column.values(kFormat);
  const auto bytes = share(encoded(kFormat, values));
  std::vector<std::size_t> sizes;
  for (std::size_t row = 0; row < values.size(); row += size) {
    sizes.push_back(encoded_size(kFormat, std::span{values}.subspan(row, size)).bytes);
  }
  const auto exact = [sizes = share(std::move(sizes)), shift = std::countr_zero(size)](
                         Bytes in, std::span<Wide> out, std::size_t row) {
    return decode(kFormat, in.first((*sizes)[row >> shift]), out).bytes;
  };
  const auto batch = batch_buffer<Wide>(size);
  return {values.size() / size,
          {scan("reference", {}, bytes, values, reader<Wide>(kFormat, scalar::decode), batch),
           scan("dispatched", "scalar", bytes, values, reader<Wide>(kFormat), batch),
           scan("leadbyte", headline_target(), bytes, values, reader<Wide>(kFormat), batch),
           scan("exact", headline_target(), bytes, values, exact, batch)}};
}

Race whole_array(std::size_t count) {
  constexpr Format kFormat = Format::varlen;
  const Numbers pattern = random_lengths(1, 4).values(kFormat);
  Numbers all(count);
  for (std::size_t i = 0; i < count; ++i) all[i] = pattern[i % pattern.size()];
  const auto values = share(std::move(all));
  const auto bytes = share(encoded(kFormat, *values));
  const auto out = std::make_shared<Numbers>(count);
  require(decode(kFormat, *bytes, *out) && *out == *values, "decode");
  return {
      count,
      {scan("batches", headline_target(), bytes, *values, reader<Wide>(kFormat)),
       {"one call", headline_target(),
        [=] { benchmark::DoNotOptimize(decode(kFormat, *bytes, *out)); }},
       {"memcpy", {}, [=] { std::memcpy(out->data(), values->data(), count * sizeof(Wide)); }}}};
}

}  // namespace

void add_decode_races(const std::vector<Column>& real) {
  const auto add = [](const char* table, const Column& column, Format format, auto prepare) {
    add_race(row_of(table, column, format), [=] { return prepare(column, format); });
  };
  for (const auto& columns : {basic_columns(), real}) {
    for (const Column& column : columns) {
      for (const Format format : kCoreFormats) {
        add("decode", column, format, against_scalar);
        if (column.fits_32_bits) add("peers", column, format, against_peers);
      }
    }
  }
  for (const Column& column : awkward_columns()) {
    for (const Format format : kCoreFormats) add("awkward", column, format, against_scalar);
  }
  for (const Column& column : {random_lengths(2, 3), random_lengths(2, 6), random_lengths(4, 4)}) {
    add("flexdelta", column, Format::flexdelta, against_scalar);
  }
  for (const Column& column : {random_lengths(1, 1), random_lengths(1, 4), random_lengths(1, 9)}) {
    for (const std::size_t size : {1U, 8U, 32U, 128U}) {
      Row row = row_of("calls", column, Format::varlen);
      row.label += ", " + std::to_string(size) + " a call";
      add_race(
          row, [=] { return small_calls(column, size); }, 2);
    }
  }
  for (std::size_t power = 5, count = 100000; power <= 8; ++power, count *= 10) {
    add_race(
        {"sizes", "10^" + std::to_string(power), "varlen", false, {}},
        [=] { return whole_array(count); }, 1);
  }
}

}  // namespace leadbyte::bench
