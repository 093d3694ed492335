// The vector tile example, against the same walk with protozero's own iterators.
#include <protozero/pbf_writer.hpp>

#include "examples/vector_tile.h"
#include "tests/support/test.h"

namespace leadbyte::testing::vector_tile_suite {
namespace {

using Layers = std::vector<vector_tile::Layer>;

/// Feature i is a line of i + 1 steps, each by 9 and -200.
std::string make_tile() {
  std::string tile;
  protozero::pbf_writer writer{tile};
  for (const char* name : {"roads", "rivers"}) {
    protozero::pbf_writer layer{writer, 3};
    layer.add_string(1, name);
    for (std::uint32_t i = 0; i < 20; ++i) {
      protozero::pbf_writer feature{layer, 2};
      feature.add_uint64(1, i);
      const std::vector<std::uint32_t> tags{i, i * i, 3, 4};
      feature.add_packed_uint32(2, tags.begin(), tags.end());
      protozero::packed_field_uint32 geometry{feature, 4};
      geometry.add_element((i + 1) * 8 + 2);
      for (std::uint32_t step = 0; step <= i; ++step) {
        geometry.add_element(protozero::encode_zigzag32(9));
        geometry.add_element(protozero::encode_zigzag32(-200));
      }
      geometry.add_element(8 + 7);
    }
  }
  return tile;
}

/// It reads 64 bits, since protozero would cut a damaged number to 32 without a word.
Layers by_iterators(std::string_view tile) {
  const auto read_feature = [](protozero::pbf_reader feature, vector_tile::Layer& layer) {
    std::array<std::vector<std::uint32_t>, 2> tags_and_geometry;
    while (feature.next()) {
      if (feature.tag() != vector_tile::kTags && feature.tag() != vector_tile::kGeometry) {
        feature.skip();
        continue;
      }
      const auto add = [&values = tags_and_geometry[feature.tag() / vector_tile::kGeometry]](
                           std::uint64_t value) {
        if (value >> 32 != 0) throw std::range_error{"over 32 bits"};
        values.push_back(static_cast<std::uint32_t>(value));
      };
      if (feature.wire_type() == protozero::pbf_wire_type::varint) {
        add(feature.get_uint64());
      } else if (feature.wire_type() == protozero::pbf_wire_type::length_delimited) {
        for (const std::uint64_t value : feature.get_packed_uint64()) add(value);
      } else {
        throw std::range_error{"no varints"};
      }
    }
    for (const std::uint32_t tag : tags_and_geometry[0])
      layer.greatest_tag = std::max(layer.greatest_tag, tag);
    vector_tile::add_geometry(tags_and_geometry[1], layer.bounds);
  };
  return vector_tile::walk_layers(tile, read_feature, [](vector_tile::Layer&) {});
}

Layers from_hex_tile(std::string_view hex) {
  const Buffer tile = from_hex(hex);
  return vector_tile::read_layers(std::string{tile.begin(), tile.end()});
}

template <class Read>
std::optional<Layers> unless_refused(const Read& read) {
  try {
    return read();
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

TEST_SUITE("vector_tile") {
  TEST_CASE("a tile has the bounds that it was written with") {
    const std::string tile = make_tile();
    for (const std::string_view target : targets()) {
      const ScopedTarget scope{target};
      const Layers layers = vector_tile::read_layers(tile);
      REQUIRE(layers.size() == 2);
      CHECK(layers[0].name == "roads");
      CHECK(layers[0].features == 20);
      CHECK(layers[0].greatest_tag == 19 * 19);
      CHECK(layers[0].bounds == vector_tile::Bounds{9, -200 * 20, 9 * 20, -200});
      CHECK(layers == by_iterators(tile));
    }
  }

  TEST_CASE("a damaged tile is refused, or read as protozero reads it") {
    const std::string tile = make_tile();
    std::size_t refused_by_both = 0;
    for (std::size_t at = 0; at < tile.size(); ++at) {
      std::string damaged = tile;
      damaged[at] = static_cast<char>(damaged[at] ^ 0x80);
      const auto theirs = unless_refused([&] { return by_iterators(damaged); });
      for (const std::string_view target : targets()) {
        const ScopedTarget scope{target};
        REQUIRE(unless_refused([&] { return vector_tile::read_layers(damaged); }) == theirs);
      }
      refused_by_both += theirs ? 0U : 1U;
    }
    CHECK(refused_by_both > 100);
  }

  TEST_CASE("a field may be split over several records, or not be packed") {
    CHECK(from_hex_tile("1a0f78020a016112081801200920142028")[0].bounds ==
          vector_tile::Bounds{10, 20, 10, 20});
    CHECK(from_hex_tile("1a1378020a0161120c180122030914282203090202")[0].bounds ==
          vector_tile::Bounds{10, 20, 11, 21});
    // A command in one record, its x unpacked, a tag in between, and its y in a third record.
    const Layers mixed = from_hex_tile("1a0c120a22010920141007220128");
    CHECK(mixed[0].bounds == vector_tile::Bounds{10, 20, 10, 20});
    CHECK(mixed[0].greatest_tag == 7);
  }

  TEST_CASE("what no geometry holds is refused, with the cause") {
    CHECK_THROWS_WITH(from_hex_tile("1a07120522030b1428"), "unknown command 3");
    CHECK_THROWS_WITH(from_hex_tile("1a051203220117"), "a ClosePath has the count 2");
    CHECK_THROWS_WITH(from_hex_tile("1a051203220107"), "a ClosePath has the count 0");
    CHECK_THROWS_WITH(from_hex_tile("1a06120422020914"), "a command lacks some of its points: 1");
    CHECK_THROWS_WITH(from_hex_tile("1a0712052509142800"), "there are no varints in field 4");
  }

  TEST_CASE("a number that protozero would cut to 32 bits is refused, with its place") {
    CHECK_THROWS_WITH(
        vector_tile::read_layers(std::string{"\x1a\x09\x12\x07\x12\x05\x80\x80\x80\x80\x10"}),
        "overflow at byte 6");
  }
}

}  // namespace
}  // namespace leadbyte::testing::vector_tile_suite
