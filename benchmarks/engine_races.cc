// Writing, filtering and selecting, each against the plainer call that bounds it.
#include <random>
#include <sstream>

#include "benchmarks/races.h"
#include "benchmarks/report.h"
#include "benchmarks/scan.h"
#include "benchmarks/sweep.h"

namespace leadbyte::bench {
namespace {

constexpr Format kFormat = Format::varlen;
/// Fewer than a column has, since the sweeps have many points.
constexpr std::size_t kRows = 48 * kBatchValues;

/// A column's rows, with a share of them null, in the narrowest of 32 and 64 bits that holds them.
template <class T>
struct Page {
  Page(const Numbers& values, Coding its_coding, double percent_null) : coding(its_coding) {
    std::mt19937_64 random{1};
    if (percent_null != 0) bitmap.resize(kRows / 8);
    for (std::size_t row = 0, used = 0; row < kRows; ++row) {
      const bool is_null = static_cast<double>(random() % 100000) < 1000 * percent_null;
      rows.push_back(is_null ? 0 : static_cast<T>(values[used++]));
      if (!is_null && !bitmap.empty()) bitmap[row / 8] |= static_cast<std::uint8_t>(1U << row % 8);
    }
    bytes.resize(max_encoded_size(format(), kRows));
    bytes.resize(ColumnWriter{format(), bytes, coding}.write(rows, {bitmap}).bytes);
  }

  /// Signed deltas suit a column that falls.
  [[nodiscard]] Format format() const {
    return coding == Coding::plain ? kFormat : Format::ubinteger;
  }

  /// Calls `take(reader, batch, validity)` for each batch, which must succeed.
  template <class Take>
  void for_each_batch(const Take& take) const {
    ColumnReader reader{{format(), bytes, coding}};
    for (std::size_t row = 0; row < kRows; row += kBatchValues) {
      require(static_cast<bool>(take(reader, row / kBatchValues, Validity{bitmap, row})),
              "the reader");
    }
  }

