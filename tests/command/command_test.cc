#include "tests/support/shell.h"
#include "tests/support/test.h"

namespace leadbyte::testing::command_suite {
namespace {

using namespace std::string_literals;

TEST_SUITE("command") {
  TEST_CASE_FIXTURE(Shell, "every format goes through text, raw arrays and hex unchanged") {
    for_each_format([this](Format format, Random& random) {
      Buffer stream = make_stream(format, {}, 70000, random);
      // LEB128's padding is read, but never written.
      if (is_leb128(format)) {
        const std::vector<std::uint64_t> codes = value_bits(Format::leb128, stream);
        stream.resize(scalar::encode(Format::leb128, codes, stream).bytes);
      }
      const char* const raw =
          std::array{"u64", "i64", "f64"}[static_cast<std::size_t>(info(format).kind)];
      expect("f='-f " + std::string{name(format)} + "' raw='--raw " + raw + "'" + R"(
          if [[ $f = *flex* ]]; then tr a-z A-Z; else cat; fi >stream
          leadbyte decode $f stream -o text
          leadbyte encode $f text | cmp - stream
          leadbyte decode $f $raw <stream | leadbyte encode $f $raw --hex | leadbyte decode $f --hex | cmp - text
          wc -l <text)",
             {stream.begin(), stream.end()}, "70000\n");
    });
  }

  TEST_CASE_FIXTURE(Shell, "deltas carry across batches") {
    expect("leadbyte encode -f ilint-signed --delta --hex", "1000 1001 999", "f906d80203\n");
    expect(R"(seq 5 3 90000 >ids
        leadbyte encode -f varlen --delta ids | tee deltas | leadbyte decode -f varlen --delta | cmp - ids
        leadbyte decode -f varlen --delta --raw u32 deltas | leadbyte encode -f varlen --delta --raw u32 | wc -c)",
           "", "29999\n");
  }

  TEST_CASE_FIXTURE(Shell, "raw arrays are little-endian and checked") {
    expect("leadbyte decode -f ubinteger --hex --raw i32", "7f 01", "\xff\xff\xff\xff\x01\0\0\0"s);
    expect("leadbyte encode -f ubreal --hex --raw f64", "\0\0\0\0\0\0\xf8\x3f"s, "017f\n");
    expect_failure("leadbyte decode -f varlen --hex --raw u32", "01 f7ffffffff",
                   {"overflow", "offset 1", "index 1"});
    expect_failure("leadbyte encode -f varlen --raw u32", "123456", {"truncated", "offset 4"});
    expect_failure("leadbyte encode -f flexdelta --raw u32", "\1\0\0\0zzzz"s,
                   {"out_of_range", "index 1"});
    expect_failure("leadbyte encode -f varlen --raw u64", "\x93NUMPY\1\0v\0{'descr': '<u8'"s,
                   {".npy"});
  }

  TEST_CASE_FIXTURE(Shell, "hex may be pasted in the usual ways") {
    for (const char* hex : {"05f834", "05 F8 34\r\n", "0x05, 0xf8, 0x34", "05:f8:34",
                            "\\x05\\xf8\\x34", "\uFEFF05\nf834"}) {
      expect("leadbyte decode -f ilint --hex", hex, "5\n300\n");
    }
    expect_failure("leadbyte decode -f ilint --hex", "05\nf8 3\n", {"line 2: '3'"});
    expect_failure("leadbyte decode -f ilint --hex", "0g", {"line 1: '0g'"});
  }

  TEST_CASE_FIXTURE(Shell, "FlexDelta may have white space between values, and only there") {
    expect("leadbyte encode -f protobuf-int --hex", "300 -1", "ac02ffffffffffffffffff01\n");
    expect("leadbyte decode -f leb128-zigzag --hex", "03 a980808000", "-2\n-21\n");
    expect_failure("leadbyte encode -f leb128", "-1", {"leb128-zigzag holds negative"});
    expect_failure("leadbyte decode -f leb128 --hex", "ffffffffffffffffff02",
                   {"overflow", "offset 0", "over 64 bits"});
    // A padded value counts at the length that it has.
    expect("leadbyte check -f leb128 --hex --json | grep -o '\"lengths[^}]*'", "05 a980808000",
           "\"lengths\": {\"1\": 1, \"5\": 1\n");
    expect("leadbyte encode -f flexdelta", "2 432", "ACMMA");
    expect("leadbyte decode -f flexdelta", " ac\tMMA\r\n8zfh4x\n", "2\n432\n284098559\n");
    expect_failure("leadbyte decode -f flexdelta", "AC  M MA",
                   {"invalid_character", "offset 4", "index 1"});
    expect_failure("leadbyte decode -f flexdelta", "AC\nMM\n", {"truncated", "offset 3"});
  }

