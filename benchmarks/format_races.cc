// The signed, infinite and real formats.
#include <cmath>
#include <random>

#include "benchmarks/races.h"
#include "benchmarks/scan.h"

namespace leadbyte::bench {
namespace {

/// Reads the same bytes in a format and in the unsigned format that has its lengths.
template <class T>
Race against_unsigned(const Column& column, Format format, Format base) {
  const Numbers numbers = column.values(base);
  std::vector<T> values(numbers.size());
  // Zigzag order is also the order of the UBInteger lengths.
  std::ranges::transform(numbers, values.begin(), [=](std::uint64_t number) {
    const auto code =
        std::is_signed_v<T> ? static_cast<T>(scalar::unzigzag(number)) : static_cast<T>(number);
    if (!info(format).has_infinity) return code;
    // One step towards zero keeps the length, and keeps clear of the infinities.
    return static_cast<T>(code > 0 ? code - 1 : code + (code == 0 ? 0 : 1));
  });
  Race race{values.size(), {}};
  add_scans(race, "unsigned", share(encoded(base, numbers)), numbers, reader<std::uint64_t>(base));
  add_scans(race, "decode", share(encoded(format, values)), values, reader<T>(format));
  return race;
}

void add_real_race(const char* label, Format format, double (*draw)(std::mt19937_64&)) {
  add_race({"reals", label, std::string{name(format)}, false, {}}, [=]() -> Race {
    std::mt19937_64 random{1};
    std::vector<double> values(kColumnValues);
    for (double& value : values) value = draw(random);
    const auto bytes = share(encoded(format, values));
    Race race{values.size(),
              {scan("reference", {}, bytes, values, reader<double>(format, scalar::decode))}};
    add_scans(race, "decode", bytes, values, reader<double>(format));
    race.contenders.push_back(scan("portable", "scalar", bytes, values, reader<double>(format)));
    return race;
  });
}

}  // namespace

void add_format_races(const std::vector<Column>& real) {
  for (const auto& columns : {basic_columns(), real}) {
    for (const Column& column : columns) {
      const auto add = [&](Format format, Format base, auto prepare) {
        add_race(row_of("signed", column, format), [=] { return prepare(column, format, base); });
      };
      add(Format::ilint_signed, Format::ilint, against_unsigned<std::int64_t>);
      add(Format::ubinteger, Format::ubnatural, against_unsigned<std::int64_t>);
      add(Format::ubenatural, Format::ubnatural, against_unsigned<std::uint64_t>);
      add(Format::ubeinteger, Format::ubnatural, against_unsigned<std::int64_t>);
    }
  }
  using Random = std::mt19937_64;
  for (const Format format : {Format::ubreal, Format::ubereal}) {
    add_real_race("prices in cents", format,
                  [](Random& r) { return static_cast<double>(r() % 100000) / 100; });
    add_real_race("whole numbers", format,
                  [](Random& r) { return static_cast<double>(r() % 100000); });
  }
  add_real_race("16-bit fractions", Format::ubratio,
                [](Random& r) { return std::ldexp(static_cast<double>(r() >> 48), -16); });
  add_real_race("53-bit fractions", Format::ubratio,
                [](Random& r) { return std::ldexp(static_cast<double>(r() >> 11), -53); });
}

}  // namespace leadbyte::bench
