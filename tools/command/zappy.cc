// The subcommands for Zappy.
#include "leadbyte/zappy.h"

#include <memory>

#include "tools/command/check.h"
#include "tools/command/commands.h"
#include "tools/command/failure.h"
#include "tools/command/zappy_advice.h"

namespace leadbyte::tools {
namespace {

/// A text, the plan for it and its message then stay under 64 MB together.
constexpr std::size_t kLongestText = std::size_t{16} << 20;
constexpr std::string_view kTooLong = "is longer than 16 MiB, the limit for one Zappy text";

/// The whole input as one record, or each line as its own.
class Records {
 public:
  Records(Source& source, bool by_lines, std::size_t limit)
      : source_(source), by_lines_(by_lines), limit_(limit) {
    // Growing would hold two copies at once. Pages that are never touched cost nothing.
    record_.reserve(limit);
  }

  bool next() {
    record_.clear();
    has_newline_ = false;
    start_ = source_.offset();
    ++number_;
    for (std::string_view rest; !has_newline_ && !(rest = source_.ensure(1)).empty();) {
      const std::string_view part = rest.substr(0, by_lines_ ? rest.find('\n') : rest.size());
      if (record_.size() + part.size() > limit_) refuse("the text " + std::string{kTooLong});
      record_ += part;
      has_newline_ = part.size() < rest.size();
      source_.consume(part.size() + (has_newline_ ? 1 : 0));
    }
    return has_newline_ || !record_.empty() || (!by_lines_ && number_ == 1);
  }

  [[nodiscard]] std::string_view text() const { return record_; }
  [[nodiscard]] bool is_by_lines() const { return by_lines_; }
  [[nodiscard]] bool has_newline() const { return has_newline_; }

  /// For an error at `offset` in the record.
  [[nodiscard]] StreamError error_at(Error error, std::size_t offset) const {
    const std::size_t first = offset - std::min(offset, StreamError::kBefore);
    return {error, start_ + offset, number_ - 1, record_.substr(first, offset - first),
            record_.substr(offset, StreamError::kAfter)};
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw Failure{(by_lines_ ? "line " + std::to_string(number_) + ": " : "") + cause};
  }

  [[noreturn]] void refuse(const StreamError& error, std::string_view cause) const {
    refuse(std::string{name(error.error)} + " at byte offset " + std::to_string(error.offset) +
           ": " + std::string{cause});
  }

 private:
  Lookahead source_;
  bool by_lines_;
  std::size_t limit_;
  std::string record_;
  bool has_newline_ = false;
  std::uint64_t start_ = 0;
  std::uint64_t number_ = 0;
};

/// Uninitialised, so that only the part that is used takes memory.
template <std::size_t kSize>
auto make_room() {
  return std::make_unique_for_overwrite<std::array<char, kSize>>();
}

constexpr std::size_t kLongestMessage = kLongestText / 2 * 3;

/// Calls `take(message_size, text)` for each message, up to the first bad one.
template <class Take>
std::optional<StreamError> decode_each(Records& records, const Take& take) {
  const auto room = make_room<kLongestText>();
  while (records.next()) {
    const std::string_view record = records.text();
    const std::size_t start = std::min(record.size(), record.find_first_not_of(kWhiteSpace));
    std::string_view message = record.substr(start);
    message = message.substr(0, message.find_last_not_of(kWhiteSpace) + 1);
    const zappy::Result result = zappy::decode(message, *room);
    if (result.error == Error::output_full) records.refuse("the text " + std::string{kTooLong});
    if (!result) {
      StreamError error = records.error_at(result.error, start + result.offset);
      error.cause = explain_bad_message(message, result, records.is_by_lines());
      return error;
    }
    take(message.size(), std::string_view{room->data(), result.size});
  }
  return std::nullopt;
}

/// A stranger's text must not move the cursor or retitle the window.
void show(std::string_view text, Output& output) {
  while (!text.empty()) {
    const std::string_view piece = whole_characters(text, 4096);
    output.write(printable(piece, true));
    text.remove_prefix(piece.size());
  }
}

CheckReport check_messages(const Options& options, Source& input) {
  Utf8Source text{input};
  Records records{text, options.by_lines, kLongestMessage};
  CheckReport report;
  report.format = "zappy";
  report.error = decode_each(records, [&](std::size_t size, std::string_view) {
    ++report.values;
    report.bytes += size;
    report.lengths.add(size);
  });
  return report;
}

}  // namespace

bool run_zappy_encode(const Options& options, Source& input, Output& output) {
  Records records{input, options.by_lines, kLongestText};
  const auto room = make_room<kLongestMessage>();
  while (records.next()) {
    const zappy::Result result = zappy::encode(records.text(), *room);
    if (result.error == Error::out_of_memory) throw std::bad_alloc{};
    if (!result) {
      records.refuse(records.error_at(result.error, result.offset),
                     "the text is not UTF-8; convert it with iconv");
    }
    output.write({room->data(), result.size});
    if (records.has_newline() || output.is_terminal()) output.write("\n");
  }
  return true;
}

bool run_zappy_decode(const Options& options, Source& input, Output& output) {
  Utf8Source source{input};
  Records records{source, options.by_lines, kLongestMessage};
  const bool is_terminal = output.is_terminal();
  const std::optional<StreamError> error =
      decode_each(records, [&](std::size_t, std::string_view text) {
        if (options.by_lines && text.find('\n') != std::string_view::npos) {
          output.flush();
          records.refuse(
              "the text holds a newline, so it cannot be written as one line; decode this message "
              "without --lines");
        }
        is_terminal ? show(text, output) : output.write(text);
        if (records.has_newline()) output.write("\n");
      });
  output.flush();
  if (error) records.refuse(*error, error->cause);
  return true;
}

bool run_zappy_check(const Options& options, Source& input, Output& output) {
  return print_report(check_messages(options, input), options.is_json, output);
}

}  // namespace leadbyte::tools
