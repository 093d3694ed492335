#include <vector>

#include "tools/command/commands.h"
#include "tools/command/io/encoded_reader.h"
#include "tools/command/io/raw.h"
#include "tools/command/text/values.h"

namespace leadbyte::tools {
namespace {

template <class T>
void decode_to_raw(EncodedReader& reader, Output& output) {
  std::vector<T> batch(kBatchValues);
  while (const std::size_t count = reader.read(std::span{batch})) {
    const std::span<T> values{batch.data(), count};
    swap_if_big_endian(values);
    output.write(as_text(values));
  }
}

template <class T>
void decode_to_text(EncodedReader& reader, bool has_infinity, Output& output) {
  std::vector<T> batch(kBatchValues);
  std::vector<char> text(batch.size() * (kLongestValueText + 1));
  while (const std::size_t count = reader.read(std::span{batch})) {
    char* end = text.data();
    for (const T value : std::span{batch}.first(count)) {
      end = print_value(value, has_infinity, end);
      *end++ = '\n';
    }
    output.write({text.data(), end});
  }
}

}  // namespace

bool run_decode(const Options& options, Source& input, Output& output) {
  if (output.is_terminal() && options.raw) {
    throw UsageError{
        "binary is not written to a terminal; leave out --raw, or use -o FILE or a pipe"};
  }
  EncodedReader reader{input, options.format, options.coding, options.is_hex};
  if (options.raw) {
    with_raw_type(*options.raw, [&]<class T>(T) { decode_to_raw<T>(reader, output); });
  } else {
    with_wide_type(options.format, [&]<class T>(T) {
      decode_to_text<T>(reader, info(options.format).has_infinity, output);
    });
  }
  // The values before an error stand.
  output.flush();
  reader.warn_of_values();
  if (reader.error()) throw Failure{reader.error()->message()};
  return true;
}

}  // namespace leadbyte::tools
