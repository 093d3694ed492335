#include <algorithm>
#include <cstring>
#include <limits>

#include "leadbyte/zappy.h"
#include "scalar/zappy/bits.h"
#include "scalar/zappy/digits.h"
#include "scalar/zappy/utf8.h"

namespace leadbyte::zappy {
namespace {

constexpr auto kKindByFirstBits = [] {
  std::array<Kind, 1U << kLongestOpcode> kinds{};
  for (std::size_t kind = 0; kind < kInstructions.size(); ++kind) {
    const std::size_t spare = kLongestOpcode - kInstructions[kind].opcode_bits;
    std::fill_n(&kinds[std::size_t{kInstructions[kind].opcode} << spare], 1U << spare,
                static_cast<Kind>(kind));
  }
  return kinds;
}();

struct SeptetText {
  std::array<char, kLongestContraction> text{};
  std::uint8_t size = 1;
};

constexpr auto kSeptetTexts = [] {
  std::array<SeptetText, 1U << kSeptetBits> texts{};
  for (std::size_t i = 0; i < kPrintables; ++i) {
    texts[i].text[0] = static_cast<char>(kFirstPrintable + i);
  }
  for (std::size_t i = 0; i < kContractions.size(); ++i) {
    std::ranges::copy(kContractions[i], texts[kPrintables + i].text.begin());
    texts[kPrintables + i].size = static_cast<std::uint8_t>(kContractions[i].size());
  }
  return texts;
}();

/// What one instruction did. Only the end marker and an invalid instruction yield nothing.
struct Step {
  std::size_t bits;
  std::size_t yield;
};

Step print_number(Kind kind, Fields fields, char* out) {
  const std::size_t opcode_bits = instruction(kind).opcode_bits;
  fields.take(opcode_bits);
  const std::size_t width = fields.take(kWidthBits) + 1;
  return {opcode_bits + kWidthBits + width, print_digits(digits_of(kind), fields.take(width), out)};
}

Step print_repeat(Fields fields, char* out) {
  fields.take(instruction(Kind::repeat).opcode_bits);
  const std::size_t count = fields.take(kCountBits) + 1;
  const std::uint32_t septet = fields.take(kSeptetBits);
  std::fill_n(out, kLongestYield, static_cast<char>(kFirstPrintable + septet));
  return {bits_of(Kind::repeat), septet < kPrintables ? count : 0};
}

Step print_blob(const BitWindow& window, std::uint64_t position, char* out) {
  const std::size_t count =
      window.at(position + instruction(Kind::blob).opcode_bits).take(kCountBits) + 1;
  for (std::size_t i = 0; i < count; ++i) {
    out[i] = static_cast<char>(window.at(position + bits_of(Kind::blob, i)).take(8));
  }
  return {bits_of(Kind::blob, count), count};
}

/// How many septets a step takes at most. JSON has one or two between most other instructions.
constexpr std::size_t kSeptetsAtOnce = 4;

/// Prints the septets that come next, up to kSeptetsAtOnce and within `bits_left`. It copies that
/// many in any case, because a branch on their number could not be predicted.
Step print_septets(Fields fields, std::uint64_t bits_left, char* out) {
  constexpr std::size_t kBits = bits_of(Kind::septet);
  Step step{0, 0};
  std::size_t is_septet = 1;
  for (std::size_t i = 1; i <= kSeptetsAtOnce; ++i) {
    // A septet's opcode is 0, so its whole instruction is its index.
    const std::uint32_t septet = fields.take(kBits);
    is_septet &= static_cast<std::size_t>(septet < kSeptetTexts.size()) &
                 static_cast<std::size_t>(i * kBits <= bits_left);
    const SeptetText& entry = kSeptetTexts[septet % kSeptetTexts.size()];
    std::memcpy(out + step.yield, entry.text.data(), entry.text.size());
    step = {step.bits + is_septet * kBits, step.yield + is_septet * entry.size};
  }
  return step;
}

/// May write kLongestYield characters, whatever the instruction yields.
Step run_instruction(const BitWindow& window, std::uint64_t position, char* out) {
  const Fields fields = window.at(position);
  const Kind kind = kKindByFirstBits[Fields{fields}.take(kLongestOpcode)];
  if (is_number(kind)) return print_number(kind, fields, out);
  switch (kind) {
    case Kind::septet:
      return {bits_of(Kind::septet), print_septets(fields, bits_of(Kind::septet), out).yield};
    case Kind::repeat: return print_repeat(fields, out);
    case Kind::blob: return print_blob(window, position, out);
    default: return {bits_of(Kind::end), 0};
  }
}

/// Hands the text to `take(piece)` in pieces, up to the end marker or a bad instruction.
template <class Take>
Result run_instructions(std::string_view message, const Take& take) {
  constexpr std::size_t kPiece = 4096;
  std::array<char, kPiece + kSeptetsAtOnce * kLongestContraction + kLongestYield> piece;
  const std::uint64_t end = 8 * base64url::bytes_in(message.size());
  for (std::uint64_t position = 0;;) {
    const BitWindow window{message, position};
    const std::uint64_t limit = window.limit();
    std::size_t size = 0;
    while (position < limit && size < kPiece) {
      const Step septets = print_septets(window.at(position), end - position, piece.data() + size);
      position += septets.bits;
      size += septets.yield;
      const Step step = run_instruction(window, position, piece.data() + size);
      if (position + step.bits > end || step.yield == 0) [[unlikely]] {
        const auto offset = static_cast<std::size_t>(position / base64url::kCharacterBits);
        if (position + step.bits > end) return {0, offset, Error::truncated};
        if (step.bits != bits_of(Kind::end)) return {0, offset, Error::invalid_instruction};
        take({piece.data(), size});
        return {};
      }
      position += step.bits;
      size += step.yield;
    }
    take({piece.data(), size});
  }
}

}  // namespace

Result decode(std::string_view message, std::span<char> out) noexcept {
  if (message.empty()) return {};
  if (const std::size_t foreign = base64url::find_foreign(message); foreign < message.size()) {
    return {0, foreign, Error::invalid_character};
  }
  if (message.size() % 4 == 1) return {0, message.size() - 1, Error::truncated};

  Utf8Check utf8;
  std::size_t size = 0;
  std::size_t written = 0;
  Result result = run_instructions(message, [&](std::string_view piece) {
    utf8.feed(piece);
    size += piece.size();
    if (size > out.size()) return;
    std::ranges::copy(piece, out.subspan(written).begin());
    written = size;
  });
  if (result && !utf8.is_valid()) result.error = Error::invalid_character;
  if (result) result = {size, 0, size > out.size() ? Error::output_full : Error::none};
  if (!result) std::ranges::fill(out.first(written), '\0');
  return result;
}

Result decoded_size(std::string_view message) noexcept {
  const Result result = decode(message, {});
  return result.error == Error::output_full ? Result{result.size} : result;
}

std::size_t max_decoded_size(std::size_t message_size) noexcept {
  // A full repeat yields the most for its bits.
  constexpr std::size_t kPerCharacter =
      kLongestYield * base64url::kCharacterBits / bits_of(Kind::repeat) + 1;
  constexpr std::size_t kMost = std::numeric_limits<std::size_t>::max();
  return message_size > kMost / kPerCharacter ? kMost : message_size * kPerCharacter;
}

}  // namespace leadbyte::zappy
