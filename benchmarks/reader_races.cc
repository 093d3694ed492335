// The column reader, against the single calls and the loops that it replaces.
#include "benchmarks/races.h"
#include "benchmarks/rows.h"

namespace leadbyte::bench {
namespace {

using Wide = std::uint64_t;
constexpr Format kFormat = Format::varlen;

/// A column, and the rows that a reader should find in it.
struct Page {
  Shared<Buffer> bytes;
  Coding coding;
  /// Null if no row is.
  Shared<Buffer> bitmap;
  Shared<Numbers> slots;

  /// Calls `take(reader, first_row, rows, validity)` for each batch.
  template <class Take>
  void for_each_batch(const Take& take) const {
    ColumnReader reader{{kFormat, *bytes, coding}};
    const Bytes bits = bitmap ? Bytes{*bitmap} : Bytes{};
    for (std::size_t row = 0; row < slots->size(); row += kBatchValues) {
      require(static_cast<bool>(take(reader, row, std::min(kBatchValues, slots->size() - row),
                                     Validity{bits, row})),
              "the reader");
    }
  }
};

template <class T>
void add_read(Race& race, const std::string& name, const Page& page) {
  const auto pass = [page](const auto& look) {
    page.for_each_batch(
        [&](ColumnReader& reader, std::size_t row, std::size_t rows, Validity validity) {
          const Result read = reader.read(batch_buffer<T>(rows), validity);
          look(batch_buffer<T>(rows), row);
          return read;
        });
  };
  const auto is_right = [&] {
    bool is_same = true;
    pass([&](std::span<const T> out, std::size_t row) {
      is_same = is_same && std::ranges::equal(out, std::span{*page.slots}.subspan(row, out.size()));
    });
    return is_same;
  };
  add_runs(
      race, name, [pass] { pass([](std::span<const T>, std::size_t) {}); }, is_right);
}

void add_calls(Race& race, const std::string& kind, const Page& page) {
  add_read<Wide>(race, "read " + kind, page);
  add_runs(race, "skip " + kind, [page] {
    page.for_each_batch([](ColumnReader& reader, std::size_t, std::size_t rows, Validity validity) {
      return reader.skip(rows, validity);
    });
  });

  const std::vector<std::uint32_t> chosen = chosen_rows(page.slots->size(), 1);
  std::vector<std::vector<std::uint32_t>> by_batch(page.slots->size() / kBatchValues + 1);
  for (const std::uint32_t row : chosen) by_batch[row / kBatchValues].push_back(row % kBatchValues);
  const auto out = std::make_shared<Numbers>(chosen.size());
  const auto select = [page, out, batches = share(std::move(by_batch))] {
    std::span<Wide> room = *out;
    page.for_each_batch(
        [&](ColumnReader& reader, std::size_t row, std::size_t rows, Validity validity) {
          const Result read =
              reader.read_selected(rows, (*batches)[row / kBatchValues], room, validity);
          room = room.subspan(read.values);
          return read;
        });
  };
  add_runs(race, "select " + kind, select, [&] {
    return std::ranges::equal(*out, chosen, {}, {},
                              [&](std::uint32_t row) { return (*page.slots)[row]; });
  });
}

Race plain_column(const Column& column) {
  const auto values = share(column.values(kFormat));
  const auto bytes = share(encoded(kFormat, *values));
  const Nullable nullable{*values, 10};
  Race race{values->size(), {}};
  add_scans(race, "single dense", bytes, *values, reader<Wide>(kFormat));
  add_scans(race, "single nulls", bytes, nullable.slots,
            [bitmap = nullable.bitmap](Bytes in, std::span<Wide> out, std::size_t row) {
              return decode_spaced(kFormat, in, out, *bitmap, row).bytes;
            });
  add_calls(race, "dense", {bytes, Coding::plain, nullptr, values});
  add_calls(race, "nulls", {bytes, Coding::plain, nullable.bitmap, share(nullable.slots)});
  return race;
}

Race delta_column(const Column& column) {
  const Numbers steps = column.values(kFormat);
  const auto sums = share(running_sums(steps));
  const auto bytes = share(encoded(kFormat, steps));
  const Nullable nullable{*sums, 10};
  Race race{steps.size(), {}};
  add_scans(race, "single dense", bytes, *sums, delta_reader<Wide>(kFormat));
  const auto scatter = [bitmap = nullable.bitmap, sum = std::make_shared<Wide>()](
                           Bytes in, std::span<Wide> out, std::size_t row) {
    return decode_and_scatter(*bitmap, row, out, [&](std::span<Wide> dense) {
      const std::size_t read = decode_delta(kFormat, in, dense, row == 0 ? 0 : *sum).bytes;
      if (!dense.empty()) *sum = dense.back();
      return read;
    });
  };
  add_scans(race, "single nulls", bytes, nullable.slots, scatter);
  add_calls(race, "dense", {bytes, Coding::delta, nullptr, sums});
  add_calls(race, "nulls", {bytes, Coding::delta, nullable.bitmap, share(nullable.slots)});
  return race;
}

}  // namespace

void add_reader_races(const std::vector<Column>& real) {
  for (const Column& column : with_random_lengths(real)) {
    add_race(row_of("reader", column, kFormat), [=] { return plain_column(column); });
    add_race(row_of("delta-reader", column, kFormat), [=] { return delta_column(column); });
  }
}

}  // namespace leadbyte::bench
