#include "leadbyte/zappy.h"

#include <bit>

#include "scalar/zappy/instructions.h"
#include "tests/support/invariants.h"
#include "tests/support/test.h"
#include "tests/support/vectors.h"

namespace leadbyte::testing::zappy_suite {
namespace {

std::string text_from_hex(std::string_view hex) {
  const Buffer bytes = from_hex(hex);
  return {bytes.begin(), bytes.end()};
}

std::string encoded(std::string_view text) {
  std::string message;
  REQUIRE(zappy::append_encoded(text, message));
  return message;
}

/// The fewest bits in which one instruction yields `piece`, straight from the format's table.
std::size_t instruction_bits(std::string_view piece) {
  std::size_t best = piece.size() <= 16 ? 10 + 8 * piece.size() : 1000;
  const bool is_printable = piece[0] >= ' ' && piece[0] <= '~';
  if (is_printable && piece.size() <= 16 &&
      piece.find_first_not_of(piece[0]) == std::string::npos) {
    best = piece.size() == 1 ? 8 : 14;
  }
  if (std::ranges::count(zappy::kContractions, piece) != 0) best = 8;
  for (const std::string_view digits :
       {"0ABCDEFGHIJKLMNOPQRSTUVWXYZ", "0abcdefghijklmnopqrstuvwxyz", "0123456789",
        "0123456789ABCDEF", "0123456789abcdef"}) {
    if (piece[0] == '0' || piece.size() > 10 ||
        piece.find_first_not_of(digits) != std::string::npos)
      continue;
    std::uint64_t number = 0;
    for (const char digit : piece) number = number * digits.size() + digits.find(digit);
    const auto width = static_cast<std::size_t>(std::bit_width(number));
    if (width <= 32) best = std::min(best, (digits.size() == 27 ? 8 : 10) + width);
  }
  return best;
}

/// Tries every way of cutting the text into instructions.
std::size_t fewest_bits(std::string_view text) {
  std::size_t best = 100000;
  for (std::size_t cuts = 0; cuts < std::size_t{1} << (text.size() - 1); ++cuts) {
    std::size_t bits = 0;
    for (std::size_t start = 0, end = 1; end <= text.size(); ++end) {
      if (end < text.size() && (cuts >> (end - 1) & 1) == 0) continue;
      bits += instruction_bits(text.substr(start, end - start));
      start = end;
    }
    best = std::min(best, bits);
  }
  return best;
}

std::string json_like(Random& random, std::size_t size) {
  constexpr auto kAlphabets = std::to_array<std::string_view>(
      {"abcxyz0", "ABZ0", "0123456789", "09af", "19AF", "{}[]\":,", "-", "4294967296", " ~\n\x7f"});
  std::string text;
  while (text.size() < size) {
    const std::string_view alphabet = kAlphabets[below(random, kAlphabets.size())];
    for (std::size_t n = below(random, 8) == 0 ? 20 : below(random, 5); n > 0; --n) {
      text += alphabet[below(random, alphabet.size())];
    }
    if (below(random, 3) == 0)
      text += zappy::kContractions[below(random, zappy::kContractions.size())];
    if (below(random, 9) == 0) text += std::array{"é", "€", "😀"}[below(random, 3)];
  }
  return text;
}

std::string utf8_of(std::uint32_t code, std::size_t length) {
  std::string text(length, '\0');
  for (std::size_t i = length; i-- > 1; code >>= 6) {
    text[i] = static_cast<char>(0x80 | (code & 0x3F));
  }
  text[0] = static_cast<char>(length == 1 ? code : 0xFF00U >> length | code);
  return text;
}

TEST_SUITE("zappy") {
  TEST_CASE("each vector decodes to its text or error, and encodes no longer than Zappy 3.0.0") {
    for (const auto& row : read_vectors("zappy.tsv")) {
      const std::string message = text_from_hex(row.first);
      INFO(message);
      std::string text = "kept";
      const zappy::Result result = zappy::append_decoded(message, text);
      const bool is_bad = row.second.starts_with('!');
      CHECK(name(result.error) == (is_bad ? row.second.substr(1) : "none"));
      CHECK(text == "kept" + (is_bad ? "" : text_from_hex(row.second)));
      REQUIRE_NO_FAULT(check_zappy_message(message));
    }
  }

  TEST_CASE("errors come in the format's order, with their offsets") {
    using zappy::Result;
    CHECK(zappy::decoded_size("Qfw=A") == Result{0, 3, Error::invalid_character});
    CHECK(zappy::decoded_size("QfwAA") == Result{0, 4, Error::truncated});
    CHECK(zappy::decoded_size("QUFB") == Result{0, 4, Error::truncated});
    CHECK(zappy::decoded_size("QUH4") == Result{0, 2, Error::truncated});
    CHECK(zappy::decoded_size("QUGB__A") == Result{0, 2, Error::invalid_instruction});
    CHECK(zappy::decoded_size("Qfgw_w") == Result{0, 0, Error::invalid_character});
    CHECK(zappy::encoded_size("ab\xc3") == Result{0, 2, Error::invalid_character});
    CHECK(zappy::encoded_size("é\xe2\x82z") == Result{0, 2, Error::invalid_character});
  }

  TEST_CASE("exactly the bytes outside base64url are foreign") {
    for (int byte = 0; byte < 256; ++byte) {
      const std::string message =
          std::string(20, 'A') + "_A" + static_cast<char>(byte) + std::string(20, 'A');
      const bool is_foreign = std::isalnum(byte) == 0 && byte != '-' && byte != '_';
      CHECK(zappy::decoded_size(message) ==
            (is_foreign ? zappy::Result{0, 22, Error::invalid_character} : zappy::Result{15}));
    }
  }

  TEST_CASE("the format's examples encode as it shows") {
    CHECK(encoded("").empty());
    CHECK(encoded("a") == "Qfw");
    CHECK(encoded("----") == "hjfw");
    CHECK(encoded("é") == "-HDqfw");
  }

  TEST_CASE("texts that the original corrupts come back") {
    for (const char* text : {R"({"token":"3315h5"})", "kvbxxm"}) {
      REQUIRE_NO_FAULT(check_zappy_text(text));
    }
  }

  TEST_CASE("JSON-like text of any size comes back") {
    Random random{1};
    for (std::size_t round = 0; round < 3000; ++round) {
      const std::string text = json_like(random, round % 100 == 0 ? 10 * round : round % 300);
      REQUIRE(zappy::encoded_size(text));
      REQUIRE_NO_FAULT(check_zappy_text(text));
    }
    for (const char* piece : {"-", "😀", "https://", "\n"}) {
      std::string text;
      while (text.size() < 70000) text += piece;
      REQUIRE_NO_FAULT(check_zappy_message(encoded(text)));
    }
  }

  TEST_CASE("every character comes back, and every other sequence is refused") {
    std::string all;
    for (std::uint32_t code = 0; code < 0x120000; code += code < 0x11000 ? 1 : 0xFF) {
      const std::size_t shortest = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      for (std::size_t length = shortest; length <= 4; ++length) {
        const bool is_character =
            length == shortest && code <= 0x10FFFF && code / 0x800 != 0xD800 / 0x800;
        REQUIRE(static_cast<bool>(zappy::encoded_size(utf8_of(code, length))) == is_character);
        if (is_character) all += utf8_of(code, length);
      }
    }
    REQUIRE_NO_FAULT(check_zappy_text(all));
  }

  TEST_CASE("damaged messages and random text are refused or read soundly") {
    Random random{2};
    for (int round = 0; round < 3000; ++round) {
      std::string message = encoded(json_like(random, round % 50 == 0 ? 9000 : 60));
      message[below(random, message.size())] = "AZg_-9 "[below(random, 7)];
      REQUIRE_NO_FAULT(check_zappy_message(message));
      REQUIRE_NO_FAULT(check_zappy_message(message.substr(0, below(random, message.size()))));
      const Buffer bytes = random_bytes(random, below(random, 6));
      REQUIRE_NO_FAULT(check_zappy_text(std::string{bytes.begin(), bytes.end()}));
    }
  }

  TEST_CASE("no way of cutting a short text beats the encoder") {
    Random random{3};
    for (int round = 0; round < 500; ++round) {
      std::string text = json_like(random, 12).substr(0, between(random, 1, 11));
      while (!zappy::encoded_size(text)) text.pop_back();
      if (text.empty()) continue;
      INFO(text);
      // A message ends on a whole byte, so it takes eight copies to show one wasted bit. The
      // separator joins with nothing, and is too long for a blob to cross.
      const std::string separator = "|!|!|!|!|!|!|!|!";
      std::string copies;
      for (int i = 0; i < 8; ++i) copies += text + separator;
      const std::size_t bytes = fewest_bits(text) + 8 * separator.size() + 1;
      CHECK(encoded(copies).size() == (4 * bytes + 2) / 3);
    }
  }

  TEST_CASE("the bounds saturate") {
    CHECK(zappy::max_encoded_size(SIZE_MAX / 2) == SIZE_MAX);
    CHECK(zappy::max_decoded_size(SIZE_MAX / 2) == SIZE_MAX);
  }
}

}  // namespace
}  // namespace leadbyte::testing::zappy_suite
