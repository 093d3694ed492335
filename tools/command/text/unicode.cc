#include "tools/command/text/unicode.h"

#include <array>
#include <bit>
#include <clocale>
#include <cwctype>

#include "tools/command/failure.h"

namespace leadbyte::tools {
namespace {

constexpr std::uint32_t kByteOrderMark = 0xFEFF;
constexpr std::string_view kUtf8Mark = "\uFEFF";
constexpr auto kSpaces = std::to_array<std::string_view>(
    {" ", "\t", "\v", "\f", "\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", kUtf8Mark});

std::uint32_t read_unit(std::string_view bytes, bool is_big_endian) {
  std::uint32_t unit = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    unit = unit << 8 | view_bytes(bytes)[is_big_endian ? i : bytes.size() - 1 - i];
  }
  return unit;
}

constexpr bool is_surrogate(std::uint32_t code) { return code >= 0xD800 && code < 0xE000; }

/// Nothing past U+FFFF is part of a number, so each unit of such a character becomes U+FFFD.
char* write_utf8(std::uint32_t code, char* out) {
  if (code > 0xFFFF || is_surrogate(code)) code = 0xFFFD;
  const unsigned later = code < 0x80 ? 0 : code < 0x800 ? 1 : 2;
  *out++ = static_cast<char>(later == 0 ? code : 0xFF80U >> later | code >> 6 * later);
  for (unsigned i = later; i-- > 0;) *out++ = static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
  return out;
}

}  // namespace

void Utf8Source::detect_encoding() {
  const std::string_view start = saved_.ensure(4);
  unit_size_ = 1;
  if (start.starts_with(kUtf8Mark)) return saved_.consume(kUtf8Mark.size());
  for (const std::size_t size : {4U, 2U}) {
    for (const bool is_big_endian : {false, true}) {
      const std::uint32_t unit =
          start.size() < size ? 0 : read_unit(start.substr(0, size), is_big_endian);
      // A lower code is more likely to be binary data.
      if (unit != kByteOrderMark && (unit < '\t' || unit >= 0x80)) continue;
      unit_size_ = size;
      is_big_endian_ = is_big_endian;
      return saved_.consume(unit == kByteOrderMark ? size : 0);
    }
  }
}

std::size_t Utf8Source::read(std::span<char> room) {
  if (unit_size_ == 0) detect_encoding();
  const std::string_view saved = saved_.ensure(unit_size_);
  if (unit_size_ == 1) {
    const std::size_t size = saved.copy(room.data(), room.size());
    saved_.consume(size);
    return size;
  }
  if (!saved.empty() && saved.size() < unit_size_) {
    throw Failure{"byte offset " + std::to_string(saved_.offset()) + ": the input starts as UTF-" +
                  std::to_string(8 * unit_size_) + " text, but ends inside a character"};
  }
  const std::size_t units = std::min(saved.size() / unit_size_, room.size() / 3);
  char* out = room.data();
  for (std::size_t i = 0; i < units; ++i) {
    out = write_utf8(read_unit(saved.substr(i * unit_size_, unit_size_), is_big_endian_), out);
  }
  saved_.consume(units * unit_size_);
  return static_cast<std::size_t>(out - room.data());
}

Character first_character(std::string_view text) {
  const Bytes bytes = view_bytes(text);
  if (bytes[0] < 0x80) return {bytes[0]};
  const auto size = static_cast<std::size_t>(std::countl_one(bytes[0]));
  if (size < 2 || size > 4 || size > bytes.size()) return {};
  char32_t code = bytes[0] & 0x7FU >> size;
  for (const std::uint8_t later : bytes.subspan(1, size - 1)) {
    if (later >> 6 != 2) return {};
    code = code << 6 | (later & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLeastBySize{0, 0, 0x80, 0x800, 0x10000};
  return code < kLeastBySize[size] || code > 0x10FFFF || is_surrogate(code) ? Character{}
                                                                            : Character{code, size};
}

std::string_view whole_characters(std::string_view text, std::size_t size) {
  if (size >= text.size()) return text;
  for (int later = 0; later < 3 && size != 0 && (text[size] & 0xC0) == 0x80; ++later) --size;
  return text.substr(0, size);
}

std::u32string fold_case(std::string_view text) {
  // The user's own locale may be plain C, which knows only ASCII letters.
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::u32string folded;
  for (Character next; !text.empty(); text.remove_prefix(next.size)) {
    next = first_character(text);
    // A stray byte is taken for Latin-1, as a legacy code page would mostly have it.
    const char32_t code = next.code.value_or(view_bytes(text)[0]);
    folded +=
        static_cast<char32_t>(unicode != nullptr ? towlower_l(code, unicode) : std::towlower(code));
  }
  return folded;
}

std::size_t space_length(std::string_view text) {
  if (text.empty() || text[0] == ' ') return std::min<std::size_t>(text.size(), 1);
  if (is_digit(text[0])) return 0;
  const auto* const space =
      std::ranges::find_if(kSpaces, [=](auto s) { return text.starts_with(s); });
  return space == kSpaces.end() ? 0 : space->size();
}

std::string_view trim(std::string_view text) {
  while (const std::size_t length = space_length(text)) text.remove_prefix(length);
  while (!text.empty() && !is_digit(text.back())) {
    const auto* const space =
        std::ranges::find_if(kSpaces, [=](auto s) { return text.ends_with(s); });
    if (space == kSpaces.end()) break;
    text.remove_suffix(space->size());
  }
  return text;
}

}  // namespace leadbyte::tools
