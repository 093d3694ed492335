#include "tools/command/text/file_kinds.h"

#include <algorithm>
#include <array>

#include "tools/command/failure.h"
#include "tools/command/source.h"

namespace leadbyte::tools {
namespace {

using namespace std::string_view_literals;

struct Kind {
  std::string_view signature;
  std::string_view name;
  std::string_view cure;
};

constexpr std::string_view kExport = "export the column as text or CSV";

/// No text starts with any of these.
constexpr auto kKinds = std::to_array<Kind>({
    {"\x1F\x8B", "gzip data", "pipe it through zcat"},
    {"\x28\xB5\x2F\xFD", "zstd data", "pipe it through zstdcat"},
    {"\xFD\x37zXZ", "xz data", "pipe it through xzcat"},
    {"\x04\x22\x4D\x18", "lz4 data", "pipe it through lz4cat"},
    {"\x93NUMPY", "a .npy file", "save the bare array with NumPy's tofile(), and use --raw"},
    {"PK\x03\x04", "a zip archive, such as an .xlsx or .npz file", kExport},
    {"\xD0\xCF\x11\xE0", "an .xls or other Office file", kExport},
    {"SQLite format 3\0"sv, "an SQLite database", kExport},
    {"PGCOPY\n\xFF", "a binary PostgreSQL export", kExport},
    {"PAR1\x15", "a Parquet file", kExport},
    {"ARROW1\0"sv, "an Arrow file", kExport},
});

[[noreturn]] void refuse(const Kind& kind) {
  throw Failure{"the input is binary: " + std::string{kind.name} + "; " + std::string{kind.cure}};
}

}  // namespace

void refuse_known_binary(std::string_view start) {
  for (const Kind& kind : kKinds) {
    if (start.starts_with(kind.signature)) refuse(kind);
  }
  // Its fourth byte is the level of compression.
  if (start.size() >= 10 && start.starts_with("BZh") && start.substr(4, 6) == "1AY&SY") {
    refuse({{}, "bzip2 data", "pipe it through bzcat"});
  }
}

void refuse_json_objects(std::string_view text, std::uint64_t line) {
  const auto take = [&](char mark) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(kWhiteSpace)));
    if (!text.starts_with(mark)) return false;
    text.remove_prefix(1);
    return true;
  };
  const bool is_array = take('[');
  if (!take('{') || !take('"')) return;
  // A table's first column may hold JSON too. Then cells without keys follow it.
  const std::string_view rest = up_to(text, is_line_end);
  const std::string_view after = rest.substr(std::min(rest.size(), rest.rfind('}')));
  const bool has_cells = after.find_first_of("0123456789") != std::string_view::npos &&
                         after.find("\":") == std::string_view::npos;
  if (has_cells || rest.find("}\t") != std::string_view::npos) return;
  throw Failure{"line " + std::to_string(line) + ": the input is JSON, and --column reads only " +
                "tables; list the numbers first, as with jq " +
                (is_array ? "'.[].NAME'" : ".NAME") + ", and leave --column out"};
}

bool is_psql_decoration(std::string_view line) {
  const bool is_rule =
      line.starts_with("---") && line.find_first_not_of("-+") == std::string_view::npos;
  return is_rule ||
         (line.starts_with('(') && (line.ends_with(" rows)") || line.ends_with(" row)")));
}

bool looks_binary(std::string_view text) {
  return std::ranges::any_of(
      text, [](unsigned char c) { return c < '\t' || (c > '\r' && c < ' ' && c != '\x1B'); });
}

}  // namespace leadbyte::tools
