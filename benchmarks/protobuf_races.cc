#include "benchmarks/protobuf_races.h"

#include <dlfcn.h>

#include <random>

#include "benchmarks/scan.h"

namespace leadbyte::bench {
namespace {

using Parse = void* (*)(const void* message, int size, int field);

std::map<std::string, Parse>& parsers() {
  static std::map<std::string, Parse> by_release;
  return by_release;
}

/// As in numbers.proto.
template <class T>
constexpr int kFieldOf = std::is_signed_v<T> ? 3 : sizeof(T) / 4;

/// A message for each batch of `codes`. The places are those of the packed values.
Fields messages_of(const Numbers& codes, int field) {
  Fields messages;
  for (std::size_t row = 0; row < codes.size(); row += kBatchValues) {
    const std::span batch =
        std::span{codes}.subspan(row, std::min(kBatchValues, codes.size() - row));
    const std::size_t size = encoded_size(Format::leb128, batch).bytes;
    const Numbers header{static_cast<std::uint64_t>(field << 3 | 2), size};
    require(append_encoded(Format::leb128, header, messages.bytes) &&
                append_encoded(Format::leb128, batch, messages.bytes),
            "a message");
    messages.places.push_back({messages.bytes.size() - size, size});
  }
  return messages;
}

template <class T>
void add_parsers(Race& race, const Shared<Fields>& messages, const std::vector<T>& expected,
                 Coding coding) {
  for (const auto& [release, parse] : parsers()) {
    const auto pass = [=, parse = parse, rows = expected.size()](const auto& look) {
      T sum = 0;
      for (std::size_t start = 0, row = 0; const ByteRange field : messages->places) {
        const std::size_t end = field.offset + field.size;
        const std::span values{static_cast<T*>(parse(&messages->bytes[start],
                                                     static_cast<int>(end - start), kFieldOf<T>)),
                               std::min(kBatchValues, rows - row)};
        if (coding == Coding::delta) {
          for (T& value : values) value = sum += value;
        }
        look(values, row);
        start = end;
        row += kBatchValues;
      }
    };
    const std::string name = "protobuf/" + release;
    pass([&](std::span<const T> values, std::size_t row) {
      require(values.data() != nullptr && std::equal(values.begin(), values.end(), &expected[row]),
              name);
    });
    race.contenders.push_back({name, {}, [pass] { pass([](std::span<const T>, std::size_t) {}); }});
  }
}

/// Enters `decode_field(in, size, out)` for each message.
template <class T, class DecodeField>
void add_own(Race& race, const std::string& name, const Shared<Fields>& messages,
             const std::vector<T>& expected, DecodeField decode_field) {
  const auto read = [=](Bytes /*rest*/, std::span<T> out, std::size_t row) {
    const ByteRange field = messages->places[row / kBatchValues];
    require(static_cast<bool>(
                decode_field(Bytes{messages->bytes}.subspan(field.offset), field.size, out)),
            name);
    return std::size_t{0};
  };
  add_scans(race, name, share(Buffer{}), expected, read);
}

/// Values below `limit`, of which so many in a thousand are negative, and take `negative_bytes`.
template <class T>
Race long_field(ProtobufType type, Format format, std::uint64_t limit, std::size_t negatives,
                std::size_t negative_bytes) {
  std::mt19937_64 random{1};
  Numbers codes(kColumnValues);
  for (std::uint64_t& code : codes) {
    code = random() % limit;
    if (random() % 1000 < negatives) code = negative_bytes == 5 ? ~code & 0xFFFFFFFF : ~code;
  }
  const std::vector<T> expected = narrowed<T>(codes);
  const auto messages = share(messages_of(codes, kFieldOf<T>));
  Race race{codes.size(), {}};
  add_own(race, "decode_protobuf", messages, expected,
          [=](Bytes in, std::size_t size, std::span<T> out) {
            return decode_protobuf(type, in, size, out);
          });
  if (negatives == 0 || negative_bytes != 5)
    add_own(race, "decode_packed", messages, expected,
            [=](Bytes in, std::size_t size, std::span<T> out) {
              return decode_packed(format, in, size, out);
            });
  if constexpr (sizeof(T) == 4) add_parsers(race, messages, expected, Coding::plain);
  return race;
}

}  // namespace

void load_protobuf_parser(const std::filesystem::path& module) {
  // In a namespace of its own, since each release has the same symbols, and its own C++ library.
  void* const handle = dlmopen(LM_ID_NEWLM, absolute(module).c_str(), RTLD_NOW);
  void* const parse = handle == nullptr ? nullptr : dlsym(handle, "parse_numbers");
  if (parse == nullptr) throw std::runtime_error{dlerror()};
  parsers()[module.stem().string()] = reinterpret_cast<Parse>(parse);
}

std::vector<std::string> protobuf_parsers() {
  std::vector<std::string> releases;
  for (const auto& parser : parsers()) releases.push_back(parser.first);
  return releases;
}

template <class T>
void add_protobuf_parsers(Race& race, const std::vector<T>& stored, const std::vector<T>& expected,
                          Coding coding) {
  add_parsers(race, share(messages_of({stored.begin(), stored.end()}, kFieldOf<T>)), expected,
              coding);
}

template void add_protobuf_parsers(Race&, const std::vector<std::uint32_t>&,
                                   const std::vector<std::uint32_t>&, Coding);
template void add_protobuf_parsers(Race&, const Numbers&, const Numbers&, Coding);

void add_protobuf_races() {
  const auto add = [](const std::string& label, const std::function<Race()>& prepare) {
    add_race({"protobuf", label, "varlen", false, {}}, prepare);
  };
  add("bool",
      [] { return long_field<std::uint8_t>(ProtobufType::boolean, Format::leb128, 2, 0, 0); });
  add("int32, none negative", [] {
    return long_field<std::int32_t>(ProtobufType::int32, Format::protobuf_int, 300, 0, 0);
  });
  for (const std::size_t bytes : {5U, 10U}) {
    for (const std::size_t negatives : {1U, 30U, 200U, 500U, 970U, 1000U}) {
      add("int32, " + std::to_string(negatives) + " in 1,000 negative, in " +
              std::to_string(bytes) + " bytes",
          [=] {
            return long_field<std::int32_t>(ProtobufType::int32, Format::protobuf_int, 100,
                                            negatives, bytes);
          });
    }
  }
}

}  // namespace leadbyte::bench
