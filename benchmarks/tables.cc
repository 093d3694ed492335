#include "benchmarks/tables.h"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "benchmarks/peers.h"
#include "benchmarks/protobuf_races.h"
#include "leadbyte/targets.h"

namespace leadbyte::bench {
namespace {

constexpr const char* kBestLoop = "loop|eights";

double time_of(const std::string& name, const Times& times) {
  if (const std::size_t bar = name.find('|'); bar != std::string::npos) {
    return std::fmin(time_of(name.substr(0, bar), times), time_of(name.substr(bar + 1), times));
  }
  if (name[0] == '1') return std::stod(name);
  return times.contains(name) ? times.at(name) : std::nan("");
}

/// Whether this is a peer's contender or size, spelt as the races spell it.
bool is_optional(const std::string& name) {
  constexpr std::array kFromPeers{"protobuf/inline",    "protobuf encode",        "bp128",
                                  "bp128 bytes",        "bp128 zstd bytes",       "stream vbyte",
                                  "stream vbyte bytes", "stream vbyte zstd bytes"};
  return std::ranges::count(kFromPeers, name) != 0 ||
         std::ranges::count(known_peers(), name, &std::pair<std::string, bool>::first) != 0;
}

Measure rate(const std::string& heading, const std::string& contender,
             const std::string& races = {}) {
  return {heading, "1", contender, "varlen", races};
}

}  // namespace

std::vector<Table> published_tables() {
  std::vector<Measure> by_format;
  for (const std::string format : {"varlen", "ilint", "ubnatural"}) {
    by_format.push_back({format + ", @", kBestLoop, "decode @", format});
  }
  std::vector<Measure> by_protobuf{
      rate("inline loops of " + linked_protobuf_version(), "protobuf/inline")};
  for (const std::string& release : protobuf_parsers())
    by_protobuf.push_back(rate("parser of " + release, "protobuf/" + release));
  return {
      headline_table(),
      {"wide",
       "Billions of values a second, into `uint64_t`",
       "wide-peers",
       {rate("LEB128, @", "leb128 @"), rate("Varlen, @", "varlen @"), rate("protobuf", "protobuf"),
        rate("protozero", "protozero")},
       Shape::real_rows},
      {"protobuf-releases",
       "Billions of values a second, into `uint32_t`, by each way of protobuf's", "peers",
       by_protobuf, Shape::real_rows},
      {"lists",
       "Billions of values a second, with 256 lists in a call of `decode_lists`",
       "lists",
       {rate("LEB128, @", "leb128 @"), rate("Varlen, @", "varlen @"),
        rate("protozero", "protozero")}},
      {"tiles",
       "Times the speed of protozero's iterators, for the example's whole pass over vector tiles",
       "tiles",
       {{"@", "protozero", "example @"}}},
      {"short-fields",
       "Billions of values a second, with a call of `decode_packed` for each field",
       "fields",
       {rate("LEB128, @", "leb128 @"), rate("Varlen, @", "varlen @"), rate("protobuf", "protobuf"),
        rate("protozero", "protozero"), rate("MaskedVByte, unchecked", "MaskedVByte")},
       Shape::real_rows},
      {"formats", "Times the speed of the best scalar loop for the same format, into `uint64_t`",
       "decode", by_format},
      {"operations",
       "Billions of rows a second, as the geometric mean of the real columns",
       "reader",
       {rate("`read`", "read dense @"), rate("`read`, 10% nulls", "read nulls @"),
        rate("`read`, deltas", "read dense @", "delta-reader"),
        rate("`read`, deltas and nulls", "read nulls @", "delta-reader"),
        rate("`read_selected`, 1% of rows", "select dense @"),
        rate("`read_selected`, 1%, deltas and nulls", "select nulls @", "delta-reader"),
        rate("`skip`", "skip dense @"), rate("`skip`, deltas", "skip dense @", "delta-reader"),
        rate("`validate`", "validate @", "scans"),
        rate("`filter`, 50% matching", "filter 50 @", "filter"),
        rate("`filter_bitmap`", "bitmap @", "filter"),
        rate("`choose_encoding`", "choose @", "choose"),
        rate("`write`, 10% nulls", "write 10 @", "writer"), rate("`encode`", "encode @", "encode"),
        rate("`encoded_size`", "size @", "encode")},
       Shape::summary},
      {"calls",
       "Nanoseconds a value, on random lengths of 1 to 4 bytes",
       "calls",
       {{"@", "exact @"}, {"best scalar loop", kBestLoop}}},
      {"zstd-size",
       "Bytes a value",
       "zstd",
       {{"LEB128", "leb128 bytes"},
        {"Varlen", "varlen bytes"},
        {"BP128", "bp128 bytes"},
        {"Stream VByte", "stream vbyte bytes"},
        {"raw + zstd", "raw zstd bytes"},
        {"LEB128 + zstd", "leb128 zstd bytes"},
        {"Varlen + zstd", "varlen zstd bytes"},
        {"BP128 + zstd", "bp128 zstd bytes"},
        {"Stream VByte + zstd", "stream vbyte zstd bytes"}},
       Shape::real_rows},
      {"zstd-speed",
       "Billions of values a second, from zstd's pages to integers",
       "zstd",
       {rate("raw", "raw"), rate("LEB128, @", "leb128 @"), rate("Varlen, @", "varlen @"),
        rate("BP128", "bp128"), rate("Stream VByte", "stream vbyte")},
       Shape::real_rows},
      {"zappy",
       "Megabytes of text a second",
       "zappy",
       {{"encode", "1000", "encode"}, {"decode", "1000", "decode"}}},
  };
}

namespace {

/// `rival` over `own`, for each share of the rows.
std::vector<Measure> by_share(const std::string& rival, const std::string& own,
                              const std::vector<std::string>& shares) {
  std::vector<Measure> measures;
  measures.reserve(shares.size());
  for (const std::string& share : shares) {
    measures.push_back({share + "%, @", rival + " " + share + " @", own + " " + share + " @"});
  }
  return measures;
}

std::vector<Table> detailed_tables() {
  const std::vector<Measure> against_loops{{"loop, ns", "loop"},
                                           {"by eights, ns", "eights"},
                                           {"@, ns", "decode @"},
                                           {"loop ÷ @", "loop", "decode @"},
                                           {"by eights ÷ @", "eights", "decode @"},
                                           {"scalar ÷ loop", "decode @scalar", "loop"}};
  std::vector<Measure> by_target{{"unaligned ÷ aligned, @", "unaligned @", "decode @"},
                                 {"@ ÷ memcpy", "decode @", "memcpy"}};
  for (const std::string_view target : targets())
    by_target.push_back(on_target({"loop ÷ @", "loop", "decode @"}, target));
  const std::vector<Measure> calls{{"loop, ns", "loop"},
                                   {"@, ns", "exact @"},
                                   {"@, input goes on, ns", "open @"},
                                   {"loop ÷ @", "loop", "exact @"}};
  const std::vector<Measure> reader{{"read ÷ single call, @", "read dense @", "single dense @"},
                                    {"with nulls, @", "read nulls @", "single nulls @"},
                                    {"10% nulls ÷ none, @", "read nulls @", "read dense @"},
                                    {"skip ÷ read, @", "skip dense @", "read dense @"},
                                    {"with nulls, @", "skip nulls @", "read nulls @"},
                                    {"1% ÷ read, @", "select dense @", "read dense @"},
                                    {"with nulls, @", "select nulls @", "read nulls @"}};
  return {
      {"decode",
       "Times for ilint / varlen / ubnatural. `loop` is the best loop that takes one value at a "
       "time",
       "decode", against_loops},
      {"awkward", "The same, on mixes that are meant to find a cliff", "awkward", against_loops},
      {"flexdelta", "The same, for FlexDelta", "flexdelta", against_loops},
      {"targets", "Ratios of times", "decode", by_target},
      {"peers",
       "Ratios of times",
       "peers",
       {{"LEB128 ÷ Varlen, @", "leb128 @", "varlen @"},
        {"protobuf ÷ Varlen, @", "protobuf", "varlen @"},
        {"MaskedVByte ÷ Varlen, @", "MaskedVByte", "varlen @"},
        {"Varlen ÷ Stream VByte, @", "varlen @", "Stream VByte"}}},
      {"leb128",
       "Ratios of times, on the numbers as they are stored",
       "leb128",
       {{"decode, ns, @", "decode @"},
        {"protobuf ÷ @", "protobuf", "decode @"},
        {"MaskedVByte ÷ @", "MaskedVByte", "decode @"},
        {"zigzag deltas ÷ plain, @", "deltas @", "wide @"},
        {"decode ÷ count, @", "decode @", "count @"},
        {"decode ÷ skip, @", "decode @", "skip @"},
        {"encoding, protobuf ÷ @", "protobuf encode", "encode @"}}},
      {"leb128-signed",
       "Ratios of times, where one value in 20 is a negative `protobuf_int`",
       "leb128-signed",
       {{"protobuf ÷ @", "protobuf", "decode @"}}},
      {"fields",
       "Times protozero's speed. An exact call is `decode` on the field's own bytes",
       "fields",
       {{"LEB128, @", "protozero", "leb128 @"},
        {"Varlen, @", "protozero", "varlen @"},
        {"exact LEB128, @", "protozero", "exact leb128 @"},
        {"exact Varlen, @", "protozero", "exact varlen @"},
        {"`decode_protobuf`, @", "protozero", "decode_protobuf @"}}},
      {"list-ratios",
       "Times the speed of protozero, and of a call for each list",
       "lists",
       {{"LEB128, @", "protozero", "leb128 @"},
        {"Varlen, @", "protozero", "varlen @"},
        {"LEB128 over its calls, @", "each leb128 @", "leb128 @"},
        {"Varlen over its calls, @", "each varlen @", "varlen @"}}},
      {"protobuf",
       "Ratios of times, on long fields",
       "protobuf",
       {{"`decode_protobuf` ÷ `decode_packed`, @", "decode_protobuf @", "decode_packed @"},
        {"protobuf's parser ÷ `decode_protobuf`, @", "protobuf", "decode_protobuf @"}}},
      {"choose",
       "Time of `choose_encoding` over that of writing the column as chosen",
       "choose",
       {{"@", "choose @", "write @"}}},
      {"call-details", "Times a value", "calls", calls},
      {"other-calls", "Times a value", "other-calls", calls},
      {"sizes",
       "Nanoseconds a value, by the number of values",
       "sizes",
       {{"in batches, @", "batches @"}, {"one call, @", "one call @"}, {"memcpy", "memcpy"}}},
      {"signed",
       "Times for ilint-signed / ubinteger / ubenatural / ubeinteger",
       "signed",
       {{"@, ns", "decode @"}, {"÷ unsigned, @", "decode @", "unsigned @"}}},
      {"reals",
       "Nanoseconds a value",
       "reals",
       {{"reference", "reference"}, {"scalar", "portable"}, {"@", "decode @"}}},
      {"scans",
       "Nanoseconds a value",
       "scans",
       {{"decode, @", "decode @"},
        {"count, @", "count @"},
        {"skip, @", "skip @"},
        {"validate, @", "validate @"}}},
      {"deltas",
       "Ratios of times",
       "deltas",
       {{"delta, ns, @", "delta @"},
        {"delta ÷ plain, @", "delta @", "decode @"},
        {"MaskedVByte ÷ 32-bit delta, @", "MaskedVByte", "narrow delta @"},
        {"step_over ÷ plain, @", "step_over @", "decode @"},
        {"build_index ÷ plain, @", "build_index @", "decode @"},
        {"find_not_less ÷ plain, @", "find_not_less @", "decode @"}}},
      {"nulls", "Speed-up of decode_spaced over decoding and scattering, by the share of nulls",
       "nulls", by_share("scatter", "spaced", {"0", "10", "50", "100"})},
      {"selection", "Speed-up of decode_selected over decoding and gathering, by the share chosen",
       "selection", by_share("gather", "selected", {"1", "10", "50", "100"})},
      {"reader", "Ratios of times, on plain columns", "reader", reader},
      {"delta-reader",
       "The same with deltas, where the single call for nulls is decode_delta and a loop",
       "delta-reader", reader},
      {"writer",
       "Time of `write` over that of `encode`, by the share of nulls",
       "writer",
       {{"0%, @", "write 0 @", "encode @"}, {"10%, @", "write 10 @", "encode @"}}},
      {"paging",
       "Time of writing 20 million rows into pages with a bitmap, over that without",
       "paging",
       {{"all valid, @", "all valid @", "no bitmap @"},
        {"one null in 1,000, @", "rare nulls @", "no bitmap @"}}},
      {"filter",
       "Time of `filter` over that of `read`, by the share that matches",
       "filter",
       {{"1%, @", "filter 1 @", "read @"},
        {"50%, @", "filter 50 @", "read @"},
        {"99%, @", "filter 99 @", "read @"},
        {"`filter_bitmap`, @", "bitmap @", "read @"}}},
      {"encode",
       "Times for ilint / varlen / ubnatural, and last for FlexDelta",
       "encode",
       {{"loop, ns", "loop"},
        {"@, ns", "encode @"},
        {"loop ÷ @", "loop", "encode @"},
        {"encode ÷ encoded_size, @", "encode @", "size @"},
        {"scalar ÷ loop", "encode @scalar", "loop"}}},
  };
}

/// Each figure is a ratio of times, at the point where it is greatest.
std::vector<Table> sweeps() {
  const auto sweep = [](const std::string& races, const std::string& ratio) {
    return Table{races, "At the worst point, the time of " + ratio, races, {}, Shape::sweep};
  };
  return {
      sweep("counts", "a call for 17 to 143 values over that of the next multiple of 16"),
      sweep("call-counts", "a call for 4 to 129 values over that of the best scalar loop"),
      sweep("list-sizes", "`decode_lists` on lists of these sizes over that of a call for each"),
      sweep("field-sizes", "a field of so many values over that of one value less"),
      sweep("narrow-fields", "a field of so many one-byte values over that into 32 bits"),
      sweep("falling-fields", "a field of so many deltas with a fall over that without"),
      sweep("portable-fields", "a field of so many values over that of a plain loop"),
      sweep("bad-rows", "`decode_selected` past a bad value in this row over that without"),
      sweep("conditions", "`filter_bitmap` on each column over that of `read` and a mask by hand"),
      sweep("page-ends",
            "a call whose output ends before an untouched page over that of any other"),
      sweep("falls", "32-bit deltas with falls over that without"),
      sweep("outliers", "one-byte values with rare long ones over that of the loop by eights"),
      sweep("patterns", "so many fives : so many long values, repeated, over that on `scalar`"),
      sweep("selection-sweep", "`read_selected` over that of `read` and a gather loop"),
      sweep("narrow", "8-bit and 16-bit output over that of 32-bit"),
  };
}

}  // namespace

Table headline_table() {
  return {
      "headline",
      "Billions of values a second, into `uint32_t`",
      "peers",
      {rate("LEB128, @", "leb128 @"), rate("Varlen, @", "varlen @"), rate("protobuf", "protobuf"),
       rate("protozero", "protozero"), rate("MaskedVByte, unchecked", "MaskedVByte"),
       rate("Stream VByte, unchecked", "Stream VByte"), rate("BP128, unchecked", "BP128")},
      Shape::real_rows};
}

std::vector<Table> all_tables() {
  std::vector<Table> tables = published_tables();
  for (Table& table : detailed_tables()) tables.push_back(std::move(table));
  for (Table& table : sweeps()) tables.push_back(std::move(table));
  return tables;
}

double evaluate(const Measure& measure, const Times& times) {
  return time_of(measure.numerator, times) / time_of(measure.denominator, times);
}

Measure on_target(Measure measure, std::string_view target) {
  if (const std::size_t at = measure.heading.find('@'); at != std::string::npos)
    measure.heading.replace(at, 1, target);
  for (std::string* contender : {&measure.numerator, &measure.denominator}) {
    if (contender->ends_with('@')) *contender += target;
  }
  return measure;
}

void check_contenders(const std::vector<Table>& tables, const std::vector<Row>& rows) {
  const auto check = [&](const Table& table, const Measure& measure, const std::string& name) {
    const auto is_named = [&](const Row& row) {
      return is_in(row, table, measure) && row.times.contains(name);
    };
    const bool has_run =
        std::ranges::any_of(rows, [&](const Row& row) { return is_in(row, table, measure); });
    if (has_run && name[0] != '1' && !is_optional(name) && std::ranges::none_of(rows, is_named))
      throw std::runtime_error{"the table " + table.name + " names '" + name +
                               "', which is no contender"};
  };
  for (const Table& table : tables) {
    for (const Measure& for_any_target : table.measures) {
      const Measure measure = on_target(for_any_target, shown_targets().front());
      std::istringstream names{measure.numerator + '|' + measure.denominator};
      for (std::string name; std::getline(names, name, '|');) check(table, measure, name);
    }
  }
}

bool is_in(const Row& row, const Table& table, const Measure& measure) {
  return row.table == (measure.races.empty() ? table.races : measure.races) &&
         (measure.format.empty() || row.format == measure.format);
}

std::vector<Measure> measures_with_figures(const Table& table, const std::vector<Row>& rows) {
  std::vector<Measure> measures;
  for (const Measure& for_any_target : table.measures) {
    for (const std::string_view target : shown_targets()) {
      const Measure measure = on_target(for_any_target, target);
      const auto has_figure = [&](const Row& row) {
        return is_in(row, table, measure) && !std::isnan(evaluate(measure, row.times));
      };
      if (std::ranges::any_of(rows, has_figure)) measures.push_back(measure);
      if (for_any_target.heading.find('@') == std::string::npos) break;
    }
  }
  return measures;
}

}  // namespace leadbyte::bench
