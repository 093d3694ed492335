// Reads the tables in tests/vectors.
#pragma once

#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace leadbyte::testing {

inline std::ifstream open_vectors(const std::string& file) {
  std::ifstream in{LEADBYTE_TEST_DIR "/vectors/" + file};
  if (!in) throw std::runtime_error{"cannot open " + file};
  return in;
}

/// The first two columns of each row after the header.
inline std::vector<std::pair<std::string, std::string>> read_vectors(const std::string& file) {
  std::ifstream in = open_vectors(file);
  std::vector<std::pair<std::string, std::string>> rows;
  std::string line;
  std::getline(in, line);
  while (std::getline(in, line)) {
    std::istringstream cells{line};
    auto& [first, second] = rows.emplace_back();
    std::getline(cells, first, '\t');
    std::getline(cells, second, '\t');
  }
  if (rows.empty()) throw std::runtime_error{file + " has no rows"};
  return rows;
}

}  // namespace leadbyte::testing
