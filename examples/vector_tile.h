// Walks a Mapbox vector tile with protozero, and decodes the tags and the geometry of a whole layer
// with one call of decode_lists each.
#pragma once

#include <leadbyte/leadbyte.h>
#include <algorithm>
#include <protozero/pbf_reader.hpp>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace vector_tile {

struct Bounds {
  std::int64_t left = INT64_MAX;
  std::int64_t top = INT64_MAX;
  std::int64_t right = INT64_MIN;
  std::int64_t bottom = INT64_MIN;

  void add(std::int64_t x, std::int64_t y) {
    *this = {std::min(left, x), std::min(top, y), std::max(right, x), std::max(bottom, y)};
  }

  friend bool operator==(const Bounds&, const Bounds&) = default;
};

struct Layer {
  std::string name;
  std::size_t features = 0;
  /// The greatest index of a key or a value that its features use.
  std::uint32_t greatest_tag = 0;
  Bounds bounds;

  friend bool operator==(const Layer&, const Layer&) = default;
};

[[noreturn]] inline void refuse(const std::string& cause, std::uint64_t number) {
  throw std::runtime_error{cause + std::to_string(number)};
}

/// How many points follow a command of a geometry.
inline std::uint32_t points_after(std::uint32_t command) {
  constexpr std::uint32_t kMoveTo = 1;
  constexpr std::uint32_t kLineTo = 2;
  constexpr std::uint32_t kClosePath = 7;
  const std::uint32_t kind = command % 8;
  const std::uint32_t count = command / 8;
  if (kind == kMoveTo || kind == kLineTo) return count;
  if (kind != kClosePath) refuse("unknown command ", kind);
  if (count != 1) refuse("a ClosePath has the count ", count);
  return 0;
}

/// A geometry is commands, each with its points as zigzag steps from the one before.
inline void add_geometry(std::span<const std::uint32_t> values, Bounds& bounds) {
  std::int64_t x = 0;
  std::int64_t y = 0;
  for (auto next = values.begin(); next != values.end();) {
    const std::uint32_t points = points_after(*next++);
    if (2 * std::int64_t{points} > values.end() - next)
      refuse("a command lacks some of its points: ", points);
    for (const auto end = next + 2 * static_cast<std::ptrdiff_t>(points); next != end; next += 2) {
      x += protozero::decode_zigzag32(next[0]);
      y += protozero::decode_zigzag32(next[1]);
      bounds.add(x, y);
    }
  }
}

/// The numbers of a feature's fields.
inline constexpr std::uint32_t kTags = 2;
inline constexpr std::uint32_t kGeometry = 4;

/// Gives each feature's message to `on_feature(feature, layer)`, and then calls `on_end(layer)`.
template <class OnFeature, class OnEnd>
std::vector<Layer> walk_layers(std::string_view tile, const OnFeature& on_feature,
                               const OnEnd& on_end) {
  const auto field = [](std::uint32_t number) {
    return protozero::tag_and_type(number, protozero::pbf_wire_type::length_delimited);
  };
  std::vector<Layer> layers;
  for (protozero::pbf_reader reader{tile.data(), tile.size()};
       reader.next(3, protozero::pbf_wire_type::length_delimited);) {
    Layer& layer = layers.emplace_back();
    for (protozero::pbf_reader parts = reader.get_message(); parts.next();) {
      if (parts.tag_and_type() == field(1)) {
        layer.name = parts.get_string();
      } else if (parts.tag_and_type() == field(2)) {
        ++layer.features;
        on_feature(parts.get_message(), layer);
      } else {
        parts.skip();
      }
    }
    on_end(layer);
  }
  return layers;
}

/// The records of one repeated field, in all features of a layer. A writer may split a feature's
/// values over several records, or give each its own and not pack them. Either way a record is one
/// list, and the lists of a feature come out end to end.
class Records {
 public:
  /// Forgets all records.
  void clear() {
    ranges_.clear();
    bytes_ = 0;
  }

  /// Notes the record at which `feature` stands, and passes it.
  void add(std::string_view tile, protozero::pbf_reader& feature) {
    protozero::data_view record = feature.data();
    if (feature.wire_type() == protozero::pbf_wire_type::length_delimited) {
      record = feature.get_view();
    } else if (feature.wire_type() == protozero::pbf_wire_type::varint) {
      feature.skip();
      record = {record.data(), record.size() - feature.length()};
    } else {
      refuse("there are no varints in field ", feature.tag());
    }
    leadbyte::ByteRange& range = ranges_.emplace_back();
    range.offset = static_cast<std::size_t>(record.data() - tile.data());
    range.size = record.size();
    bytes_ += range.size;
  }

  [[nodiscard]] std::size_t count() const { return ranges_.size(); }

  void decode(std::string_view tile) {
    // No list has more values than bytes. Some spare room makes it faster.
    if (values_.size() < bytes_ + 32) values_.resize(bytes_ + 32);
    if (offsets_.size() <= count()) offsets_.resize(count() + 1);
    const leadbyte::ListsResult read = leadbyte::decode_lists(
        leadbyte::Format::leb128, leadbyte::view_bytes(tile), ranges_, values_, offsets_);
    if (!read) refuse(std::string{name(read.error)} + " at byte ", read.offset);
  }

  /// The decoded values of the records from `first` up to `end`.
  [[nodiscard]] std::span<const std::uint32_t> values(std::size_t first, std::size_t end) const {
    return {values_.data() + offsets_[first], values_.data() + offsets_[end]};
  }

 private:
  std::vector<leadbyte::ByteRange> ranges_;
  std::size_t bytes_ = 0;
  std::vector<std::uint32_t> values_;
  std::vector<std::int32_t> offsets_;
};

/// Keeps its buffers from one tile to the next.
class TileReader {
 public:
  /// Throws if the tile is damaged.
  std::vector<Layer> read(std::string_view tile) {
    clear();
    return walk_layers(
        tile, [&](protozero::pbf_reader feature, Layer& /*layer*/) { note_records(tile, feature); },
        [&](Layer& layer) { decode_records(tile, layer); });
  }

 private:
  void note_records(std::string_view tile, protozero::pbf_reader feature) {
    while (feature.next()) {
      if (feature.tag() == kTags) {
        tags_.add(tile, feature);
      } else if (feature.tag() == kGeometry) {
        geometry_.add(tile, feature);
      } else {
        feature.skip();
      }
    }
    feature_ends_.push_back(geometry_.count());
  }

  void decode_records(std::string_view tile, Layer& layer) {
    tags_.decode(tile);
    std::uint32_t greatest = 0;
    for (const std::uint32_t tag : tags_.values(0, tags_.count()))
      greatest = std::max(greatest, tag);
    layer.greatest_tag = greatest;

    geometry_.decode(tile);
    Bounds bounds;
    for (std::size_t first = 0; const std::size_t end : feature_ends_)
      add_geometry(geometry_.values(std::exchange(first, end), end), bounds);
    layer.bounds = bounds;
    clear();
  }

  void clear() {
    tags_.clear();
    geometry_.clear();
    feature_ends_.clear();
  }

  Records tags_;
  Records geometry_;
  /// For each feature, the count of geometry records up to its last.
  std::vector<std::size_t> feature_ends_;
};

inline std::vector<Layer> read_layers(std::string_view tile) { return TileReader{}.read(tile); }

}  // namespace vector_tile
