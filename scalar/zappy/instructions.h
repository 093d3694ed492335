// Zappy's instruction set.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace leadbyte::zappy {

enum class Kind : std::uint8_t {
  septet,
  repeat,
  upper_phrase,
  lower_phrase,
  decimal,
  upper_hex,
  lower_hex,
  blob,
  end,
};

struct Instruction {
  std::uint8_t opcode;
  std::uint8_t opcode_bits;
  /// For the kinds that print a number.
  std::string_view digits{};
};

/// In the order of Kind.
inline constexpr auto kInstructions = std::to_array<Instruction>({
    {0b0, 1},
    {0b100, 3},
    {0b101, 3, "0ABCDEFGHIJKLMNOPQRSTUVWXYZ"},
    {0b110, 3, "0abcdefghijklmnopqrstuvwxyz"},
    {0b11100, 5, "0123456789"},
    {0b11101, 5, "0123456789ABCDEF"},
    {0b11110, 5, "0123456789abcdef"},
    {0b111110, 6},
    {0b111111, 6},
});

constexpr const Instruction& instruction(Kind kind) {
  return kInstructions[static_cast<std::size_t>(kind)];
}

inline constexpr std::size_t kLongestOpcode = 6;
inline constexpr std::size_t kSeptetBits = 7;
/// Holds a repeat's or a blob's count, less one.
inline constexpr std::size_t kCountBits = 4;
/// Holds a number's width, less one.
inline constexpr std::size_t kWidthBits = 5;
/// The most bytes that one instruction yields.
inline constexpr std::size_t kLongestYield = 16;
inline constexpr std::uint64_t kGreatestNumber = 0xFFFFFFFF;

/// Septets stand for the printable characters in order, and then for the contractions.
inline constexpr std::uint8_t kFirstPrintable = ' ';
inline constexpr std::uint8_t kPrintables = 95;

inline constexpr std::size_t kLongestContraction = 8;
// clang-format off
inline constexpr auto kContractions = std::to_array<std::string_view>({
    "null",    "true",     "false",     "0x",      R"("")",    R"(":)",    R"(":")",
    R"(":{")", R"(":[)",   R"(":[")",   R"(":[{")", R"(},")",  R"(],")",   R"(}],")",
    R"(]},")", R"("},")",  R"("],")",   R"("}],")", R"("]},")", R"(,")",   R"(",")",
    R"({")",   "]}",       R"("})",     R"("]})",  "https://", "ws://",
    "://",     ".com",     ".org",      ".net",    ".io",      ".gg"});
// clang-format on
static_assert(kPrintables + kContractions.size() == 1U << kSeptetBits);

constexpr bool is_printable(std::uint8_t byte) {
  return byte >= kFirstPrintable && byte < kFirstPrintable + kPrintables;
}

/// The bits of an instruction. `size` is a number's width, or a blob's count.
constexpr std::size_t bits_of(Kind kind, std::size_t size = 0) {
  const std::size_t opcode = instruction(kind).opcode_bits;
  switch (kind) {
    case Kind::septet: return opcode + kSeptetBits;
    case Kind::repeat: return opcode + kCountBits + kSeptetBits;
    case Kind::blob: return opcode + kCountBits + 8 * size;
    case Kind::end: return opcode;
    default: return opcode + kWidthBits + size;
  }
}

}  // namespace leadbyte::zappy
