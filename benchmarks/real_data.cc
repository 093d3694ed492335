// Reads a user's folder of columns, fields and tiles. Text goes through the command's own reader.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <iterator>
#include <numeric>
#include <sstream>

#include "benchmarks/columns.h"
#include "tools/command/text/values.h"

namespace leadbyte::bench {
namespace {

namespace fs = std::filesystem;

/// A branch predictor can learn the lengths of fewer values than this, if they are repeated.
constexpr std::size_t kFewestHonestRows = 30000;

void warn(const fs::path& path, const std::string& message) {
  std::cerr << "leadbyte_bench: warning: " << path.string() << ": " << message << '\n';
}

std::string contents_of(const fs::path& path) {
  std::ifstream file{path, std::ios::binary};
  if (!file) throw std::runtime_error{"cannot read it"};
  return {std::istreambuf_iterator<char>{file}, {}};
}

/// Calls `read(path)` for each file of `folder` that has one of the extensions, in order of name,
/// and says which others it passes over.
template <class Read>
void for_each_file(const fs::path& folder, const std::vector<std::string>& extensions,
                   const Read& read) {
  std::vector<fs::path> paths{fs::directory_iterator{folder}, {}};
  std::ranges::sort(paths);
  for (const fs::path& path : paths) {
    if (is_directory(path) || path.stem() == "README") continue;
    if (std::ranges::count(extensions, path.extension().string()) == 0) {
      std::string known;
      for (const std::string& extension : extensions) known += " *" + extension;
      warn(path, "passed over; this folder is read for" + known);
      continue;
    }
    try {
      read(path);
    } catch (const std::runtime_error& error) {
      throw std::runtime_error{path.string() + ": " + error.what()};
    }
  }
}

/// Signed numbers come in two's complement.
template <class T>
Numbers parse_numbers(const fs::path& path, std::string_view text,
                      const tools::Layout& layout = {}) {
  tools::TextSource source{text};
  Numbers numbers;
  try {
    tools::TextReader<T> reader{source, layout,
                                std::is_signed_v<T> ? Format::leb128_zigzag : Format::leb128,
                                Coding::plain};
    std::vector<T> batch(kBatchValues);
    while (const std::size_t count = reader.read(batch))
      numbers.insert(numbers.end(), batch.data(), batch.data() + count);
    for (const std::string& warning : reader.warnings()) warn(path, warning);
  } catch (const tools::Failure& failure) {
    const bool names_option = std::string_view{failure.what()}.find("--") != std::string_view::npos;
    throw std::runtime_error{
        failure.what() + std::string{names_option
                                         ? ". Options are those of `leadbyte encode`; `leadbyte "
                                           "decode` then writes a column that the benchmark reads"
                                         : ""}};
  }
  return numbers;
}

Numbers zigzagged(Numbers numbers) {
  for (std::uint64_t& number : numbers) number = scalar::zigzag(static_cast<std::int64_t>(number));
  return numbers;
}

Column read_column(const fs::path& path) {
  const std::string text = contents_of(path);
  const bool is_signed = text.find('-') != std::string::npos;
  const Numbers numbers =
      (is_signed ? parse_numbers<std::int64_t> : parse_numbers<std::uint64_t>)(path, text, {});
  const std::size_t rows = numbers.size();
  if (rows == 0) throw std::runtime_error{"it holds no numbers"};
  if (rows < kFewestHonestRows) {
    warn(path, "its " + std::to_string(rows) + " values are repeated " +
                   std::to_string(kColumnValues / rows) +
                   " times, so a branch predictor may learn them and flatter the scalar loops");
  }

  const Numbers plain = is_signed ? zigzagged(numbers) : numbers;
  const bool is_sorted = !is_signed && std::ranges::is_sorted(numbers);
  Numbers deltas(rows);
  std::adjacent_difference(numbers.begin(), numbers.end(), deltas.begin());
  if (!is_sorted) deltas = zigzagged(deltas);
  const bool takes_deltas = 10 * encoded_size(Format::leb128, deltas).bytes <=
                            9 * encoded_size(Format::leb128, plain).bytes;
  const bool adds_up = takes_deltas && is_sorted;

  Numbers values = takes_deltas ? deltas : plain;
  const bool fits_32_bits = std::ranges::max(adds_up ? plain : values) >> 32 == 0;
  // Where a sorted column starts over, its delta is taken as zero.
  for (std::size_t i = 0; values.size() < kColumnValues; ++i)
    values.push_back(adds_up && i % rows == 0 ? 0 : values[i]);
  const char* const kind = adds_up ? ", as deltas" : takes_deltas ? ", as zigzag deltas" : "";
  return {path.stem().string() + kind,
          [values](Format) { return values; },
          true,
          fits_32_bits,
          adds_up,
          rows};
}

/// A field for each line.
Buffer fields_of_lines(const fs::path& path) {
  std::istringstream text{contents_of(path)};
  // Each line is preceded by its count of words, so that one pass of the reader takes them all.
  std::string counted_lines;
  for (std::string line; std::getline(text, line);) {
    if (line.find_first_of(",;") != std::string::npos)
      throw std::runtime_error{tools::excerpt(line) +
                               " is no list of numbers with spaces between them"};
    std::istringstream words{line};
    counted_lines += std::to_string(std::distance(std::istream_iterator<std::string>{words}, {})) +
                     " " + line + "\n";
  }
  const Numbers numbers = parse_numbers<std::uint64_t>(path, counted_lines, {.flattens = true});
  Buffer bytes;
  for (std::span rest{numbers}; !rest.empty(); rest = rest.subspan(1 + rest[0])) {
    if (rest[0] >= rest.size()) throw std::runtime_error{"a line has a word that is no number"};
    const std::span field = rest.subspan(1, rest[0]);
    const Numbers size{encoded_size(Format::leb128, field).bytes};
    if (!append_encoded(Format::leb128, size, bytes) ||
        !append_encoded(Format::leb128, field, bytes))
      throw std::runtime_error{"cannot encode it"};
  }
  return bytes;
}

FieldFile read_fields(const fs::path& path) {
  Fields fields;
  if (path.extension() == ".bin") {
    const std::string bytes = contents_of(path);
    fields.bytes.assign(bytes.begin(), bytes.end());
  } else {
    fields.bytes = fields_of_lines(path);
  }
  for (std::size_t at = 0; at < fields.bytes.size(); at += fields.places.back().size) {
    const auto size = scalar::LEB128::decode(Bytes{fields.bytes}.subspan(at));
    if (!size || size.value > fields.bytes.size() - at - size.length)
      throw std::runtime_error{"a bad size at byte " + std::to_string(at)};
    at += size.length;
    fields.places.push_back({at, static_cast<std::size_t>(size.value)});
  }
  if (fields.places.empty()) throw std::runtime_error{"it holds no fields"};
  const std::string name = path.stem().string();
  return {name, std::move(fields), name.starts_with("osm")};
}

}  // namespace

RealData read_real_data(const fs::path& folder) {
  RealData data;
  for_each_file(folder, {".txt", ".csv"},
                [&](const fs::path& path) { data.columns.push_back(read_column(path)); });
  if (is_directory(folder / "packed"))
    for_each_file(folder / "packed", {".bin", ".lists"},
                  [&](const fs::path& path) { data.files.push_back(read_fields(path)); });
  if (is_directory(folder / "tiles"))
    for_each_file(folder / "tiles", {".mvt"},
                  [&](const fs::path& path) { data.tiles.push_back(contents_of(path)); });
  return data;
}

}  // namespace leadbyte::bench
