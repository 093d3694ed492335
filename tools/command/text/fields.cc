#include "tools/command/text/fields.h"

#include "tools/command/failure.h"

namespace leadbyte::tools {
namespace {

void keep(std::string* text, std::string_view more) {
  if (text != nullptr) *text += more.substr(0, Lines::kLongestCell + 1 - text->size());
}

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
bool read_quoted(Lines& lines, std::optional<char> delimiter, std::string* text) {
  const std::uint64_t first_line = lines.number();
  bool hides_separator = false;
  const auto is_special = [=](char c) { return c == '"' || is_line_end(c) || c == delimiter; };
  for (lines.consume(1);;) {
    const std::optional<char> end =
        pass_up_to(lines, is_special, [=](std::string_view part) { keep(text, part); });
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

}  // namespace

Field read_field(Lines& lines, std::optional<char> delimiter, std::string* text) {
  if (text != nullptr) text->clear();
  const std::uint64_t first_line = lines.number();
  const auto is_padding = [=](char c) { return (c == ' ' || c == '\t') && c != delimiter; };
  const bool is_quoted =
      pass_up_to(
          lines, [=](char c) { return !is_padding(c); }, [](std::string_view) {}) == '"';
  const bool hides_separator = is_quoted && read_quoted(lines, delimiter, text);

  bool has_bare_text = false;
  const auto ends_field = [=](char c) { return is_line_end(c) || c == delimiter; };
  const std::optional<char> end = pass_up_to(lines, ends_field, [&](std::string_view part) {
    has_bare_text = has_bare_text || !std::ranges::all_of(part, is_padding);
    keep(text, part);
  });
  // Then the quotes were probably plain text, and have swallowed cells or rows.
  if (hides_separator && has_bare_text)
    refuse_quote(first_line, "but text follows its closing quote");
  if (end) is_line_end(*end) ? lines.pass_line_end() : lines.consume(1);
  return {!is_quoted && !has_bare_text, !end || is_line_end(*end)};
}

}  // namespace leadbyte::tools
