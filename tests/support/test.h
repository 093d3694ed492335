// What every doctest file includes.
#pragma once

#include <doctest/doctest.h>

#include <string>

#include "leadbyte/leadbyte.h"
#include "tests/support/differential.h"
#include "tests/support/streams.h"

namespace leadbyte {

inline doctest::String toString(const Result& result) { return testing::describe(result).c_str(); }
inline doctest::String toString(Error error) { return std::string{name(error)}.c_str(); }

namespace testing {

/// Runs `body(format, random)` for each format, each with its own seed.
template <class Body>
void for_each_format(const Body& body) {
  for (const FormatInfo& entry : kFormats) {
    INFO(std::string{entry.name});
    Random random{static_cast<std::uint64_t>(entry.format)};
    body(entry.format, random);
  }
}

/// Runs `body(format, stream, random)` on `count` values of each typical mix, in each format.
template <class Body>
void for_each_typical_stream(std::size_t count, const Body& body) {
  for_each_format([&](Format format, Random& random) {
    for (const Mix& mix : typical_mixes()) {
      INFO("lengths ", mix.shortest, " to ", mix.longest);
      body(format, make_stream(format, mix, count, random), random);
    }
  });
}

/// As above, and again with each stream cut short, with a troublesome value inside, and with some
/// bytes changed at random.
template <class Body>
void for_each_good_and_bad_stream(std::size_t count, const Body& body) {
  for_each_typical_stream(count, [&](Format format, const Buffer& stream, Random& random) {
    body(format, stream, random);
    body(format, Bytes{stream}.first(below(random, stream.size())), random);

    const std::vector<Buffer> troubles = troublesome_values(format);
    const Buffer& trouble = troubles[below(random, troubles.size())];
    Buffer changed = stream;
    const std::size_t at = scalar::skip(format, stream, below(random, count)).bytes;
    changed.insert(changed.begin() + static_cast<std::ptrdiff_t>(at), trouble.begin(),
                   trouble.end());
    body(format, changed, random);

    changed = stream;
    for (int i = 0; i < 8; ++i) {
      changed[below(random, changed.size())] = static_cast<std::uint8_t>(random());
    }
    body(format, changed, random);
  });
}

}  // namespace testing
}  // namespace leadbyte

/// For the checks that return a description of what they found wrong.
#define REQUIRE_NO_FAULT(description) REQUIRE_EQ(description, std::string{})
