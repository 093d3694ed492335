#include <bit>
#include <charconv>
#include <cmath>

#include "tests/support/shell.h"
#include "tests/support/test.h"
#include "tests/support/vectors.h"

namespace leadbyte::testing::command_text_suite {
namespace {

const std::string kEncode = "leadbyte encode -f varlen --hex";

std::string round_trip(const std::string& format, const std::string& options = {}) {
  return "set -o pipefail; leadbyte encode -f " + format + " " + options +
         " | leadbyte decode -f " + format;
}

std::string widened(std::u32string_view text, std::size_t unit, bool is_big_endian) {
  std::string bytes;
  for (const char32_t code : text) {
    for (std::size_t i = 0; i < unit; ++i) {
      bytes += static_cast<char>(code >> 8 * (is_big_endian ? unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST_SUITE("command_text") {
  TEST_CASE_FIXTURE(Shell, "a column reads alike however it was saved or typed") {
    for (const char* text :
         {"5\n300\n70000\n", "5\n300\n70000", "\uFEFF5\r\n300\r\n70000\r\n", "5\r300\r70000\r",
          "5\n300\n70000\n\n \n", " 5\t\n\t300 \n\u00A070000\u00A0\n", "+5\n000300\n+070000\n",
          "\"5\"\n'300'\n\" 70000 \"\n", "0x5\n0X12c\n0x11170\n", "5 300\n70000\n", "5, 300, 70000",
          "5,300,70000", "5;300;70000;\n", "\"5\",\"300\",\"70000\"", "5,\n300,\n70000,\n",
          "0x5,0x12c\n70000", "5.\n300.0\n7E+04\n", "0.5e1\n3000e-1\n7.000000000000000000e+04\n",
          "5.00\n3.00E+02\n70000.000"}) {
      expect(kEncode, text, "0580acc0d0f0\n");
    }
    for (const bool is_big_endian : {false, true}) {
      for (const std::size_t unit : {2U, 4U}) {
        expect(kEncode, widened(U"\uFEFF5\r\n\u00A0300\u3000\r\n70000", unit, is_big_endian),
               "0580acc0d0f0\n");
        expect(kEncode, widened(U"5\n300\n70000\n", unit, is_big_endian), "0580acc0d0f0\n");
      }
    }
    expect(kEncode, "", "");
    expect(round_trip("ubinteger"), "\u22125\n-0\n-0x10\n-1.5e3\n", "-5\n0\n-16\n-1500\n");
    expect(round_trip("varlen"), "1.8446744073709551615e19\n1e19\n",
           "18446744073709551615\n10000000000000000000\n");
  }

  TEST_CASE_FIXTURE(Shell, "long columns keep their values and line numbers with any line end") {
    Random random{1};
    for (const char* line_end : {"\n", "\r\n", "\r"}) {
      std::string saved;
      std::string plain;
      for (int i = 0; i < 60000; ++i) {
        const std::string number =
            std::to_string(static_cast<std::int64_t>(random()) >> random() % 64);
        saved += number + line_end;
        plain += number + "\n";
      }
      expect(round_trip("ubinteger"), saved, plain);
      expect_failure("leadbyte encode -f ubinteger",
                     saved + "9223372036854775808" + line_end + saved, {"line 60001:"});
    }
  }

  TEST_CASE_FIXTURE(Shell,
                    "what is ambiguous or does not fit is refused with its line, text and cause") {
    const auto refuses = [this](const std::string& text, const std::string& cause) {
      const std::string around = "1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12\n13\n14\n15\n16\n";
      expect_failure(kEncode, around + text + "\n" + around, {"line 17: '" + text + "'", cause});
    };
    for (const char* text : {"70,000", "1,234,567", "12,34,567", "1,5", "70.000", "1.200",
                             "999.999", "70 000", "1.234.567", "1_000"}) {
      refuses(text, "ambiguous");
    }
    for (const char* text : {"1.5", "0.200", "1.2000", "1e-1", "0.999999999999999999999"}) {
      refuses(text, "not an integer");
    }
    for (const char* text : {"n/a", "5x", "0x", "1e", "--1", ".", "\"5", "nan"}) {
      refuses(text, "not a number");
    }
    for (const char* text :
         {"18446744073709551616", "0x10000000000000000", "1e20", "1e99999999999999999999", "inf"}) {
      refuses(text, "out of range");
    }
    for (const char* text : {"1.23457E+18", "1.23E+12", "1.23457e+08"}) refuses(text, "rounded");
    refuses("-1", "ubinteger");
    expect_failure("leadbyte encode -f ilint", "-1", {"ilint-signed"});
    expect_failure(kEncode, "\"70,000\"", {"'70,000'", "ambiguous"});
    expect_failure(kEncode, "1\n2,,3\n", {"line 2", "empty cell"});
    expect_failure(kEncode, "1\n\x1b[2J\x07\n", {"line 2: '\\x1b[2J\\x07'"});
    expect_failure(kEncode, widened(U"\uFEFF5\n", 2, false) + "7", {"UTF-16"});
    expect_failure("yes 1 | tr -d '\\n' | " + kEncode, "", {"line 1", "2048 bytes"});
    expect_failure("leadbyte encode -f flexdelta --delta", "300000000\n600000000\n5\n",
                   {"line 3: '5'", "rises"});
  }

  TEST_CASE_FIXTURE(Shell, "values outside a format are refused") {
    for (const auto& [format, value] : read_vectors("out-of-range.txt")) {
      if (parse_format(format)) {
        expect_failure("leadbyte encode -f " + format, "0\n" + value, {"line 2: '" + value + "'"});
      }
    }
  }

  TEST_CASE_FIXTURE(Shell, "blank lines may be nulls, so they are counted, refused or allowed") {
    const std::string text = "5\n \n\"\"\n300\n,,\n70000\n\n";
    expect_warning(kEncode, text, "0580acc0d0f0\n", {"3 blank lines", "line 2"});
    expect_warning(kEncode, "\n\n5\n", "05\n", {"2 blank lines", "line 1"});
    expect(kEncode + " --blank-lines skip", text, "0580acc0d0f0\n");
    expect_failure(kEncode + " --blank-lines refuse", text, {"line 2", "blank"});
    expect_failure("leadbyte compare --blank-lines refuse", text, {"line 2", "blank"});
  }

  TEST_CASE_FIXTURE(Shell, "a flat JSON array is read, and no other JSON") {
    for (const char* text : {"[5,300,70000]", "\uFEFF[\r\n  5,\r\n  3e2,\r\n  70000.0\r\n]\r\n",
                             " [ 5 , 300\n,70000 ]\n\n"}) {
      expect(kEncode, text, "0580acc0d0f0\n");
    }
    expect(kEncode, "[]", "");
    expect(
        "echo \"[$(seq -s, 100000)]\" | leadbyte encode -f varlen | leadbyte decode -f varlen | "
        "cmp - <(seq 100000)",
        "", "");
    for (const char* text :
         {"[1,null]", "[[1],[2]]", "[1,2", "{\"a\":1}", "[1,,2]", "[1,2,]", "[1 2]", "[1]\n[2]"}) {
      expect_failure(kEncode, text, {"line ", "JSON"});
      CHECK(run(kEncode, text).err.find("--skip-lines") == std::string::npos);
    }
  }

  TEST_CASE_FIXTURE(Shell, "binary input is named, and not taken for a header") {
    using namespace std::string_literals;
    expect_failure("gzip | " + kEncode, "5\n", {"gzip", "zcat"});
    expect_failure(kEncode, "\x93NUMPY\x01\0v\0{'descr'"s, {".npy"});
    expect_failure(kEncode, "SQLite format 3\0\x10"s, {"SQLite"});
    const std::string raw = "\x01\x02\x03\xff\0\x80\x01\n\x05"s;
    expect_failure(kEncode, raw, {"binary", "--raw"});
    CHECK(run(kEncode, raw).err.find("--skip-lines") == std::string::npos);
    expect_failure(kEncode, "größe\n5\n", {"'größe'", "--skip-lines 1"});
  }

  TEST_CASE_FIXTURE(Shell, "a header is passed over on request, and the error suggests it") {
    expect_failure(kEncode, "Sizes\r\n\r\nsize\r\n5\r\n", {"line 1", "--skip-lines 1"});
    expect_failure(kEncode + " --skip-lines 1", "Sizes\r\n\r\nsize\r\n5\r\n",
                   {"line 3", "--skip-lines 3"});
    expect(kEncode + " --skip-lines 3", std::string(300000, 'x') + "\r\n\r\nsize\r\n5\r\n", "05\n");
    CHECK(run(kEncode, "5\nsize\n").err.find("--skip-lines") == std::string::npos);
  }

  TEST_CASE_FIXTURE(Shell, "infinities and doubles come back in their shortest form") {
    expect(round_trip("ubenatural"), "INF\n18446744073709551614\n", "inf\n18446744073709551614\n");
    expect(round_trip("ubeinteger"), "+Infinity\n-inf\n-9223372036854775807\n",
           "inf\n-inf\n-9223372036854775807\n");
    expect(round_trip("ubereal"), "0.10\n1.000000000000000056e-01\n-inf\n5e-324\n0x10\n1E22\n",
           "0.1\n0.1\n-inf\n5e-324\n16\n1e+22\n");
    for (const char* text : {"9007199254740993", "1e999", "1e-999", "7e-324", "0x20000000000001"}) {
      expect_failure("leadbyte encode -f ubreal", text, {"line 1", "double"});
    }
    expect(round_trip("ubreal"),
           "0.33333333333333333333\n1.42857142857142849212e-01\n0."
           "1234567890123456789\n1152921504606847000\n",
           "0.3333333333333333\n0.14285714285714285\n0.12345678901234568\n1152921504606846976\n");
    Random random{1};
    std::string doubles = "1\n0.5\n-12.25\n1234567890.1234\n1234567890.12345\n1e+22\n0.1\n";
    for (int i = 0; i < 20000; ++i) {
      const double value = i % 2 == 0 ? std::bit_cast<double>(random())
                                      : std::ldexp(static_cast<double>(random()), i % 90 - 70);
      std::array<char, 32> text{};
      if (std::isfinite(value)) {
        doubles.append(text.data(), std::to_chars(text.begin(), text.end(), value).ptr) += '\n';
      }
    }
    expect(round_trip("ubreal"), doubles, doubles);
    expect_failure("leadbyte encode -f ubreal", "1\n9007199254740993\n" + doubles, {"line 2"});
    expect_failure("leadbyte encode -f ubratio", "1\n0.5\n1.5\n" + doubles, {"line 3"});
  }
}

}  // namespace
}  // namespace leadbyte::testing::command_text_suite
