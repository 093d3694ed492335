#include <chrono>
#include <iomanip>
#include <sstream>

#include "leadbyte/leadbyte.h"
#include "tools/commands.h"
#include "tools/io/input.h"
#include "tools/io/output.h"
#include "tools/io/raw.h"
#include "tools/text/unicode.h"
#include "tools/text/values.h"

namespace leadbyte::tools {
namespace {

/// The start of a column, as text, so that each format can judge it by its own rules.
struct Sample {
  static constexpr std::size_t kMostValues = 500000;
  static constexpr std::size_t kMostText = std::size_t{12} << 20;

  struct Cell {
    std::size_t end;
    /// The line, or a raw value's index.
    std::uint64_t place;
  };

  std::string text;
  std::vector<Cell> cells;
  bool is_whole = true;

  bool add(std::string_view cell, std::uint64_t place) {
    is_whole = cells.size() < kMostValues && text.size() < kMostText;
    if (is_whole) cells.push_back({text.append(cell).size(), place});
    return is_whole;
  }

  [[nodiscard]] std::string_view at(std::size_t i) const {
    return std::string_view{text}.substr(0, cells[i].end).substr(i == 0 ? 0 : cells[i - 1].end);
  }
};

Sample read_sample(const Options& options) {
  Input input{options.input, true};
  Sample sample;
  if (options.raw) {
    with_raw_type(*options.raw, [&]<class T>(T value) {
      RawReader<T> reader{input};
      for (std::uint64_t i = 0; reader.read({&value, 1}) != 0 && sample.add(value_text(value), i);
           ++i) {
      }
    });
    return sample;
  }
  Utf8Source text{input};
  CellReader cells{text, options.layout};
  for (auto cell = cells.next(); cell && sample.add(*cell, cells.line()); cell = cells.next()) {
    try {
      parse_real(*cell);
    } catch (const BadNumber& bad) {
      if (bad.is_foreign) cells.refuse(*cell, bad.what(), true);
    }
  }
  return sample;
}

struct Entry {
  Format format;
  Coding coding;
  std::size_t bytes = 0;
  /// Nanoseconds a value.
  double scalar_time = 0;
  double vector_time = 0;
};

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
std::optional<Entry> measure(const Sample& sample, Format format, Coding coding,
                             std::string_view target, Refusal& refusal) {
  ValueParser<T> parser{format, coding};
  std::vector<T> values;
  try {
    while (values.size() < sample.cells.size()) {
      values.push_back(parser.parse(sample.at(values.size())));
    }
  } catch (const BadNumber& bad) {
    if (refusal.cause.empty() || values.size() > refusal.index) {
      refusal = {values.size(), bad.what()};
    }
    return std::nullopt;
  }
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
                  "; no format holds the whole column"};
  }
  std::ranges::stable_sort(entries, {}, &Entry::bytes);
  return entries;
}

double per_value(const Entry& entry, const Sample& sample) {
  return static_cast<double>(entry.bytes) / static_cast<double>(sample.cells.size());
}

void write_table(const Sample& sample, const std::vector<Entry>& entries, std::string_view target,
                 std::ostream& out) {
  out << (sample.is_whole ? "" : "The first ") << sample.cells.size()
      << " values, smallest format first. Each round trip is verified.\n"
      << "Decoding speeds are in millions of values a second; scalar is the reference loop.\n\n"
      << "format                bytes/value    scalar" << std::setw(10) << target << "  speed-up\n"
      << std::fixed;
  for (const Entry& entry : entries) {
    out << std::left << std::setw(22)
        << std::string{name(entry.format)} + (entry.coding == Coding::delta ? " --delta" : "")
        << std::right << std::setprecision(3) << std::setw(11) << per_value(entry, sample)
        << std::setprecision(0) << std::setw(10) << 1000 / entry.scalar_time << std::setw(10)
        << 1000 / entry.vector_time << std::setprecision(1) << std::setw(9)
        << entry.scalar_time / entry.vector_time << "x\n";
  }
}

void write_json(const Sample& sample, const std::vector<Entry>& entries, std::string_view target,
                std::ostream& out) {
  out << std::boolalpha << R"({"values": )" << sample.cells.size() << R"(, "sampled": )"
      << !sample.is_whole << R"(, "target": ")" << target << R"(", "formats": [)";
  for (const Entry& entry : entries) {
    out << (&entry == entries.data() ? "\n" : ",\n") << R"(  {"format": ")" << name(entry.format)
        << R"(", "delta": )" << (entry.coding == Coding::delta) << R"(, "bytes": )" << entry.bytes
        << R"(, "bytes_per_value": )" << per_value(entry, sample) << R"(, "scalar_ns_per_value": )"
        << entry.scalar_time << R"(, "vector_ns_per_value": )" << entry.vector_time << "}";
  }
  out << "\n]}\n";
}

}  // namespace

void run_compare(const Options& options) {
  const std::string_view target = active_target();
  const Sample sample = read_sample(options);
  const std::vector<Entry> entries = measure_all(sample, target, options.raw.has_value());
  std::ostringstream text;
  (options.is_json ? write_json : write_table)(sample, entries, target, text);
  Output output{"-"};
  output.write(text.str());
  output.commit();
}

}  // namespace leadbyte::tools
