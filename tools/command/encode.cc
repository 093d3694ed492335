#include <vector>

#include "leadbyte/arrays.h"
#include "tools/command/commands.h"
#include "tools/command/io/raw.h"
#include "tools/command/text/hex.h"
#include "tools/command/text/values.h"

namespace leadbyte::tools {
namespace {

template <class T, class Reader>
void encode_all(const Options& options, Reader&& reader, Output& output) {
  std::vector<T> batch(kBatchValues);
  std::vector<std::uint8_t> room(max_encoded_size(options.format, batch.size()));
  T previous = 0;
  std::uint64_t done = 0;
  while (const std::size_t count = reader.read(batch)) {
    const std::span<const T> values{batch.data(), count};
    const Result written = options.coding == Coding::delta
                               ? encode_delta(options.format, values, room, previous)
                               : encode(options.format, values, room);
    done += written.values;
    // Only raw values get here unchecked.
    if (!written) {
      throw Failure{"out_of_range at byte offset " + std::to_string(done * sizeof(T)) +
                    ", value index " + std::to_string(done) + ": " +
                    value_text(values[written.values]) + " " +
                    describe_range(options.format, options.coding)};
    }
    const Bytes bytes{room.data(), written.bytes};
    options.is_hex ? output.write(to_hex(bytes)) : output.write(as_text(bytes));
    previous = values.back();
  }
  const bool ends_line = options.is_hex || output.is_terminal();
  if (ends_line && done != 0) output.write("\n");
}

}  // namespace

bool run_encode(const Options& options, Source& input, Output& output) {
  if (output.is_terminal() && !options.is_hex && options.format != Format::flexdelta) {
    throw UsageError{"binary is not written to a terminal; use --hex, -o FILE or a pipe"};
  }
  if (options.raw) {
    with_raw_type(*options.raw,
                  [&]<class T>(T) { encode_all<T>(options, RawReader<T>{input}, output); });
  } else {
    with_wide_type(options.format, [&]<class T>(T) {
      TextReader<T> reader{input, options.layout, options.format, options.coding};
      encode_all<T>(options, reader, output);
      std::ranges::for_each(reader.warnings(), warn);
    });
  }
  return true;
}

}  // namespace leadbyte::tools
