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

/// The smallest, unless one of the usual choices is as good as that.
const Entry& recommended(const std::vector<Entry>& entries) {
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

std::string advice(const Comparison& comparison) {
  const Entry& ours = recommended(comparison.entries);
  const Baseline& other = *std::ranges::min_element(comparison.baselines, {}, &Baseline::bytes);
  std::ostringstream text;
  text << std::fixed << std::setprecision(2);
  if (other.packing != Packing::leb128 && other.bytes < ours.bytes) {
    text << (other.packing == Packing::fixed ? "a fixed width" : "bit-packing")
         << " is smaller here: " << name_of(other) << " takes "
         << per_value(other.bytes, comparison) << " bytes a value, against "
         << per_value(ours.bytes, comparison) << " for " << name_of(ours) << ".";
  } else {
    text << "use " << name_of(ours) << ": it takes " << per_value(ours.bytes, comparison)
         << " bytes a value, against " << per_value(other.bytes, comparison) << " for "
         << name_of(other) << ".";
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
      << "Decoding speeds are in millions of values a second; scalar is our tuned loop without "
         "SIMD.\n\n"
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
  for (const Baseline& baseline : comparison.baselines) {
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
        << R"(, "vector_ns_per_value": )" << entry.vector_time << "}";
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
