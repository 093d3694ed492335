#pragma once

#include <optional>
#include <string>

#include "tools/command/source.h"

namespace leadbyte::tools {

/// Text as UTF-8 without a byte-order mark, however it was saved. UTF-16 and UTF-32 are known by
/// their mark, or by the zero bytes of a first character in ASCII.
class Utf8Source final : public Source {
 public:
  explicit Utf8Source(Source& saved) : saved_(saved) {}

  std::size_t read(std::span<char> room) override;

  /// The first bytes as they were saved. Call it before `read`.
  std::string_view saved_start() { return saved_.ensure(32); }

 private:
  void detect_encoding();

  Lookahead saved_;
  /// 0 until it is known.
  std::size_t unit_size_ = 0;
  bool is_big_endian_ = false;
};

struct Character {
  /// Empty for a byte that starts no valid UTF-8.
  std::optional<char32_t> code;
  std::size_t size = 1;
};

/// `text` must not be empty.
Character first_character(std::string_view text);

/// At most `size` bytes of `text`, cut between characters.
std::string_view whole_characters(std::string_view text, std::size_t size);

/// Equal for texts that differ only in letter case.
std::u32string fold_case(std::string_view text);

/// The length of the space or tab that starts `text`, or 0. No-break and zero-width ones count.
std::size_t space_length(std::string_view text);

/// Without such spaces at either end.
std::string_view trim(std::string_view text);

}  // namespace leadbyte::tools
