// Text as the values of one format.
#pragma once

#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "leadbyte/scalar/flexdelta.h"
#include "tools/command/failure.h"
#include "tools/command/text/cells.h"
#include "tools/command/text/numbers.h"
#include "tools/command/text/plain.h"

namespace leadbyte::tools {

/// "is out of range for FORMAT, which holds ...", to follow a value.
inline std::string describe_range(Format format, Coding coding) {
  const auto holds = [=]() -> std::string {
    switch (format) {
      case Format::ubnatural:
      case Format::ubinteger: return "finite integers";
      case Format::ubreal: return "finite numbers";
      case Format::ubereal: return "finite numbers, inf and -inf";
      case Format::ubratio: return "0 to 1";
      case Format::flexdelta:
        return (coding == Coding::delta ? "rises of 0 to " : "0 to ") +
               std::to_string(scalar::FlexDelta::kMaxValue);
      default:
        return info(format).kind == ValueKind::signed_integer ? "-2^63 to 2^63 - 1"
                                                              : "0 to 2^64 - 1";
    }
  };
  return "is out of range for " + std::string{name(format)} + ", which holds " + holds();
}

/// Parses a column's values in order, and refuses each that the format would not encode as itself.
template <class T>
class ValueParser {
 public:
  ValueParser(Format format, Coding coding) : format_(format), coding_(coding) {
    if (format == Format::flexdelta) {
      span_ = scalar::FlexDelta::kMaxValue;
      follows_values_ = coding == Coding::delta;
    } else if (info(format).has_infinity) {
      // The extremes stand for the infinities.
      least_ = std::is_signed_v<T> ? (std::uint64_t{1} << 63) + 1 : 0;
      span_ -= std::is_signed_v<T> ? 2 : 1;
    }
  }

  /// Throws BadNumber.
  T parse(std::string_view text) {
    if constexpr (std::is_floating_point_v<T>) {
      const double value = parse_real(text);
      if (accept(value)) return value;
    } else {
      const Integer number = parse_integer(text);
      if (number.is_negative && std::is_unsigned_v<T>) {
        throw BadNumber{"is negative, and " + std::string{name(format_)} + " is unsigned; " +
                        std::string{name(signed_format())} + " holds negative numbers" +
                        (format_ == Format::leb128
                             ? ", and so does protobuf-int, as protobuf's int32 and int64 do"
                             : "")};
      }
      if (number.size == Integer::Size::infinite && info(format_).has_infinity) {
        return number.is_negative ? std::numeric_limits<T>::min() : kInfinity<T>;
      }
      const auto value =
          static_cast<T>(number.is_negative ? 0 - number.magnitude : number.magnitude);
      const bool kept_sign = std::is_unsigned_v<T> || std::cmp_less(value, 0) == number.is_negative;
      if (number.size == Integer::Size::fits && kept_sign && accept(value)) return value;
      if (has_any_size(format_) && number.size != Integer::Size::infinite) {
        throw BadNumber{"is out of range for this command, " + describe_command_limit(format_)};
      }
    }
    throw BadNumber{describe_range(format_, coding_)};
  }

  /// Takes this as the next value, if it fits. An integer must be finite.
  bool accept(T value) {
    if constexpr (std::is_floating_point_v<T>) {
      if (format_ == Format::ubratio) return value >= 0 && value <= 1;
      return std::isfinite(value) || info(format_).has_infinity;
    } else {
      if (static_cast<std::uint64_t>(value) - least_ > span_) return false;
      if (follows_values_) least_ = static_cast<std::uint64_t>(value);
      return true;
    }
  }

 private:
  [[nodiscard]] Format signed_format() const {
    if (format_ == Format::ilint) return Format::ilint_signed;
    if (format_ == Format::leb128) return Format::leb128_zigzag;
    return format_ == Format::ubenatural ? Format::ubeinteger : Format::ubinteger;
  }

  Format format_;
  Coding coding_;
  /// An integer fits if it lies at most `span_` above `least_`, modulo 2^64.
  std::uint64_t least_ = 0;
  std::uint64_t span_ = ~std::uint64_t{0};
  bool follows_values_ = false;
};

template <class T>
class TextReader {
 public:
  TextReader(Source& saved, const Layout& layout, Format format, Coding coding)
      : cells_(saved, layout), parser_(format, coding) {}

  /// Fills `out`, unless the text ends first, and returns the count.
  std::size_t read(std::span<T> out) {
    std::size_t count = 0;
    while (count < out.size()) {
      const std::optional<std::string_view> cell = cells_->next();
      if (!cell) break;
      try {
        out[count++] = parser_.parse(*cell);
      } catch (const BadNumber& bad) {
        cells_->refuse(*cell, bad.what(), bad.is_foreign);
      }
      count += read_plain_lines(out.subspan(count));
    }
    return count;
  }

  [[nodiscard]] std::vector<std::string> warnings() const { return cells_->warnings(); }

 private:
  std::size_t read_plain_lines(std::span<T> out) {
    const std::string_view text = cells_->plain_lines();
    const char* const end = text.data() + text.size();
    const char* line_end = text.data();
    std::size_t count = 0;
    for (; count < out.size() && std::cmp_greater(end - line_end, kPlainReach); ++count) {
      const char* const line = line_end + (line_end[0] == '\r' && line_end[1] == '\n' ? 2 : 1);
      const char* const stop = parse_plain(line, out[count]);
      if (stop == nullptr || !is_line_end(*stop) || !parser_.accept(out[count])) break;
      line_end = stop;
    }
    cells_->pass_plain_lines(static_cast<std::size_t>(line_end - text.data()), count);
    return count;
  }

  Cells cells_;
  ValueParser<T> parser_;
};

/// Room for any value's text.
inline constexpr std::size_t kLongestValueText = 32;

/// Writes what ValueParser reads back as the same value, and returns where it ends.
template <class T>
char* print_value(T value, bool has_infinity, char* out) {
  if constexpr (std::is_integral_v<T>) {
    const bool is_least = std::is_signed_v<T> && value == std::numeric_limits<T>::min();
    if (has_infinity && (value == kInfinity<T> || is_least)) {
      return std::ranges::copy(std::string_view{is_least ? "-inf" : "inf"}, out).out;
    }
    const bool has_minus = std::cmp_less(value, 0);
    const auto bits = static_cast<std::uint64_t>(value);
    *out = '-';
    return print_plain(has_minus ? 0 - bits : bits, out + (has_minus ? 1 : 0));
  } else {
    return std::to_chars(out, out + kLongestValueText, value).ptr;
  }
}

template <class T>
std::string value_text(T value) {
  std::array<char, kLongestValueText> text;
  return {text.data(), print_value(value, false, text.data())};
}

}  // namespace leadbyte::tools
