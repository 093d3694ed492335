// The example's whole pass over vector tiles, against the same pass with protozero's iterators.
#include "benchmarks/races.h"
#include "benchmarks/scan.h"

#ifdef LEADBYTE_HAVE_PROTOZERO
#include <protozero/pbf_writer.hpp>

#include "examples/vector_tile.h"
#endif

namespace leadbyte::bench {

#ifdef LEADBYTE_HAVE_PROTOZERO
namespace {

using Tiles = std::vector<std::string>;

/// As the example's, but an iterator does not know how many values are left.
template <class Values>
void add_geometry(const Values& values, vector_tile::Bounds& layer_bounds) {
  vector_tile::Bounds bounds = layer_bounds;
  std::int64_t x = 0;
  std::int64_t y = 0;
  auto next = values.begin();
  const auto step = [&] {
    if (next == values.end()) throw std::runtime_error{"a command lacks a point"};
    return protozero::decode_zigzag32(*next++);
  };
  while (next != values.end()) {
    for (std::uint32_t points = vector_tile::points_after(*next++); points != 0; --points) {
      x += step();
      y += step();
      bounds.add(x, y);
    }
  }
  layer_bounds = bounds;
}

/// It takes each field to be one packed record, which spares it work that the example does.
std::vector<vector_tile::Layer> by_iterators(std::string_view tile) {
  const auto read_feature = [](protozero::pbf_reader feature, vector_tile::Layer& layer) {
    while (feature.next()) {
      if (feature.tag() == vector_tile::kTags) {
        std::uint32_t greatest = layer.greatest_tag;
        for (const std::uint32_t tag : feature.get_packed_uint32())
          greatest = std::max(greatest, tag);
        layer.greatest_tag = greatest;
      } else if (feature.tag() == vector_tile::kGeometry) {
        add_geometry(feature.get_packed_uint32(), layer.bounds);
      } else {
        feature.skip();
      }
    }
  };
  return vector_tile::walk_layers(tile, read_feature, [](vector_tile::Layer&) {});
}

/// Puts fields back into tiles, with about as many features and layers as real ones have.
Tiles tiles_of(const Fields& tags, const Fields& geometry) {
  constexpr std::size_t kFeaturesInLayer = 64;
  constexpr std::size_t kFeaturesInTile = 10 * kFeaturesInLayer;
  const std::size_t features = std::min(tags.places.size(), geometry.places.size());
  Tiles tiles;
  for (std::size_t first = 0; first < features; first += kFeaturesInLayer) {
    protozero::pbf_writer tile{first % kFeaturesInTile == 0 ? tiles.emplace_back() : tiles.back()};
    protozero::pbf_writer layer{tile, 3};
    for (std::size_t i = first; i < std::min(features, first + kFeaturesInLayer); ++i) {
      protozero::pbf_writer feature{layer, 2};
      feature.add_uint64(1, i);
      for (const auto& [number, fields] :
           {std::pair{vector_tile::kTags, &tags}, std::pair{vector_tile::kGeometry, &geometry}}) {
        feature.add_bytes(
            number, reinterpret_cast<const char*>(fields->bytes.data()) + fields->places[i].offset,
            fields->places[i].size);
      }
    }
  }
  return tiles;
}

Race tiles_race(const Shared<Tiles>& tiles) {
  const auto pass = [tiles](auto read_layers) {
    return [=] {
      for (const std::string& tile : *tiles) read_layers(tile);
    };
  };
  Race race{tiles->size(), {{"protozero", {}, pass(by_iterators)}}};
  add_runs(race, "example",
           pass([reader = std::make_shared<vector_tile::TileReader>()](std::string_view tile) {
             return reader->read(tile);
           }),
           [&] {
             return std::ranges::all_of(*tiles, [](const std::string& tile) {
               return vector_tile::read_layers(tile) == by_iterators(tile);
             });
           });
  return race;
}

}  // namespace

void add_tile_races(const RealData& data) {
  const auto tags = std::ranges::find(data.files, "tile-tags", &FieldFile::name);
  const auto geometry = std::ranges::find(data.files, "tile-geometry", &FieldFile::name);
  if (!data.tiles.empty()) {
    add_race({"tiles", std::to_string(data.tiles.size()) + " tiles", "varlen", false, {}},
             [&data] { return tiles_race(share(data.tiles)); });
  } else if (tags != data.files.end() && geometry != data.files.end()) {
    add_race({"tiles", "tiles made of tile-tags and tile-geometry", "varlen", false, {}},
             [=] { return tiles_race(share(tiles_of(tags->leb128, geometry->leb128))); });
  }
}
#else
void add_tile_races(const RealData& /*data*/) {}
#endif

}  // namespace leadbyte::bench
