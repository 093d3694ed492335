// traced_decode FORMAT: encodes the 64-bit words of standard input, and decodes them on `neon` in
// batches. arm_cycles.py cuts the decoding out of an emulator's trace, between the two marks.
#include <cstdio>

#include "leadbyte/leadbyte.h"

extern "C" [[gnu::noinline]] void mark_trace() { asm volatile("" ::: "memory"); }

int main(int argc, char** argv) {
  static std::array<std::uint64_t, 1 << 14> values;
  static std::array<std::uint8_t, 11 * values.size()> bytes;
  alignas(64) static std::array<std::uint64_t, 2048> batch;
  const auto format = leadbyte::parse_format(argc == 2 ? argv[1] : "");
  if (!format || !leadbyte::set_target("neon")) return 2;
  const std::size_t count = std::fread(values.data(), sizeof values[0], values.size(), stdin);
  if (!leadbyte::encode(*format, std::span{values}.first(count), bytes)) return 1;

  leadbyte::Bytes rest{bytes};
  mark_trace();
  for (std::size_t done = 0; done < count; done += batch.size()) {
    const leadbyte::Result read = leadbyte::decode(*format, rest, batch);
    if (read.values != batch.size()) return 1;
    rest = rest.subspan(read.bytes);
  }
  mark_trace();
  return std::ranges::equal(batch, std::span{values}.first(count).last(batch.size())) ? 0 : 1;
}
