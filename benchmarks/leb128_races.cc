// LEB128's calls on the numbers as they are stored, against protobuf and MaskedVByte.
#include <random>

#include "benchmarks/peers.h"
#include "benchmarks/races.h"
#include "benchmarks/scan.h"

namespace leadbyte::bench {
namespace {

/// Enters `encode`, and protobuf's loop, a batch at a time.
template <class T>
void add_encoders(Race& race, const Shared<std::vector<T>>& values, std::size_t size) {
  const auto with = [=](auto encode_batch) {
    return [=] {
      static Buffer page(16 * kBatchValues);
      std::size_t written = 0;
      for (std::size_t row = 0; row < values->size(); row += kBatchValues)
        written += encode_batch(
            std::span{*values}.subspan(row, std::min(kBatchValues, values->size() - row)), page);
      require(written == size, "an encoder");
    };
  };
  add_runs(race, "encode", with([](std::span<const T> batch, Buffer& page) {
             return encode(Format::leb128, batch, page).bytes;
           }));
  if (const auto theirs = protobuf_encoder<T>()) {
    race.contenders.push_back(
        {"protobuf encode", {}, with([=](std::span<const T> batch, Buffer& page) {
           return theirs(batch, page.data());
         })});
  }
}

template <class T>
Race stored_numbers(const Numbers& numbers) {
  const std::vector<T> values = narrowed<T>(numbers);
  const auto bytes = share(encoded(Format::leb128, values));
  Race race{values.size(), {}};
  add_scans(race, "decode", bytes, values, reader<T>(Format::leb128));
  add_peers(race, values, values);
  add_encoders(race, share(values), bytes->size());

  const Result whole{bytes->size(), values.size()};
  add_runs(race, "count", [=] { require(count(Format::leb128, *bytes) == whole, "count"); });
  add_runs(race, "skip", [=] {
    for (Bytes in = *bytes; !in.empty();)
      in = in.subspan(skip(Format::leb128, in, kBatchValues).bytes);
  });

  // The same bytes as zigzag deltas.
  Numbers steps = numbers;
  for (std::uint64_t& step : steps) step = static_cast<std::uint64_t>(scalar::unzigzag(step));
  add_scans(race, "wide", bytes, numbers, reader<std::uint64_t>(Format::leb128));
  add_scans(race, "deltas", bytes, narrowed<std::int64_t>(running_sums(steps)),
            delta_reader<std::int64_t>(Format::leb128_zigzag));
  return race;
}

/// protobuf reads an int32 as 64 bits too, so its loop is the 64-bit one.
Race with_negatives(Numbers numbers) {
  std::mt19937_64 random{1};
  for (std::uint64_t& number : numbers) number = random() % 20 == 0 ? ~number : number;
  const auto values = narrowed<std::int64_t>(numbers);
  Race race{values.size(), {}};
  add_scans(race, "decode", share(encoded(Format::protobuf_int, values)), values,
            reader<std::int64_t>(Format::protobuf_int));
  add_peers(race, numbers, numbers);
  return race;
}

}  // namespace

void add_leb128_races(const std::vector<Column>& real, const std::vector<FieldFile>& files) {
  std::vector<Column> columns = real;
  for (const FieldFile& file : files) {
    if (has_short_fields(file)) continue;
    Numbers codes;
    for (const ByteRange field : file.leb128.places)
      require(
          static_cast<bool>(append_decoded(
              Format::leb128, Bytes{file.leb128.bytes}.subspan(field.offset, field.size), codes)),
          file.name);
    // The peers that work in blocks need whole ones.
    codes.resize(codes.size() / kBatchValues * kBatchValues);
    columns.push_back(
        {file.name, [codes](Format) { return codes; }, true, std::ranges::max(codes) >> 32 == 0});
  }
  for (const Column& column : columns) {
    add_race(row_of("leb128", column, Format::varlen), [=] {
      return (column.fits_32_bits ? stored_numbers<std::uint32_t>
                                  : stored_numbers<std::uint64_t>)(column.values(Format::varlen));
    });
    if (column.fits_32_bits)
      add_race(row_of("leb128-signed", column, Format::varlen),
               [=] { return with_negatives(column.values(Format::varlen)); });
  }
}

}  // namespace leadbyte::bench
