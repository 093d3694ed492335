// Reads the command line, runs its subcommand, and turns failures into exit statuses.
#include <fcntl.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>

#include "leadbyte/targets.h"
#include "leadbyte/version.h"
#include "tools/command/failure.h"
#include "tools/command/io/input.h"
#include "tools/command/options.h"

namespace leadbyte::tools {
namespace {

constexpr int kBadData = 1;
constexpr int kBadUsage = 2;

/// The groups of options that a subcommand takes.
enum Takes : unsigned { kFormat = 1, kOutput = 2, kJson = 4, kRaw = 8, kText = 16 };

struct Subcommand {
  const char* name;
  const char* summary;
  /// With none, it reads no input either.
  unsigned takes;
  Command* run;
  Command* run_zappy;
  const char* examples;
};

bool run_targets(const Options& /*options*/, Source& /*input*/, Output& output) {
  for (const std::string_view target : targets()) {
    output.write(std::string{target} + (target == active_target() ? " (active)\n" : "\n"));
  }
  return true;
}

constexpr auto kSubcommands = std::to_array<Subcommand>({
    {"encode", "Encode a column of numbers, or a text", kFormat | kOutput | kRaw | kText,
     run_encode, run_zappy_encode,
     "  leadbyte encode -f varlen -o sizes.bin sizes.txt\n"
     "  leadbyte encode -f varlen --column size -o sizes.bin files.csv\n"
     "  echo 5 300 | leadbyte encode -f ilint --hex\n"
     "  leadbyte encode -f zappy --lines states.jsonl\n"},
    {"decode", "Decode to one number a line, or to a text", kFormat | kOutput | kRaw, run_decode,
     run_zappy_decode,
     "  leadbyte decode -f varlen sizes.bin\n"
     "  leadbyte decode -f ilint --delta --raw u64 -o ids.u64 ids.bin\n"
     "  echo 1oUG7fg | leadbyte decode -f zappy\n"},
    {"check", "Count a stream's values and lengths, and find its first error", kFormat | kJson,
     run_check, run_zappy_check,
     "  leadbyte check -f varlen sizes.bin\n"
     "  echo 05 f834 | leadbyte check -f ilint --hex --json\n"},
    {"compare", "Measure each format on up to 500,000 values of a column", kJson | kRaw | kText,
     run_compare, nullptr,
     "  leadbyte compare sizes.txt\n"
     "  leadbyte compare --column 3 --skip-lines 1 --json files.csv\n"},
    {"targets", "List the instruction sets that this CPU can use, best first", 0, run_targets,
     nullptr,
     "  leadbyte targets\n"
     "  LEADBYTE_TARGET=scalar leadbyte targets\n"},
});

constexpr std::string_view kStatuses =
    "\nExit status: 0 for success, 1 for bad data or failed I/O, 2 for bad usage.";

void add_options(CLI::App& app, unsigned takes, Arguments& given) {
  Options& options = given.options;
  const auto add_value = [&](const char* names, auto& value, const char* type,
                             const std::string& help) {
    const auto is_filled = [](const std::string& text) {
      return text.empty() ? "the value is empty" : "";
    };
    return app.add_option(names, value, help)->type_name(type)->check(is_filled);
  };
  if (takes != 0)
    add_value("IN", options.input, "FILE", "The file to read; standard input by default");
  if ((takes & kFormat) != 0) {
    add_value("-f,--format", given.format, "FORMAT", "One of: " + format_list())->required();
    app.add_flag("--hex", options.is_hex, "The encoded side is hex");
    app.add_flag("--lines", options.by_lines, "For zappy: each line is its own text");
  }
  if ((takes & kOutput) != 0) {
    add_value("-o,--output", options.output, "FILE",
              "The file to write; standard output by default");
    app.add_flag("--delta", given.is_delta, "The stream holds each value less the one before");
  }
  if ((takes & kJson) != 0) app.add_flag("--json", options.is_json, "Print JSON");
  if ((takes & kRaw) != 0) {
    add_value("--raw", given.raw, "TYPE",
              "The values are a little-endian array of u32, u64, i32, i64 or f64");
  }
  if ((takes & kText) != 0) {
    add_value("--column", given.column, "NAME|N",
              "Take one column of a table, by its header or counting from 1");
    add_value("--delimiter", given.delimiter, "CHAR",
              "What separates a table's cells: , ; | or tab, which are detected, or space");
    add_value("--empty-cells", given.empty_cells, "WHAT",
              "refuse (the default) or skip the rows that have nothing in the column");
    add_value("--skip-lines", given.skip_lines, "N", "Pass over a title or header");
    add_value("--blank-lines", given.blank_lines, "WHAT",
              "warn (the default), skip or refuse: they may be nulls");
    app.add_flag("--flatten", options.layout.flattens,
                 "Read a table row by row; every comma and space separates numbers");
  }
}

/// The words after the program's name, with `help X` as `X --help`.
std::vector<std::string> checked_words(std::span<char*> arguments) {
  std::vector<std::string> words(arguments.begin(), arguments.end());
  if (!words.empty() && words[0] == "help") {
    words.erase(words.begin());
    if (!words.empty() && words[0] == "help") words.clear();
    words.emplace_back("--help");
  }
  if (!words.empty() && !words[0].starts_with('-') &&
      std::ranges::count(kSubcommands, words[0], &Subcommand::name) == 0) {
    std::string names;
    for (const Subcommand& subcommand : kSubcommands) names += std::string{subcommand.name} + ", ";
    throw UsageError{"unknown subcommand " + excerpt(words[0]) + "; there are " + names +
                     "and help; see leadbyte --help"};
  }
  // The parser would give such an option the next word, which may be the input's name.
  for (const std::string& word : std::span{words.begin(), std::ranges::find(words, "--")}) {
    if (word.starts_with("--") && word.find('=') == word.size() - 1)
      throw UsageError{excerpt(word) + " has an empty value"};
  }
  return words;
}

void warn_of_unknown_target() {
  const char* const wanted = std::getenv("LEADBYTE_TARGET");
  if (wanted == nullptr || *wanted == '\0' || set_target(wanted)) return;
  warn("LEADBYTE_TARGET is " + excerpt(wanted) +
       ", which `leadbyte targets` does not list; using " + std::string{active_target()});
}

int run_subcommand(const Subcommand& subcommand, const Options& options) {
  warn_of_unknown_target();
  Output output{options.output};
  // Progress would mix with values on a terminal, but a report comes only at the end.
  const bool may_show_progress = (subcommand.takes & kOutput) == 0 || !output.is_terminal();
  Input input{subcommand.takes == 0 ? "/dev/null" : options.input, output, may_show_progress};
  const bool is_good =
      (options.is_zappy ? subcommand.run_zappy : subcommand.run)(options, input, output);
  input.clear_progress();
  output.commit();
  return is_good ? 0 : kBadData;
}

/// A file that we open must not take the place of a standard stream that was closed. Each stand-in
/// is opened the wrong way round, so that using it still fails.
void hold_closed_streams() {
  for (const int stream : {0, 1, 2}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == 0 ? O_WRONLY : O_RDONLY);
  }
}

int run(std::span<char*> arguments) {
  CLI::App app{"Encodes and decodes variable-length numbers, and Zappy text.", "leadbyte"};
  app.set_version_flag("--version", "leadbyte " + std::string{version()});
  app.require_subcommand(0, 1);
  Arguments given;
  std::string first_examples;
  for (const Subcommand& subcommand : kSubcommands) {
    const std::string examples = subcommand.examples;
    CLI::App& parser = *app.add_subcommand(subcommand.name, subcommand.summary);
    add_options(*parser.footer("Examples:\n" + examples + std::string{kStatuses}), subcommand.takes,
                given);
    first_examples += examples.substr(0, examples.find('\n') + 1);
  }
  app.footer("Formats: " + format_list() +
             "\n\nExamples, with more under `leadbyte help SUBCOMMAND`:\n" + first_examples +
             std::string{kStatuses});
  try {
    const std::vector<std::string> words = checked_words(arguments);
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    Output output{"-"};
    output.write(text.str());
    output.commit();
    return 0;
  } catch (const CLI::ParseError& error) {
    throw UsageError{printable(error.what()) + "; see leadbyte --help"};
  }
  for (const Subcommand& subcommand : kSubcommands) {
    if (app.got_subcommand(subcommand.name)) return run_subcommand(subcommand, resolve(given));
  }
  std::cerr << app.help();
  return kBadUsage;
}

}  // namespace
}  // namespace leadbyte::tools

int main(int argc, char** argv) {
  using namespace leadbyte::tools;
  // A closed pipe ends the command quietly, and a file size limit is an ordinary failed write.
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGXFSZ, SIG_IGN);
  hold_closed_streams();
  try {
    return run(std::span{argv, argv + argc}.subspan(argc == 0 ? 0 : 1));
  } catch (const std::bad_alloc&) {
    std::cerr << "leadbyte: out of memory\n";
    return kBadData;
  } catch (const std::exception& error) {
    std::cerr << "leadbyte: " << error.what() << '\n';
    return dynamic_cast<const UsageError*>(&error) != nullptr ? kBadUsage : kBadData;
  }
}
