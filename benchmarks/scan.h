// Contenders that read a whole column a batch at a time, as a column scan does.
#pragma once

#include <algorithm>
#include <array>
#include <memory>

#include "benchmarks/columns.h"
#include "benchmarks/race.h"
#include "leadbyte/leadbyte.h"

namespace leadbyte::bench {

template <class T>
using Shared = std::shared_ptr<const T>;

template <class T>
Shared<T> share(T value) {
  return std::make_shared<const T>(std::move(value));
}

/// The one buffer that all scans decode into, aligned as Arrow aligns its buffers.
template <class T>
std::span<T> batch_buffer(std::size_t values = kBatchValues, std::size_t offset = 0) {
  alignas(64) static std::array<T, kBatchValues + 64> buffer;
  return std::span{buffer}.subspan(offset, values);
}

/// `read(in, out, row)` fills `out` from the start of `in` and returns the bytes that it used.
/// A first pass checks its answers.
template <class T, class Read>
Contender scan(std::string name, std::string_view target, const Shared<Buffer>& bytes,
               const std::vector<T>& expected, Read read, std::span<T> batch = batch_buffer<T>()) {
  const auto pass = [bytes, read, batch, rows = expected.size()](const auto& look) {
    Bytes in = *bytes;
    for (std::size_t row = 0; row < rows; row += batch.size()) {
      const std::span<T> out = batch.first(std::min(batch.size(), rows - row));
      in = in.subspan(read(in, out, row));
      look(out, row);
    }
  };
  if (!target.empty()) set_target(target);
  pass([&](std::span<const T> out, std::size_t row) {
    require(std::ranges::equal(out, std::span{expected}.subspan(row, out.size())), name);
  });
  return {std::move(name), target, [pass] { pass([](std::span<const T>, std::size_t) {}); }};
}

/// Enters a scan by one of our own calls, once for each shown target.
template <class T, class Read>
void add_scans(Race& race, const std::string& name, const Shared<Buffer>& bytes,
               const std::vector<T>& expected, Read read, std::span<T> batch = batch_buffer<T>()) {
  for (const std::string_view target : shown_targets()) {
    race.contenders.push_back(scan(on(target, name), target, bytes, expected, read, batch));
  }
}

/// Likewise for any other work, which `is_right` checks after a first run.
inline void add_runs(
    Race& race, const std::string& name, const std::function<void()>& run,
    const std::function<bool()>& is_right = [] { return true; }) {
  for (const std::string_view target : shown_targets()) {
    set_target(target);
    run();
    require(is_right(), name);
    race.contenders.push_back({on(target, name), target, run});
  }
}

/// In a scan of deltas, the last value of the batch before.
template <class T>
T previous_in(std::span<T> batch, std::size_t row) {
  return row == 0 ? 0 : batch.back();
}

template <class T>
using Decoder = Result (*)(Format, Bytes, std::span<T>) noexcept;

template <class T>
auto reader(Format format, Decoder<T> decoder = decode) {
  return [=](Bytes in, std::span<T> out, std::size_t) { return decoder(format, in, out).bytes; };
}

template <class T>
auto delta_reader(Format format) {
  return [=](Bytes in, std::span<T> out, std::size_t row) {
    return decode_delta(format, in, out, previous_in(batch_buffer<T>(), row)).bytes;
  };
}

}  // namespace leadbyte::bench
