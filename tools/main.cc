// Reads the command line, and turns failures into exit statuses.
#include <fcntl.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <csignal>
#include <iostream>

#include "leadbyte/targets.h"
#include "leadbyte/version.h"
#include "tools/commands.h"
#include "tools/failure.h"
#include "tools/io/output.h"

namespace leadbyte::tools {
namespace {

constexpr int kBadData = 1;
constexpr int kBadUsage = 2;
constexpr std::string_view kZappy = "zappy";
/// In the order of RawType.
constexpr auto kRawNames = std::to_array<std::string_view>({"u32", "u64", "i32", "i64", "f64"});

constexpr const char* kExamples = R"(Examples:
  leadbyte compare sizes.txt                      which format suits a column
  leadbyte encode -f varlen -o sizes.bin sizes.txt
  leadbyte decode -f varlen sizes.bin
  leadbyte check -f varlen sizes.bin
  echo 5 300 | leadbyte encode -f ilint --hex
  leadbyte decode -f ilint --delta --raw u64 -o ids.u64 ids.bin
  leadbyte encode -f zappy --lines states.jsonl

Exit status: 0 for success, 1 for bad data or failed I/O, 2 for bad usage.)";

std::string format_list() {
  std::string list;
  for (const FormatInfo& format : kFormats) list += std::string{format.name} + ", ";
  return list + std::string{kZappy};
}

/// The command line as it was given.
struct Arguments {
  Options options;
  std::string format;
  std::optional<std::string> raw;
  std::optional<std::string> skip_lines;
  bool is_delta = false;
};

void add_options(CLI::App& command, Arguments& given) {
  Options& options = given.options;
  const std::string name = command.get_name();
  const bool converts = name == "encode" || name == "decode";
  command.add_option("IN", options.input, "The file to read; standard input by default")
      ->type_name("FILE");
  if (name != "compare") {
    command.add_option("-f,--format", given.format, "One of: " + format_list())
        ->type_name("FORMAT")
        ->required();
    command.add_flag("--hex", options.is_hex, "The encoded side is hex");
    command.add_flag("--lines", options.by_lines, "For zappy: each line is its own text");
  }
  if (converts) {
    command
        .add_option("-o,--output", options.output, "The file to write; standard output by default")
        ->type_name("FILE");
    command.add_flag("--delta", given.is_delta, "The stream holds each value less the one before");
  } else {
    command.add_flag("--json", options.is_json, "Print JSON");
  }
  if (name != "check") {
    command
        .add_option("--raw", given.raw,
                    "The values are a little-endian array of u32, u64, i32, i64 or f64")
        ->type_name("TYPE");
  }
  if (name == "encode" || name == "compare") {
    command.add_option("--skip-lines", given.skip_lines, "Pass over a title or header")
        ->type_name("N");
    command.add_flag("--flatten", options.layout.flattens,
                     "Read a table row by row; every comma and space separates numbers");
  }
}

RawType parse_raw_type(const std::string& text) {
  const auto* const found = std::ranges::find(kRawNames, text);
  if (found == kRawNames.end()) {
    throw UsageError{"--raw takes u32, u64, i32, i64 or f64, not " + excerpt(text)};
  }
  return static_cast<RawType>(found - kRawNames.begin());
}

std::uint64_t parse_line_count(const std::string& text) {
  std::uint64_t count = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc{} || stop != text.data() + text.size()) {
    throw UsageError{"--skip-lines takes a number of lines, not " + excerpt(text)};
  }
  return count;
}

void check_numeric_options(const Options& options) {
  const std::string format{name(options.format)};
  if (options.by_lines) throw UsageError{"--lines is only for zappy"};
  if (options.coding == Coding::delta && !has_deltas(options.format)) {
    throw UsageError{format + " has no deltas: --delta needs an integer format without infinities"};
  }
  const ValueKind kind = info(options.format).kind;
  if (options.raw && with_raw_type(*options.raw, []<class T>(T) { return kKindOf<T>; }) != kind) {
    const char* const types = kind == ValueKind::real             ? "f64"
                              : kind == ValueKind::signed_integer ? "i32 or i64"
                                                                  : "u32 or u64";
    throw UsageError{format + " goes with --raw " + types};
  }
}

