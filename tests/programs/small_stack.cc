// Every call, on every target, runs on a stack of the documented size with a guard page below it.
#include <leadbyte/leadbyte.h>
#include <leadbyte/zappy.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <functional>
#include <random>

namespace {

using namespace leadbyte;

/// The figure in docs/api.md. The test's own frames come out of it too.
constexpr std::size_t kStackBytes = 24 * 1024;
constexpr std::size_t kValues = 5000;
constexpr std::uint8_t kUntouched = 0xA5;

MutableBytes stack;
std::function<bool()> pending;
int failures = 0;

void run_pending() { failures += pending() ? 0 : 1; }

void on_small_stack(std::function<bool()> call) {
  static ucontext_t caller;
  static ucontext_t fiber;
  pending = std::move(call);
  getcontext(&fiber);
  fiber.uc_stack.ss_sp = stack.data();
  fiber.uc_stack.ss_size = stack.size();
  fiber.uc_link = &caller;
  makecontext(&fiber, run_pending, 0);
  swapcontext(&caller, &fiber);
}

#define RUN(...) on_small_stack([&] { return static_cast<bool>(__VA_ARGS__); })

template <class T>
void run_calls(Format format, Coding coding, const std::vector<T>& values) {
  std::vector<std::uint8_t> bytes;
  std::vector<T> out;
  const bool is_delta = coding == Coding::delta;
  RUN(is_delta ? append_encoded_delta(format, values, bytes)
               : append_encoded(format, values, bytes));
  RUN(is_delta ? encoded_size_delta(format, values) : encoded_size(format, values));
  RUN(is_delta ? append_decoded_delta(format, bytes, out) : append_decoded(format, bytes, out));
  RUN(validate(format, bytes));
  RUN(is_delta ? decode_packed_delta(format, bytes, bytes.size(), out)
               : decode_packed(format, bytes, bytes.size(), out));
  RUN(ColumnReader{{format, bytes, coding}}.read(std::span{out}.first(50)));

  std::vector<ByteRange> ranges;
  for (std::size_t at = 0; at != bytes.size(); at += ranges.back().size)
    ranges.push_back(
        {at, skip(format, Bytes{bytes}.subspan(at), ranges.size() % 40 == 39 ? 600 : 9).bytes});
  std::vector<std::int32_t> offsets(ranges.size() + 1);
  // A list's own sums may not fit the type.
  RUN(decode_lists(format, bytes, ranges, out, offsets, coding) || is_delta);
  std::vector<std::int32_t> cast(kValues);
  RUN(!is_leb128(format) || decode_protobuf(ProtobufType::sint32, bytes, bytes.size(), cast));

  const EncodedColumn column{format, bytes, coding};
  const std::vector<std::uint8_t> bitmap(kValues / 8, 0xF7);
  std::vector<std::uint32_t> matches(kValues);
  std::vector<std::uint8_t> page(max_encoded_size(format, kValues));
  RUN(list_valid({bitmap}, kValues, matches) && gather_validity({bitmap}, matches, page));
  RUN(StreamDecoder{format, coding}.feed(bytes, out));
  RUN(StreamDecoder{format, coding}.skip(bytes, kValues));
  for (const Validity validity : {Validity{}, Validity{bitmap}}) {
    RUN(ColumnReader{column}.read(out, validity));
    RUN(ColumnReader{column}.skip(kValues, validity));
    RUN(ColumnReader{column}.filter(kValues, T{1}, T{100}, matches, validity));
    RUN(ColumnReader{column}.filter_bitmap(kValues, T{1}, T{100}, page, validity));
    RUN(std::is_floating_point_v<T> || choose_encoding(values, validity));
    RUN(ColumnWriter{format, page, coding}.write(values, validity));
    for (const std::uint32_t every : {2U, 10U, 100U}) {
      std::vector<std::uint32_t> rows;
      for (std::uint32_t row = 0; row < kValues; row += every) rows.push_back(row);
      RUN(ColumnReader{column}.read_selected(kValues, rows, out, validity));
      RUN(is_delta ||
          (decode_selected(format, bytes, rows, out) && decode_spaced(format, bytes, out, bitmap)));
    }
  }
  std::vector<SeekEntry> index;
  RUN(build_index(column, 3000, index));
  RUN(seek(column, index, 2900));
  RUN(!is_delta || find_not_less(column, index, static_cast<std::uint64_t>(values[2900])));
}

template <class T>
void run_type() {
  std::mt19937_64 random{1};
  for (const FormatInfo& entry : kFormats) {
    if (entry.kind != kKindOf<T>) continue;
    // These many bits take the values through the small, mixed and long paths.
    for (const unsigned most_bits : {7U, 14U, 28U, 53U}) {
      std::vector<T> values(kValues);
      for (T& value : values) {
        const unsigned bits =
            entry.format == Format::flexdelta ? std::min(most_bits, 28U) : most_bits;
        value = static_cast<T>(random() >> (64 - bits) >> random() % bits);
        if constexpr (std::is_floating_point_v<T>)
          value /= static_cast<T>(std::uint64_t{1} << bits);
      }
      run_calls(entry.format, Coding::plain, values);
      if (entry.format == Format::flexdelta) std::ranges::sort(values);
      if (has_deltas(entry.format)) run_calls(entry.format, Coding::delta, values);
    }
  }
}

}  // namespace

int main() {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  // Several pages, so that no large frame can step over them.
  const std::size_t guard = 16 * page;
  void* const memory = mmap(nullptr, guard + kStackBytes, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED || mprotect(memory, guard, PROT_NONE) != 0) return 1;
  stack = {static_cast<std::uint8_t*>(memory) + guard, kStackBytes};
  std::ranges::fill(stack, kUntouched);

  // The first call also finds the targets.
  run_type<double>();
  for (const std::string_view target : targets()) {
    set_target(target);
    std::apply([](auto... types) { (run_type<decltype(types)>(), ...); },
               std::tuple<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t, std::int16_t,
                          std::int32_t, std::int64_t, double>{});
  }
  for (const std::size_t size : {4000U, 100000U}) {
    const std::string text(size, 'a');
    std::string message;
    std::string again;
    RUN(zappy::encoded_size(text) && zappy::append_encoded(text, message) &&
        zappy::append_decoded(message, again));
  }
  const auto deepest =
      std::ranges::find_if(stack, [](std::uint8_t byte) { return byte != kUntouched; });
  std::printf("the deepest call used %td bytes of stack, and %d failed\n", stack.end() - deepest,
              failures);
  return failures == 0 ? 0 : 1;
}
