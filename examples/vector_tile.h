// Walks a Mapbox vector tile with protozero, and leaves each feature's two packed fields, its tags
// and its geometry, to decode_packed.
#pragma once

#include <leadbyte/leadbyte.h>
#include <algorithm>
#include <protozero/pbf_reader.hpp>
#include <stdexcept>
#include <string>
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

/// A geometry is commands, each with its points as zigzag steps from the one before.
template <class Values>
void add_geometry(const Values& values, Bounds& layer_bounds) {
  constexpr std::uint32_t kClosePath = 7;
  Bounds bounds = layer_bounds;
  std::int64_t x = 0;
  std::int64_t y = 0;
  auto next = values.begin();
  const auto step = [&] {
    if (next == values.end()) throw std::runtime_error{"a command lacks a point"};
    return protozero::decode_zigzag32(*next++);
  };
  while (next != values.end()) {
    const std::uint32_t command = *next++;
    for (std::uint32_t points = command % 8 == kClosePath ? 0 : command / 8; points != 0;
         --points) {
      x += step();
      y += step();
      bounds.add(x, y);
    }
  }
  layer_bounds = bounds;
}

/// `values_of(feature)` gives the numbers of the packed field at which the reader stands.
template <class ValuesOf>
std::vector<Layer> read_layers(std::string_view tile, const ValuesOf& values_of) {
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
        for (protozero::pbf_reader feature = parts.get_message(); feature.next();) {
          if (feature.tag_and_type() == field(2)) {
            for (const std::uint32_t tag : values_of(feature))
              layer.greatest_tag = std::max(layer.greatest_tag, tag);
          } else if (feature.tag_and_type() == field(4)) {
            add_geometry(values_of(feature), layer.bounds);
          } else {
            feature.skip();
          }
        }
      } else {
        parts.skip();
      }
    }
  }
  return layers;
}

/// Throws if the tile is damaged.
inline std::vector<Layer> read_layers(std::string_view tile) {
  std::vector<std::uint32_t> values;
  return read_layers(tile, [&](protozero::pbf_reader& feature) {
    const protozero::data_view field = feature.get_view();
    const auto offset = static_cast<std::size_t>(field.data() - tile.data());
    // No field has more values than bytes. The rest of the tile, and some spare room, make it
    // faster.
    if (values.size() < field.size() + 32) values.resize(2 * field.size() + 32);
    const leadbyte::Result read = leadbyte::decode_packed(
        leadbyte::Format::leb128, leadbyte::view_bytes(tile).subspan(offset), field.size(), values);
    if (!read)
      throw std::runtime_error{std::string{name(read.error)} + " at byte " +
                               std::to_string(offset + read.bytes)};
    return std::span{values}.first(read.values);
  });
}

}  // namespace vector_tile