  TEST_CASE_FIXTURE(Shell, "a bad stream gives the values before the error, and its place") {
    const Outcome outcome =
        run("leadbyte decode -f ilint", std::string(300000, '\1') + "\xf9\0\0"s);
    CHECK(outcome.status == 1);
    CHECK(outcome.out.size() == 600000);
    CHECK(outcome.err.starts_with("leadbyte: overlong at byte offset 300000, value index 300000"));
    expect_failure("leadbyte decode -f varlen", "\1\xc0\0"s,
                   {"truncated at byte offset 1, value index 1"});
    expect_failure("tr '\\0' '\\377' </dev/zero | leadbyte decode -f ubnatural", "",
                   {"truncated at byte offset 0"});
  }

  TEST_CASE_FIXTURE(Shell, "check counts lengths and shows the bytes around an error") {
    const Outcome text = run("leadbyte check -f ilint --hex", "05 06 f834 f90000 07");
    CHECK(text.status == 1);
    for (const char* part :
         {"values: 3\n", "1             2   66.7%", "overlong at byte offset 4, value index 3",
          "  05 06 f8 34 f9 00 00 07\n              ^^\n"}) {
      CHECK_MESSAGE(text.out.find(part) != std::string::npos, text.out);
    }
    CHECK(
        run("leadbyte check -f ilint --hex --json", "05 f8").out ==
        R"({"format": "ilint", "ok": false, "values": 1, "bytes": 1, "lengths": {"1": 1}, "error": )"
        R"({"kind": "truncated", "offset": 1, "index": 1, "before": "05", "after": "f8"}})"
        "\n");
    expect("leadbyte encode -f ubratio | leadbyte check -f ubratio --json", "0.5 5e-324",
           R"({"format": "ubratio", "ok": true, "values": 2, "bytes": 138, )"
           R"("lengths": {"1": 1, "129-256": 1}, "error": null})"
           "\n");
  }

  TEST_CASE_FIXTURE(Shell, "compare lists the formats that hold a column, smallest first") {
    const std::string names = " | sed -n '5,/^$/p' | cut -c1-22 | xargs";
    expect("leadbyte compare" + names, "0.5\n-0.25\n", "ubreal ubereal\n");
    expect("leadbyte compare" + names, "inf\n-9007199254740993\n", "ubeinteger\n");
    expect("leadbyte compare --raw f64" + names, "\0\0\0\0\0\0\xf8\x3f"s, "ubreal ubereal\n");
    expect("seq 1000 2000 | leadbyte compare | sed -n 5p | cut -c1-33", "",
           "varlen --delta              1.001\n");
    expect(
        "yes 1.5 | leadbyte compare --json | grep -cE '\"values\": 500000, \"sampled\": "
        "true|\"bytes\": 1000000,'",
        "", "3\n");
    expect_failure("leadbyte compare", "size\n5\n", {"line 1", "--skip-lines"});
    expect_failure("leadbyte compare", "1\n1e999\n", {"line 2", "no format"});
    expect_failure("leadbyte compare", "\n", {"no numbers"});
  }

  TEST_CASE_FIXTURE(Shell, "compare gives the sizes of other codings, and advice") {
    const auto baseline = [](const std::string& name) {
      return R"( | leadbyte compare --json | grep '"name": ")" + name + R"("' | tr -d ' ,')";
    };
    // 1000 to 1255 take two bytes as LEB128, and their deltas one, but for the first.
    const std::string rising = "seq 1000 1255";
    expect(rising + baseline("leb128"), "",
           R"({"name":"leb128""delta":false"bytes":512})"
           "\n");
    expect(rising + baseline("leb128-delta"), "",
           R"({"name":"leb128-delta""delta":true"bytes":257})"
           "\n");
    expect(rising + baseline("fixed-width"), "",
           R"({"name":"fixed-width""delta":false"bytes":512})"
           "\n");
    // Each of the two blocks has a two-byte base, a byte for its width, and 128 values of 7 bits.
    expect(rising + baseline("bit-packed"), "",
           R"({"name":"bit-packed""delta":false"bytes":230})"
           "\n");
    // Zigzag makes these 127, 128 and 129.
    expect("echo -64 64 -65" + baseline("leb128"), "",
           R"({"name":"leb128""delta":false"bytes":5})"
           "\n");
  }

