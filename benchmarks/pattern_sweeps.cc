// Regular patterns of lengths, against the `scalar` target. A CPU predicts every branch of a scalar
// loop on those, so they are where the vector kernels are most likely to lose.
#include "benchmarks/races.h"
#include "benchmarks/scan.h"
#include "benchmarks/sweep.h"

namespace leadbyte::bench {
namespace {

using Wide = std::uint64_t;
constexpr std::size_t kPatternValues = 16 * kBatchValues;

/// `fives` fives, then `longs` times the long value, and so on.
struct Pattern {
  std::size_t fives;
  std::size_t longs;
};

constexpr auto kPatterns = std::to_array<Pattern>({{2, 1},
                                                   {6, 1},
                                                   {8, 1},
                                                   {13, 1},
                                                   {19, 1},
                                                   {32, 1},
                                                   {49, 1},
                                                   {99, 1},
                                                   {511, 1},
                                                   {2047, 1},
                                                   {6, 6},
                                                   {12, 12},
                                                   {17, 17},
                                                   {24, 24},
                                                   {40, 40},
                                                   {60, 10},
                                                   {256, 256},
                                                   {1024, 1024}});

enum class Call : std::uint8_t { decode, encode, skip };

std::function<void()> run_of(Call call, Format format, const Shared<Numbers>& values) {
  const auto bytes = share(encoded(format, *values));
  if (call == Call::decode) return scan("patterns", {}, bytes, *values, reader<Wide>(format)).run;
  if (call == Call::skip) {
    return [=] { require(skip(format, *bytes, kPatternValues).bytes == bytes->size(), "skip"); };
  }
  return [=] {
    static Buffer page(max_encoded_size(format, 2 * kBatchValues));
    std::size_t size = 0;
    for (std::size_t row = 0; row < kPatternValues; row += kBatchValues)
      size += encode(format, std::span{*values}.subspan(row, kBatchValues), page).bytes;
    require(size == bytes->size(), "encode");
  };
}

Race patterns(Call call, Format format, Wide long_value) {
  Race race{kPatternValues, {}};
  for (const auto [fives, longs] : kPatterns) {
    Numbers values(kPatternValues);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = i % (fives + longs) < fives ? 5 : long_value;
    const auto run = run_of(call, format, share(std::move(values)));
    const auto on_scalar = [run] {
      set_target("scalar");
      run();
    };
    for (const std::string_view target : swept_targets())
      add_point(race, target, std::to_string(fives) + ":" + std::to_string(longs), run, on_scalar);
  }
  return race;
}

}  // namespace

void add_pattern_sweeps() {
  using Named = std::pair<Call, const char*>;
  for (const auto& [call, verb] :
       {Named{Call::decode, "decode"}, Named{Call::encode, "encode"}, Named{Call::skip, "skip"}}) {
    for (const Format format : {Format::varlen, Format::ilint, Format::leb128}) {
      for (const Wide value : {Wide{300}, Wide{70000}, Wide{3000000000}, Wide{1} << 63}) {
        const std::string label =
            std::string{verb} + " " + std::string{name(format)} + ", " + std::to_string(value);
        add_race(
            {"patterns", label, "varlen", false, {}},
            [=, kind = call] { return patterns(kind, format, value); }, 2);
      }
    }
  }
}

}  // namespace leadbyte::bench
