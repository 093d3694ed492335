// The command loses no file, however its input and output are named.
#include "tests/support/shell.h"

namespace leadbyte::testing::command_files_suite {
namespace {

TEST_SUITE("command_files") {
  TEST_CASE_FIXTURE(Shell, "a failure leaves no partial file, and an existing file untouched") {
    expect(R"({ seq 100000; echo x; } >column; cp column copy
        leadbyte encode -f varlen -o new column 2>/dev/null || echo $?
        leadbyte encode -f varlen -o column column 2>/dev/null || echo $?
        (ulimit -f 8; seq 100000 | leadbyte encode -f varlen -o column 2>&1 || echo $?)
        yes 1 | timeout 0.3 leadbyte encode -f varlen -o column || echo $?
        cmp column copy; ls -A)",
           "", "1\n1\nleadbyte: cannot write column: File too large\n1\n124\ncolumn\ncopy\n");
  }

  TEST_CASE_FIXTURE(Shell, "the output may be the input, a link or a device") {
    expect(R"(echo 65 >file; chmod 640 file; ln -s file link
        leadbyte encode -f varlen -o link file
        leadbyte decode -f varlen -o /dev/null file
        echo first >log; leadbyte decode -f varlen -o /dev/stdout file >>log
        cat log file; stat -c ' %a' file; readlink link)",
           "", "first\n65\nA 640\nfile\n");
  }

  TEST_CASE_FIXTURE(Shell, "failed input and output are reported, and a closed pipe is not") {
    expect_failure("leadbyte encode -f varlen >/dev/full", "5", {"cannot write", "No space left"});
    expect_failure("leadbyte --version >/dev/full", "", {"cannot write"});
    expect_failure("leadbyte decode -f varlen missing", "", {"cannot read missing"});
    expect_failure("leadbyte decode -f varlen -o out <&-", "", {"cannot read standard input"});
    expect_failure("leadbyte decode -f varlen .", "", {"cannot read ."});
    expect_failure("leadbyte decode -f varlen -o missing/out", "", {"cannot write missing/out"});
    expect("trap '' PIPE; leadbyte decode -f varlen /dev/zero | head -n 2", "", "0\n0\n");
  }

  TEST_CASE_FIXTURE(Shell, "an option with an empty value does not take the next argument") {
    for (const std::string option : {"--output=", "--output ''", "-o ''", "--format=", "--column=",
                                     "--raw=", "--delimiter=", "--skip-lines=", "--blank-lines="}) {
      expect("echo 5 >sizes; leadbyte encode -f varlen " + option +
                 " sizes 2>/dev/null || echo $?; cat sizes",
             "", "2\n5\n");
    }
  }

  TEST_CASE_FIXTURE(Shell, "an output that names a descriptor is written to that descriptor") {
    const std::string encode = "echo first >log; leadbyte encode -f varlen -o ";
    for (const char* output :
         {"/dev/fd/3 3>>log", "/proc/self/fd/3 3>>log", "/dev/stderr 2>>log"}) {
      expect(encode + output + "; cat log", "65", "first\nA");
    }
    expect("ln -s /dev/fd/3 link; " + encode + "link 3>>log; cat log; rm link", "65", "first\nA");
    expect("exec 3>log 4<log; rm log; leadbyte encode -f varlen -o /dev/fd/3; cat <&4; ls -A", "65",
           "A");
    expect_failure(encode + "/dev/fd/3 3<log", "65", {"cannot write"});
  }

  TEST_CASE_FIXTURE(Shell, "appending to the input is refused") {
    for (const char* files : {"s >>s", "<s >>s", "-o /dev/fd/3 s 3>>s"}) {
      const Outcome outcome =
          run(std::string{"printf A >s; ulimit -f 8; leadbyte decode -f varlen "} + files +
              " || cat s");
      CHECK(outcome.out == "A");
      CHECK(outcome.err.find("input") != std::string::npos);
    }
  }

  TEST_CASE_FIXTURE(Shell, "skipping all of the input is warned of") {
    expect_warning("leadbyte encode -f varlen --skip-lines 1", "[1,2,3]\n", "",
                   {"warning", "no values"});
  }

  TEST_CASE_FIXTURE(Shell, "non-blocking input and output are waited for") {
    // dd without a file sets the flag on the pipe that it shares with the command.
    expect(
        "seq 200000 | leadbyte encode -f varlen -o s; set -o pipefail\n"
        "{ dd oflag=nonblock count=0 status=none; leadbyte decode -f varlen s; } | { sleep 0.2; "
        "tail -n 1; }",
        "", "200000\n");
    expect(
        "{ sleep 0.2; echo 65; } | { dd iflag=nonblock count=0 status=none; leadbyte encode -f "
        "varlen; }",
        "", "A");
  }
}

}  // namespace
}  // namespace leadbyte::testing::command_files_suite
