// The data that the benchmarks measure.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "leadbyte/leadbyte.h"

namespace leadbyte::bench {

/// Enough that a branch predictor cannot learn the lengths.
inline constexpr std::size_t kColumnValues = std::size_t{1} << 18;
/// What a column scan decodes in one call.
inline constexpr std::size_t kBatchValues = 2048;

using Buffer = std::vector<std::uint8_t>;
using Numbers = std::vector<std::uint64_t>;

struct Column {
  std::string name;
  /// A synthetic column has the same lengths in every format, so its values depend on the format.
  std::function<Numbers(Format)> values;
  bool is_real = false;
  bool fits_32_bits = false;
  /// The column was sorted, and `values` gives its deltas.
  bool is_sorted = false;
  /// How many values come before any are repeated.
  std::size_t distinct_rows = kColumnValues;
};

/// Lengths drawn evenly from a range. 9 stands for the format's longest.
Column random_lengths(std::size_t shortest, std::size_t longest);
/// One-byte values, of which one in `every` has the format's longest length instead.
Column one_long_in(std::size_t every);
/// The length mixes that have speed targets.
std::vector<Column> basic_columns();
/// Mixes that are meant to find a cliff.
std::vector<Column> awkward_columns();
/// Each *.txt of `folder`, one integer a line, repeated to kColumnValues. A column with negative
/// values is zigzag-coded, and a sorted one becomes its deltas.
std::vector<Column> real_columns(const std::filesystem::path& folder);

struct Field {
  std::uint32_t offset;
  std::uint32_t size;
};

/// Packed fields, as they lie in a message.
struct Fields {
  Buffer bytes;
  std::vector<Field> places;
};

struct FieldFile {
  std::string name;
  Fields leb128;
  /// Each field holds the zigzag deltas of int64_t values. Otherwise it holds uint32_t ones.
  bool has_deltas = false;
};

/// The files of `folder`/packed. A *.bin is fields, each a size as LEB128 and so many bytes. They
/// hold deltas if its name starts with "osm". A *.lists has a field's numbers on each line.
std::vector<FieldFile> field_files(const std::filesystem::path& folder);

Numbers running_sums(Numbers steps);

inline double bytes_a_value(std::size_t bytes, std::size_t values) {
  return static_cast<double>(bytes) / static_cast<double>(values);
}

template <class T>
std::vector<T> narrowed(const Numbers& values) {
  return {values.begin(), values.end()};
}

template <class T>
Buffer encoded(Format format, const std::vector<T>& values) {
  Buffer bytes(encoded_size(format, values).bytes);
  if (!encode(format, values, bytes)) throw std::runtime_error{"a column does not fit its format"};
  return bytes;
}

}  // namespace leadbyte::bench
