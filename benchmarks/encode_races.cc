// Encoding in batches, against the scalar loops.
#include "benchmarks/baselines.h"
#include "benchmarks/races.h"
#include "benchmarks/scan.h"

namespace leadbyte::bench {
namespace {

using Encoder = Result (*)(Format, std::span<const std::uint64_t>, MutableBytes) noexcept;

Contender encode_batches(std::string name, std::string_view target, Encoder encoder, Format format,
                         const Shared<Numbers>& values) {
  const auto pass = [=](const auto& look) {
    static std::array<std::uint8_t, 16 * kBatchValues> page;
    for (std::size_t row = 0; row < values->size(); row += kBatchValues) {
      const auto batch =
          std::span{*values}.subspan(row, std::min(kBatchValues, values->size() - row));
      look(Bytes{page}.first(encoder(format, batch, page).bytes));
    }
  };
  if (!target.empty()) set_target(target);
  Buffer written;
  pass([&](Bytes page) { written.insert(written.end(), page.begin(), page.end()); });
  require(written == encoded(format, *values), name);
  return {std::move(name), target, [pass] { pass([](Bytes) {}); }};
}

void add(const Column& column, Format format) {
  add_race(row_of("encode", column, format), [=]() -> Race {
    const auto values = share(column.values(format));
    Race race{values->size(),
              {encode_batches("loop/reference", {}, scalar::encode, format, values),
               encode_batches("loop/branching", {}, encode_branching, format, values),
               encode_batches("loop/branch-free", {}, encode_branch_free, format, values)}};
    for (const std::string_view target : targets()) {
      race.contenders.push_back(
          encode_batches(on(target, "encode"), target, encode, format, values));
    }
    add_runs(race, "size", [=, expected = scalar::encoded_size(format, *values).bytes] {
      std::size_t size = 0;
      for (std::size_t row = 0; row < values->size(); row += kBatchValues) {
        size += encoded_size(format, std::span{*values}.subspan(
                                         row, std::min(kBatchValues, values->size() - row)))
                    .bytes;
      }
      require(size == expected, "encoded_size");
    });
    return race;
  });
}

}  // namespace

void add_encode_races(const std::vector<Column>& real) {
  for (const auto& columns : {basic_columns(), real}) {
    for (const Column& column : columns) {
      for (const Format format : kCoreFormats) add(column, format);
    }
  }
  add(random_lengths(2, 6), Format::flexdelta);
}

}  // namespace leadbyte::bench