Options resolve(const Arguments& given, bool needs_format) {
  Options options = given.options;
  options.coding = given.is_delta ? Coding::delta : Coding::plain;
  if (given.raw) options.raw = parse_raw_type(*given.raw);
  if (given.skip_lines) options.layout.skipped_lines = parse_line_count(*given.skip_lines);
  const bool has_layout = given.skip_lines || options.layout.flattens;
  if (given.raw && has_layout) {
    throw UsageError{"--skip-lines and --flatten are for text, not for --raw"};
  }
  if (!needs_format) return options;
  if (given.format == kZappy) {
    if (given.raw || given.is_delta || options.is_hex || has_layout) {
      throw UsageError{"zappy takes none of --raw, --delta, --hex, --skip-lines and --flatten"};
    }
    return options;
  }
  const std::optional<Format> format = parse_format(given.format);
  if (!format) {
    throw UsageError{"unknown format " + excerpt(given.format) + "; the formats are " +
                     format_list()};
  }
  options.format = *format;
  check_numeric_options(options);
  return options;
}

void warn_of_unknown_target() {
  const char* const wanted = std::getenv("LEADBYTE_TARGET");
  if (wanted == nullptr || *wanted == '\0' || set_target(wanted)) return;
  std::cerr << "leadbyte: warning: LEADBYTE_TARGET is " << excerpt(wanted)
            << ", which `leadbyte targets` does not list; using " << active_target() << '\n';
}

int print(const std::string& text) {
  Output output{"-"};
  output.write(text);
  output.commit();
  return 0;
}

std::string target_list() {
  std::string list;
  for (const std::string_view target : targets()) {
    list += std::string{target} + (target == active_target() ? " (active)\n" : "\n");
  }
  return list;
}

int run_command(const std::string& name, const Arguments& given) {
  warn_of_unknown_target();
  if (name == "targets") return print(target_list());
  const Options options = resolve(given, name != "compare");
  const bool is_zappy = given.format == kZappy;
  if (name == "check") return (is_zappy ? run_zappy_check : run_check)(options) ? 0 : kBadData;
  if (name == "encode") (is_zappy ? run_zappy_encode : run_encode)(options);
  if (name == "decode") (is_zappy ? run_zappy_decode : run_decode)(options);
  if (name == "compare") run_compare(options);
  return 0;
}

/// A file that we open must not take the place of a standard stream that was closed. Each stand-in
/// is opened the wrong way round, so that using it still fails.
void hold_closed_streams() {
  for (const int stream : {0, 1, 2}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == 0 ? O_WRONLY : O_RDONLY);
  }
}

int run(int argc, char** argv) {
  CLI::App app{"Encodes and decodes variable-length numbers, and Zappy text.", "leadbyte"};
  app.set_version_flag("--version", "leadbyte " + std::string{version()});
  app.footer("Formats: " + format_list() + "\n\n" + kExamples);
  app.require_subcommand(0, 1);
  Arguments given;
  add_options(*app.add_subcommand("encode", "Encode a column of numbers, or a text"), given);
  add_options(*app.add_subcommand("decode", "Decode to one number a line, or to a text"), given);
  add_options(
      *app.add_subcommand("check", "Count a stream's values and lengths, and find its first error"),
      given);
  add_options(
      *app.add_subcommand("compare", "Measure each format on up to 500,000 values of a column"),
      given);
  app.add_subcommand("targets", "List the instruction sets that this CPU can use, best first");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    return print(text.str());
  } catch (const CLI::ParseError& error) {
    throw UsageError{printable(error.what()) + "; see leadbyte --help"};
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return kBadUsage;
  }
  return run_command(app.get_subcommands().front()->get_name(), given);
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
    return run(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "leadbyte: " << error.what() << '\n';
    return dynamic_cast<const UsageError*>(&error) != nullptr ? kBadUsage : kBadData;
  }
}
