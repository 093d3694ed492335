// Calls for a few values each, as for the blocks of a posting list.
#include "benchmarks/baselines.h"
#include "benchmarks/races.h"
#include "benchmarks/scan.h"
#include "benchmarks/sweep.h"

namespace leadbyte::bench {
namespace {

using Wide = std::uint64_t;
constexpr Format kFormat = Format::varlen;

/// The library's calls, in the shape of a ScalarLoop.
struct Library {
  static Result decode(Format format, Bytes in, std::span<Wide> out) {
    return leadbyte::decode(format, in, out);
  }
  static Result decode_delta(Format format, Bytes in, std::span<Wide> out, Wide previous) {
    return leadbyte::decode_delta(format, in, out, previous);
  }
};

template <class Calls, Coding kCoding>
std::size_t read(Bytes in, std::span<Wide> out, std::size_t row) {
  return kCoding == Coding::plain
             ? Calls::decode(kFormat, in, out).bytes
             : Calls::decode_delta(kFormat, in, out, previous_in(out, row)).bytes;
}

/// The loops get the whole rest of the column, which spares them any care for its end. The library
/// is measured that way too, and with input that ends where each call's values do.
template <Coding kCoding>
Race short_calls(const Column& column, std::size_t size) {
  const Numbers stored = column.values(kFormat);
  const Numbers values = kCoding == Coding::plain ? stored : running_sums(stored);
  const auto bytes = share(encoded(kFormat, stored));
  std::vector<std::uint32_t> sizes;
  for (std::size_t row = 0; row < stored.size(); row += size) {
    sizes.push_back(static_cast<std::uint32_t>(
        encoded_size(kFormat, std::span{stored}.subspan(row, size)).bytes));
  }
  const auto batch = batch_buffer<Wide>(size);
  const auto with = []<class Calls>(Calls) {
    return [](Bytes in, std::span<Wide> out, std::size_t row) {
      return read<Calls, kCoding>(in, out, row);
    };
  };
  Race race{
      values.size(),
      {scan("loop/branching", {}, bytes, values, with(ScalarLoop<Loop::branching>{}), batch),
       scan("loop/branch-free", {}, bytes, values, with(ScalarLoop<Loop::branch_free>{}), batch),
       scan("eights", {}, bytes, values, with(ScalarLoop<Loop::by_eights>{}), batch)}};
  add_scans(race, "open", bytes, values, with(Library{}), batch);
  const auto exact = [sizes = share(std::move(sizes)), shift = std::countr_zero(size)](
                         Bytes in, std::span<Wide> out, std::size_t row) {
    return read<Library, kCoding>(in.first((*sizes)[row >> shift]), out, row);
  };
  add_scans(race, "exact", bytes, values, exact, batch);
  return race;
}

/// A call for each count of values, against the best loop.
Race call_counts(const Column& column) {
  constexpr std::size_t kValues = 1 << 15;
  const Numbers all = column.values(kFormat);
  const auto bytes = share(encoded(kFormat, all));
  Race race{kValues, {}};
  for (const std::size_t count :
       {4U, 5U, 7U, 9U, 13U, 15U, 16U, 23U, 31U, 33U, 47U, 65U, 128U, 129U}) {
    const Numbers values(all.data(), all.data() + kValues / count * count);
    const auto with = [&]<class Calls>(Calls) {
      const auto call = [](Bytes in, std::span<Wide> out, std::size_t row) {
        return read<Calls, Coding::plain>(in, out, row);
      };
      return scan("calls", {}, bytes, values, call, batch_buffer<Wide>(count)).run;
    };
    for (const std::string_view target : shown_targets()) {
      const std::string point = std::to_string(count);
      add_point(race, target, point, with(Library{}), with(ScalarLoop<Loop::branching>{}));
      race.contenders.push_back({on(target, "yardstick " + point + "/branch-free"),
                                 {},
                                 with(ScalarLoop<Loop::branch_free>{})});
      race.contenders.push_back({on(target, "yardstick " + point + "/by eights"),
                                 {},
                                 with(ScalarLoop<Loop::by_eights>{})});
    }
  }
  return race;
}

void add(const char* table, const Column& column, const std::string& prefix) {
  for (const Coding coding : {Coding::plain, Coding::delta}) {
    for (const std::size_t size : {1U, 4U, 8U, 32U, 128U}) {
      Row row = row_of(table, column, kFormat);
      row.label =
          prefix + std::to_string(size) + (coding == Coding::plain ? " a call" : " a call, deltas");
      const auto prepare =
          coding == Coding::plain ? short_calls<Coding::plain> : short_calls<Coding::delta>;
      add_race(
          row, [=] { return prepare(column, size); }, 2);
    }
  }
}

}  // namespace

void add_call_races() {
  for (const std::size_t longest : {1U, 2U, 4U, 9U}) {
    const Column column = random_lengths(1, longest);
    add_race(
        row_of("call-counts", column, kFormat), [=] { return call_counts(column); }, 2);
  }
  add("calls", random_lengths(1, 4), "");
  for (const Column& column : {random_lengths(1, 1), random_lengths(1, 9)})
    add("other-calls", column, column.name + ", ");
}

}  // namespace leadbyte::bench
