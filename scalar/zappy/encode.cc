#include <limits>
#include <memory>
#include <new>

#include "leadbyte/zappy.h"
#include "scalar/zappy/bits.h"
#include "scalar/zappy/parse.h"
#include "scalar/zappy/utf8.h"

namespace leadbyte::zappy {
namespace {

constexpr std::size_t kLongestOnStack = 4096;

std::uint64_t septet_of(std::string_view text) {
  std::uint64_t septet = static_cast<std::uint8_t>(text[0]) - std::uint64_t{kFirstPrintable};
  for_each_contraction(text, [&](std::size_t i) {
    if (kContractions[i].size() == text.size()) septet = kPrintables + i;
  });
  return septet;
}

void write_number(const Digits& digits, std::string_view text, BitWriter& out) {
  std::uint64_t number = 0;
  for (const char digit : text) number = add_digit(digits, number, digit);
  const auto width = static_cast<std::size_t>(std::bit_width(number));
  out.write(std::uint64_t{width - 1} << width | number, kWidthBits + width);
}

void write_instruction(Kind kind, std::string_view text, BitWriter& out) {
  out.write(instruction(kind).opcode, instruction(kind).opcode_bits);
  switch (kind) {
    case Kind::septet: return out.write(septet_of(text), kSeptetBits);
    case Kind::repeat:
      out.write(text.size() - 1, kCountBits);
      return out.write(septet_of(text.substr(0, 1)), kSeptetBits);
    case Kind::blob:
      out.write(text.size() - 1, kCountBits);
      for (const char byte : text) out.write(static_cast<std::uint8_t>(byte), 8);
      return;
    case Kind::end: return out.finish();
    default: return write_number(digits_of(kind), text, out);
  }
}

/// Checks the text and parses it, and gives the size of its message.
Result make_plan(std::string_view text, std::span<Choice> plan) {
  if (text.empty()) return {};
  Utf8Check utf8;
  utf8.feed(text);
  if (!utf8.is_valid()) return {0, utf8.good_size(), Error::invalid_character};
  return {
      static_cast<std::size_t>(message_size(ShortestPath::find(text, plan) + bits_of(Kind::end)))};
}

Result encode_with(std::string_view text, std::span<Choice> plan, std::span<char> out) {
  const Result planned = make_plan(text, plan);
  if (!planned || text.empty()) return planned;
  if (planned.size > out.size()) return {planned.size, 0, Error::output_full};
  BitWriter writer{out.data()};
  for (std::size_t at = 0; at < text.size(); at += plan[at].length()) {
    write_instruction(plan[at].kind(), {text.data() + at, plan[at].length()}, writer);
  }
  write_instruction(Kind::end, {}, writer);
  return planned;
}

}  // namespace

Result encode(std::string_view text, std::span<char> out) noexcept {
  if (text.size() <= kLongestOnStack) {
    std::array<Choice, kLongestOnStack> plan;
    return encode_with(text, plan, out);
  }
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector could only throw
  const std::unique_ptr<Choice[]> plan{new (std::nothrow) Choice[text.size()]};
  if (plan == nullptr) return {.error = Error::out_of_memory};
  return encode_with(text, {plan.get(), text.size()}, out);
}

Result encoded_size(std::string_view text) noexcept { return make_plan(text, {}); }

std::size_t max_encoded_size(std::size_t text_size) noexcept {
  constexpr std::size_t kMost = std::numeric_limits<std::size_t>::max();
  // No parse is worse than blobs alone.
  if (text_size > kMost / 16) return kMost;
  const std::size_t blobs = (text_size + kLongestYield - 1) / kLongestYield;
  return static_cast<std::size_t>(
      message_size(8 * text_size + blobs * bits_of(Kind::blob) + bits_of(Kind::end)));
}

}  // namespace leadbyte::zappy
