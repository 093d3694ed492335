#include "tools/command/compare/report.h"

#include <iomanip>
#include <sstream>

namespace leadbyte::tools {
namespace {

double per_value(std::size_t bytes, const Comparison& comparison) {
  return static_cast<double>(bytes) / static_cast<double>(comparison.values);
}

std::string name_of(const Entry& entry) {
  return std::string{name(entry.format)} + (entry.coding == Coding::delta ? " --delta" : "");
}

std::string name_of(const Baseline& baseline) {
  constexpr std::array kNames{"leb128", "fixed-width", "bit-packed"};
  return kNames.at(static_cast<std::size_t>(baseline.packing)) +
         std::string{baseline.coding == Coding::delta ? "-delta" : ""};
}

const char* timed_type(const Entry& entry) {
  const ValueKind kind = info(entry.format).kind;
  return kind == ValueKind::real             ? "double"
         : kind == ValueKind::signed_integer ? "int64_t"
                                             : "uint64_t";
}

/// What `encode` needs for an entry, or nothing if it cannot read this array for that format.
std::optional<std::string> options_for(const Entry& entry, std::optional<RawType> raw) {
  if (!raw) return "-f " + name_of(entry);
  // An unsigned format holds the array only if no value is negative.
  if (info(entry.format).kind == ValueKind::unsigned_integer) {
    if (raw == RawType::i32) raw = RawType::u32;
    if (raw == RawType::i64) raw = RawType::u64;
  }
  if (!takes_raw(entry.format, entry.coding, *raw)) return std::nullopt;
  constexpr std::array kNames{"u32", "u64", "i32", "i64", "f64"};
  return "-f " + name_of(entry) + " --raw " + kNames.at(static_cast<std::size_t>(*raw));
}

/// The smallest, unless one of the usual choices is as good as that.
Entry usual_choice(const std::vector<Entry>& entries) {
  for (const Coding coding : {Coding::plain, Coding::delta}) {
    for (const Format format : {Format::varlen, Format::ubinteger}) {
      for (const Entry& entry : entries) {
        const bool is_close = entry.bytes - entries[0].bytes <= entries[0].bytes / 100;
        if (entry.format == format && entry.coding == coding && is_close) return entry;
      }
    }
  }
  return entries[0];
}

/// Of `entries`, which are smallest first, the clearly fastest that is within 5% of the smallest.
Entry recommended(std::vector<Entry> entries, std::size_t values) {
  // Times differ by nearly this much from run to run.
  constexpr double kClearlyFaster = 1.1;
  // Fewer values would time little but the call.
  constexpr std::size_t kFewestTimed = 2000;
  const std::size_t least = entries[0].bytes;
  std::erase_if(entries, [=](const Entry& entry) { return entry.bytes - least > least / 20; });
  const double best_time = std::ranges::min(entries, {}, &Entry::vector_time).vector_time;
  const auto is_fast = [=](const Entry& entry) {
    return entry.vector_time <= kClearlyFaster * best_time;
  };
  const Entry usual = usual_choice(entries);
  return values < kFewestTimed || is_fast(usual) ? usual : *std::ranges::find_if(entries, is_fast);
}

/// LEB128 is one of our formats, and is a baseline only in the JSON.
std::vector<Baseline> other_codings(const Comparison& comparison) {
  std::vector<Baseline> others = comparison.baselines;
  std::erase_if(others,
                [](const Baseline& baseline) { return baseline.packing == Packing::leb128; });
  return others;
}

std::string advice(const Comparison& comparison) {
  std::vector<Entry> usable = comparison.entries;
  std::erase_if(usable, [&](const Entry& entry) { return !options_for(entry, comparison.raw); });
  if (usable.empty()) usable = comparison.entries;
  const Entry ours = recommended(usable, comparison.values);
  std::ostringstream text;
  text << std::fixed << "our best format is "
       << options_for(ours, comparison.raw).value_or("-f " + name_of(ours)) << ": "
       << std::setprecision(2) << per_value(ours.bytes, comparison) << " bytes a value and "
       << std::setprecision(0) << 1000 / ours.vector_time << " million values a second into "
       << timed_type(ours) << ".";
  if (usable[0].bytes < ours.bytes) {
    text << " The smallest is " << name_of(usable[0]) << ", at " << std::setprecision(3)
         << per_value(usable[0].bytes, comparison) << " and " << std::setprecision(0)
         << 1000 / usable[0].vector_time << " million.";
  }
  const Baseline other = std::ranges::min(other_codings(comparison), {}, &Baseline::bytes);
  const double percent_saved =
      100 - 100 * static_cast<double>(other.bytes) / static_cast<double>(ours.bytes);
  if (percent_saved > 5) {
    text << " Another coding is " << percent_saved << "% smaller: " << name_of(other) << ", at "
         << std::setprecision(2) << per_value(other.bytes, comparison) << ".";
  }
  return text.str();
}

}  // namespace

std::string as_table(const Comparison& comparison) {
  std::ostringstream out;
  const auto start_line = [&](const std::string& name, std::size_t bytes) {
    out << std::left << std::setw(22) << name << std::right << std::setprecision(3) << std::setw(11)
        << per_value(bytes, comparison);
  };
  out << (comparison.is_whole ? "" : "The first ") << comparison.values
      << " values, smallest format first. Each round trip is verified.\n"
      << "Millions of values decoded a second, into uint64_t, int64_t or double; scalar is our "
         "loop without SIMD.\n\n"
      << "format                bytes/value    scalar" << std::setw(10) << comparison.target
      << "  speed-up\n"
      << std::fixed;
  for (const Entry& entry : comparison.entries) {
    start_line(name_of(entry), entry.bytes);
    out << std::setprecision(0) << std::setw(10) << 1000 / entry.scalar_time << std::setw(10)
        << 1000 / entry.vector_time << std::setprecision(1) << std::setw(9)
        << entry.scalar_time / entry.vector_time << "x\n";
  }
  out << "\nother codings         bytes/value\n";
  for (const Baseline& baseline : other_codings(comparison)) {
    start_line(name_of(baseline), baseline.bytes);
    out << '\n';
  }
  return out.str() + "\nAdvice: " + advice(comparison) + "\n";
}

/// No string here needs escaping.
std::string as_json(const Comparison& comparison) {
  std::ostringstream out;
  out << std::boolalpha << R"({"values": )" << comparison.values << R"(, "sampled": )"
      << !comparison.is_whole << R"(, "target": ")" << comparison.target << R"(", "formats": [)";
  for (const Entry& entry : comparison.entries) {
    out << (&entry == comparison.entries.data() ? "\n" : ",\n") << R"(  {"format": ")"
        << name(entry.format) << R"(", "delta": )" << (entry.coding == Coding::delta)
        << R"(, "bytes": )" << entry.bytes << R"(, "bytes_per_value": )"
        << per_value(entry.bytes, comparison) << R"(, "scalar_ns_per_value": )" << entry.scalar_time
        << R"(, "vector_ns_per_value": )" << entry.vector_time << R"(, "element": ")"
        << timed_type(entry) << "\"}";
  }
  out << "\n"
      << R"(], "baselines": [)";
  for (const Baseline& baseline : comparison.baselines) {
    out << (&baseline == comparison.baselines.data() ? "\n" : ",\n") << R"(  {"name": ")"
        << name_of(baseline) << R"(", "delta": )" << (baseline.coding == Coding::delta)
        << R"(, "bytes": )" << baseline.bytes << "}";
  }
  out << "\n"
      << R"(], "advice": ")" << advice(comparison) << "\"}\n";
  return out.str();
}

}  // namespace leadbyte::tools
