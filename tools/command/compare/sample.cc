#include "tools/command/compare/sample.h"

#include "tools/command/io/raw.h"
#include "tools/command/text/values.h"

namespace leadbyte::tools {

Sample read_sample(const Options& options, Source& input) {
  Sample sample;
  if (options.raw) {
    with_raw_type(*options.raw, [&]<class T>(T value) {
      RawReader<T> reader{input};
      for (std::uint64_t i = 0; reader.read({&value, 1}) != 0 && sample.add(value_text(value), i);
           ++i) {
      }
    });
    return sample;
  }
  const Cells cells{input, options.layout};
  for (auto cell = cells->next(); cell && sample.add(*cell, cells->line()); cell = cells->next()) {
    try {
      parse_real(*cell);
    } catch (const BadNumber& bad) {
      if (bad.is_foreign) cells->refuse(*cell, bad.what(), true);
    }
  }
  std::ranges::for_each(cells->warnings(), warn);
  return sample;
}

}  // namespace leadbyte::tools
