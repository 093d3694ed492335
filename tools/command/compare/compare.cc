// Measures each format on a sample of a column.
#include <chrono>

#include "leadbyte/leadbyte.h"
#include "tools/command/compare/report.h"
#include "tools/command/compare/sample.h"
#include "tools/command/text/values.h"

namespace leadbyte::tools {
namespace {

/// Decodes in batches, as a column scan does, and calls `look(row, values)` on each.
template <class T, class Look>
void scan(const EncodedColumn& column, const Look& look) {
  alignas(64) static std::array<T, 2048> batch;
  StreamDecoder decoder{column.format, column.coding};
  for (Bytes rest = column.bytes; !rest.empty() && decoder.finish() == Error::none;) {
    const auto row = static_cast<std::size_t>(decoder.index());
    const Result read = decoder.feed(rest, batch);
    look(row, std::span{batch}.first(read.values));
    rest = rest.subspan(read.bytes);
  }
}

template <class T>
double verify_and_time(const EncodedColumn& column, const std::vector<T>& values,
                       std::string_view target) {
  set_target(target);
  std::size_t matched = 0;
  scan<T>(column, [&](std::size_t row, std::span<const T> read) {
    const bool is_same = row + read.size() <= values.size() &&
                         std::equal(read.begin(), read.end(), values.data() + row);
    matched += is_same ? read.size() : 0;
  });
  if (matched != values.size()) {
    throw Failure{std::string{name(column.format)} + " did not round-trip on " +
                  std::string{target}};
  }
  const std::size_t passes = 20000 / values.size() + 1;
  std::chrono::duration<double, std::nano> best = std::chrono::hours{1};
  for (int round = 0; round < 5; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t i = 0; i < passes; ++i) {
      scan<T>(column, [](std::size_t, std::span<const T>) {});
    }
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count() / static_cast<double>(passes * values.size());
}

/// Why the format that got furthest stopped.
struct Refusal {
  std::size_t index = 0;
  std::string cause;
};

template <class T>
std::optional<std::vector<T>> parse_all(const Sample& sample, Format format, Coding coding,
                                        Refusal& refusal) {
  ValueParser<T> parser{format, coding};
  std::vector<T> values;
  try {
    while (values.size() < sample.cells.size())
      values.push_back(parser.parse(sample.at(values.size())));
  } catch (const BadNumber& bad) {
    if (refusal.cause.empty() || values.size() > refusal.index)
      refusal = {values.size(), bad.what()};
    return std::nullopt;
  }
  return values;
}

template <class T>
std::optional<Entry> measure(const Sample& sample, Format format, Coding coding,
                             std::string_view target, Refusal& refusal) {
  const std::optional<std::vector<T>> parsed = parse_all<T>(sample, format, coding, refusal);
  if (!parsed) return std::nullopt;
  const std::vector<T>& values = *parsed;
  std::vector<std::uint8_t> bytes;
  const Result written = coding == Coding::delta ? append_encoded_delta(format, values, bytes)
                                                 : append_encoded(format, values, bytes);
  const EncodedColumn column{format, bytes, coding};
  return Entry{format, coding, written.bytes, verify_and_time(column, values, "scalar"),
               verify_and_time(column, values, target)};
}

std::vector<Entry> measure_all(const Sample& sample, std::string_view target, bool is_raw) {
  if (sample.cells.empty()) throw Failure{"the input holds no numbers"};
  std::vector<Entry> entries;
  Refusal refusal;
  for (const FormatInfo& format : kFormats) {
    for (const Coding coding : {Coding::plain, Coding::delta}) {
      if (coding == Coding::delta && !has_deltas(format.format)) continue;
      const std::optional<Entry> entry = with_wide_type(format.format, [&]<class T>(T) {
        return measure<T>(sample, format.format, coding, target, refusal);
      });
      if (entry) entries.push_back(*entry);
    }
  }
  if (entries.empty()) {
    throw Failure{(is_raw ? "value index " : "line ") +
                  std::to_string(sample.cells[refusal.index].place) + ": " +
                  excerpt(sample.at(refusal.index)) + " " + refusal.cause +
                  "; no format holds the whole column in the 64 bits that this command handles"};
  }
  std::ranges::stable_sort(entries, {}, &Entry::bytes);
  return entries;
}

/// The sample's values as T, if all fit.
template <class T>
std::optional<std::vector<T>> as_integers(const Sample& sample) {
  Refusal ignored;
  return parse_all<T>(sample, std::is_signed_v<T> ? Format::ilint_signed : Format::varlen,
                      Coding::plain, ignored);
}

std::vector<Baseline> baselines_of(const Sample& sample) {
  if (const auto values = as_integers<std::uint64_t>(sample))
    return integer_baselines<std::uint64_t>(*values);
  if (const auto values = as_integers<std::int64_t>(sample))
    return integer_baselines<std::int64_t>(*values);
  return {{Packing::fixed, Coding::plain, sample.cells.size() * sizeof(double)}};
}

}  // namespace

bool run_compare(const Options& options, Source& input, Output& output) {
  const std::string_view target = active_target();
  const Sample sample = read_sample(options, input);
  const Comparison comparison{sample.cells.size(),
                              sample.is_whole,
                              target,
                              measure_all(sample, target, options.raw.has_value()),
                              baselines_of(sample),
                              options.raw};
  output.write(options.is_json ? as_json(comparison) : as_table(comparison));
  return true;
}

}  // namespace leadbyte::tools
