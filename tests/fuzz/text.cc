// The command's readers of text. They must give one answer however the input is cut, and only
// values that the format encodes and that print back to themselves.
#include "tests/fuzz/fuzz.h"
#include "tools/command/failure.h"
#include "tools/command/text/hex.h"
#include "tools/command/text/unicode.h"
#include "tools/command/text/values.h"

namespace leadbyte::testing {
namespace {

class Pieces final : public tools::Source {
 public:
  Pieces(std::string_view text, std::size_t size) : text_(text), size_(size) {}

  std::size_t read(std::span<char> room) override {
    const std::size_t size = text_.copy(room.data(), std::min(room.size(), size_));
    text_.remove_prefix(size);
    return size;
  }

 private:
  std::string_view text_;
  std::size_t size_;
};

struct Reading {
  Format format;
  Coding coding;
  tools::Layout layout;
};

/// A batch of one never takes the shortcut for plain lines.
template <class T>
std::pair<std::vector<T>, std::string> read_all(std::string_view text, const Reading& how,
                                                std::size_t size) {
  Pieces pieces{text, size};
  std::vector<T> values;
  std::vector<T> batch(size);
  std::string message;
  try {
    tools::TextReader<T> reader{pieces, how.layout, how.format, how.coding};
    while (const std::size_t count = reader.read(batch)) {
      values.insert(values.end(), batch.data(), batch.data() + count);
    }
    for (const std::string& warning : reader.warnings()) message += warning;
  } catch (const tools::Failure& failure) {
    return {{}, failure.what()};
  }
  return {values, message};
}

template <class T>
std::string check_column(std::string_view text, const Reading& how) {
  const auto read = read_all<T>(text, how, 500);
  const auto slowly = read_all<T>(text, how, 1);
  // Either of two faults may be met first.
  const bool is_cut_utf16 = (read.second + slowly.second).find("UTF-") != std::string::npos;
  if (read.first != slowly.first || (read.second != slowly.second && !is_cut_utf16)) {
    return "the cuts matter";
  }
  if (tools::printable(read.second) != read.second) return "a message has control characters";
  Buffer bytes;
  if (!(how.coding == Coding::delta ? append_encoded_delta(how.format, read.first, bytes)
                                    : append_encoded(how.format, read.first, bytes))) {
    return "a value was read that the format cannot hold";
  }
  std::string printed;
  for (const T value : read.first) {
    std::array<char, tools::kLongestValueText> line{};
    printed.append(line.data(),
                   tools::print_value(value, info(how.format).has_infinity, line.data())) += '\n';
  }
  return read_all<T>(printed, {how.format, how.coding, {}}, 500).first == read.first
             ? ""
             : "printing changed a value";
}

tools::Layout pick_layout(FuzzedDataProvider& data) {
  tools::Layout layout{pick(data, 0, 2), data.ConsumeBool(),
                       static_cast<tools::BlankLines>(pick(data, 0, 2))};
  if (const std::size_t column = pick(data, 0, 5); column > 1) {
    layout.column =
        column == 5 ? tools::ColumnChoice{"a"} : tools::ColumnChoice{std::uint64_t{column - 1}};
    if (data.ConsumeBool()) layout.delimiter = data.PickValueInArray({' ', ',', '\t'});
    layout.skips_empty_cells = data.ConsumeBool();
  }
  return layout;
}

std::string read_hex(std::string_view text) {
  Pieces pieces{text, 3};
  tools::HexSource hex{pieces};
  tools::Lookahead bytes{hex};
  try {
    return std::string{bytes.ensure(tools::Lookahead::kMost)};
  } catch (const tools::Failure&) {
    return {};
  }
}

}  // namespace

std::string fuzz(FuzzedDataProvider& data) {
  const Format format = pick_format(data);
  const Reading how{format, data.ConsumeBool() ? codings_of(format).back() : Coding::plain,
                    pick_layout(data)};
  const std::string text = data.ConsumeRemainingBytesAsString();
  const std::string bytes = read_hex(text);
  if (read_hex(tools::to_hex(view_bytes(bytes), " ")) != bytes) return "hex did not come back";
  return with_wide_type(format, [&]<class T>(T) { return check_column<T>(text, how); });
}

}  // namespace leadbyte::testing