  TEST_CASE_FIXTURE(Shell, "compare's advice is options to paste, and any much smaller coding") {
    const std::string advice =
        " | leadbyte compare | tail -n 1 | sed -E 's/[0-9]+ million/N million/'";
    const std::string best = "Advice: our best format is -f ";
    const std::string speed = " bytes a value and N million values a second into ";
    expect("yes 5 | head -n 128" + advice, "",
           best + "varlen: 1.00" + speed +
               "uint64_t. Another coding is 98% smaller: bit-packed, at 0.02.\n");
    // Bit-packing takes 23 bytes for these 24 values, which is only 4% fewer.
    expect(R"(printf '0\n127\n%.0s' {1..12})" + advice, "",
           best + "varlen: 1.00" + speed + "uint64_t.\n");
    expect("echo 5 -60 60" + advice, "", best + "ubinteger: 1.00" + speed + "int64_t.\n");
    const std::string pasted =
        "leadbyte encode -f varlen | leadbyte decode -f varlen --raw u32 -o in.u32\n"
        "options=$(leadbyte compare --raw u32 in.u32 | grep -o -- '-f [^:]*'); echo $options\n"
        "leadbyte encode $options in.u32 | leadbyte decode $options | cmp - in.u32";
    expect(pasted, "900000\n899990\n899995\n899980\n", "-f ubinteger --delta --raw u32\n");
  }

  TEST_CASE_FIXTURE(Shell, "a value beyond 64 bits is blamed on the command, not on its format") {
    const std::string two_to_the_64 = "18446744073709551616";
    expect_failure("leadbyte encode -f ubnatural", two_to_the_64, {"this command", "no limit"});
    expect_failure("leadbyte encode -f ubinteger", two_to_the_64, {"this command", "no limit"});
    CHECK(run("leadbyte encode -f varlen", two_to_the_64).err.find("no limit") ==
          std::string::npos);
    const std::string huge = "ff00" + std::string(16, 'f');
    expect_failure("leadbyte decode -f ubnatural --hex", huge, {"overflow", "this command"});
    expect_failure("leadbyte check -f ubnatural --hex >&2", huge, {"overflow", "this command"});
  }

  TEST_CASE_FIXTURE(Shell, "a bad Zappy message gets its character and the likely cure") {
    const std::string decode = "leadbyte decode -f zappy";
    expect_failure(decode, "Qfw=", {"'='", "padding"});
    expect_failure(decode, "Qf\nw", {"'\\n'", "wrapped"});
    expect_failure(decode, "https://example.com/?s=Qfw", {"':'", "URL"});
    expect_failure(decode, "Qfw\nQfw\n", {"'\\n'", "--lines"});
  }

  TEST_CASE_FIXTURE(Shell, "decoded control characters do not reach a terminal") {
    const std::string text = "é\x1b[2J\x07\r\u009b";
    const std::string encode = "leadbyte encode -f zappy -o message; ";
    const Outcome shown = run(encode + on_terminal("leadbyte decode -f zappy message"), text);
    CHECK(shown.out.starts_with("é\\x1b[2J\\x07"));
    CHECK(shown.out.find_first_of("\x1b\x07\x9b") == std::string::npos);
    expect(encode + "leadbyte decode -f zappy message", text, text);
  }

  TEST_CASE_FIXTURE(Shell, "Zappy takes the whole input or each line, exactly") {
    expect("leadbyte encode -f zappy", "a", "Qfw");
    expect("leadbyte decode -f zappy", " \n1oUG7fg\r\n", "hello");
    expect("leadbyte decode -f zappy --lines", "Qfw\r\n\n 1oUG7fg\n", "a\n\nhello\n");
    for (const std::string& text :
         {""s, "\uFEFF{\"é\":\0}\r\n\n last"s, std::string(600000, 'x') + "\n"}) {
      expect("leadbyte encode -f zappy | leadbyte decode -f zappy", text, text);
      expect("leadbyte encode -f zappy --lines | leadbyte decode -f zappy --lines", text, text);
    }
    expect_failure("leadbyte encode -f zappy --lines", "a\nb\xff\n",
                   {"line 2", "invalid_character at byte offset 3"});
    expect_failure("leadbyte decode -f zappy", "  Qf w", {"invalid_character at byte offset 4"});
    expect_failure("leadbyte encode -f zappy | leadbyte decode -f zappy --lines", "a\nb",
                   {"line 1", "newline"});
    expect_failure("yes | leadbyte encode -f zappy", "", {"16 MiB"});
    expect_failure("yes | leadbyte decode -f zappy", "", {"16 MiB"});
    CHECK(run("leadbyte check -f zappy --lines", "Qfw\nQQ\n")
              .out.find("truncated at byte offset 5") != std::string::npos);
  }

