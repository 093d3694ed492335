// The column operations, each against plain decoding followed by a plain loop.
#include <benchmark/benchmark.h>

#include "benchmarks/peers.h"
#include "benchmarks/races.h"
#include "benchmarks/rows.h"

namespace leadbyte::bench {
namespace {

using Wide = std::uint64_t;
constexpr Format kFormat = Format::varlen;

Race scans(const Column& column) {
  const Numbers values = column.values(kFormat);
  const auto bytes = share(encoded(kFormat, values));
  const Result whole{bytes->size(), values.size()};
  Race race{values.size(), {}};
  add_scans(race, "decode", bytes, values, reader<Wide>(kFormat));
  add_runs(race, "skip", [=] {
    Bytes in = *bytes;
    for (std::size_t row = 0; row < whole.values; row += kBatchValues) {
      in = in.subspan(skip(kFormat, in, kBatchValues).bytes);
    }
    require(in.empty(), "skip");
  });
  add_runs(race, "count", [=] { require(count(kFormat, *bytes) == whole, "count"); });
  add_runs(race, "validate", [=] { require(validate(kFormat, *bytes) == whole, "validate"); });
  return race;
}

void add_seeking(Race& race, const Shared<Buffer>& bytes, const Numbers& sums) {
  const SeekEntry end{sums.size(), bytes->size(), sums.back()};
  const auto column = [bytes] { return EncodedColumn{kFormat, *bytes, Coding::delta}; };
  add_runs(race, "step_over",
           [=] { require(step_over(column(), {}, end.row).at == end, "step_over"); });
  add_runs(race, "build_index", [=, index = std::make_shared<std::vector<SeekEntry>>()] {
    require(build_index(column(), kBatchValues, *index).at == end, "build_index");
  });
  if (!std::ranges::is_sorted(sums)) return;
  const auto last_rise =
      static_cast<std::uint64_t>(std::ranges::lower_bound(sums, end.sum) - sums.begin());
  add_runs(race, "find_not_less", [=] {
    require(find_not_less(column(), std::array{SeekEntry{}, end}, end.sum).at.row == last_rise,
            "find_not_less");
  });
}

Race deltas(const Column& column) {
  const Numbers steps = column.values(kFormat);
  const Numbers sums = running_sums(steps);
  const auto bytes = share(encoded(kFormat, steps));
  Race race{steps.size(), {}};
  add_scans(race, "decode", bytes, steps, reader<Wide>(kFormat));
  add_scans(race, "delta", bytes, sums, delta_reader<Wide>(kFormat));
  add_seeking(race, bytes, sums);
  if (*std::ranges::max_element(sums) >> 32 == 0) {
    using Narrow = std::uint32_t;
    add_scans(race, "narrow delta", bytes, narrowed<Narrow>(sums), delta_reader<Narrow>(kFormat));
    add_peers(race, narrowed<Narrow>(steps), narrowed<Narrow>(sums), Coding::delta);
  }
  return race;
}

Race nulls(const Column& column) {
  const Numbers values = column.values(kFormat);
  const auto bytes = share(encoded(kFormat, values));
  Race race{values.size(), {}};
  for (const unsigned percent : {0U, 10U, 50U, 100U}) {
    const Nullable nullable{values, percent};
    const auto spaced = [bitmap = nullable.bitmap](Bytes in, std::span<Wide> out, std::size_t row) {
      return decode_spaced(kFormat, in, out, *bitmap, row).bytes;
    };
    const auto scatter = [bitmap = nullable.bitmap](Bytes in, std::span<Wide> out,
                                                    std::size_t row) {
      return decode_and_scatter(*bitmap, row, out, [=](std::span<Wide> dense) {
        return decode(kFormat, in, dense).bytes;
      });
    };
    add_scans(race, "spaced " + std::to_string(percent), bytes, nullable.slots, spaced);
    add_scans(race, "scatter " + std::to_string(percent), bytes, nullable.slots, scatter);
  }
  return race;
}

void add_selected(Race& race, const Shared<Buffer>& bytes, const Numbers& values,
                  unsigned percent) {
  const auto rows = share(chosen_rows(values.size(), percent));
  const auto out = std::make_shared<Numbers>(rows->size());
  const auto select = [=] {
    benchmark::DoNotOptimize(decode_selected(kFormat, *bytes, *rows, *out));
  };
  const auto gather = [=] {
    const std::span<Wide> batch = batch_buffer<Wide>();
    const Rows wanted = *rows;
    Wide* const to = out->data();
    Bytes in = *bytes;
    for (std::size_t first = 0, i = 0; i < wanted.size(); first += batch.size()) {
      in = in.subspan(decode(kFormat, in, batch).bytes);
      for (; i < wanted.size() && wanted[i] < first + batch.size(); ++i) {
        to[i] = batch[wanted[i] - first];
      }
    }
  };
  const auto check_and_clear = [&] {
    const bool is_right =
        std::ranges::equal(*out, *rows, {}, {}, [&](std::uint32_t row) { return values[row]; });
    std::ranges::fill(*out, 0);
    return is_right;
  };
  add_runs(race, "selected " + std::to_string(percent), select, check_and_clear);
  add_runs(race, "gather " + std::to_string(percent), gather, check_and_clear);
}

Race selection(const Column& column) {
  const Numbers values = column.values(kFormat);
  const auto bytes = share(encoded(kFormat, values));
  Race race{values.size(), {}};
  for (const unsigned percent : {1U, 10U, 50U, 100U}) add_selected(race, bytes, values, percent);
  return race;
}

}  // namespace

void add_column_races(const std::vector<Column>& real) {
  for (const Column& column : with_random_lengths(real)) {
    add_race(row_of("scans", column, kFormat), [=] { return scans(column); });
    add_race(row_of("deltas", column, kFormat), [=] { return deltas(column); });
    add_race(row_of("nulls", column, kFormat), [=] { return nulls(column); });
    add_race(row_of("selection", column, kFormat), [=] { return selection(column); });
  }
}

}  // namespace leadbyte::bench
