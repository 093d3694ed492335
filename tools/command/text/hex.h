#pragma once

#include <string>

#include "tools/command/source.h"

namespace leadbyte::tools {

/// Two lower-case digits a byte, with `separator` between bytes.
std::string to_hex(Bytes bytes, std::string_view separator = {});

/// The bytes that hex text stands for. Between bytes it may have white space, punctuation,
/// brackets, and the prefixes 0x and \x. After 0x a byte may have one digit.
class HexSource final : public Source {
 public:
  explicit HexSource(Source& text) : text_(text) {}

  std::size_t read(std::span<char> room) override;

 private:
  [[noreturn]] void refuse();

  Lookahead text_;
  /// The first lines, which tell what else the text may be.
  std::string start_;
  bool follows_byte_ = false;
  std::uint64_t line_ = 1;
};

}  // namespace leadbyte::tools
