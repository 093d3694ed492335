#include "tools/command/text/numbers.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>
#include <optional>

#include "tools/command/source.h"

namespace leadbyte::tools {
namespace {

/// Removes a sign from `text`, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
  for (const std::string_view sign : {"+", "-", "\u2212"}) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    return sign != "+";
  }
  return false;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits{text.begin(), std::ranges::find_if_not(text, is_digit)};
  text.remove_prefix(digits.size());
  return digits;
}

bool is_infinity(std::string_view text) {
  const auto is_word = [text](std::string_view word) {
    return std::ranges::equal(text, word, {}, [](char c) { return static_cast<char>(c | 0x20); });
  };
  return is_word("inf") || is_word("infinity");
}

[[noreturn]] void refuse_foreign(std::string_view text) {
  const bool is_grouped = !text.empty() && is_digit(text.front()) && is_digit(text.back()) &&
                          std::ranges::all_of(text, [](char c) {
                            return is_digit(c) || (c & 0x80) != 0 ||
                                   std::string_view{" ,.'_"}.find(c) != std::string_view::npos;
                          });
  if (is_grouped) {
    throw BadNumber{
        "is ambiguous: write a number without separators of thousands, and with '.' before any "
        "decimals"};
  }
  throw BadNumber{"is not a number", true};
}

/// Empty unless the text starts with 0x.
std::optional<Integer> parse_hex(std::string_view text) {
  if (!text.starts_with("0x") && !text.starts_with("0X")) return std::nullopt;
  Integer number;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data() + 2, end, number.magnitude, 16);
  if (stop != end || error == std::errc::invalid_argument) refuse_foreign(text);
  if (error != std::errc{}) number.size = Integer::Size::too_great;
  return number;
}

/// An unsigned decimal as it was written. Its value is digits * 10^power.
struct Decimal {
  std::string_view whole;
  std::string_view fraction;
  bool has_exponent = false;
  /// Without zeros at either end, so empty for zero.
  std::string digits;
  std::int64_t power = 0;
  /// The power of ten of the last digit written, even if that is a zero.
  std::int64_t last_written_power = 0;

  [[nodiscard]] std::int64_t whole_digits() const { return std::ssize(digits) + power; }
  [[nodiscard]] bool equals(const Decimal& other) const {
    return digits == other.digits && power == other.power;
  }
};

Decimal parse_decimal(const std::string_view text) {
  std::string_view rest = text;
  Decimal number;
  number.whole = take_digits(rest);
  if (rest.starts_with('.')) {
    rest.remove_prefix(1);
    number.fraction = take_digits(rest);
  }
  std::int64_t exponent = 0;
  number.has_exponent = rest.starts_with('e') || rest.starts_with('E');
  if (number.has_exponent) {
    rest.remove_prefix(1);
    const bool is_negative = take_sign(rest);
    const std::string_view digits = take_digits(rest);
    if (digits.empty()) refuse_foreign(text);
    // Any exponent past this is as hopeless as another.
    for (const char digit : digits) {
      exponent = std::min<std::int64_t>(10 * exponent + digit - '0', 1000000);
    }
    if (is_negative) exponent = -exponent;
  }
  if (!rest.empty() || number.whole.size() + number.fraction.size() == 0) refuse_foreign(text);

  number.digits.append(number.whole).append(number.fraction);
  const std::size_t written = number.digits.size();
  number.digits.erase(number.digits.find_last_not_of('0') + 1);
  if (number.digits.empty()) return number;
  number.last_written_power = exponent - std::ssize(number.fraction);
  number.power =
      number.last_written_power + static_cast<std::int64_t>(written - number.digits.size());
  number.digits.erase(0, number.digits.find_first_not_of('0'));
  return number;
}

/// Spreadsheets round numbers of twelve digits or more to a few, and printf's %g rounds to six.
/// What people type has fewer: 7E+04, 2.5e12.
bool looks_rounded(const Decimal& number) {
  return number.last_written_power > 0 &&
         number.digits.size() >= (number.whole_digits() >= 12 ? 3U : 5U);
}

