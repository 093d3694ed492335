#include "benchmarks/columns.h"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <numeric>
#include <random>
#include <sstream>

namespace leadbyte::bench {
namespace {

using Random = std::mt19937_64;
constexpr std::size_t kLongest = 9;

template <class Layout>
std::uint64_t random_value(std::size_t length, std::uint64_t greatest, Random& random) {
  const bool is_longest = length >= std::min(kLongest, Layout::kMaxLength);
  const std::uint64_t least = Layout::least(is_longest ? Layout::kMaxLength : length);
  return std::uniform_int_distribution{
      least, is_longest ? greatest : Layout::least(length + 1) - 1}(random);
}

std::uint64_t random_value(Format format, std::size_t length, Random& random) {
  if (format == Format::flexdelta) {
    return random_value<scalar::FlexDelta>(length, scalar::FlexDelta::kMaxValue, random);
  }
  return format == Format::ilint ? random_value<scalar::ILInt>(length, ~0ULL, random)
                                 : random_value<scalar::Varlen>(length, ~0ULL, random);
}

/// `length_at(index, random)` is called on a fresh copy for each index in turn.
template <class LengthAt>
Column synthetic(std::string name, LengthAt length_at) {
  return {std::move(name), [length_at](Format format) {
            Random lengths{1};
            Random payloads{2};
            LengthAt next = length_at;
            Numbers values(kColumnValues);
            for (std::size_t i = 0; i < values.size(); ++i) {
              values[i] = random_value(format, next(i, lengths), payloads);
            }
            return values;
          }};
}

Column changing_runs(std::size_t shortest, std::size_t longest, std::size_t most_bytes) {
  return synthetic(
      "runs of " + std::to_string(shortest) + " to " + std::to_string(longest) + ", lengths 1 to " +
          std::to_string(most_bytes),
      [=, end = std::size_t{0}, length = std::size_t{0}](std::size_t i, Random& random) mutable {
        if (i == end) {
          end += std::uniform_int_distribution{shortest, longest}(random);
          length = (length + random() % (most_bytes - 1)) % most_bytes + 1;
        }
        return length;
      });
}

/// A rhythm that a scalar loop predicts, with runs near the length at which the path changes.
Column regular_breaks(std::size_t every, std::size_t length) {
  return synthetic(
      "1 byte, " + std::to_string(length) + " bytes every " + std::to_string(every) + " values",
      [=](std::size_t i, Random&) { return i % every == every - 1 ? length : 1; });
}

Column read_column(const std::filesystem::path& path) {
  std::ifstream file{path};
  Numbers values;
  bool is_signed = false;
  for (std::string word; file >> word;) {
    is_signed = is_signed || word[0] == '-';
    values.push_back(std::stoull(word));
  }
  if (values.empty()) throw std::runtime_error{path.string() + " holds no numbers"};
  const bool is_sorted = !is_signed && std::ranges::is_sorted(values);
  if (is_signed) {
    for (std::uint64_t& value : values) value = scalar::zigzag(static_cast<std::int64_t>(value));
  }
  const std::size_t rows = values.size();
  const bool fits_32_bits = *std::ranges::max_element(values) >> 32 == 0;
  if (is_sorted) std::adjacent_difference(values.begin(), values.end(), values.begin());
  // Where a sorted column starts over, its step is taken as zero.
  for (std::size_t i = 0; values.size() < kColumnValues; ++i)
    values.push_back(is_sorted && i % rows == 0 ? 0 : values[i]);
  return {path.stem().string() + (is_sorted ? ", as deltas" : ""),
          [values](Format) { return values; },
          true,
          fits_32_bits,
          is_sorted,
          rows};
}

}  // namespace

Column random_lengths(std::size_t shortest, std::size_t longest) {
  Column column = synthetic(
      shortest == longest ? "all " + std::to_string(longest)
                          : "random " + std::to_string(shortest) + " to " + std::to_string(longest),
      [=](std::size_t, Random& random) {
        return std::uniform_int_distribution{shortest, longest}(random);
      });
  column.fits_32_bits = longest <= 4;
  return column;
}

Column one_long_in(std::size_t every) {
  return synthetic(
      "1 byte, one in " + std::to_string(every) + " longest",
      [every](std::size_t, Random& random) { return random() % every == 0 ? kLongest : 1; });
}

std::vector<Column> basic_columns() {
  return {random_lengths(1, 1), random_lengths(1, 2), random_lengths(1, 4), random_lengths(1, 9),
          random_lengths(3, 3), random_lengths(6, 6), random_lengths(9, 9)};
}

std::vector<Column> awkward_columns() {
  const auto small_or = [](std::string name, std::size_t length) {
    return synthetic(std::move(name), [length](std::size_t, Random& random) {
      return random() % 2 == 0 ? length : 1;
    });
  };
  return {small_or("1 byte or 5", 5),
          small_or("1 byte or longest", kLongest),
          one_long_in(20),
          one_long_in(100),
          one_long_in(1000),
          changing_runs(5, 20, 4),
          changing_runs(20, 200, 4),
          changing_runs(5, 200, 9),
          regular_breaks(16, 5),
          regular_breaks(32, 9),
          regular_breaks(130, 2),
          regular_breaks(260, 5)};
}

std::vector<FieldFile> field_files(const std::filesystem::path& folder) {
  std::vector<FieldFile> files;
  if (!std::filesystem::is_directory(folder / "packed")) return files;
  for (const auto& entry : std::filesystem::directory_iterator{folder / "packed"}) {
    std::ifstream in{entry.path(), std::ios::binary};
    Fields fields;
    if (entry.path().extension() == ".bin") {
      fields.bytes.assign(std::istreambuf_iterator<char>{in}, {});
    } else if (entry.path().extension() == ".lists") {
      for (std::string line; std::getline(in, line);) {
        std::istringstream words{line};
        const Buffer field =
            encoded(Format::leb128, Numbers{std::istream_iterator<std::uint64_t>{words}, {}});
        const Buffer size = encoded(Format::leb128, Numbers{field.size()});
        for (const Buffer* part : {&size, &field})
          fields.bytes.insert(fields.bytes.end(), part->begin(), part->end());
      }
    }
    for (std::size_t at = 0; at < fields.bytes.size(); at += fields.places.back().size) {
      const auto size = scalar::LEB128::decode(Bytes{fields.bytes}.subspan(at));
      at += size.length;
      if (!size || size.value > fields.bytes.size() - at)
        throw std::runtime_error{entry.path().string() + " has a bad size"};
      fields.places.push_back(
          {static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(size.value)});
    }
    const std::string name = entry.path().stem().string();
    if (!fields.places.empty()) files.push_back({name, std::move(fields), name.starts_with("osm")});
  }
  std::ranges::sort(files, {}, &FieldFile::name);
  return files;
}

Numbers running_sums(Numbers steps) {
  std::partial_sum(steps.begin(), steps.end(), steps.begin());
  return steps;
}

std::vector<Column> real_columns(const std::filesystem::path& folder) {
  std::vector<Column> columns;
  for (const auto& entry : std::filesystem::directory_iterator{folder}) {
    if (entry.path().extension() == ".txt") columns.push_back(read_column(entry.path()));
  }
  std::ranges::sort(columns, {}, &Column::name);
  return columns;
}

}  // namespace leadbyte::bench
