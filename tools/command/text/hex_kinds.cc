#include "tools/command/text/hex_kinds.h"

#include <charconv>
#include <vector>

#include "tools/command/failure.h"
#include "tools/command/source.h"

namespace leadbyte::tools {
namespace {

constexpr auto kNowhere = std::string_view::npos;

constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f');
}
constexpr bool is_base64_digit(char c) {
  return is_digit(c) || is_lower(c) || is_upper(c) || c == '+' || c == '/' || c == '-' || c == '_';
}

bool is_hex_word(std::string_view word) {
  return !word.empty() && std::ranges::all_of(word, is_hex_digit);
}

/// The pieces of `text` between any of the `separators`, without empty ones.
std::vector<std::string_view> pieces_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t at = 0; (at = text.find_first_not_of(separators, at)) != kNowhere;
       at += pieces.back().size())
    pieces.push_back(text.substr(at, text.find_first_of(separators, at) - at));
  return pieces;
}

/// Whether the second address lies `bytes` after the first, in any base that dumps use.
bool follows(std::string_view first, std::string_view second, std::size_t bytes) {
  return first.size() == second.size() && std::ranges::any_of(std::array{8, 10, 16}, [=](int base) {
           std::uint64_t from = 0;
           std::uint64_t to = 0;
           std::from_chars(first.data(), first.data() + first.size(), from, base);
           std::from_chars(second.data(), second.data() + second.size(), to, base);
           return to - from == bytes;
         });
}

/// Whether the first word of `line` is an address and no data.
bool starts_with_address(std::string_view line, std::string_view next_line) {
  const std::vector<std::string_view> words = pieces_of(line, " \t");
  if (words.size() < 2) return false;
  std::string_view first = words[0];
  const bool has_prefix = first.starts_with("0x");
  const bool has_colon = first.ends_with(':');
  first = first.substr(has_prefix ? 2 : 0);
  first.remove_suffix(has_colon ? 1 : 0);
  if (!is_hex_word(first)) return false;
  // gdb writes "0x1000:" or "0x1000 <name>:", and xxd "00000000:".
  if (has_colon) return (has_prefix || first.size() > 2) && !words[1].ends_with(':');
  if (has_prefix) return words[1].starts_with('<');
  // od and hexdump write an address of another width than their data.
  if (first.size() < 4 || !is_hex_word(words[1]) || first.size() == words[1].size()) return false;
  std::size_t digits = 0;
  for (std::size_t i = 1; i < words.size() && is_hex_word(words[i]); ++i) digits += words[i].size();
  const std::vector<std::string_view> next = pieces_of(next_line, " \t");
  return first.starts_with("00") || line.ends_with('|') ||
         (!next.empty() && follows(first, next[0], digits / 2));
}

bool may_be_decimal_list(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of("` \t\r\n")));
  if (text.empty() || std::string_view{"[{("}.find(text[0]) == kNowhere) return false;
  const std::vector<std::string_view> words = pieces_of(text, "[]{}(),;-` \t\r\n");
  return !words.empty() && std::ranges::all_of(words, [](std::string_view word) {
    return std::ranges::all_of(word, is_digit) && (word.size() == 1 || word[0] != '0');
  });
}

std::string_view without_white_space_around(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kWhiteSpace)));
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

/// Whether `text` is lines of base64 digits, with any padding at the end. Gives their count.
std::optional<std::size_t> base64_size(std::string_view text) {
  text = without_white_space_around(text);
  const std::string_view digits = text.substr(0, text.find_last_not_of('=') + 1);
  const auto is_allowed = [](char c) { return is_base64_digit(c) || is_line_end(c); };
  if (text.size() > digits.size() + 2 || !std::ranges::all_of(digits, is_allowed))
    return std::nullopt;
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_line_end));
}

// A column of small values can lie among the digits, or among the letters. It seldom keeps to two
// such ranges and avoids all between them, or has its only 10, a line feed, at the end.

bool looks_like_hex(std::string_view text, bool is_whole) {
  std::vector<std::string_view> words = pieces_of(text, " \t\r\n,:\\{}[]");
  for (std::string_view& word : words) {
    word.remove_prefix(word.starts_with("0x") ? 2 : word.starts_with('x') ? 1 : 0);
    const bool is_cut_off = !is_whole && &word == &words.back();
    if (!is_cut_off && (!is_hex_word(word) || word.size() % 2 != 0)) return false;
  }
  if (words.empty() || !std::ranges::all_of(words.back(), is_hex_digit)) return false;
  const bool has_digit = std::ranges::any_of(text, is_digit);
  return (is_whole && is_line_end(text.back())) || words.size() >= 8 ||
         (has_digit && text.size() >= 4 && std::ranges::any_of(text, is_lower)) ||
         (has_digit && text.size() >= 24 && std::ranges::any_of(text, is_upper));
}

bool looks_like_base64(std::string_view text, bool is_whole) {
  const std::optional<std::size_t> size = base64_size(text);
  if (!size || *size < 4 || (is_whole && *size % 4 != 0)) return false;
  const bool has_both_cases =
      std::ranges::any_of(text, is_lower) && std::ranges::any_of(text, is_upper);
  if (is_whole && (is_line_end(text.back()) || (text.back() == '=' && has_both_cases))) return true;
  return *size >= 32 && has_both_cases && std::ranges::any_of(text, is_digit);
}

}  // namespace

void refuse_false_hex(std::string_view start) {
  // A prompt or a code fence may come first.
  const std::vector<std::string_view> lines = pieces_of(start, "\r\n");
  const auto first = std::ranges::find_if(lines, [](std::string_view line) {
    line = without_white_space_around(line);
    return !line.empty() && is_hex_digit(line[0]);
  });
  if (first != lines.end() &&
      starts_with_address(*first, first + 1 == lines.end() ? "" : first[1])) {
    throw Failure{
        excerpt(*first) +
        " is a line of a dump with addresses, which would be read as data. For plain hex use "
        "`xxd -p` or `od -An -v -tx1`; in gdb, `dump binary memory` writes the bytes themselves"};
  }
  if (may_be_decimal_list(start)) {
    throw Failure{excerpt(without_white_space_around(start)) +
                  " may be a list of decimal numbers. If it is hex, leave the brackets out or "
                  "write 0x before each byte"};
  }
}

std::string advise_on_hex(std::string_view start) {
  const std::string_view text = without_white_space_around(start);
  if (text.starts_with("b'") || text.starts_with("b\"") || text.starts_with("bytearray("))
    return "; the input is a Python bytes literal, so give the result of its .hex() instead";
  if (!text.starts_with("0x") && base64_size(text).value_or(0) >= 4 &&
      !std::ranges::all_of(text, is_hex_digit))
    return "; if the input is base64, pipe it through `base64 -d` and leave --hex out";
  return {};
}

std::optional<std::string> doubt_about_stream(std::string_view start, bool is_whole) {
  const auto doubt = [](const std::string& kind, const std::string& cure) {
    return "the input looks like " + kind + ", but its bytes are decoded as they are; " + cure;
  };
  if (start.starts_with("\x1F\x8B\x08")) return doubt("gzip data", "pipe it through zcat");
  if (start.starts_with("\x28\xB5\x2F\xFD")) return doubt("zstd data", "pipe it through zstdcat");
  if (looks_like_hex(start, is_whole)) return doubt("hex text", "add --hex");
  if (looks_like_base64(start, is_whole))
    return doubt("base64 text", "pipe it through `base64 -d`");
  return std::nullopt;
}

}  // namespace leadbyte::tools
