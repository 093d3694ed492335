#include "tools/command/check.h"

#include <iomanip>
#include <sstream>
#include <utility>
#include <vector>

#include "leadbyte/scalar/codecs.h"
#include "tools/command/commands.h"

namespace leadbyte::tools {
namespace {

void write_text(const CheckReport& report, std::ostream& out) {
  out << "format: " << report.format << "\nvalues: " << report.values
      << "\nbytes:  " << report.bytes << '\n';
  if (report.values != 0) out << "\nlength        values   share\n";
  report.lengths.for_each([&](const std::string& length, std::uint64_t count) {
    const double share = static_cast<double>(count) / static_cast<double>(report.values);
    const auto bar = static_cast<std::size_t>(share * 40 + 0.99);
    out << std::setw(6) << length << std::setw(14) << count << std::setw(7) << std::fixed
        << std::setprecision(1) << 100 * share << "%  " << std::string(bar, '#') << '\n';
  });
  if (!report.error) {
    out << "\nno errors\n";
    return;
  }
  const std::string before =
      to_hex(view_bytes(report.error->before), " ") + (report.error->before.empty() ? "" : " ");
  out << "\nerror: " << report.error->message() << "\n  " << before
      << to_hex(view_bytes(report.error->after), " ") << "\n  " << std::string(before.size(), ' ')
      << "^^\n";
}

/// Every string is a name or hex, so none needs escaping.
void write_json(const CheckReport& report, std::ostream& out) {
  out << R"({"format": ")" << report.format << R"(", "ok": )" << std::boolalpha << !report.error
      << R"(, "values": )" << report.values << R"(, "bytes": )" << report.bytes
      << R"(, "lengths": {)";
  const char* separator = "";
  report.lengths.for_each([&](const std::string& length, std::uint64_t count) {
    out << std::exchange(separator, ", ") << '"' << length << R"(": )" << count;
  });
  out << R"(}, "error": )";
  if (const std::optional<StreamError>& error = report.error) {
    out << R"({"kind": ")" << name(error->error) << R"(", "offset": )" << error->offset
        << R"(, "index": )" << error->index << R"(, "before": ")"
        << to_hex(view_bytes(error->before)) << R"(", "after": ")"
        << to_hex(view_bytes(error->after)) << R"("})";
  } else {
    out << "null";
  }
  out << "}\n";
}

CheckReport check_stream(const Options& options, Source& input) {
  EncodedReader reader{input, options.format, Coding::plain, options.is_hex};
  CheckReport report;
  report.format = name(options.format);
  // LEB128 may be padded, so its lengths are taken from the bytes.
  const bool may_be_padded = is_leb128(options.format);
  const auto add_lengths = [&, length = std::size_t{0}](Bytes bytes) mutable {
    for (const std::uint8_t byte : bytes) {
      ++length;
      if (byte < 0x80) report.lengths.add(std::exchange(length, 0));
    }
  };
  const auto look = may_be_padded ? std::function<void(Bytes)>{add_lengths} : nullptr;
  scalar::with_codec(options.format, [&]<class Codec>(Codec) {
    std::vector<typename Codec::Value> batch(kBatchValues);
    while (const std::size_t count = reader.read(std::span{batch}, look)) {
      report.values += count;
      if (may_be_padded) continue;
      // Any other value has one encoding, so this is the length that it was read at.
      for (const auto value : std::span{batch}.first(count)) {
        report.lengths.add(Codec::encode(value, {}).length);
      }
    }
  });
  report.bytes = reader.bytes_decoded();
  report.error = reader.error();
  return report;
}

}  // namespace

bool print_report(const CheckReport& report, bool is_json, Output& output) {
  std::ostringstream text;
  is_json ? write_json(report, text) : write_text(report, text);
  output.write(text.str());
  return !report.error;
}

bool run_check(const Options& options, Source& input, Output& output) {
  return print_report(check_stream(options, input), options.is_json, output);
}

}  // namespace leadbyte::tools
