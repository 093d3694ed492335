// The column operations, each against plain decoding followed by a plain loop.
#include <benchmark/benchmark.h>

#include <numeric>
#include <random>

#include "benchmarks/races.h"
#include "benchmarks/scan.h"

namespace leadbyte::bench {
namespace {

using Wide = std::uint64_t;
constexpr Format kFormat = Format::varlen;

Contender plain_decode(const Shared<Buffer>& bytes, const Numbers& values) {
  return scan("decode", headline_target(), bytes, values, reader<Wide>(kFormat));
}

Contender skip_all(const Shared<Buffer>& bytes, std::size_t values) {
  return {"skip", headline_target(), [=] {
            Bytes in = *bytes;
            for (std::size_t row = 0; row < values; row += kBatchValues) {
              in = in.subspan(skip(kFormat, in, kBatchValues).bytes);
            }
            require(in.empty(), "skip");
          }};
}

Race scans(const Column& column) {
  const Numbers values = column.values(kFormat);
  const auto bytes = share(encoded(kFormat, values));
  const Result whole{bytes->size(), values.size()};
  return {values.size(),
          {plain_decode(bytes, values),
           skip_all(bytes, values.size()),
           {"count", headline_target(), [=] { require(count(kFormat, *bytes) == whole, "count"); }},
           {"validate", headline_target(),
            [=] { require(validate(kFormat, *bytes) == whole, "validate"); }}}};
}

/// A sorted column is delta-coded; any other is taken to be deltas already.
Race deltas(const Column& column) {
  Numbers steps = column.values(kFormat);
  if (column.is_sorted) {
    // Where the column starts over, its step is taken as zero.
    std::adjacent_difference(
        steps.begin(), steps.end(), steps.begin(),
        [](Wide value, Wide before) { return value < before ? 0 : value - before; });
  }
  Numbers sums(steps.size());
  std::partial_sum(steps.begin(), steps.end(), sums.begin());
  const auto bytes = share(encoded(kFormat, steps));
  const auto read = [](Bytes in, std::span<Wide> out, std::size_t row) {
    return decode_delta(kFormat, in, out, row == 0 ? 0 : batch_buffer<Wide>().back()).bytes;
  };
  return {steps.size(),
          {plain_decode(bytes, steps), scan("delta", headline_target(), bytes, sums, read)}};
}

void add_spaced(Race& race, const Numbers& values, unsigned percent_null) {
  std::mt19937_64 random{1};
  Buffer bitmap(values.size() / 8 + 1);
  Numbers slots(values.size());
  std::size_t used = 0;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (random() % 100 < percent_null) continue;
    bitmap[i / 8] |= static_cast<std::uint8_t>(1U << i % 8);
    slots[i] = values[used++];
  }
  const auto bytes = share(encoded(kFormat, values));
  const auto validity = share(std::move(bitmap));
  const auto spaced = [validity](Bytes in, std::span<Wide> out, std::size_t row) {
    return decode_spaced(kFormat, in, out, *validity, row).bytes;
  };
  const auto scatter = [validity](Bytes in, std::span<Wide> out, std::size_t row) {
    alignas(64) static std::array<Wide, kBatchValues + 1> dense;
    const Bytes bits = Bytes{*validity}.subspan(row / 8, (out.size() + 7) / 8);
    std::size_t valid = 0;
    for (const std::uint8_t byte : bits) valid += static_cast<std::size_t>(std::popcount(byte));
    const std::size_t read = decode(kFormat, in, std::span{dense}.first(valid)).bytes;
    for (std::size_t i = 0, next = 0; i < out.size(); ++i) {
      const Wide bit = bits[i / 8] >> i % 8 & 1U;
      out[i] = dense[next] & (0 - bit);
      next += bit;
    }
    return read;
  };
  const std::string share_null = std::to_string(percent_null) + "%";
  race.contenders.push_back(scan("spaced " + share_null, headline_target(), bytes, slots, spaced));
  race.contenders.push_back(
      scan("scatter " + share_null, headline_target(), bytes, slots, scatter));
}

void add_selected(Race& race, const Shared<Buffer>& bytes, const Numbers& values,
                  unsigned percent) {
  std::mt19937_64 random{1};
  std::vector<std::uint32_t> chosen;
  Numbers expected;
  for (std::uint32_t row = 0; row < values.size(); ++row) {
    if (random() % 100 >= percent) continue;
    chosen.push_back(row);
    expected.push_back(values[row]);
  }
  const auto rows = share(std::move(chosen));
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
  const std::string share_chosen = std::to_string(percent) + "%";
  for (const Contender& contender :
       {Contender{"selected " + share_chosen, headline_target(), select},
        Contender{"gather " + share_chosen, headline_target(), gather}}) {
    std::ranges::fill(*out, 0);
    contender.run();
    require(*out == expected, contender.name);
    race.contenders.push_back(contender);
  }
}

Race nulls(const Column& column) {
  const Numbers values = column.values(kFormat);
  Race race{values.size(), {}};
  for (const unsigned percent_null : {0U, 10U, 50U, 100U}) add_spaced(race, values, percent_null);
  return race;
}

Race selection(const Column& column) {
  const Numbers values = column.values(kFormat);
  const auto bytes = share(encoded(kFormat, values));
  Race race{values.size(), {skip_all(bytes, values.size())}};
  for (const unsigned percent : {1U, 10U, 50U}) add_selected(race, bytes, values, percent);
  return race;
}

}  // namespace

void add_column_races(const std::vector<Column>& real) {
  for (const auto& columns : {std::vector{random_lengths(1, 4), random_lengths(1, 9)}, real}) {
    for (const Column& column : columns) {
      add_race(row_of("scans", column, kFormat), [=] { return scans(column); });
      add_race(row_of("deltas", column, kFormat), [=] { return deltas(column); });
      add_race(row_of("nulls", column, kFormat), [=] { return nulls(column); });
      add_race(row_of("selection", column, kFormat), [=] { return selection(column); });
    }
  }
}

}  // namespace leadbyte::bench
