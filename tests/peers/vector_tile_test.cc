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
  return vector_tile::read_layers(tile, [](protozero::pbf_reader& feature) {
    std::vector<std::uint32_t> values;
    for (const std::uint64_t value : feature.get_packed_uint64()) {
      if (value >> 32 != 0) throw std::range_error{"over 32 bits"};
      values.push_back(static_cast<std::uint32_t>(value));
    }
    return values;
  });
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

  TEST_CASE("a number that protozero would cut to 32 bits is refused, with its place") {
    CHECK_THROWS_WITH(
        vector_tile::read_layers(std::string{"\x1a\x09\x12\x07\x12\x05\x80\x80\x80\x80\x10"}),
        "overflow at byte 6");
  }
}

}  // namespace
}  // namespace leadbyte::testing::vector_tile_suite
