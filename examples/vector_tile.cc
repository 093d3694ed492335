// vector_tile FILE...: prints the bounds of each layer of uncompressed Mapbox vector tiles.
#include "examples/vector_tile.h"

#include <fstream>
#include <iostream>
#include <iterator>

int main(int argc, char** argv) {
  if (argc < 2) {
    std::cerr << "usage: vector_tile FILE...\n";
    return 2;
  }
  vector_tile::TileReader reader;
  for (const char* path : std::span{argv + 1, argv + argc}) {
    try {
      std::ifstream file{path, std::ios::binary};
      if (!file) throw std::runtime_error{"cannot open it"};
      const std::string tile{std::istreambuf_iterator<char>{file}, {}};
      for (const vector_tile::Layer& layer : reader.read(tile)) {
        const auto [left, top, right, bottom] = layer.bounds;
        std::cout << layer.name << ": " << layer.features << " features";
        if (left <= right)
          std::cout << ", from " << left << ' ' << top << " to " << right << ' ' << bottom;
        std::cout << '\n';
      }
    } catch (const std::exception& error) {
      std::cerr << path << ": " << error.what() << '\n';
      return 1;
    }
  }
}
