// The HDF5 filter's stored format, without HDF5. hdf5/test_plugin.py goes through HDF5 itself.
#include "tests/support/hdf5_chunks.h"

#include <fstream>
#include <set>
#include <sstream>

#include "tests/support/test.h"

namespace leadbyte::testing::hdf5_chunks_suite {
namespace {

using hdf5::Element;
using hdf5::kHeaderBytes;
using hdf5::Parameters;

Buffer chunk_of(Element element, const std::vector<std::uint64_t>& values) {
  Buffer chunk;
  for (const std::uint64_t value : values) {
    for (unsigned i = 0; i < element.size; ++i) {
      const unsigned byte = element.is_big_endian ? element.size - 1 - i : i;
      chunk.push_back(static_cast<std::uint8_t>(value >> (8 * byte)));
    }
  }
  return chunk;
}

/// The least of the codings' sizes, each found by the scalar codecs.
std::size_t smallest_size(Element element, const std::vector<std::uint64_t>& values) {
  const unsigned spare_bits = 64 - 8 * element.size;
  std::vector<std::uint64_t> plain;
  std::vector<std::uint64_t> deltas;
  std::vector<std::int64_t> extended;
  std::vector<std::int64_t> signed_deltas;
  std::uint64_t previous = 0;
  for (const std::uint64_t value : values) {
    const std::uint64_t low = value << spare_bits >> spare_bits;
    deltas.push_back(low - (plain.empty() ? 0 : plain.back()));
    plain.push_back(low);
    extended.push_back(static_cast<std::int64_t>(value << spare_bits) >> spare_bits);
    const auto own = element.is_signed ? static_cast<std::uint64_t>(extended.back()) : low;
    signed_deltas.push_back(static_cast<std::int64_t>(own - previous));
    previous = own;
  }
  return std::min(
      {values.size() * element.size, scalar::encoded_size(Format::varlen, plain).bytes,
       scalar::encoded_size(Format::varlen, deltas).bytes,
       scalar::encoded_size(Format::ubinteger, signed_deltas).bytes,
       element.is_signed ? scalar::encoded_size(Format::ubinteger, extended).bytes : SIZE_MAX});
}

/// Small, rising, wandering, either side of 0 or random. The second half may differ in kind, which
/// would fool a choice made from a sample.
std::vector<std::uint64_t> make_values(std::size_t count, Random& random) {
  const std::array kinds{below(random, 5), below(random, 5)};
  std::vector<std::uint64_t> values;
  std::uint64_t last = random();
  while (values.size() < count) {
    const std::uint64_t small = below(random, 120);
    const std::array next{small, last + small, last + small - 60, small - 60, random()};
    values.push_back(last = next[kinds[2 * values.size() / count]]);
  }
  return values;
}

std::string refusal_of(const Parameters& parameters, const Buffer& stored) {
  try {
    unpacked(parameters, stored);
  } catch (const hdf5::Refusal& refusal) {
    return refusal.what();
  }
  return {};
}

TEST_SUITE_BEGIN("hdf5_chunks");

TEST_CASE("each chunk gets the smallest coding, and comes back") {
  Random random{1};
  std::set<int> codings;
  for (int round = 0; round < 400; ++round) {
    const Element element{1U << below(random, 4), below(random, 2) == 0, below(random, 2) == 0};
    const auto values = make_values(1 + below(random, round % 4 == 0 ? 7000 : 40), random);
    Buffer chunk = chunk_of(element, values);
    const std::size_t spare = below(random, element.size);
    chunk.insert(chunk.end(), spare, 0xEE);
    const Buffer stored = packed({0, element, chunk.size(), true}, chunk);
    REQUIRE_EQ(stored.size(), kHeaderBytes + smallest_size(element, values) + spare);
    REQUIRE(unpacked({0, element, chunk.size(), true}, stored) == chunk);
    codings.insert(stored[1]);
    const Buffer compressed = packed({3, element, chunk.size(), true}, chunk);
    REQUIRE_LE(compressed.size(), stored.size());
    REQUIRE(unpacked({3, element, chunk.size(), true}, compressed) == chunk);
  }
  CHECK_EQ(codings.size(), 5);
}

TEST_CASE("a cut, lengthened or damaged chunk never has the wrong size") {
  Random random{2};
  for (unsigned round = 0; round < 60; ++round) {
    const Element element{4, round % 3 == 0, false};
    const Buffer chunk = chunk_of(element, make_values(200, random));
    const Parameters parameters{round % 2, element, chunk.size(), round % 5 != 0};
    const Buffer stored = packed(parameters, chunk);
    for (std::size_t at = 0; at < stored.size(); ++at) {
      Buffer changed = stored;
      changed[at] ^= static_cast<std::uint8_t>(1 + below(random, 255));
      REQUIRE_NO_FAULT(check_stored_chunk(parameters, changed));
      changed = stored;
      changed.resize(at);
      REQUIRE_NE(refusal_of(parameters, changed).find("cut"), std::string::npos);
    }
    Buffer longer = stored;
    longer.push_back(0);
    REQUIRE_NE(refusal_of(parameters, longer).find("damaged"), std::string::npos);
  }
}

TEST_CASE("what an earlier filter has made much larger is stored raw") {
  const Parameters parameters{3, {4, false, false}, 100, false};
  const Buffer chunk(5000, 0);
  Buffer stored = packed(parameters, chunk);
  CHECK_EQ(stored.size(), kHeaderBytes + chunk.size());
  CHECK(unpacked(parameters, stored) == chunk);
  stored[10] = 1;
  CHECK_THROWS_AS(hdf5::unpacked_size(parameters, stored), hdf5::Refusal);
}

TEST_CASE("the chunks that 0.3 wrote still open") {
  std::ifstream file{LEADBYTE_TEST_DIR "/released/0.3/hdf5_chunks.tsv"};
  const auto bytes_of = [](const std::string& hex) {
    Buffer bytes;
    for (std::size_t i = 0; i < hex.size(); i += 2) {
      bytes.push_back(static_cast<std::uint8_t>(std::stoi(hex.substr(i, 2), nullptr, 16)));
    }
    return bytes;
  };
  std::set<std::pair<int, int>> kinds;
  for (std::string line; std::getline(file, line);) {
    std::istringstream cells{line};
    hdf5::StoredParameters list{};
    for (unsigned& number : list) cells >> number;
    std::string stored;
    std::string chunk;
    cells >> stored >> chunk;
    CHECK(unpacked(hdf5::parse_parameters(list), bytes_of(stored)) == bytes_of(chunk));
    kinds.emplace(bytes_of(stored)[1], bytes_of(stored)[3]);
  }
  CHECK_EQ(kinds.size(), 10);
}

TEST_SUITE_END();

}  // namespace
}  // namespace leadbyte::testing::hdf5_chunks_suite
