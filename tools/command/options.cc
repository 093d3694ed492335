#include "tools/command/options.h"

#include <charconv>

#include "tools/command/failure.h"
#include "tools/command/text/delimiter.h"

namespace leadbyte::tools {
namespace {

constexpr std::string_view kZappy = "zappy";

/// In lower case, and with - for _.
std::string normalised(std::string name) {
  std::ranges::transform(name, name.begin(), [](char c) { return c == '_' ? '-' : to_lower(c); });
  return name;
}

/// `names` are in the order of the enumeration.
template <class Enum>
Enum parse_choice(const std::string& option, const std::string& text,
                  std::initializer_list<std::string_view> names) {
  const auto* const found = std::ranges::find(names, normalised(text));
  if (found != names.end()) return static_cast<Enum>(found - names.begin());
  std::string list;
  for (const std::string_view& name : names)
    list += (list.empty() ? "" : &name + 1 == names.end() ? " or " : ", ") + std::string{name};
  throw UsageError{option + " takes " + list + ", not " + excerpt(text)};
}

std::optional<std::uint64_t> parse_count(const std::string& text) {
  std::uint64_t count = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  return error == std::errc{} && stop == text.data() + text.size() ? std::optional{count}
                                                                   : std::nullopt;
}

ColumnChoice parse_column(const std::string& text) {
  const std::optional<std::uint64_t> number = parse_count(text);
  if (number == 0U) throw UsageError{"--column counts from 1"};
  return number ? ColumnChoice{*number} : ColumnChoice{text};
}

char parse_delimiter(const std::string& text) {
  if (text == "\\t") return '\t';
  const std::string marks = std::string{kDelimiters} + ' ';
  if (text.size() == 1 && marks.find(text[0]) != std::string::npos) return text[0];
  return marks[parse_choice<std::size_t>("--delimiter", text,
                                         {"comma", "semicolon", "tab", "pipe", "space"})];
}

/// True if any option for text was given.
bool resolve_layout(const Arguments& given, Layout& layout) {
  if (given.skip_lines) {
    const std::optional<std::uint64_t> count = parse_count(*given.skip_lines);
    if (!count)
      throw UsageError{"--skip-lines takes a number of lines, not " + excerpt(*given.skip_lines)};
    layout.skipped_lines = *count;
  }
  if (given.column) layout.column = parse_column(*given.column);
  if (given.delimiter) layout.delimiter = parse_delimiter(*given.delimiter);
  layout.skips_empty_cells =
      given.empty_cells &&
      parse_choice<bool>("--empty-cells", *given.empty_cells, {"refuse", "skip"});
  // A blank line is a row whose cells are all empty.
  if (layout.skips_empty_cells) layout.blank_lines = BlankLines::skip;
  if (given.blank_lines)
    layout.blank_lines =
        parse_choice<BlankLines>("--blank-lines", *given.blank_lines, {"warn", "skip", "refuse"});
  if (given.delimiter && !given.column) throw UsageError{"--delimiter goes with --column"};
  if (given.empty_cells && !given.column)
    throw UsageError{"--empty-cells goes with --column; for a list, there is --blank-lines"};
  if (given.column && layout.flattens)
    throw UsageError{"--column takes one column and --flatten all, so choose one"};
  return given.skip_lines || given.column || given.blank_lines || layout.flattens;
}

void check_numeric_options(const Options& options) {
  const std::string format{name(options.format)};
  if (options.by_lines) throw UsageError{"--lines is only for zappy"};
  if (options.coding == Coding::delta && !has_deltas(options.format)) {
    throw UsageError{format + " has no deltas: --delta needs an integer format without infinities"};
  }
  const ValueKind kind = info(options.format).kind;
  if (options.raw && !takes_raw(options.format, options.coding, *options.raw)) {
    const char* const types = kind == ValueKind::real             ? "f64"
                              : kind == ValueKind::signed_integer ? "i32 or i64"
                                                                  : "u32 or u64";
    throw UsageError{format + " goes with --raw " + types};
  }
}

}  // namespace

std::string format_list() {
  std::string list;
  for (const FormatInfo& format : kFormats) list += std::string{format.name} + ", ";
  return list + std::string{kZappy};
}

Options resolve(const Arguments& given) {
  Options options = given.options;
  options.coding = given.is_delta ? Coding::delta : Coding::plain;
  if (given.raw)
    options.raw = parse_choice<RawType>("--raw", *given.raw, {"u32", "u64", "i32", "i64", "f64"});
  const bool has_layout = resolve_layout(given, options.layout);
  const std::string layout_options = "--skip-lines, --column, --blank-lines and --flatten";
  if (given.raw && has_layout) throw UsageError{layout_options + " are for text, not for --raw"};
  if (!given.format) return options;

  options.is_zappy = normalised(*given.format) == kZappy;
  if (options.is_zappy) {
    if (given.raw || given.is_delta || options.is_hex || has_layout) {
      throw UsageError{"zappy takes none of --raw, --delta, --hex, " + layout_options};
    }
    return options;
  }
  const std::optional<Format> format = parse_format(normalised(*given.format));
  if (!format)
    throw UsageError{"unknown format " + excerpt(*given.format) + "; the formats are " +
                     format_list()};
  options.format = *format;
  check_numeric_options(options);
  return options;
}

}  // namespace leadbyte::tools
