// A flat JSON array of numbers, of any size.
#include "tools/command/failure.h"
#include "tools/command/text/cells.h"

namespace leadbyte::tools {
namespace {

constexpr std::string_view kOnlyFlat = "; of JSON, only one flat array of numbers is read";

class JsonArrayReader final : public CellReader {
 public:
  JsonArrayReader(Lines& lines, const Layout& layout) : CellReader(lines, layout) {
    skip_space();
    lines_.consume(1);
  }

  std::optional<std::string_view> next() override {
    if (has_ended_) return std::nullopt;
    std::string_view rest = skip_space();
    if (rest.starts_with(']')) {
      lines_.consume(1);
      has_ended_ = true;
      if (rest = skip_space(); !rest.empty()) refuse_here(rest, "follows the array");
      return std::nullopt;
    }
    if (cell_line_ != 0) {
      if (!rest.starts_with(',')) refuse_here(rest, "stands where a comma or ] should");
      lines_.consume(1);
      rest = skip_space();
    }
    const std::string_view cell =
        up_to(rest, [](char c) { return is_white_space(c) || c == ',' || c == ']'; });
    if (cell.empty()) refuse_here(rest, "stands where a number should");
    note_cell(lines_.number());
    refuse_if_too_long(cell);
    lines_.consume(cell.size());
    return as_plain_number(cell);
  }

 private:
  std::string advise(std::string_view /*text*/) override { return std::string{kOnlyFlat}; }

  std::string_view skip_space() {
    for (std::string_view rest = lines_.ahead();; rest = lines_.ahead()) {
      if (rest.empty() || !is_white_space(rest[0])) return rest.substr(0, 2 * Lines::kLongestCell);
      is_line_end(rest[0]) ? lines_.pass_line_end() : lines_.consume(1);
    }
  }

  [[noreturn]] void refuse_here(std::string_view rest, const std::string& cause) const {
    if (rest.empty()) refuse_line(lines_.number(), "the JSON array ends without its ]");
    refuse_line(lines_.number(),
                excerpt(up_to(rest, is_line_end)) + " " + cause + std::string{kOnlyFlat});
  }

  /// Large integers are often quoted. In JSON, the point of 70.000 cannot separate thousands.
  static std::string_view as_plain_number(std::string_view cell) {
    if (cell.size() > 2 && cell.front() == '"' && cell.back() == '"')
      return cell.substr(1, cell.size() - 2);
    return cell.ends_with(".000") ? cell.substr(0, cell.size() - 2) : cell;
  }

  bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<CellReader> read_as_json_array(Lines& lines, const Layout& layout) {
  return std::make_unique<JsonArrayReader>(lines, layout);
}

}  // namespace leadbyte::tools
