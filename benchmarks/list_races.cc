// Many short lists in a call, against protozero's inline loop and a call for each list.
#include <random>

#include "benchmarks/peers.h"
#include "benchmarks/races.h"
#include "benchmarks/scan.h"
#include "benchmarks/sweep.h"

namespace leadbyte::bench {
namespace {

constexpr std::size_t kListsInCall = 256;

/// What a call makes. int64_t stands for deltas.
template <class T>
struct Lists {
  std::vector<T> values;
  std::array<std::int32_t, kListsInCall + 1> offsets{};
};

template <class T>
constexpr Coding kCodingOf = std::is_signed_v<T> ? Coding::delta : Coding::plain;

template <class T>
auto in_one_call(Format format) {
  return [=](Bytes in, std::span<const ByteRange> ranges, Lists<T>& out) {
    require(
        static_cast<bool>(decode_lists(format, in, ranges, out.values, out.offsets, kCodingOf<T>)),
        "decode_lists");
  };
}

template <class T>
auto in_a_call_each(Format format) {
  return [=](Bytes in, std::span<const ByteRange> ranges, Lists<T>& out) {
    std::span<T> room = out.values;
    for (std::size_t list = 0; const ByteRange range : ranges) {
      const Bytes rest = in.subspan(range.offset);
      const Result read = std::is_signed_v<T> ? decode_packed_delta(format, rest, range.size, room)
                                              : decode_packed(format, rest, range.size, room);
      if (!read) return;
      room = room.subspan(read.values);
      out.offsets[++list] = static_cast<std::int32_t>(room.data() - out.values.data());
    }
  };
}

/// Checks `decode` on every batch of the fields, on the active target, and returns a run of it.
template <class T, class Decode>
std::function<void()> run_of(Format format, const Shared<Fields>& fields, Decode decode) {
  const auto for_each_batch = [fields](const auto& visit) {
    const std::span all{fields->places};
    for (std::size_t first = 0; first < all.size(); first += kListsInCall)
      visit(all.subspan(first, std::min(kListsInCall, all.size() - first)));
  };
  static Lists<T> out;
  Lists<T> expected;
  expected.values.resize(fields->bytes.size() + 64);
  if (out.values.size() < expected.values.size()) out.values.resize(expected.values.size());
  for_each_batch([&](std::span<const ByteRange> ranges) {
    const ListsResult read = scalar::decode_lists(format, fields->bytes, ranges, expected.values,
                                                  expected.offsets, kCodingOf<T>);
    decode(fields->bytes, ranges, out);
    require(read &&
                std::equal(expected.offsets.data(), expected.offsets.data() + read.lists + 1,
                           out.offsets.data()) &&
                std::equal(expected.values.data(), expected.values.data() + read.values,
                           out.values.data()),
            "a decoder of lists");
  });
  return [=] {
    for_each_batch([&](std::span<const ByteRange> ranges) { decode(fields->bytes, ranges, out); });
  };
}

template <class T>
Race lists_race(Fields stored, Format leb128, Format lead_byte) {
  Race race;
  for (const ByteRange range : stored.places)
    race.units += count(leb128, Bytes{stored.bytes}.subspan(range.offset, range.size)).values;
  const auto fields = share(std::move(stored));
  const auto others = share(converted<T>(*fields, leb128, lead_byte));
  for (const std::string_view target : shown_targets()) {
    set_target(target);
    for (const auto& [name, format, own] :
         {std::tuple{"leb128", leb128, fields}, std::tuple{"varlen", lead_byte, others}}) {
      race.contenders.push_back(
          {on(target, name), target, run_of<T>(format, own, in_one_call<T>(format))});
      race.contenders.push_back({on(target, std::string{"each "} + name), target,
                                 run_of<T>(format, own, in_a_call_each<T>(format))});
    }
  }
  if (const auto theirs = protozero_lists<T>()) {
    const auto decode = [=](Bytes in, std::span<const ByteRange> ranges, Lists<T>& out) {
      theirs(in, ranges, out.values.data(), out.offsets.data());
    };
    race.contenders.push_back({"protozero", {}, run_of<T>(leb128, fields, decode)});
  }
  return race;
}

/// Lists whose sizes repeat `sizes`, up to about `total` values and lists, which lie below `limit`.
template <class T>
Fields lists_of(Format format, const std::vector<std::size_t>& sizes, std::size_t total, T limit) {
  std::mt19937 random{1};
  Fields fields;
  for (std::size_t done = 0; done < total;) {
    for (const std::size_t size : sizes) {
      std::vector<T> values(size);
      for (T& value : values) value = static_cast<T>(random() >> 1) % limit;
      fields.bytes.push_back(0);
      const std::size_t offset = fields.bytes.size();
      fields.places.push_back({offset, append_encoded(format, values, fields.bytes).bytes});
      done += size + 1;
    }
  }
  return fields;
}

template <class T>
Race list_sizes(Format format) {
  const std::vector<std::vector<std::size_t>> mixes{{0},
                                                    {1},
                                                    {4},
                                                    {30},
                                                    {100},
                                                    {200},
                                                    {300},
                                                    {3000},
                                                    {1000000},
                                                    {0, 300},
                                                    {4, 300},
                                                    {4, 4, 4, 4, 300},
                                                    {100, 200, 100, 200, 3000}};
  Race race{1, {}};
  for (const std::vector<std::size_t>& sizes : mixes) {
    std::string point;
    for (const std::size_t size : sizes)
      point += (point.empty() ? "" : ", ") + std::to_string(size);
    const auto fields = share(lists_of<T>(format, sizes, 150000, std::is_signed_v<T> ? 80 : 160));
    for (const std::string_view target : with_scalar(swept_targets())) {
      set_target(target);
      add_point(race, target, point, run_of<T>(format, fields, in_one_call<T>(format)),
                run_of<T>(format, fields, in_a_call_each<T>(format)));
    }
  }
  return race;
}

}  // namespace

void add_list_races(const std::vector<FieldFile>& files) {
  using Narrow = std::uint32_t;
  for (const FieldFile& file : files) {
    if (!has_short_fields(file)) continue;
    add_race(
        {"lists", file.name + (file.has_deltas ? ", as deltas" : ""), "varlen", true, {}}, [&file] {
          return file.has_deltas ? lists_race<std::int64_t>(file.leb128, Format::leb128_zigzag,
                                                            Format::ubinteger)
                                 : lists_race<Narrow>(file.leb128, Format::leb128, Format::varlen);
        });
  }
  add_race({"lists", "four one-byte values", "varlen", false, {}}, [] {
    return lists_race<Narrow>(lists_of<Narrow>(Format::leb128, {4}, 100000, 128), Format::leb128,
                              Format::varlen);
  });
  for (const Format format : {Format::leb128, Format::varlen, Format::ilint, Format::flexdelta}) {
    add_race(
        {"list-sizes", std::string{name(format)}, "varlen", false, {}},
        [=] { return list_sizes<Narrow>(format); }, 2);
  }
  for (const Format format : {Format::leb128_zigzag, Format::ubinteger}) {
    add_race(
        {"list-sizes", std::string{name(format)} + " deltas", "varlen", false, {}},
        [=] { return list_sizes<std::int64_t>(format); }, 2);
  }
}

}  // namespace leadbyte::bench