/// "70.000" is seventy thousand in much of the world.
bool looks_grouped(const Decimal& number) {
  return !number.has_exponent && number.fraction.size() == 3 && !number.whole.empty() &&
         number.whole.size() <= 3 && number.whole[0] != '0';
}

Integer to_integer(const Decimal& number) {
  if (looks_grouped(number)) {
    throw BadNumber{
        "is ambiguous: the point may separate thousands or decimals. Write the integer without it" +
        std::string{number.power < 0 ? ", or choose ubreal for a fraction" : ""}};
  }
  if (number.power < 0) throw BadNumber{"is not an integer; ubreal holds fractions"};
  constexpr Integer kTooGreat{.size = Integer::Size::too_great};
  if (number.whole_digits() > std::numeric_limits<std::uint64_t>::digits10 + 1) return kTooGreat;
  if (looks_rounded(number)) {
    throw BadNumber{
        "looks rounded, with its last digits lost; export the column with all its digits"};
  }
  const std::string all =
      "0" + number.digits + std::string(static_cast<std::size_t>(number.power), '0');
  Integer integer;
  const std::errc error =
      std::from_chars(all.data(), all.data() + all.size(), integer.magnitude).ec;
  return error == std::errc{} ? integer : kTooGreat;
}

template <class... How>
std::string print(double value, How... how) {
  std::array<char, 2400> text;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, how...).ptr};
}

/// Whether `number` stands for `value`, the double nearest to it. A fraction does, as 0.1 does. But
/// an integer is taken to be exact, and a subnormal number has few digits to spare, so those must
/// be a way of printing the double.
bool means_nearest(double value, const Decimal& number) {
  using Limits = std::numeric_limits<double>;
  const bool is_plain = !number.has_exponent && number.fraction.empty();
  const bool is_integer =
      is_plain || (number.power >= 0 &&
                   number.whole_digits() <= std::numeric_limits<std::uint64_t>::digits10 + 1);
  const auto digits = static_cast<int>(number.digits.size());
  if (std::isnormal(value) ? !is_integer || digits <= Limits::digits10 : digits > Limits::digits10)
    return true;
  const auto prints_so = [&](auto... how) {
    return number.equals(parse_decimal(print(value, how...)));
  };
  return prints_so(std::chars_format::scientific) ||
         (is_plain ? prints_so(std::chars_format::fixed, 0)
                   : prints_so(std::chars_format::scientific, digits - 1));
}

double parse_unsigned_real(std::string_view text) {
  if (is_infinity(text)) return std::numeric_limits<double>::infinity();
  if (const std::optional<Integer> hex = parse_hex(text)) {
    const int bits = 64 - std::countl_zero(hex->magnitude) - std::countr_zero(hex->magnitude);
    if (hex->size == Integer::Size::fits && bits <= std::numeric_limits<double>::digits) {
      return static_cast<double>(hex->magnitude);
    }
    throw BadNumber{"has more bits than a double holds, or than the 64 that hex may have"};
  }
  const Decimal number = parse_decimal(text);
  if (number.digits.empty()) return 0;
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
    throw BadNumber{"is out of range for a double"};
  }
  if (!means_nearest(value, number)) {
    throw BadNumber{"has more digits than a double holds, and would be rounded to " + print(value)};
  }
  return value;
}

}  // namespace

Integer parse_integer(std::string_view text) {
  const bool has_minus = take_sign(text);
  Integer number{.size = Integer::Size::infinite};
  if (!is_infinity(text)) {
    const std::optional<Integer> hex = parse_hex(text);
    number = hex ? *hex : to_integer(parse_decimal(text));
  }
  number.is_negative = has_minus && (number.magnitude != 0 || number.size != Integer::Size::fits);
  return number;
}

double parse_real(std::string_view text) {
  const bool has_minus = take_sign(text);
  const double value = parse_unsigned_real(text);
  return has_minus ? -value : value;
}

}  // namespace leadbyte::tools
