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
  /// The column is sorted, and `values` gives its deltas, which the races add up.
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

/// Packed fields, as they lie in a message.
struct Fields {
  Buffer bytes;
  std::vector<ByteRange> places;
};

struct FieldFile {
  std::string name;
  Fields leb128;
  /// Each field holds the zigzag deltas of int64_t values. Otherwise it holds uint32_t ones.
  bool has_deltas = false;
};

struct RealData {
  /// Each *.txt or *.csv, repeated to kColumnValues. A column becomes its deltas if those are a
  /// tenth smaller. Numbers or deltas that can be negative are zigzag-coded.
  std::vector<Column> columns;
  /// From packed/. A *.bin is fields, each a size as LEB128 and so many bytes. They hold deltas if
  /// its name starts with "osm". A *.lists has a field's numbers on each line.
  std::vector<FieldFile> files;
  /// Each tiles/*.mvt: a Mapbox vector tile, not compressed.
  std::vector<std::string> tiles;
};

RealData read_real_data(const std::filesystem::path& folder);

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

/// The same numbers in another format, with a byte between fields for their sizes.
template <class T>
Fields converted(const Fields& fields, Format from, Format to) {
  Fields other;
  for (const ByteRange field : fields.places) {
    std::vector<T> values;
    other.bytes.push_back(0);
    const std::size_t offset = other.bytes.size();
    if (!append_decoded(from, Bytes{fields.bytes}.subspan(field.offset, field.size), values) ||
        !append_encoded(to, values, other.bytes))
      throw std::runtime_error{"a field does not fit its format"};
    other.places.push_back({offset, other.bytes.size() - offset});
  }
  return other;
}

}  // namespace leadbyte::bench