  TEST_CASE_FIXTURE(Shell, "a terminal gets no binary, and sees progress") {
    for (const char* command :
         {"leadbyte encode -f varlen /dev/null", "leadbyte decode -f varlen --raw u32 /dev/null"}) {
      const Outcome outcome = run(on_terminal(command));
      CHECK(outcome.status == 2);
      CHECK(outcome.out.find("terminal") != std::string::npos);
    }
    const std::string slow = "(echo; sleep 1.5; echo) | leadbyte check -f varlen >/dev/null";
    CHECK(run(on_terminal(slow)).out.find("MB read") != std::string::npos);
  }

  TEST_CASE_FIXTURE(Shell, "bad usage is status 2, with the way out") {
    expect_failure("leadbyte", "", {"Usage"}, 2);
    expect_failure("leadbyte squeeze", "", {"squeeze", "--help"}, 2);
    expect_failure("leadbyte encode", "", {"--format"}, 2);
    expect_failure("leadbyte encode -f varint", "", {"'varint'", "leb128", "ilint-signed", "zappy"},
                   2);
    expect_failure("leadbyte encode -f varlen --raw i64", "", {"u32 or u64"}, 2);
    expect_failure("leadbyte encode -f varlen --raw u8", "", {"f64"}, 2);
    expect_failure("leadbyte encode -f varlen --skip-lines=-1", "", {"'-1'"}, 2);
    expect_failure("leadbyte encode -f varlen --lines", "", {"zappy"}, 2);
    expect_failure("leadbyte encode -f ubreal --delta", "", {"no deltas"}, 2);
    expect_failure("leadbyte encode -f zappy --hex", "", {"--hex"}, 2);
    expect("leadbyte --version", "", "leadbyte " + std::string{version()} + "\n");
    expect_failure("leadbyte encdoe -f varlen", "", {"unknown subcommand 'encdoe'"}, 2);
  }

  TEST_CASE_FIXTURE(Shell, "each subcommand has help, with examples of its own") {
    expect("leadbyte help | cmp - <(leadbyte --help)", "", "");
    for (const std::string name : {"encode", "decode", "check", "compare", "targets"}) {
      expect("leadbyte help " + name + " | cmp - <(leadbyte " + name + " --help)", "", "");
      const std::string help = run("leadbyte help " + name).out;
      CHECK(help.find("leadbyte " + name, help.find("Examples")) != std::string::npos);
    }
    expect_failure("leadbyte help squeeze", "", {"'squeeze'"}, 2);
  }

  TEST_CASE_FIXTURE(Shell, "format names may have any case, and _ for -") {
    expect("leadbyte encode -f ILInt_Signed --hex", "5", "0a\n");
    expect("leadbyte encode -f ZAPPY", "a", "Qfw");
  }

  TEST_CASE_FIXTURE(Shell, "LEADBYTE_TARGET chooses the target, and an unknown one is warned of") {
    expect("LEADBYTE_TARGET=scalar leadbyte targets | grep active", "", "scalar (active)\n");
    const Outcome outcome = run("LEADBYTE_TARGET=mmx leadbyte targets");
    CHECK(outcome.status == 0);
    CHECK(outcome.out.starts_with(std::string{targets().front()} + " (active)\n"));
    CHECK(outcome.err.find("warning: LEADBYTE_TARGET is 'mmx'") != std::string::npos);
  }

#ifndef LEADBYTE_SANITIZED  // A sanitizer's own memory is beyond any such limit.
  TEST_CASE_FIXTURE(Shell, "a stream far larger than the memory allowed passes through") {
    expect(R"(set -o pipefail; ulimit -v 62000
        head -c 100M /dev/zero | leadbyte decode -f varlen --raw u32 | leadbyte encode -f ilint --raw u32 |
          leadbyte check -f ilint | grep values:
        seq 12000000 | leadbyte encode -f varlen | leadbyte decode -f varlen | tail -n 1)",
           "", "values: 104857600\n12000000\n");
    expect(R"(set -o pipefail; ulimit -v 62000
        { printf 'text,n\n"'; head -c 100M /dev/zero | tr '\0' x; echo '",5'; } |
          leadbyte encode -f varlen --column n --hex)",
           "", "05\n");
  }

  TEST_CASE_FIXTURE(Shell, "running out of memory is said in words") {
    expect_failure("head -c 16000000 /dev/zero | (ulimit -v 22000; leadbyte encode -f zappy)", "",
                   {"out of memory"});
  }
#endif
}

}  // namespace
}  // namespace leadbyte::testing::command_suite
