// Runs the built command as a user would: from a shell, in a folder of its own.
#pragma once

#include <doctest/doctest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace leadbyte::testing {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// The same script, with a terminal for its output and its errors.
inline std::string on_terminal(const std::string& script) {
  return "script -qec '" + script + "' /dev/null </dev/null";
}

class Shell {
 public:
  Shell() {
    std::string name = std::filesystem::temp_directory_path() / "leadbyte-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error{"cannot make " + name};
    folder_ = name;
    create_directory(folder_ / "work");
  }
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell() {
    std::error_code ignored;
    remove_all(folder_, ignored);
  }

  /// The command is `leadbyte` in the script, which stops at the first failure.
  [[nodiscard]] Outcome run(const std::string& script, const std::string& input = {}) const {
    std::ofstream{folder_ / "in"} << input;
    std::ofstream{folder_ / "script"} << "PATH='" LEADBYTE_COMMAND_DIR "':$PATH\n"
                                      << script << '\n';
    const std::string line =
        "cd '" + folder_.string() + "/work' && bash -e ../script <../in >../out 2>../err";
    const int status = std::system(line.c_str());
    return {WEXITSTATUS(status), read("out"), read("err")};
  }

  void expect(const std::string& script, const std::string& input,
              const std::string& output) const {
    const Outcome outcome = run(script, input);
    INFO(script, " on ", input.substr(0, 100));
    CHECK(outcome.status == 0);
    CHECK(outcome.err == std::string{});
    CHECK(outcome.out == output);
  }

  /// The message must have all the `words`.
  void expect_failure(const std::string& script, const std::string& input,
                      std::initializer_list<std::string> words, int status = 1) const {
    const Outcome outcome = run(script, input);
    INFO(script, " on ", input.substr(0, 100), " said ", outcome.err);
    CHECK(outcome.status == status);
    for (const std::string& word : words) {
      CHECK_MESSAGE(outcome.err.find(word) != std::string::npos, word);
    }
  }

  /// The script succeeds with this `output`, and its warning has all the `words`.
  void expect_warning(const std::string& script, const std::string& input,
                      const std::string& output, std::initializer_list<std::string> words) const {
    CHECK(run(script, input).out == output);
    expect_failure(script, input, words, 0);
  }

 private:
  [[nodiscard]] std::string read(const char* file) const {
    std::ostringstream text;
    text << std::ifstream{folder_ / file}.rdbuf();
    return text.str();
  }

  std::filesystem::path folder_;
};

}  // namespace leadbyte::testing