  Coding coding;
  std::vector<T> rows;
  Buffer bitmap;
  Buffer bytes;
};

template <class T>
Race writing(const Column& column) {
  static Buffer page(max_encoded_size(kFormat, kBatchValues));
  Race race{kRows, {}};
  for (const unsigned percent_null : {0U, 10U}) {
    const auto in =
        share(Page<T>{column.values(kFormat), Coding::plain, static_cast<double>(percent_null)});
    const auto each_batch = [in](const auto& write) {
      for (std::size_t row = 0; row < kRows; row += kBatchValues) {
        require(write(std::span{in->rows}.subspan(row, kBatchValues), Validity{in->bitmap, row})
                        .values == kBatchValues,
                "writing");
      }
    };
    add_runs(race, "write " + std::to_string(percent_null), [=] {
      each_batch([](std::span<const T> batch, Validity validity) {
        return ColumnWriter{kFormat, page}.write(batch, validity);
      });
    });
    if (percent_null != 0) continue;
    add_runs(race, "encode", [=] {
      each_batch([](std::span<const T> batch, Validity) { return encode(kFormat, batch, page); });
    });
  }
  return race;
}

/// Choosing for a column as an engine holds it, against writing it once as chosen.
template <class T>
Race choosing(const Column& column) {
  Numbers numbers = column.values(kFormat);
  numbers.resize(std::min(column.distinct_rows, kRows));
  const auto values = share(narrowed<T>(column.is_sorted ? running_sums(numbers) : numbers));
  const Choice expected = scalar::choose_encoding(AnyConstValues{*values});
  const auto page = std::make_shared<Buffer>(expected.bytes);
  Race race{values->size(), {}};
  add_runs(race, "choose",
           [=] { require(choose_encoding(*values) == expected, "choose_encoding"); });
  add_runs(race, "write", [=] {
    require(static_cast<bool>(ColumnWriter{expected.format, *page, expected.coding}.write(*values)),
            "write");
  });
  return race;
}

/// One long array into many pages, where each call is given all the rows that are left.
Race paging(std::size_t page_bytes) {
  constexpr std::size_t kAllRows = 20000000;
  const Numbers pattern = random_lengths(1, 2).values(kFormat);
  auto rows = std::make_shared<std::vector<std::uint32_t>>(kAllRows);
  for (std::size_t i = 0; i < kAllRows; ++i)
    (*rows)[i] = static_cast<std::uint32_t>(pattern[i % pattern.size()]);
  Race race{kAllRows, {}};
  const auto add = [&](const char* name, Buffer bits) {
    add_runs(race, name, [=, bitmap = share(std::move(bits))] {
      Buffer page(page_bytes);
      for (std::size_t row = 0; row < kAllRows;)
        row +=
            ColumnWriter{kFormat, page}.write(std::span{*rows}.subspan(row), {*bitmap, row}).values;
    });
  };
  add("no bitmap", {});
  Buffer bitmap(kAllRows / 8, 0xFF);
  add("all valid", bitmap);
  for (std::size_t i = 124; i < bitmap.size(); i += 125) bitmap[i] = 0x7F;
  add("rare nulls", bitmap);
  return race;
}

template <class T>
Race filtering(const Column& column) {
  const auto page = share(Page<T>{column.values(kFormat), Coding::plain, 0});
  std::vector<T> sorted = page->rows;
  std::ranges::sort(sorted);
  Race race{kRows, {}};
  add_runs(race, "read", [=] {
    page->for_each_batch(
        [](ColumnReader& reader, std::size_t, Validity) { return reader.read(batch_buffer<T>()); });
  });
  for (const std::size_t percent : {1U, 50U, 99U}) {
    // The 1% that is kept, or left out, is the top one, since the least values are often equal.
    const T least = percent == 99 ? sorted.front() : sorted[kRows - kRows * percent / 100];
    const T greatest = percent == 99 ? sorted[kRows * percent / 100] : sorted.back();
    const auto expected = static_cast<std::size_t>(std::ranges::upper_bound(sorted, greatest) -
                                                   std::ranges::lower_bound(sorted, least));
    add_runs(race, "filter " + std::to_string(percent), [=] {
      std::size_t matches = 0;
      page->for_each_batch([&](ColumnReader& reader, std::size_t, Validity) {
        const Result listed =
            reader.filter(kBatchValues, least, greatest, batch_buffer<std::uint32_t>());
        matches += listed.values;
        return listed;
      });
      require(matches == expected, "filter");
    });
    if (percent != 50) continue;
    add_runs(race, "bitmap", [=] {
      std::size_t matches = 0;
      page->for_each_batch([&](ColumnReader& reader, std::size_t, Validity) {
        std::array<std::uint8_t, kBatchValues / 8> selection;
        selection.fill(0xFF);
        const Result kept = reader.filter_bitmap(kBatchValues, least, greatest, selection);
        matches += kept.values;
        return kept;
      });
      require(matches == expected, "filter_bitmap");
    });
  }
  return race;
}

using RowsByBatch = std::vector<std::vector<std::uint32_t>>;

RowsByBatch chosen_by_batch(double percent) {
  std::mt19937_64 random{2};
  RowsByBatch batches(kRows / kBatchValues);
  for (std::uint32_t row = 0; row < kRows; ++row) {
    if (static_cast<double>(random() % 100000) < 1000 * percent)
      batches[row / kBatchValues].push_back(row % kBatchValues);
  }
  return batches;
}

/// read_selected into `Out`, against read into T and a gather loop.
template <class Out, class T>
void add_selection(Race& race, const std::string& point, const Shared<Page<T>>& page,
                   const Shared<RowsByBatch>& chosen) {
  alignas(64) static std::array<Out, kBatchValues> out;
  const auto select = [=](const auto& look) {
    page->for_each_batch([&](ColumnReader& reader, std::size_t batch, Validity validity) {
      const Result read = reader.read_selected(kBatchValues, (*chosen)[batch], out, validity);
      look(batch);
      return read;
    });
  };
  const auto gather = [=] {
    page->for_each_batch([&](ColumnReader& reader, std::size_t batch, Validity validity) {
      const std::span<T> all = batch_buffer<T>();
      const Result read = reader.read(all, validity);
      std::ranges::transform((*chosen)[batch], out.begin(),
                             [=](std::uint32_t row) { return static_cast<Out>(all[row]); });
      return read;
    });
  };
  for (const std::string_view target : shown_targets()) {
    set_target(target);
    select([&](std::size_t batch) {
      const Rows rows = (*chosen)[batch];
      const auto at_row = [&](std::uint32_t row) { return page->rows[batch * kBatchValues + row]; };
      require(std::ranges::equal(std::span{out}.first(rows.size()), rows, {}, {}, at_row),
              "read_selected");
    });
    add_point(
        race, target, point, [=] { select([](std::size_t) {}); }, gather);
  }
}

template <class T>
Race selecting(const Column& column, Coding coding) {
  const Numbers values = column.values(kFormat);
  Race race{kRows, {}};
  for (const double percent_null : {0.0, 0.05, 10.0, 60.0}) {
    const auto page = share(Page<T>{values, coding, percent_null});
    for (const double percent : {0.2, 1.0, 2.5, 4.0, 9.0, 30.0, 50.0, 95.0, 100.0}) {
      std::ostringstream point;
      point << percent << "% of rows, " << percent_null << "% null";
      add_selection<T>(race, point.str(), page, share(chosen_by_batch(percent)));
    }
  }
  return race;
}

/// Into 16 bits, where one in 500 of the rows that are not selected holds `misfit`.
template <class T>
Race selecting_past_misfits(T misfit) {
  Race race{kRows, {}};
  for (const double percent : {1.0, 4.0, 9.0, 30.0, 50.0}) {
    const auto chosen = share(chosen_by_batch(percent));
    Numbers values = random_lengths(1, 2).values(kFormat);
    for (std::uint32_t row = 250; row < kRows; row += 500) {
      if (!std::ranges::binary_search((*chosen)[row / kBatchValues], row % kBatchValues))
        values[row] = misfit;
    }
    add_selection<std::uint16_t>(race, fixed(percent, 0) + "% of rows",
                                 share(Page<T>{values, Coding::plain, 0}), chosen);
  }
  return race;
}

}  // namespace

void add_engine_races(const std::vector<Column>& real) {
  using Narrow = std::uint32_t;
  using Wide = std::uint64_t;
  for (const Column& column : real) {
    const bool fits = column.fits_32_bits;
    add_race(row_of("writer", column, kFormat),
             [=] { return (fits ? writing<Narrow> : writing<Wide>)(column); });
    add_race(row_of("choose", column, kFormat),
             [=] { return (fits ? choosing<Narrow> : choosing<Wide>)(column); });
    add_race(row_of("filter", column, kFormat),
             [=] { return (fits ? filtering<Narrow> : filtering<Wide>)(column); });
    for (const Coding coding : {Coding::plain, Coding::delta}) {
      Row row = row_of("selection-sweep", column, kFormat);
      if (coding == Coding::delta) row.label += ", deltas";
      add_race(
          row, [=] { return (fits ? selecting<Narrow> : selecting<Wide>)(column, coding); }, 2);
    }
  }
  for (const std::size_t bytes : {500U, 8192U, 70000U}) {
    add_race(
        {"paging", std::to_string(bytes) + " bytes a page", "varlen", false, {}},
        [=] { return paging(bytes); }, 1);
  }
  add_race({"selection-sweep", "16 bits, past 32-bit values", "varlen", false, {}},
           [] { return selecting_past_misfits<Narrow>(100000); });
  add_race({"selection-sweep", "16 bits, past 64-bit values", "varlen", false, {}},
           [] { return selecting_past_misfits(Wide{1} << 40); });
}

}  // namespace leadbyte::bench
