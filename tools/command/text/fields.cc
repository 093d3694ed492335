#include "tools/command/text/fields.h"

#include "tools/command/failure.h"

namespace leadbyte::tools {
namespace {

struct Field {
  bool is_quoted = false;
  bool ends_row = false;
};

void keep(std::string& text, std::string_view more) {
  text += more.substr(0, Lines::kLongestCell + 1 - text.size());
}

bool is_blank(char c) { return c == ' ' || c == '\t'; }

/// Passes the bytes before the first that `is_end`, and returns that, or nothing at the text's end.
template <class IsEnd, class Take>
std::optional<char> pass_up_to(Lines& lines, const IsEnd& is_end, const Take& take) {
  for (std::string_view rest = lines.ahead(1); !rest.empty(); rest = lines.ahead(1)) {
    const std::string_view part = up_to(rest, is_end);
    take(part);
    lines.consume(part.size());
    if (part.size() < rest.size()) return rest[part.size()];
  }
  return std::nullopt;
}

[[noreturn]] void refuse_quote(std::uint64_t line, std::string_view cause) {
  throw Failure{"line " + std::to_string(line) + ": a quote opens a cell, " + std::string{cause} +
                "; export the table as CSV, which doubles the quotes within text"};
}

/// Reads from an opening quote to its closing one. True if it held a delimiter or a line end.
bool read_quoted(Lines& lines, std::optional<char> delimiter, std::string& text) {
  const std::uint64_t first_line = lines.number();
  bool hides_separator = false;
  const auto is_special = [=](char c) { return c == '"' || is_line_end(c) || c == delimiter; };
  for (lines.consume(1);;) {
    const std::optional<char> end =
        pass_up_to(lines, is_special, [&](std::string_view part) { keep(text, part); });
    if (!end) refuse_quote(first_line, "and none closes it");
    is_line_end(*end) ? lines.pass_line_end() : lines.consume(1);
    if (*end == '"') {
      if (!lines.ahead(1).starts_with('"')) return hides_separator;
      lines.consume(1);
    } else {
      hides_separator = true;
    }
    keep(text, {&*end, 1});
  }
}

/// Reads a field and what ends it.
Field read_field(Lines& lines, std::optional<char> delimiter, std::string& text) {
  text.clear();
  const std::uint64_t first_line = lines.number();
  const bool splits_at_blanks = delimiter == ' ';
  const auto is_padding = [=](char c) {
    return is_blank(c) && (c != delimiter || splits_at_blanks);
  };
  const auto pass_padding = [&] {
    return pass_up_to(lines, std::not_fn(is_padding), [](std::string_view) {});
  };
  const bool is_quoted = pass_padding() == '"';
  const bool hides_separator = is_quoted && read_quoted(lines, delimiter, text);

  bool has_bare_text = false;
  const auto ends_field = [=](char c) {
    return is_line_end(c) || (splits_at_blanks ? is_blank(c) : c == delimiter);
  };
  std::optional<char> end = pass_up_to(lines, ends_field, [&](std::string_view part) {
    has_bare_text = has_bare_text || !std::ranges::all_of(part, is_padding);
    keep(text, part);
  });
  // Then the quotes were probably plain text, and have swallowed cells or rows.
  if (hides_separator && has_bare_text)
    refuse_quote(first_line, "but text follows its closing quote");
  if (splits_at_blanks) end = pass_padding();
  const bool ends_row = !end || is_line_end(*end);
  if (end && ends_row) lines.pass_line_end();
  if (!ends_row && !splits_at_blanks) lines.consume(1);
  return {is_quoted, ends_row};
}

}  // namespace

void read_row(Lines& lines, std::optional<char> delimiter, std::uint64_t column, TableRow& row,
              const CellVisitor& visit) {
  row.line = lines.number();
  row.width = row.filled_width = 0;
  row.has_quotes = row.has_quoted_line_end = false;
  for (Field field; !field.ends_row;) {
    // The cells past the kept ones share a last string.
    const auto slot =
        static_cast<std::size_t>(std::min<std::uint64_t>(row.width++, TableRow::kKeptCells));
    if (slot == row.cells.size()) row.cells.emplace_back();
    std::string& text = row.cells[slot];
    field = read_field(lines, delimiter, text);
    if (!std::ranges::all_of(text, is_blank)) row.filled_width = row.width;
    row.has_quotes = row.has_quotes || field.is_quoted;
    if (field.is_quoted && std::ranges::any_of(text, is_line_end)) row.has_quoted_line_end = true;
    if (row.width == column) row.chosen = text;
    if (visit) visit(row.width, text);
  }
}

}  // namespace leadbyte::tools
