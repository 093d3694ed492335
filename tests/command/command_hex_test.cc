// What people paste as an encoded stream.
#include "tests/support/shell.h"
#include "tests/support/test.h"

namespace leadbyte::testing::command_hex_suite {
namespace {

const std::string kFromHex = "leadbyte decode -f leb128 --hex";

TEST_SUITE("command_hex") {
  TEST_CASE_FIXTURE(Shell, "arrays from source code, dashes and backticks are read") {
    for (const char* hex :
         {"{0x05, 0xAC, 0x02}", "{0x05,0xAC,0x02,};\n", "[0x05, 0xac, 0x2]", "0x5 0xac 0x2",
          "05-AC-02", "`05 ac 02`", "```\n05ac02\n```\n", "[05, ac, 02]", "(0x5, 0xAC, 0x2)",
          "05ac 02", "05: ac: 02", "0x05: 0xac: 0x02"}) {
      expect(kFromHex, hex, "5\n300\n");
    }
    // Values may be grouped, and a line may start with zeros.
    expect(kFromHex, "f0a204 05\nf0a204 06\n", "70000\n5\n70000\n6\n");
    expect(kFromHex, "0000 0506", "0\n0\n5\n6\n");
  }

  TEST_CASE_FIXTURE(Shell, "a dump with addresses is named, and gives no values") {
    for (const char* dump :
         {"0x1000: 0x05", "0x0:\t0x05\t0xac\t0x02\n",
          "(gdb) x/3xb p\n0x4010 <field>:\t0x05\t0xac\t0x02\n", "000000 05 ac 02\n000003\n",
          "0000000 05 ac 02\n0000003\n", "0000000 ac05 0002\n0000003\n", "000010 05 ac 02",
          "00000000: 05ac 02     ...\n", "00000000  05 ac 02     |...|\n00000003\n",
          "1a2b3c40  05 ac 02     |...|\n", "7ffe10 05 ac 02\n7ffe13\n", "0000   05 ac 02\n"}) {
      expect_failure(kFromHex, dump, {"dump with addresses", "xxd -p"});
      CHECK(run(kFromHex, dump).out.empty());
    }
    expect("od -An -v -tx1 | " + kFromHex, "\x05\xac\x02", "5\n300\n");
  }

  TEST_CASE_FIXTURE(Shell, "other spellings of bytes are named") {
    expect_failure(kFromHex, "BawC\n", {"base64 -d"});
    expect_failure(kFromHex, "BawCBQ==", {"base64 -d"});
    expect_failure(kFromHex, "b'\\x05\\xac\\x02'", {"Python", ".hex()"});
    for (const char* list : {"[10, 20]", "[5, 172, 2]", "{5, -84, 2}"})
      expect_failure(kFromHex, list, {"decimal"});
    expect_failure(kFromHex, "0x05 -0x54", {"'-0x54'"});
    expect_failure(kFromHex, "0x12c", {"'c'"});
  }

  TEST_CASE_FIXTURE(Shell, "text and compressed data are decoded as bytes, with a warning") {
    expect_warning("leadbyte decode -f leb128 | xargs", "05ac02\n", "48 53 97 99 48 50 10\n",
                   {"hex text", "--hex"});
    for (const char* text : {"05ac02", "05 06 07\n", "0x05, 0xAC, 0x02\n"})
      expect_failure("leadbyte check -f varlen", text, {"hex text"}, 0);
    expect_failure("seq 2000 | od -An -v -tx1 | leadbyte check -f leb128", "", {"hex text"}, 0);
    expect_failure("leadbyte check -f leb128", "BawC\n", {"base64 text"}, 0);
    expect_failure("seq 2000 | base64 | leadbyte check -f leb128", "", {"base64 text"}, 0);
    expect_failure("seq 9 | gzip | leadbyte check -f leb128", "", {"gzip", "zcat"}, 0);
    expect_failure("leadbyte decode -f leb128", "\x28\xb5\x2f\xfd\x04", {"zstd"}, 0);
  }

  TEST_CASE_FIXTURE(Shell, "a column of small values draws no such warning") {
    Random random{1};
    for (const auto& [least, greatest] : {std::pair{0U, 127U},
                                          {10U, 10U},
                                          {48U, 57U},
                                          {50U, 50U},
                                          {65U, 70U},
                                          {65U, 90U},
                                          {97U, 102U},
                                          {45U, 122U},
                                          {18U, 99U}}) {
      for (const std::size_t count : {4U, 40U, 4000U}) {
        std::string column(count, 0);
        for (char& value : column) value = static_cast<char>(between(random, least, greatest));
        expect("leadbyte decode -f leb128 | wc -l", column, std::to_string(count) + "\n");
      }
    }
  }

  TEST_CASE_FIXTURE(Shell, "protobuf-int warns once of what may be five-byte negatives") {
    const std::string decode = "leadbyte decode -f protobuf-int --hex";
    expect_warning(decode, "ffffffff0f 05 f1ffffff0f", "4294967295\n5\n4294967281\n",
                   {"int32 with five-byte negatives", "4294967295 stands for -1"});
    CHECK(std::ranges::count(run(decode, "ffffffff0f f1ffffff0f").err, '\n') == 1);
    // No int32 field has 2^32.
    expect(decode, "ffffffff0f 8080808010", "4294967295\n4294967296\n");
    expect(decode, "ffffffff07 ffffffffffffffffff01", "2147483647\n-1\n");
    expect_failure(decode + " --raw i32", "ffffffff0f", {"overflow", "five-byte negatives"});
    expect_failure("leadbyte encode -f leb128", "-1", {"leb128-zigzag", "protobuf-int"});
  }

  TEST_CASE_FIXTURE(Shell,
                    "a value that never ends is truncated up to 255 bytes, and then overflows") {
    expect_failure("leadbyte decode -f leb128", std::string(255, '\x80'),
                   {"truncated at byte offset 0"});
    expect_failure("leadbyte decode -f leb128", std::string(256, '\x80'),
                   {"overflow at byte offset 0"});
  }
}

}  // namespace
}  // namespace leadbyte::testing::command_hex_suite
