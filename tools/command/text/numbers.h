// Numbers as people and spreadsheets write them. Nothing here rounds in silence.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace leadbyte::tools {

/// `what()` completes a sentence that starts with the text.
struct BadNumber : std::runtime_error {
  explicit BadNumber(const std::string& cause, bool foreign = false)
      : std::runtime_error(cause), is_foreign(foreign) {}

  /// The text is no number at all.
  bool is_foreign;
};

struct Integer {
  enum class Size : std::uint8_t { fits, too_great, infinite };

  /// Never for zero.
  bool is_negative = false;
  std::uint64_t magnitude = 0;
  Size size = Size::fits;
};

/// Decimal or 0x, or inf. A fraction or an exponent must come to an exact integer.
Integer parse_integer(std::string_view text);

/// The nearest double. An integer that it would change is refused, unless that is how the double is
/// printed.
double parse_real(std::string_view text);

}  // namespace leadbyte::tools
