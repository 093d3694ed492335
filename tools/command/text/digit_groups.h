// Whether separated digits could be one number.
#pragma once

#include "tools/command/source.h"

namespace leadbyte::tools {

inline std::size_t leading_digits(std::string_view text) {
  return up_to(text, [](char c) { return !is_digit(c); }).size();
}

/// Whether `text` could be the digits before the first separator of thousands.
inline bool is_first_group(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return !text.empty() && text.size() <= 3 && leading_digits(text) == text.size() && text[0] != '0';
}

/// Whether text with bare commas could be one number: with a decimal comma, or with digits in
/// groups of three, or of two as in India.
inline bool may_be_one_number(std::string_view text) {
  constexpr std::ptrdiff_t kMostCommas = 9;
  if (text.ends_with(',')) text.remove_suffix(1);
  const std::ptrdiff_t commas = std::ranges::count(text, ',');
  const std::string_view first = text.substr(0, text.find(','));
  if (commas == 1) {
    return text.find_first_of("xX") == std::string_view::npos && std::ranges::count(text, '.') != 2;
  }
  if (commas > kMostCommas || !is_first_group(first)) return false;
  std::size_t digits = 0;
  for (std::size_t at = first.size(); at < text.size(); at = text.find(',', at + 1)) {
    digits = leading_digits(text.substr(at + 1));
    if (digits != 2 && digits != 3) return false;
  }
  return digits == 3;
}

}  // namespace leadbyte::tools
