// Real packed fields, with a call for each, against the loops that their readers inline.
#include "benchmarks/peers.h"
#include "benchmarks/races.h"
#include "benchmarks/scan.h"

namespace leadbyte::bench {
namespace {

/// Decodes each field into the start of `out`, and shows it to `look`. With kIsExact the call gets
/// only the field's own bytes. Returns the count of all values.
template <bool kIsExact, class T, class Look>
std::size_t each_field(Format format, const Fields& fields, std::span<T> out, const Look& look) {
  const Bytes all = fields.bytes;
  std::size_t count = 0;
  for (const ByteRange field : fields.places) {
    const Bytes rest = all.subspan(field.offset);
    Result read;
    if constexpr (kIsExact) {
      read = std::is_signed_v<T> ? decode_delta(format, rest.first(field.size), out)
                                 : decode(format, rest.first(field.size), out);
    } else {
      read = std::is_signed_v<T> ? decode_packed_delta(format, rest, field.size, out)
                                 : decode_packed(format, rest, field.size, out);
    }
    if (!read) return 0;
    look(out.first(read.values));
    count += read.values;
  }
  return count;
}

template <class T>
Race fields_race(Fields stored, Format leb128, Format lead_byte) {
  stored.bytes.resize(stored.bytes.size() + kPeerPadding);
  const std::size_t longest = std::ranges::max(stored.places, {}, &ByteRange::size).size;
  const auto out = std::make_shared<std::vector<T>>(longest + 64);
  const auto fields = share(std::move(stored));
  std::vector<T> expected;
  std::vector<T> last;
  for (const ByteRange field : fields->places) {
    const Bytes in = Bytes{fields->bytes}.subspan(field.offset, field.size);
    const Result read = std::is_signed_v<T> ? scalar::decode_delta(leb128, in, *out)
                                            : scalar::decode(leb128, in, *out);
    last.assign(out->data(), out->data() + read.values);
    expected.insert(expected.end(), last.begin(), last.end());
  }

  Race race{expected.size(), {}};
  const auto add = [&]<bool kIsExact>(std::bool_constant<kIsExact>, const char* name, Format format,
                                      const Shared<Fields>& own) {
    const auto is_right = [&] {
      std::vector<T> seen;
      each_field<kIsExact, T>(format, *own, *out, [&](std::span<const T> values) {
        seen.insert(seen.end(), values.begin(), values.end());
      });
      return seen == expected;
    };
    add_runs(
        race, name, [=] { each_field<kIsExact, T>(format, *own, *out, [](std::span<const T>) {}); },
        is_right);
  };
  const auto others = share(converted<T>(*fields, leb128, lead_byte));
  add(std::false_type{}, "leb128", leb128, fields);
  add(std::true_type{}, "exact leb128", leb128, fields);
  add(std::false_type{}, "varlen", lead_byte, others);
  add(std::true_type{}, "exact varlen", lead_byte, others);
  if constexpr (!std::is_signed_v<T>) {
    add_runs(
        race, "decode_protobuf",
        [=] {
          for (const ByteRange field : fields->places) {
            const Bytes rest = Bytes{fields->bytes}.subspan(field.offset);
            if (!decode_protobuf(ProtobufType::uint32, rest, field.size, *out)) return;
          }
        },
        [&] { return std::equal(last.begin(), last.end(), out->begin()); });
  }
  for (const FieldPeer<T>& peer : field_peers<T>()) {
    std::ranges::fill(*out, 0);
    require(peer.decode_each(*fields, *out) == expected.size() &&
                std::equal(last.begin(), last.end(), out->begin()),
            peer.name);
    race.contenders.push_back({peer.name, {}, [=] { peer.decode_each(*fields, *out); }});
  }
  return race;
}

}  // namespace

void add_field_races(const std::vector<FieldFile>& files) {
  for (const FieldFile& file : files) {
    if (!has_short_fields(file)) continue;
    add_race({"fields", file.name + (file.has_deltas ? ", as deltas" : ""), "varlen", true, {}},
             [&file] {
               return file.has_deltas
                          ? fields_race<std::int64_t>(file.leb128, Format::leb128_zigzag,
                                                      Format::ubinteger)
                          : fields_race<std::uint32_t>(file.leb128, Format::leb128, Format::varlen);
             });
  }
}

}  // namespace leadbyte::bench
